package org.alphamp.prior;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.alphamp.internal.TruncatedNormal;

/**
 * The step of the uniform quantiser that errs least on a standard normal input, after Max (1960).
 */
final class OptimalStep {
  private static final Map<Integer, Double> KNOWN = new ConcurrentHashMap<>();

  /**
   * Cells on each side, beyond which the input is even within one. Tuned, and fixed since: the
   * draws of quantised trials depend on it.
   */
  private static final int FINE = 64;

  private OptimalStep() {}

  static double of(int bits) {
    return KNOWN.computeIfAbsent(bits, b -> search(1 << (b - 1)));
  }

  /** The error has one minimum, at which the quantiser's range ends between 1 and 9 deviations. */
  private static double search(int half) {
    double low = 1.0 / half;
    double high = 9.0 / half;
    while (high - low > 1e-7 * low) {
      double third = (high - low) / 3;
      if (error(half, low + third) < error(half, high - third)) {
        high -= third;
      } else {
        low += third;
      }
    }
    return low;
  }

  /** The mean square error of the positive inputs, with so many cells on that side. */
  private static double error(int half, double step) {
    double last = (half - 1) * step;
    double sum = error(last, Double.POSITIVE_INFINITY, last + step / 2);
    if (half > FINE) {
      return sum + Math.exp(TruncatedNormal.logProbability(0, last)) * step * step / 12;
    }
    for (int c = 0; c < half - 1; c++) {
      sum += error(c * step, (c + 1) * step, (c + 0.5) * step);
    }
    return sum;
  }

  private static double error(double low, double high, double level) {
    TruncatedNormal cell = TruncatedNormal.between(low, high);
    return Math.exp(TruncatedNormal.logProbability(low, high))
        * (1 - cell.information() + Math.pow(cell.mean() - level, 2));
  }
}
