package org.alphamp.solver;

import org.alphamp.internal.kernel.Kernels;
import org.jspecify.annotations.Nullable;

/**
 * The measurements as the linear half of VAMP or EP takes them: Ψb plus normal noise of one
 * variance. Exact measurements are such already, though σ² may have to be learned. For quantised
 * ones, a surrogate is fitted afresh in each iteration, after Meng, Wu and Zhu (2018).
 */
final class Surrogate {
  private static final Kernels KERNELS = Kernels.get();
  private static final double DAMPING = 0.7;

  private final Problem problem;
  private final @Nullable Readings readings;
  private final boolean learns;
  private final double least;
  private final double[] shift; // the surrogate, less v
  private double noise;
  private double variance;

  /**
   * @param guess σ², unless that is told
   * @param mean the prior's
   * @param spread the variance that the prior gives to each element of Ψb
   */
  Surrogate(Problem problem, double guess, double[] mean, double spread) {
    this.problem = problem;
    readings = problem.readings();
    learns = problem.noiseVariance().isEmpty();
    noise = problem.noiseVariance().orElse(guess);
    variance = noise;
    least = 1e-12 * spread + Double.MIN_NORMAL;
    shift = new double[problem.matrix().rows()];
    if (readings != null) {
      double[] z = new double[shift.length];
      problem.residual(mean, z);
      refit(readings, z, spread, 1);
    }
  }

  /** σ², as told or as learned so far. */
  double noise() {
    return noise;
  }

  /** The variance of the surrogate's noise. */
  double variance() {
    return variance;
  }

  /** The surrogate, less v. */
  double[] shift() {
    return shift;
  }

  /** Whether {@link #update} has anything to do. */
  boolean adapts() {
    return learns || readings != null;
  }

  /** Writes the surrogate less Ψx. */
  void residual(double[] x, double[] out) {
    problem.residual(x, out);
    if (readings != null) {
      KERNELS.addScaled(out, 1, shift);
    }
  }

  /**
   * Learns from the linear half's estimate.
   *
   * @param assumed the variance that it took
   * @param used the degrees of freedom that it took from the measurements
   */
  void update(double[] fit, double assumed, double used) {
    double[] z = new double[shift.length];
    residual(fit, z);
    double freedom = Math.max(0, z.length - used);
    if (readings == null) { // MacKay's update: what the fit leaves of v, over the freedom left
      double inertia = 0.05 * z.length; // holds σ² while the fit says nothing about it
      noise = (KERNELS.dot(z, z) + inertia * assumed) / (freedom + inertia);
      variance = noise;
      return;
    }
    // Each measurement is taken back out of its own prediction.
    double kept = Math.max(1e-9, freedom / z.length);
    double spread = assumed * Math.max(0, 1 - kept) / kept;
    KERNELS.combine(1 / kept, z, -1, shift, z);
    if (learns) {
      double total = readings.likelyVariance(z, noise + spread);
      noise *= Math.pow(total / (noise + spread), 0.5 + 0.5 * noise / (noise + spread));
    }
    refit(readings, z, spread, DAMPING);
  }

  /** Moves toward the surrogate for predictions with these residuals and this variance. */
  private void refit(Readings cells, double[] z, double spread, double weight) {
    double[] linear = z.clone();
    double fresh = Math.max(least, cells.linearise(linear, noise + spread + least) - spread);
    double precision = weight / fresh + (weight < 1 ? (1 - weight) / variance : 0);
    double share = weight / fresh / precision;
    KERNELS.addScaled(linear, -1, z);
    KERNELS.combine(1 - share, shift, share, linear, shift);
    variance = 1 / precision;
  }
}
