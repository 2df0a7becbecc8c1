package org.alphamp.prior;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Vectors;

/** The probabilities of a prior's symbols or components. */
final class Weights {
  private Weights() {}

  /** A copy, once it is known to be a distribution. */
  static double[] checked(String name, double[] weights, int count) {
    Checks.length(name, weights, count);
    for (int s = 0; s < count; s++) {
      if (!(weights[s] >= 0 && weights[s] <= 1)) {
        Checks.fraction(name + "[" + s + "]", weights[s]);
      }
    }
    double sum = Arrays.stream(weights).sum();
    Checks.require(Math.abs(sum - 1) < 1e-9, "the %s must sum to 1, but sum to %s", name, sum);
    return weights.clone();
  }

  /** The distribution that is in proportion to the weights. */
  static double[] inProportion(double[] weights) {
    double sum = 0;
    for (int s = 0; s < weights.length; s++) {
      sum += Checks.nonNegative("weights[" + s + "]", weights[s]);
    }
    double total = Checks.positive("the sum of the weights", sum);
    return Vectors.map(weights, weight -> weight / total);
  }

  static int draw(double[] weights, RandomGenerator random) {
    double left = random.nextDouble();
    int last = 0;
    for (int s = 0; s < weights.length && left >= 0; s++) {
      if (weights[s] > 0) {
        last = s;
        left -= weights[s];
      }
    }
    return last;
  }

  /** Gives the member at {@code zero} the weight 1 − density. The rest keep their proportions. */
  static double[] withDensity(double[] weights, int zero, double density) {
    Checks.fraction("the density", density);
    double[] scaled = weights.clone();
    scaled[zero] = 0;
    double rest = Arrays.stream(scaled).sum();
    Checks.require(
        rest > 0 || density == 0,
        "the prior has no non-zero value to give a density of %s",
        density);
    Arrays.setAll(scaled, s -> density == 0 ? 0 : scaled[s] / rest * density);
    scaled[zero] = 1 - density;
    return scaled;
  }

  /** The same where there was no zero, which then comes first. */
  static double[] thinned(double[] weights, double density) {
    return withDensity(afterZeros(1, weights), 0, density);
  }

  /** The M step: each member's mean posterior probability, over entries of these weights. */
  static double[] average(double[][] posterior, double[] weights) {
    return Vectors.of(
        posterior.length,
        s -> Math.min(1, KERNELS.dot(posterior[s], weights) / KERNELS.sum(weights)));
  }

  static double[] afterZeros(int zeros, double[] values) {
    double[] longer = new double[zeros + values.length];
    System.arraycopy(values, 0, longer, zeros, values.length);
    return longer;
  }
}
