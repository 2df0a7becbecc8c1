package org.alphamp.internal.kernel;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The values that one real number can take, with the logarithms of their probabilities. Weights and
 * moments are taken about the likeliest value, so nothing overflows and the variance does not
 * cancel.
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
public record Levels(double[] values, double[] logPrior) {
  /** Added to η, it keeps 1/η finite. Derived from a double's range. */
  static final double LEAST_ETA = 1e-200;

  /**
   * The levels of a real alphabet. A complex one has levels if its two parts are independent and
   * alike, as in square QAM. Symbols of probability 0 are left out.
   */
  public static Optional<Levels> of(double[] symbols, double[] probabilities) {
    int parts = symbols.length / probabilities.length;
    int[] possible =
        IntStream.range(0, probabilities.length).filter(s -> probabilities[s] > 0).toArray();
    Map<Double, Double> chances = new LinkedHashMap<>();
    for (int s : possible) {
      chances.merge(symbols[parts * s], probabilities[s], Double::sum);
    }
    for (int s = 0; parts == 2 && s < probabilities.length; s++) {
      double product =
          chances.getOrDefault(symbols[2 * s], 0.0) * chances.getOrDefault(symbols[2 * s + 1], 0.0);
      if (Math.abs(product - probabilities[s]) > 1e-12 * product
          || possible.length != (long) chances.size() * chances.size()) {
        return Optional.empty();
      }
    }
    return Optional.of(
        new Levels(
            chances.keySet().stream().mapToDouble(a -> a).toArray(),
            chances.values().stream().mapToDouble(Math::log).toArray()));
  }

  /** Entry i of {@link Kernels#denoiseLevels}. */
  void denoise(
      double mu,
      double eta,
      int i,
      double[] mean,
      double[] variance,
      double @Nullable [] evidence) {
    double slope = 0.5 / (eta + LEAST_ETA);
    int best = 0;
    for (int s = 1; s < values.length; s++) {
      best = logOdds(s, best, mu, slope) > 0 ? s : best;
    }
    double total = 0;
    double first = 0;
    double second = 0;
    for (int s = 0; s < values.length; s++) {
      double weight = ScalarKernels.exp(-Math.abs(logOdds(s, best, mu, slope)));
      double step = values[s] - values[best];
      total += weight;
      first += weight * step;
      second += weight * step * step;
    }
    mean[i] = values[best] + first / total;
    variance[i] = (second - first * first / total) / total;
    if (evidence != null) {
      evidence[i] =
          logPrior[best] + slope * values[best] * (2 * mu - values[best]) + Math.log(total);
    }
  }

  private double logOdds(int s, int against, double mu, double slope) {
    double step = values[s] - values[against];
    return logPrior[s] - logPrior[against] + slope * step * (2 * (mu - values[against]) - step);
  }
}
