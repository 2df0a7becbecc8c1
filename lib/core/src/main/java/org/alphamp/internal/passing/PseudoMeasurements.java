package org.alphamp.internal.passing;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.function.Supplier;
import org.alphamp.internal.channel.OutputChannel;
import org.alphamp.internal.model.Model;

/**
 * The likelihood's side of VAMP and EP: the measurements as their linear half takes them, Ψb plus
 * normal noise of one variance. Gaussian measurements are such already. Others are fitted afresh in
 * each iteration, after Meng, Wu and Zhu (2018).
 */
public final class PseudoMeasurements {
  /** The weight of a fresh fit. Tuned. */
  private static final double DAMPING = 0.7;

  private final Model model;
  private final OutputChannel channel;
  private final boolean learns;
  private final double least;
  private final double[] shift; // the pseudo-measurements, less v
  private double noise;
  private double variance;

  /**
   * Starts from the prior's prediction.
   *
   * @param guess σ², unless that is told
   * @param mean the prior's
   * @param tauP the predictive variance: that which the prior gives to each element of Ψb
   */
  public PseudoMeasurements(Model model, double guess, double[] mean, double tauP) {
    this.model = model;
    channel = model.channel();
    learns = model.noiseVariance().isEmpty();
    noise = model.noiseVariance().orElse(guess);
    variance = noise;
    least = 1e-12 * tauP + Double.MIN_NORMAL;
    shift = new double[model.matrix().rows()];
    if (!channel.isGaussian()) {
      refit(model.residual(mean), tauP, 1);
    }
  }

  /** σ², as told or as learned so far. */
  public double noise() {
    return noise;
  }

  /** The variance of their noise. */
  public double variance() {
    return variance;
  }

  /** Under Gaussian noise the pseudo-measurements are v itself. */
  boolean shifts() {
    return !channel.isGaussian();
  }

  /** The pseudo-measurements, less v. */
  public double[] shift() {
    return shift;
  }

  /** Writes the pseudo-measurements less Ψx. */
  public void residual(double[] x, double[] out) {
    model.residual(x, out);
    KERNELS.addScaled(out, 1, shift);
  }

  /**
   * Learns from the linear half's estimate, which is asked for only if there is anything to learn.
   *
   * @param assumed the variance that it took
   * @param used the degrees of freedom that it took from the measurements
   */
  public void update(Supplier<double[]> estimate, double assumed, double used) {
    if (channel.isGaussian() && !learns) {
      return;
    }
    double[] z = new double[shift.length];
    residual(estimate.get(), z);
    double freedom = Math.max(0, z.length - used);
    if (channel.isGaussian()) { // MacKay's update: what the fit leaves of v, over the freedom left
      double inertia = 0.05 * z.length; // holds σ² while the fit says nothing about it
      noise = (KERNELS.dot(z, z) + inertia * assumed) / (freedom + inertia);
      variance = noise;
      return;
    }
    // Each measurement is taken back out of its own prediction.
    double kept = Math.max(1e-9, freedom / z.length);
    double tauP = assumed * Math.max(0, 1 - kept) / kept;
    KERNELS.combine(1 / kept, z, -1, shift, z);
    if (learns) {
      double total = channel.likelyVariance(z, noise + tauP);
      noise *= Math.pow(total / (noise + tauP), 0.5 + 0.5 * noise / (noise + tauP));
    }
    refit(z, tauP, DAMPING);
  }

  /**
   * Moves toward the pseudo-measurements for predictions with these residuals and this variance.
   */
  private void refit(double[] z, double tauP, double weight) {
    double[] linear = z.clone();
    double fresh = Math.max(least, channel.linearise(linear, noise + tauP + least) - tauP);
    double precision = weight / fresh + (weight < 1 ? (1 - weight) / variance : 0);
    double share = weight / fresh / precision;
    KERNELS.addScaled(linear, -1, z);
    KERNELS.combine(1 - share, shift, share, linear, shift);
    variance = 1 / precision;
  }
}
