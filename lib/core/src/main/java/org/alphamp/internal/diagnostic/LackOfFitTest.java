package org.alphamp.internal.diagnostic;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Optional;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.algebra.ConjugateGradients;
import org.alphamp.internal.denoiser.Scales;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.posterior.Beliefs;
import org.alphamp.matrix.MeasurementMatrix;

/**
 * The lack-of-fit test of regression, which holds the two parts of a residual against each other.
 * With more rows than columns, the part outside the span of Ψ is noise whatever the signal is, and
 * the part inside also holds whatever the prior has wrong. If the model is right, both have the
 * variance σ².
 */
public final class LackOfFitTest {
  /**
   * The odds that a model is wrong in this way, before the data are seen. Tuned, so that a right
   * model is seldom doubted.
   */
  private static final double ODDS = 0.003;

  /** Of conjugate gradients. Tuned, so that the test costs about as much as a solve by AMP. */
  private static final int STEPS = 25;

  private final Model model;
  private final double[] leastSquares;
  private final double inside;
  private final double outside;
  private final int columns;
  private final int spare;

  /**
   * Whether there is anything to test. A told σ² that the whole residual bears out leaves nothing.
   */
  public static boolean applies(Model model, Belief belief) {
    return model.channel().isGaussian()
        && model.single().rows() >= model.single().columns() + 2
        && (model.noiseVariance().isEmpty()
            || !new ResidualTest(belief).fit().is(ChiSquare.Level.TYPICAL));
  }

  /** Splits what the belief leaves of v, by conjugate gradients on the normal equations. */
  public LackOfFitTest(Model model, Belief belief) {
    this.model = model;
    MeasurementMatrix psi = model.matrix();
    columns = psi.columns();
    spare = psi.rows() - columns;
    boolean mean =
        ChiSquare.misfit(model, belief.estimate()) < ChiSquare.misfit(model, belief.likeliest());
    leastSquares = (mean ? belief.estimate() : belief.likeliest()).clone();
    double[] step = new double[columns];
    inside =
        ConjugateGradients.solve(
            (x, out) -> psi.applyTransposed(psi.apply(x), out),
            psi.applyTransposed(model.residual(leastSquares)),
            0,
            Math.min(STEPS, 2 * columns),
            step,
            (gain, gained) -> !(gain > 1e-4 * gained && Double.isFinite(gain)));
    KERNELS.addScaled(leastSquares, 1, step);
    outside = ChiSquare.misfit(model, leastSquares);
  }

  /**
   * Whether σ² is told, and the part outside bears it out. Unless the gradients have converged,
   * that holds some of the inside too.
   */
  private boolean isNoiseKnown() {
    return model.noiseVariance().isPresent()
        && new ChiSquare(outside, columns + spare, ChiSquare.of(model, leastSquares).noise())
            .is(ChiSquare.Level.POSSIBLE);
  }

  /**
   * σ² if it is known, or else as the part outside shows it. Neither is taken to be below the
   * rounding.
   */
  private double noise() {
    return ChiSquare.of(
            isNoiseKnown() ? model : model.withNoiseVariance(outside / spare), leastSquares)
        .noise();
  }

  /** How much likelier the data are if the part inside may have a larger variance of its own. */
  private double logRatio() {
    double ratio = inside / columns / noise();
    if (!(ratio > 1)) {
      return 0;
    }
    return isNoiseKnown()
        ? columns * (ratio - 1 - Math.log(ratio)) / 2
        : ((columns + spare) * Math.log((columns * ratio + spare) / (columns + spare))
                - columns * Math.log(ratio))
            / 2;
  }

  /** The probability that something other than the noise lies in the span. */
  public double chanceOfContradiction() {
    return 1 / (1 + Math.exp(-logRatio()) / ODDS);
  }

  /**
   * What the data contradict, and the likely causes. A right model gives one less than once in a
   * million.
   */
  public Optional<String> contradiction() {
    if (model.noiseVariance().isPresent() && !isNoiseKnown()) {
      return Optional.of(
          Text.format(
              "no signal at all explains v, for what lies outside the span of Ψ has a variance of at least %s, and σ² is %s. Likely causes are a σ² that is too small, bursts of noise (Likelihood.impulsive), or a wrong matrix",
              Text.number(outside / (columns + spare)),
              Text.number(model.noiseVariance().getAsDouble())));
    }
    return logRatio() < 12
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "the residual has a variance of %s inside the span of Ψ, where the noise explains %s. Likely causes are distortion of the symbols before the matrix (withDistortion), a wrong gain (learnGain), or a wrong alphabet or K",
                Text.number(inside / columns), Text.number(noise())));
  }

  /**
   * For an alphabet, the belief that is left if the model is wrong: each entry is its least-squares
   * estimate, give or take as much as those lie off the symbols, and at least a quarter of the way
   * to the next symbol.
   */
  public Belief fallback(Model ended) {
    double[] nearest = ended.alphabet().nearest(leastSquares);
    double closest = Scales.leastSquaredDistance(ended.alphabet());
    KERNELS.addScaled(nearest, -1, leastSquares);
    double[] eta =
        Vectors.filled(columns, Math.max(closest / 16, KERNELS.dot(nearest, nearest) / columns));
    return Beliefs.ofEvidence(ended, leastSquares, eta);
  }
}
