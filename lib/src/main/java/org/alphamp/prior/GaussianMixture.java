package org.alphamp.prior;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;
import org.alphamp.internal.kernel.Kernels;

/**
 * A real prior made of normal components, of which one with variance 0 is a point. {@link Prior}
 * has the factories.
 */
public final class GaussianMixture implements Prior {
  private final double[] weights;
  private final double[] means;
  private final double[] variances;

  GaussianMixture(double[] weights, double[] means, double[] variances) {
    this.weights = Weights.checked("weights", weights, weights.length);
    this.means = Checks.finite("means", Checks.length("means", means.clone(), weights.length));
    this.variances = Checks.length("variances", variances.clone(), weights.length);
    for (int c = 0; c < weights.length; c++) {
      Checks.nonNegative("variances[" + c + "]", variances[c]);
    }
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
    double[][] shares = shares(mu, eta);
    for (int w = 0; w < mu.length; w++) {
      mean[w] = 0;
      variance[w] = 0;
      for (int c = 0; c < shares.length; c++) {
        mean[w] += shares[c][w] * (means[c] + gain(c, eta[w]) * (mu[w] - means[c]));
      }
      for (int c = 0; c < shares.length; c++) {
        double gain = gain(c, eta[w]);
        double offset = means[c] + gain * (mu[w] - means[c]) - mean[w];
        double own = gain < 0.5 ? (1 - gain) * variances[c] : gain * eta[w]; // without cancellation
        variance[w] += shares[c][w] * (own + offset * offset);
      }
    }
  }

  /** Learns the weights. The components stay as they are. */
  @Override
  public GaussianMixture learn(double[] mu, double[] eta) {
    return new GaussianMixture(Weights.average(shares(mu, eta)), means, variances);
  }

  @Override
  public double[] draw(int entries, RandomGenerator random) {
    double[] signal = new double[Checks.positive("the number of entries", entries)];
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

  /** How much of μ's distance from a component's mean is signal. */
  private double gain(int c, double eta) {
    return variances[c] == 0 ? 0 : variances[c] / (variances[c] + eta);
  }

  /** The posterior probability of each component at each entry. */
  private double[][] shares(double[] mu, double[] eta) {
    Checks.length("η", eta, mu.length);
    double[][] shares = new double[weights.length][mu.length];
    double[] largest = new double[mu.length];
    Arrays.fill(largest, Double.NEGATIVE_INFINITY);
    for (int c = 0; c < weights.length; c++) {
      double logWeight = Math.log(weights[c]);
      double lastSpread = Double.NaN; // η is often the same throughout, and logarithms are dear
      double logHeight = 0;
      for (int w = 0; w < mu.length; w++) {
        double spread = variances[c] + Math.min(eta[w], 1e200) + 1e-200;
        if (spread != lastSpread) {
          lastSpread = spread;
          logHeight = logWeight - Math.log(spread) / 2;
        }
        shares[c][w] = logHeight - (mu[w] - means[c]) * (mu[w] - means[c]) / (2 * spread);
        largest[w] = Math.max(largest[w], shares[c][w]);
      }
    }
    for (double[] row : shares) {
      Kernels.get().addScaled(row, -1, largest);
      Kernels.get().exp(row);
    }
    return Weights.normalized(shares);
  }
}
