package org.alphamp.solver;

import java.util.Arrays;
import org.alphamp.internal.kernel.Kernels;
import org.alphamp.prior.Prior;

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
  private final boolean learning;
  private Prior prior;
  private Denoiser denoiser;
  private double[] mean;
  private double[] previous;
  private double noise = Double.MAX_VALUE;
  private double previousNoise;

  Entries(Problem problem, boolean learning) {
    this.problem = problem;
    this.learning = learning;
    prior = problem.prior();
    scales = Scales.of(problem);
    squares = problem.columnNorms();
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
    denoiser = Denoiser.of(problem);
    denoiser.denoise(mu, eta, mean, tau);
  }

  /** Denoises μ = base + step·correlation/n², which has the variance η/n². */
  void denoise(double[] base, double step, double[] correlation, double effectiveNoise) {
    shift(base, step, correlation, mu);
    KERNELS.combine(effectiveNoise, gains, 1, unmeasured, eta);
    double[] spare = previous;
    previous = mean;
    mean = spare;
    previousNoise = noise;
    noise = effectiveNoise / meanSquare;
    if (learning) {
      prior = prior.learn(mu, eta);
      denoiser = Denoiser.of(problem.withPrior(prior));
    }
    denoiser.denoise(mu, eta, mean, tau);
  }

  /** out = base + step·correlation/n². */
  void shift(double[] base, double step, double[] correlation, double[] out) {
    for (int w = 0; w < out.length; w++) {
      out[w] = base[w] + step * gains[w] * correlation[w];
    }
  }

  /** The posterior means ξ, in an array that later steps overwrite. */
  double[] mean() {
    return mean;
  }

  /**
   * The means, with 0 for those below 1e-4 of their noise's deviation. Most of a sparse estimate is
   * that small, and a product with packed signs skips zeros.
   */
  double[] significant() {
    if (noise == Double.MAX_VALUE) {
      return mean;
    }
    KERNELS.prune(mean, 1e-8, eta, pruned);
    return pruned;
  }

  /** The μ that was denoised last. */
  double[] mu() {
    return mu;
  }

  /** 1/n², or 0 for a column of zeros. */
  double[] gains() {
    return gains;
  }

  /** How many columns are not zero. */
  int measured() {
    return (int) Arrays.stream(gains).filter(gain -> gain > 0).count();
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

  /** The posterior, under the prior as learned and under this σ² unless one was told. */
  Belief belief(double noiseVariance) {
    Problem learned =
        problem.withPrior(prior).withNoiseVariance(problem.noiseVariance().orElse(noiseVariance));
    return Belief.ofEvidence(learned, mu.clone(), eta.clone());
  }
}
