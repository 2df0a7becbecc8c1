package org.alphamp.internal.kernel;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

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

  /** Writes entry i of the posterior means and variances. */
  void denoise(double mu, double eta, int i, double[] mean, double[] variance) {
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
  }

  private double logOdds(int s, int against, double mu, double slope) {
    double step = values[s] - values[against];
    return logPrior[s] - logPrior[against] + slope * step * (2 * (mu - values[against]) - step);
  }

  /**
   * For real symbols that are ±a alike: writes the evidence against zero, ln cosh x − a²/2η with x
   * = aμ/η, from the posterior means a·tanh x. That needs no exponential, because cosh x = e^|x|/(1
   * + |tanh x|).
   */
  public static void evidenceOfPair(
      double a, double[] mu, double[] eta, double[] mean, double[] evidence) {
    double[] factors = new double[mu.length];
    for (int w = 0; w < mu.length; w++) {
      evidence[w] = a * (a / 2 - Math.abs(mu[w])) / (eta[w] + 1e-200);
    }
    double inverse = 1 / a;
    for (int w = 0; w < mu.length; w++) {
      factors[w] = 1 + inverse * Math.abs(mean[w]);
    }
    KERNELS.addLogs(evidence, factors);
    KERNELS.affine(0, -1, evidence, evidence);
  }
}
