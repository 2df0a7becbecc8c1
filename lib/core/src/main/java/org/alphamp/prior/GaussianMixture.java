package org.alphamp.prior;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.StringJoiner;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.ComplexArrays;
import org.alphamp.internal.Memory;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.kernel.Mixture;

/**
 * A prior made of normal components, of which one with variance 0 is a point. A complex component
 * is circular. {@link Prior} has the factories.
 */
public final class GaussianMixture extends SpikeAndSlab {
  private final double[] weights;
  private final double[] means;
  private final double[] variances;
  private final int parts;
  private final Mixture denoiser;

  GaussianMixture(double[] weights, double[] means, double[] variances, int parts) {
    this.parts = parts;
    this.weights = Weights.checked("weights", weights, weights.length);
    this.means =
        Checks.finite("means", Checks.length("means", means.clone(), parts * weights.length));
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

  /** The mean of each component, interleaved if complex. */
  public double[] means() {
    return means.clone();
  }

  /** The variance of each component, which is that of one part. */
  public double[] variances() {
    return variances.clone();
  }

  private boolean isZero(int c) {
    return variances[c] == 0 && Vectors.isZero(means, c, parts);
  }

  /** The same components with other probabilities. */
  public GaussianMixture withWeights(double... newWeights) {
    return new GaussianMixture(
        Checks.length("weights", newWeights, weights.length), means, variances, parts);
  }

  @Override
  public double density() {
    IntStream zeros = IntStream.range(0, weights.length).filter(this::isZero);
    return Math.max(0, 1 - zeros.mapToDouble(c -> weights[c]).sum());
  }

  /** The same non-zero components in the same proportions, with zero at 1 − density. */
  @Override
  public GaussianMixture withDensity(double density) {
    for (int c = 0; c < weights.length; c++) {
      if (isZero(c)) {
        return withWeights(Weights.withDensity(weights, c, density));
      }
    }
    int count = weights.length + 1;
    return new GaussianMixture(
            Arrays.copyOf(weights, count),
            Arrays.copyOf(means, parts * count),
            Arrays.copyOf(variances, count),
            parts)
        .withDensity(density);
  }

  @Override
  public void denoise(double[] mu, double[] eta, double[] mean, double[] variance) {
    checkLengths(mu, eta, mean, variance);
    denoiser.denoise(mu, eta, mean, variance, null);
  }

  @Override
  public void denoise(
      double[] mu, double[] eta, double[] mean, double[] variance, double[] evidence) {
    checkLengths(mu, eta, mean, variance);
    denoiser.denoise(
        mu, eta, mean, variance, Checks.length("evidence", evidence, mu.length / parts));
  }

  /** Learns the weights. The components stay as they are. */
  @Override
  public GaussianMixture learn(double[] mu, double[] eta) {
    return learn(mu, eta, allAlike(mu), false);
  }

  @Override
  public GaussianMixture learnShape(double[] mu, double[] eta) {
    return learn(mu, eta, allAlike(mu), true);
  }

  @Override
  GaussianMixture learn(double[] mu, double[] eta, double[] counts, boolean shape) {
    double[][] shares = denoiser.responsibilities(mu, Checks.length("η", eta, mu.length));
    double[] newMeans = means.clone();
    double[] newVariances = variances.clone();
    for (int c = 0; shape && c < weights.length; c++) {
      double[] row = shares[c];
      double[] own = Vectors.of(row.length, w -> row[w] * counts[w]);
      if (variances[c] > 0 && KERNELS.sum(own) > 1e-9) {
        newVariances[c] = fitted(c, mu, eta, own, newMeans);
      }
    }
    return new GaussianMixture(Weights.average(shares, counts), newMeans, newVariances, parts);
  }

  /**
   * The M step for one component (Vila and Schniter, 2013): the mean and the variance of its
   * posteriors, over entries of these weights. It writes the mean, and returns the variance.
   */
  private double fitted(int c, double[] mu, double[] eta, double[] own, double[] newMeans) {
    double total = KERNELS.sum(own);
    double variance = 0;
    for (int part = 0; part < parts; part++) {
      double first = 0;
      double second = 0;
      for (int w = 0; w < own.length; w++) {
        double gain = variances[c] / (variances[c] + eta[parts * w + part]);
        double move = gain * (mu[parts * w + part] - means[parts * c + part]);
        double spread = variances[c] / (1 + variances[c] / eta[parts * w + part]);
        first += own[w] / total * move;
        second += own[w] / total * (move * move + spread);
      }
      newMeans[parts * c + part] += first;
      variance += (second - first * first) / parts;
    }
    // The floor is against rounding, for it must not become a point.
    return Math.max(variance, 1e-6 * variances[c]);
  }

  @Override
  public boolean isComplex() {
    return parts == 2;
  }

  @Override
  public double[] draw(int entries, RandomGenerator random) {
    double[] signal = Memory.array(Checks.positive("the number of entries", entries), parts);
    for (int w = 0; w < entries; w++) {
      int c = Weights.draw(weights, random);
      for (int part = 0; part < parts; part++) {
        double offset = variances[c] > 0 ? Math.sqrt(variances[c]) * random.nextGaussian() : 0;
        signal[parts * w + part] = means[parts * c + part] + offset;
      }
    }
    return ComplexArrays.marked(signal, isComplex());
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "GaussianMixture{", "}");
    for (int c = 0; c < weights.length; c++) {
      String normal = "N(" + Text.entry(means, c, parts) + ", " + Text.exact(variances[c]) + ")";
      text.add(normal + ": " + Text.exact(weights[c]));
    }
    return text.toString();
  }
}
