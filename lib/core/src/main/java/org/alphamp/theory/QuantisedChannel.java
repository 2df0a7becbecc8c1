package org.alphamp.theory;

import org.alphamp.internal.TruncatedNormal;
import org.alphamp.prior.Quantiser;

/**
 * The output side of GAMP's state evolution (Rangan, 2011). A value is a normal prediction plus an
 * independent normal error, and only its cell is read.
 */
final class QuantisedChannel {
  // All are tuned for four digits.
  private static final double REACH = 8; // deviations
  private static final double STEP = 0.5;
  private static final double POOLED = 0.125; // of the value's deviation

  private final Quantiser quantiser;
  private final double error; // these three are deviations
  private final double prediction;
  private final double value;

  private QuantisedChannel(Quantiser quantiser, double valueVariance, double errorVariance) {
    this.quantiser = quantiser;
    // The floors keep the nodes of the quadrature apart.
    error = Math.sqrt(Math.max(errorVariance, 1e-22 * valueVariance));
    prediction = Math.sqrt(Math.max(valueVariance - errorVariance, 1e-12 * errorVariance));
    value = Math.hypot(error, prediction);
  }

  /** The error variance at which exact readings would say as much as the cells do. */
  static double equivalent(Quantiser quantiser, double valueVariance, double errorVariance) {
    if (errorVariance == 0) {
      return 0;
    }
    double information =
        new QuantisedChannel(quantiser, valueVariance, errorVariance).information();
    return errorVariance / Math.max(1e-30, Math.min(1, information));
  }

  /**
   * The mean of the readings' observed information. In a run of narrow cells, the middle one stands
   * for all.
   */
  private double information() {
    int last = quantiser.cell(REACH * value);
    double sum = 0;
    int from = quantiser.cell(-REACH * value);
    while (from <= last) {
      double low = quantiser.lower(from);
      int to = Math.max(from, quantiser.cell(low + POOLED * value) - 1);
      int middle = to == from ? from : quantiser.cell((low + quantiser.upper(to)) / 2);
      double share = share(quantiser.lower(middle), quantiser.upper(middle));
      sum += to == from ? share : share * chance(from, to) / chance(middle, middle);
      from = to + 1;
    }
    return sum;
  }

  private double chance(int from, int to) {
    return Math.exp(
        TruncatedNormal.logProbability(quantiser.lower(from) / value, quantiser.upper(to) / value));
  }

  /** What one cell adds. Only predictions near one of its ends learn anything from it. */
  private double share(double low, double high) {
    double reach = REACH * error;
    return high - low < 2 * reach
        ? integral(low, high, low - reach, high + reach)
        : integral(low, high, low - reach, low + reach)
            + integral(low, high, high - reach, high + reach);
  }

  private double integral(double low, double high, double from, double to) {
    double start = Math.max(from, -REACH * prediction);
    double end = Math.min(to, REACH * prediction);
    double step = STEP * Math.min(error, prediction);
    double sum = 0;
    for (int i = 0; start + i * step <= end; i++) {
      double p = start + i * step;
      double a = (low - p) / error;
      double b = (high - p) / error;
      double log = TruncatedNormal.logProbability(a, b) - p * p / (2 * prediction * prediction);
      sum += Math.exp(log) * TruncatedNormal.between(a, b).information();
    }
    return sum * step / (prediction * Math.sqrt(2 * Math.PI));
  }
}
