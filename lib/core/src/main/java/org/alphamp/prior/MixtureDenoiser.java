package org.alphamp.prior;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import org.alphamp.internal.Vectors;

/**
 * A Gaussian mixture's posterior. Each loop runs along the entries with no branch and no logarithm,
 * so that the JIT compiler vectorizes it.
 */
final class MixtureDenoiser {
  private static final int CHUNK = 1024; // keeps the tables in the cache

  private final double[] weights;
  private final double[] means;
  private final double[] variances;

  MixtureDenoiser(double[] weights, double[] means, double[] variances) {
    this.weights = weights;
    this.means = means;
    this.variances = variances;
  }

  /** The posterior probability of each component at each entry. */
  double[][] shares(double[] mu, double[] eta) {
    return shares(mu, precisions(bounded(eta)));
  }

  private double[][] shares(double[] mu, double[][] precisions) {
    double[][] shares = new double[weights.length][mu.length];
    double[] least = Vectors.filled(mu.length, Double.POSITIVE_INFINITY);
    for (int c = 0; c < weights.length; c++) {
      cost(-Math.log(weights[c]), means[c], mu, precisions[c], shares[c]);
      KERNELS.lower(least, shares[c]);
    }
    for (int c = 0; c < weights.length; c++) {
      KERNELS.combine(1, least, -1, shares[c], shares[c]);
      KERNELS.exp(shares[c]);
      timesRoot(shares[c], precisions[c]);
    }
    return Weights.normalized(shares);
  }

  void denoise(double[] mu, double[] eta, double[] mean, double[] variance) {
    for (int from = 0; from < mu.length; from += CHUNK) {
      int to = Math.min(mu.length, from + CHUNK);
      double[] seen = Arrays.copyOfRange(mu, from, to);
      double[] noise = bounded(Arrays.copyOfRange(eta, from, to));
      double[][] precisions = precisions(noise);
      double[][] shares = shares(seen, precisions);
      double[] first = new double[to - from];
      double[] second = new double[to - from];
      double[][] centres = new double[weights.length][to - from];
      for (int c = 0; c < weights.length; c++) {
        centre(means[c], variances[c], seen, precisions[c], centres[c]);
        addProducts(first, shares[c], centres[c]);
        addOwnVariance(second, shares[c], variances[c], noise, precisions[c]);
      }
      for (int c = 0; c < weights.length; c++) {
        addSquaredOffsets(second, shares[c], centres[c], first);
      }
      System.arraycopy(first, 0, mean, from, to - from);
      System.arraycopy(second, 0, variance, from, to - from);
    }
  }

  /** η, kept away from infinity. */
  private static double[] bounded(double[] eta) {
    double[] bounded = Vectors.filled(eta.length, 1e200);
    KERNELS.lower(bounded, eta);
    return bounded;
  }

  /** 1/(variance + η) for each component. */
  private double[][] precisions(double[] eta) {
    double[][] precisions = new double[weights.length][eta.length];
    for (int c = 0; c < weights.length; c++) {
      double[] row = precisions[c];
      double own = variances[c] + 1e-200;
      for (int w = 0; w < eta.length; w++) {
        row[w] = 1 / (own + eta[w]);
      }
    }
    return precisions;
  }

  private static void cost(
      double base, double mean, double[] mu, double[] precision, double[] out) {
    for (int w = 0; w < out.length; w++) {
      out[w] = base + 0.5 * precision[w] * (mu[w] - mean) * (mu[w] - mean);
    }
  }

  private static void timesRoot(double[] share, double[] precision) {
    for (int w = 0; w < share.length; w++) {
      share[w] *= Math.sqrt(precision[w]);
    }
  }

  /** The posterior mean, if the entry came from this component. */
  private static void centre(
      double mean, double variance, double[] mu, double[] precision, double[] out) {
    for (int w = 0; w < out.length; w++) {
      out[w] = mean + variance * precision[w] * (mu[w] - mean);
    }
  }

  private static void addProducts(double[] sum, double[] share, double[] value) {
    for (int w = 0; w < sum.length; w++) {
      sum[w] += share[w] * value[w];
    }
  }

  private static void addOwnVariance(
      double[] sum, double[] share, double variance, double[] eta, double[] precision) {
    for (int w = 0; w < sum.length; w++) {
      sum[w] += share[w] * variance * (eta[w] * precision[w]);
    }
  }

  private static void addSquaredOffsets(
      double[] sum, double[] share, double[] centre, double[] mean) {
    for (int w = 0; w < sum.length; w++) {
      sum[w] += share[w] * (centre[w] - mean[w]) * (centre[w] - mean[w]);
    }
  }
}
