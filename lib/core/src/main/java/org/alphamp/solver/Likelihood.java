package org.alphamp.solver;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.random.RandomGenerator;
import org.alphamp.internal.Checks;
import org.alphamp.internal.ComplexArrays;
import org.alphamp.internal.Identity;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.channel.ImpulsiveLikelihood;
import org.alphamp.internal.channel.OutputChannel;
import org.alphamp.internal.channel.OwnDraws;
import org.alphamp.internal.channel.OwnLikelihood;
import org.alphamp.internal.denoiser.Scales;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.posterior.Beliefs;
import org.alphamp.internal.reduction.CentredQuadratic;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;

/**
 * The noise on the measurements: how v comes from u = Ψb. Give it to {@link
 * Problem#withLikelihood}, or to a scenario's {@code channel}. Every variance is that of one real
 * part.
 *
 * <p>Gaussian noise that is not white is whitened, after which every solver works as usual. A
 * covariance, and so also distortion, makes the matrix dense, and is refused beyond 5000 real rows.
 * Message passing integrates a likelihood of your own numerically, which makes an iteration some
 * tens of times slower. State evolution and importance sampling cover white Gaussian noise only.
 */
public abstract class Likelihood {
  Likelihood() {}

  /** Normal noise with a variance of its own at each of the R measurements, real or complex. */
  public static Likelihood variances(double[] variances) {
    return ColouredNoise.of(variances);
  }

  /**
   * Normal noise with this R × R covariance. For complex noise n it is half the mean of nnᴴ, so
   * that its diagonal holds the variance of each part.
   *
   * @throws IllegalArgumentException if the matrix is not symmetric, or Hermitian, and positive
   *     definite
   */
  public static Likelihood covariance(MeasurementMatrix covariance) {
    return ColouredNoise.of(covariance);
  }

  /**
   * v = Ψ(b + e) + n, where n has the variance σ², and e is white and normal with the variance κ.
   */
  public static Likelihood distortion(double noiseVariance, double kappa) {
    return ColouredNoise.white(noiseVariance).withDistortion(kappa);
  }

  /**
   * Normal noise, whose variance is far larger on a random share of the real measurements.
   *
   * @param quiet the variance without a burst
   * @param loud the variance with one
   */
  public static Likelihood impulsive(double share, double quiet, double loud) {
    Checks.fraction("the share of bursts", share);
    Checks.require(
        Checks.finite("the variance with a burst", loud)
            >= Checks.positive("the variance without a burst", quiet),
        "the variance with a burst must be at least that without, %s, but is %s",
        quiet,
        loud);
    return new Impulsive(share, quiet, loud);
  }

  /**
   * Your own ln p(v | u) of one real measurement, up to a constant. The reading v may be of any
   * kind and in any units: a count, a yes or no, or an amplitude. The function may jump, have
   * several peaks and be −∞. It must be safe to call from several threads. A scenario takes it as a
   * density in v, and draws from that.
   *
   * <p>For each v, the u that the prior allows are scanned. A peak that no slope leads to, and that
   * does not lie at u = v, must be wider than a thousandth of the deviation of u to be found.
   */
  public static Likelihood of(DoubleBinaryOperator logLikelihood) {
    return of(logLikelihood, (u, random) -> OwnDraws.draw(logLikelihood, u, random));
  }

  /** The same, with your own way to draw v from u, as counts or yes-or-no answers need. */
  public static Likelihood of(
      DoubleBinaryOperator logLikelihood, ToDoubleBiFunction<Double, RandomGenerator> draw) {
    return new Own(Objects.requireNonNull(logLikelihood, "the likelihood is null"), draw);
  }

  /** Draws the measurements of a signal. */
  public final double[] measure(MeasurementMatrix psi, double[] b, RandomGenerator random) {
    boolean complex = psi.isComplex() ? b.length == psi.columns() : b.length == 2L * psi.columns();
    MeasurementMatrix form = Matrices.forSignals(psi, complex);
    return ComplexArrays.marked(draw(form, b.clone(), random), complex || psi.isComplex());
  }

  /**
   * ln p(v | u) of one real measurement, up to a constant.
   *
   * @throws IllegalArgumentException if the noise differs from row to row, or ties rows together
   */
  public double logDensity(double v, double u) {
    throw Checks.refusal("under %s, the measurements do not share one density", this);
  }

  /** Draws the measurements, for a matrix in the form that takes the signal. */
  abstract double[] draw(MeasurementMatrix form, double[] b, RandomGenerator random);

  /** The model that a solver is to see, from one that knows nothing of its noise. */
  abstract Model applyTo(Model model);

  /** The σ² of the white normal noise that comes closest, if that is known. */
  abstract OptionalDouble variance();

  private static final class Impulsive extends Likelihood {
    private final double share;
    private final double quiet;
    private final double loud;

    Impulsive(double share, double quiet, double loud) {
      this.share = share;
      this.quiet = quiet;
      this.loud = loud;
    }

    @Override
    double[] draw(MeasurementMatrix form, double[] b, RandomGenerator random) {
      return Vectors.map(
          form.apply(b),
          u -> u + random.nextGaussian() * Math.sqrt(random.nextDouble() < share ? loud : quiet));
    }

    @Override
    Model applyTo(Model model) {
      return model.withChannel(channel()).withNoiseVariance(quiet);
    }

    @Override
    public double logDensity(double v, double u) {
      return channel().logLikelihood(0, v - u, quiet);
    }

    private OutputChannel channel() {
      return new ImpulsiveLikelihood(share, loud - quiet, quiet);
    }

    @Override
    OptionalDouble variance() {
      return OptionalDouble.of(quiet + share * (loud - quiet));
    }

    @Override
    public String toString() {
      return Text.format(
          "noise of variance %s, with bursts of %s on a share of %s",
          Text.exact(quiet), Text.exact(loud), Text.exact(share));
    }
  }

  private static final class Own extends Likelihood {
    private final DoubleBinaryOperator log;
    private final ToDoubleBiFunction<Double, RandomGenerator> draw;

    Own(DoubleBinaryOperator log, ToDoubleBiFunction<Double, RandomGenerator> draw) {
      this.log = log;
      this.draw = draw;
    }

    @Override
    double[] draw(MeasurementMatrix form, double[] b, RandomGenerator random) {
      return Vectors.map(form.apply(b), u -> draw.applyAsDouble(u, random));
    }

    @Override
    public double logDensity(double v, double u) {
      return log.applyAsDouble(v, u);
    }

    /** The prior says where u may lie. In a sparse row, a single non-zero can take it far out. */
    @Override
    Model applyTo(Model model) {
      double[] expected = model.matrix().apply(Beliefs.ofPrior(model).estimate());
      double centre = KERNELS.sum(expected) / expected.length;
      double spread =
          Arrays.stream(expected).map(u -> (u - centre) * (u - centre)).average().orElseThrow();
      double single =
          Scales.ofNonZeros(model.prior())
              * KERNELS.maxAbs(model.psi().column(model.entries() / 2));
      double scale = Math.max(single / 4, Math.sqrt(spread + new CentredQuadratic(model).power()));
      OwnLikelihood channel = OwnLikelihood.of(log, model.v(), centre, scale);
      return model
          .withMeasurements(new double[expected.length])
          .withChannel(channel)
          .withNoiseVariance(channel.noise());
    }

    @Override
    OptionalDouble variance() {
      return OptionalDouble.empty();
    }

    @Override
    public String toString() {
      return "the likelihood " + Identity.OWN_CODE;
    }
  }
}
