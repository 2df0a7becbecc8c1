package org.alphamp.internal.diagnostic;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import org.alphamp.internal.denoiser.Scales;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.reduction.CentredQuadratic;

/**
 * The one test of fit: whether the noise could have left this much of v.
 *
 * @param misfit the squared norm of the residual, less what the likelihood accounts for
 * @param freedom the number of squares in that sum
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

    /** The largest sum of so many squared standard normals, after Laurent and Massart (2000). */
    double limit(double freedom, double tests) {
      double square = deviations * deviations + 2 * Math.log(tests);
      return freedom + Math.sqrt(2 * freedom * square) + square;
    }
  }

  /** The fit of a signal or an estimate, under a model that has its σ². */
  public static ChiSquare of(Model model, double[] x) {
    int rows = model.matrix().rows();
    // The floor lets σ² be 0, and covers the rounding of the products.
    double floor =
        1e-12 * Math.pow(Scales.informativeNorm(model), 2) + 1e-28 * Math.pow(model.norm(), 2);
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
        + 1e-3 * Scales.informativeNorm(model);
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

  /**
   * Whether a belief about symbols explains v. In heavy noise only the posterior mean does, and
   * rounding that to symbols may leave twice as much.
   */
  public static boolean explains(Belief belief, Level level) {
    ChiSquare symbols = belief.fit();
    return symbols.is(level)
        || (new ChiSquare(symbols.misfit / 2, symbols.freedom, symbols.noise).is(Level.PLAUSIBLE)
            && of(belief.model(), belief.estimate()).is(Level.PLAUSIBLE));
  }

  /**
   * Whether each measurement alone is explained. On a sparse matrix a wrong symbol shows only in a
   * few.
   */
  public static boolean everywhere(Belief belief) {
    double[] residual = belief.model().residual(belief.likeliest());
    Arrays.setAll(residual, r -> belief.model().channel().unexplained(r, residual[r]));
    return new ChiSquare(Math.pow(KERNELS.maxAbs(residual), 2), 0, belief.fit().noise)
        .is(Level.PLAUSIBLE, residual.length);
  }

  /**
   * How likely it is that an iteration has locked onto wrong symbols. A lock is rarer among more
   * measurements, and shows as more noise than there is. Half of the symbols may be right even
   * then.
   */
  public static double chanceOfLock(Belief belief) {
    ChiSquare fit = of(belief.model(), belief.estimate());
    double excess =
        fit.misfit > fit.noise * fit.freedom ? fit.misfit / (fit.noise * fit.freedom) : 1;
    double logRatio =
        Double.isFinite(excess) ? fit.freedom / 2 * (excess - 1 - Math.log(excess)) : excess;
    return 0.49 / (1 + Math.pow(fit.freedom / 4, 2) * Math.exp(-logRatio));
  }

  /** For a belief that does not explain v: the same decisions, of which none stays certain. */
  public static Belief doubted(Belief belief) {
    Model model = belief.model();
    ChiSquare fit = belief.fit();
    // Fresh symbols in a share of the entries would leave twice that share of the signal's power.
    double fresh =
        (fit.misfit / fit.freedom - fit.noise) / (2 * new CentredQuadratic(model).power());
    double least = Math.max(0.01, 2.0 / model.entries()); // at least one entry is wrong
    double share = Math.min(0.9, Math.max(least, Math.max(fresh, byChance(belief))));
    return belief.doubted(entry -> share);
  }

  /**
   * The doubt in every entry of a signal that misfits somewhere. A wide matrix lets a signal fit in
   * part by chance, however little it has in common with b.
   */
  public static double byChance(Belief belief) {
    ChiSquare fit = belief.fit();
    double[] prior = belief.model().alphabet().probabilities();
    double unrelated = 1 - KERNELS.dot(prior, prior);
    double free = Math.max(0, 1 - fit.freedom / belief.model().matrix().columns());
    return fit.misfit > fit.noise * fit.freedom
        ? unrelated * free * (1 - fit.noise * fit.freedom / fit.misfit)
        : 0;
  }
}
