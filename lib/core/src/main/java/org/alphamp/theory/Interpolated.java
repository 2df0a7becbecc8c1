package org.alphamp.theory;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;

/**
 * A costly rising function of a variance, for many classes of entry at once. It is worked out where
 * needed on a logarithmic grid, and its logarithm is a cubic between the nodes.
 */
final class Interpolated implements DoubleUnaryOperator {
  /** Of ln η between nodes. Tuned for four digits. */
  private static final double STEP = 0.125;

  private final DoubleUnaryOperator exact;
  private final Map<Integer, Double> logs = new ConcurrentHashMap<>();

  Interpolated(DoubleUnaryOperator exact) {
    this.exact = exact;
  }

  @Override
  public double applyAsDouble(double eta) {
    if (eta == 0 || Double.isInfinite(eta)) {
      return exact.applyAsDouble(eta);
    }
    double place = Math.log(eta) / STEP;
    int node = (int) Math.floor(place);
    double t = place - node;
    double low = log(node);
    double high = log(node + 1);
    double cubic =
        (t + 1) * (t - 2) * ((t - 1) * low - t * high) / 2
            + t * (t - 1) * ((t + 1) * log(node + 2) - (t - 2) * log(node - 1)) / 6;
    double value = Math.exp(Math.max(low, Math.min(high, cubic)));
    return value < 2 * Double.MIN_NORMAL ? 0 : value;
  }

  private double log(int node) {
    return logs.computeIfAbsent(
        node, n -> Math.log(Math.max(exact.applyAsDouble(Math.exp(n * STEP)), Double.MIN_NORMAL)));
  }
}
