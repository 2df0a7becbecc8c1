package org.alphamp.prior;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Memory;
import org.alphamp.internal.Text;
import org.alphamp.internal.kernel.Mixture;

/**
 * A real prior made of normal components, of which one with variance 0 is a point. {@link Prior}
 * has the factories.
 */
public final class GaussianMixture implements Prior {
  private final double[] weights;
  private final double[] means;
  private final double[] variances;
  private final Mixture denoiser;

  GaussianMixture(double[] weights, double[] means, double[] variances) {
    this.weights = Weights.checked("weights", weights, weights.length);
    this.means = Checks.finite("means", Checks.length("means", means.clone(), weights.length));
    this.variances = Checks.length("variances", variances.clone(), weights.length);
    for (int c = 0; c < weights.length; c++) {
      Checks.nonNegative("variances[" + c + "]", variances[c]);
    }
    denoiser = new Mixture(this.means, this.variances, new double[][] {this.weights});
  }

  /** The probability of each component. */
  public double[] weights() {
    return weights.clone();
  }

  /** The mean of each component. */
  public double[] means() {
    return means.clone();
  }

  /** The variance of each component. */
  public double[] variances() {
    return variances.clone();
  }

  /** The probability that an entry is not zero. */
  double density() {
    return Math.max(
        0,
        1
            - IntStream.range(0, weights.length)
                .filter(c -> means[c] == 0 && variances[c] == 0)
                .mapToDouble(c -> weights[c])
                .sum());
  }

  /** The same non-zero components in the same proportions, with zero at 1 − density. */
  public GaussianMixture withDensity(double density) {
    for (int c = 0; c < weights.length; c++) {
      if (means[c] == 0 && variances[c] == 0) {
        return new GaussianMixture(Weights.withDensity(weights, c, density), means, variances);
      }
    }
    int count = weights.length + 1;
    return new GaussianMixture(
            Arrays.copyOf(weights, count),
            Arrays.copyOf(means, count),
            Arrays.copyOf(variances, count))
        .withDensity(density);
  }

  @Override
  public void denoise(double[] mu, double[] eta, double[] mean, double[] variance) {
    Checks.length("mean", mean, mu.length);
    Checks.length("variance", variance, mu.length);
    Checks.length("η", eta, mu.length);
    denoiser.denoise(mu, eta, mean, variance);
  }

  /** Learns the weights. The components stay as they are. */
  @Override
  public GaussianMixture learn(double[] mu, double[] eta) {
    return new GaussianMixture(
        Weights.average(denoiser.responsibilities(mu, Checks.length("η", eta, mu.length))),
        means,
        variances);
  }

  @Override
  public double[] draw(int entries, RandomGenerator random) {
    double[] signal = Memory.array(Checks.positive("the number of entries", entries), 1);
    for (int w = 0; w < entries; w++) {
      int c = Weights.draw(weights, random);
      signal[w] =
          means[c] + (variances[c] > 0 ? Math.sqrt(variances[c]) * random.nextGaussian() : 0);
    }
    return signal;
  }

  @Override
  public String toString() {
    return IntStream.range(0, weights.length)
        .mapToObj(
            c ->
                Text.format(
                    "N(%s, %s): %s",
                    Text.exact(means[c]), Text.exact(variances[c]), Text.exact(weights[c])))
        .collect(Collectors.joining(", ", "GaussianMixture{", "}"));
  }
}
