package org.alphamp.solver;

import java.util.Arrays;
import org.alphamp.internal.algebra.Cholesky;
import org.alphamp.internal.kernel.DenseKernels;
import org.alphamp.internal.kernel.Kernels;
import org.alphamp.internal.search.Choices;
import org.alphamp.internal.search.Guide;

/**
 * A Gaussian stand-in for the prior of each real unknown, and the Gaussian posterior that they
 * give. They start with the prior's own mean and variance, which gives the linear MMSE estimate.
 * All values are about the prior's mean, but for μ.
 */
final class StandIns {

  final double[] mu; // what the measurements and the other stand-ins say: μ = b + N(0, η)
  final double[] eta;
  final double[] xi; // the moments under the true prior, given μ
  final double[] tau;
  private final Centred model;
  private final Cholesky factor;
  private final double[] mean;
  private final double[] precision;
  private final double[] centre;
  private final double[] own; // the posterior variances, over σ²
  private double noise;

  StandIns(Centred model) {
    this.model = model;
    int size = model.size;
    factor = new Cholesky(model.gram(), size);
    mu = new double[size];
    eta = new double[size];
    xi = new double[size];
    tau = new double[size];
    mean = model.expected.clone();
    precision = new double[size];
    Arrays.setAll(precision, i -> 1 / model.variance[i]);
    centre = new double[DenseKernels.padded(size)];
    own = new double[centre.length];
  }

  /** Finds μ and η, and denoises them. */
  void infer(double noiseVariance) {
    listen(noiseVariance);
    model.problem.prior().denoise(mu, eta, xi, tau);
  }

  /**
   * Finds the posterior, and takes each stand-in back out of its own marginal, which leaves μ and
   * η.
   */
  void listen(double noiseVariance) {
    noise = Math.max(noiseVariance, model.leastNoise());
    double[] matched = model.matched();
    double[] ridge = new double[centre.length];
    double[] target = new double[centre.length];
    for (int i = 0; i < mu.length; i++) {
      ridge[i] = noise * precision[i];
      target[i] = matched[i] + ridge[i] * mean[i];
    }
    factor.factor(ridge); //             G + σ²·precision
    factor.solve(target, centre);
    factor.inverseDiagonal(own);
    for (int i = 0; i < mu.length; i++) {
      double measured =
          Math.max(1 - ridge[i] * own[i], 1e-13); // the share that is not the stand-in's
      eta[i] = noise * own[i] / measured;
      mu[i] = model.mean[i] + mean[i] + (centre[i] - mean[i]) / measured;
    }
  }

  /**
   * Moves each stand-in part of the way to the one that would give its marginal the true moments.
   * One that would need a negative variance stays.
   *
   * @param floor the least τ, as a share of η or of the prior's variance, whichever is less
   */
  void match(double weight, double floor) {
    for (int i = 0; i < mu.length; i++) {
      double variance = Math.max(tau[i], floor * Math.min(model.variance[i], eta[i]));
      if (variance < eta[i]) {
        double wanted = 1 / variance - 1 / eta[i];
        double shift = (xi[i] - model.mean[i]) / variance - (mu[i] - model.mean[i]) / eta[i];
        double moved = (1 - weight) * precision[i] + weight * wanted;
        mean[i] = ((1 - weight) * precision[i] * mean[i] + weight * shift) / moved;
        precision[i] = moved;
      }
    }
  }

  /** The posterior mean under the stand-ins. */
  double[] linearEstimate() {
    double[] estimate = model.mean.clone();
    Kernels.get().combine(1, estimate, 1, centre, estimate);
    return estimate;
  }

  /** The degrees of freedom that the posterior takes from the measurements. */
  double freedomUsed() {
    double used = 0;
    for (int i = 0; i < mu.length; i++) {
      used += 1 - noise * precision[i] * own[i];
    }
    return used;
  }

  Guide guide(Choices choices, int first) {
    return new Guide(
        choices, factor.inverse(), noise, centre.clone(), mean.clone(), precision.clone(), first);
  }
}
