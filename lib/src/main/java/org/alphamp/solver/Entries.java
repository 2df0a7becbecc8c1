package org.alphamp.solver;

import java.util.Arrays;
import org.alphamp.internal.Kernels;

/**
 * The prior's side of AMP and VAMP. It hides the column norms n: the solvers see n·b, as if the
 * columns had unit norm, and a column of zeros leaves its entry at the prior.
 */
final class Entries {
  private static final Kernels KERNELS = Kernels.get();

  private final Problem problem;
  private final Scales scales;
  private final double[] squares; // n²
  private final double[] gains; // 1/n², or 0
  private final double[] unmeasured; // 0, or ∞ where n is 0
  private final double meanSquare;
  private final double[] mu;
  private final double[] eta;
  private final double[] tau;
  private final double[] pruned;
  private double[] mean;
  private double[] previous;
  private double noise = Double.MAX_VALUE;
  private double previousNoise;

  Entries(Problem problem) {
    this.problem = problem;
    scales = Scales.of(problem);
    squares = problem.matrix().columnNorms();
    int length = squares.length;
    gains = new double[length];
    unmeasured = new double[length];
    for (int w = 0; w < length; w++) {
      squares[w] *= squares[w];
      gains[w] = squares[w] > 0 ? 1 / squares[w] : 0;
      unmeasured[w] = squares[w] > 0 ? 0 : Double.POSITIVE_INFINITY;
    }
    double total = KERNELS.sum(squares);
    meanSquare = total > 0 ? total / length : 1;
    mu = new double[length];
    eta = new double[length];
    tau = new double[length];
    pruned = new double[length];
    mean = new double[length];
    previous = new double[length];
    Arrays.fill(eta, Double.POSITIVE_INFINITY);
    problem.prior().denoise(mu, eta, mean, tau);
  }

  /** Denoises μ = base + step·correlation/n², which has the variance η/n². */
  void denoise(double[] base, double step, double[] correlation, double effectiveNoise) {
    for (int w = 0; w < mu.length; w++) {
      mu[w] = base[w] + step * gains[w] * correlation[w];
    }
    KERNELS.combine(effectiveNoise, gains, 1, unmeasured, eta);
    double[] spare = previous;
    previous = mean;
    mean = spare;
    previousNoise = noise;
    noise = effectiveNoise / meanSquare;
    problem.prior().denoise(mu, eta, mean, tau);
  }

  /** The posterior means ξ, in an array that later steps overwrite. */
  double[] mean() {
    return mean;
  }

  /**
   * The means, with 0 for those below 1e-5 of their noise's deviation. Most of a sparse estimate is
   * that small, and a product with packed signs skips zeros.
   */
  double[] significant() {
    if (noise == Double.MAX_VALUE) {
      return mean;
    }
    KERNELS.prune(mean, 1e-10, eta, pruned);
    return pruned;
  }

  /** Σ n²τ: the expected ‖Ψ(b − ξ)‖². */
  double uncertainty() {
    return KERNELS.dot(squares, tau);
  }

  /** A floor under the variance of a measurement, which lets σ² be 0. */
  double leastVariance() {
    return scales.leastVariance() * meanSquare;
  }

  /** How far the last denoising moved. */
  double change() {
    return scales.change(previous, mean, previousNoise, noise);
  }

  Belief belief() {
    return Belief.ofEvidence(problem, mu, eta);
  }
}
