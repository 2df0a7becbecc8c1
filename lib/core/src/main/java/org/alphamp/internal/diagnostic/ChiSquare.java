package org.alphamp.internal.diagnostic;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import org.alphamp.internal.denoiser.Scales;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.posterior.Beliefs;

/**
 * The χ² test of a residual: if the signal is right, misfit/σ² is χ² distributed. It says whether
 * the noise could have left this much of v.
 *
 * @param misfit the squared norm of the residual, less what the likelihood accounts for
 * @param freedom the degrees of freedom, which are the squares in that sum
 * @param noise the variance of each, if the signal is right
 */
public record ChiSquare(double misfit, double freedom, double noise) {
  /** How surprising a misfit may be. The true signal fails each at about the rate given. */
  public enum Level {
    /** One time in six. */
    TYPICAL(0.85),
    /** One time in a hundred. */
    LIKELY(2),
    /** A few times in ten thousand. */
    PLAUSIBLE(3.2),
    /** Once in ten million. A signal that fails this does not explain v. */
    POSSIBLE(4.8),
    /** Less than once in e²⁰. */
    CONCEIVABLE(Math.sqrt(40));

    private final double deviations;

    Level(double deviations) {
      this.deviations = deviations;
    }

    /**
     * A bound on the χ² quantile: k + 2√(kx) + 2x, with 2x = deviations² (Laurent and Massart,
     * 2000).
     */
    double limit(double freedom, double tests) {
      double square = deviations * deviations + 2 * Math.log(tests);
      return freedom + Math.sqrt(2 * freedom * square) + square;
    }
  }

  /** The fit of a signal or an estimate, under a model that has its σ². */
  public static ChiSquare of(Model model, double[] x) {
    int rows = model.matrix().rows();
    // The floor lets σ² be 0, and covers the rounding of the products.
    double floor = 1e-12 * Math.pow(informativeNorm(model), 2) + 1e-28 * Math.pow(model.norm(), 2);
    return new ChiSquare(
        misfit(model, x), rows, model.noiseVariance().orElseThrow() + floor / rows);
  }

  public static double misfit(Model model, double[] x) {
    return model.channel().misfit(model.residual(x));
  }

  /**
   * The largest residual norm of an iteration that has succeeded. It allows a thousandth of ‖v‖ for
   * having stopped at a tolerance.
   */
  public static double bound(Model model, double noise) {
    return Math.sqrt(noise * Level.CONCEIVABLE.limit(model.matrix().rows(), 1))
        + 1e-3 * informativeNorm(model);
  }

  /** The same under the model's own σ². Without one, any residual passes. */
  public static double bound(Model model) {
    return bound(model, model.noiseVariance().orElse(Double.POSITIVE_INFINITY));
  }

  public boolean is(Level level) {
    return is(level, 1);
  }

  /** The same for one of so many tests, which together are to fail no more often. */
  public boolean is(Level level, double tests) {
    return misfit == 0 || misfit <= noise * level.limit(freedom, tests);
  }

  /** ‖v‖, less what an offset of the symbols puts into it. */
  public static double informativeNorm(Model model) {
    return Scales.shape(model.prior()).farOut()
        ? KERNELS.norm(model.residual(Beliefs.ofPrior(model).estimate()))
        : model.norm();
  }
}
