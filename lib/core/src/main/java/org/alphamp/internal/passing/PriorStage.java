package org.alphamp.internal.passing;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import org.alphamp.internal.denoiser.Denoiser;
import org.alphamp.internal.denoiser.OwnDenoisers;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.internal.denoiser.Scales;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.posterior.Beliefs;
import org.alphamp.internal.posterior.Learning;
import org.alphamp.prior.Prior;

/**
 * The prior's side of AMP and VAMP. It hides the column norms n: the solvers see n·b, as if the
 * columns had unit norm, and a column of zeros leaves its entry at the prior.
 */
public final class PriorStage implements InputStage {

  public final double[] mu; // that was denoised last
  public final double[] eta; // the variance of each of those
  public final double[] gains; // 1/n², or 0 for a column of zeros

  private final Model model;
  private final Scales scales;
  private final double[] squares; // n²
  private final double[] unmeasured; // 0, or ∞ where n is 0
  private final double meanSquare;
  private final double[] tau;
  private final double[] scratch;
  private final double[] damped;
  private final Learning learning;
  private Prior prior;
  private Denoiser denoiser;
  private double[] mean;
  private double[] previous;
  private double noise = Double.MAX_VALUE;
  private double previousNoise;

  public PriorStage(Model model, Learning learning) {
    this.model = model;
    this.learning = learning;
    prior = model.prior();
    scales = Scales.of(model.prior());
    OwnDenoisers.verify(prior, model.entries());
    squares = model.psi().columnNorms();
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
    eta = Priors.unmeasured(length);
    tau = new double[length];
    scratch = new double[length];
    damped = new double[length];
    mean = new double[length];
    previous = new double[length];

    denoiser = model.denoiser();
    denoiser.denoise(mu, eta, mean, tau);
  }

  @Override
  public void update(double weight, Correlation correlation, double effectiveNoise) {
    correlation.writeTo(scratch);
    KERNELS.combine(1 - weight, damped, weight, mean, damped);
    denoise(damped, effectiveNoise, scratch, effectiveNoise);
  }

  /** Denoises μ = base + step·correlation/n², which has the variance η/n². */
  public void denoise(double[] base, double step, double[] correlation, double effectiveNoise) {
    shift(base, step, correlation, mu);
    if (!(effectiveNoise > 0)) { // the iteration has blown up, and no prior should be shown that
      noise = Double.NaN;
      return;
    }
    KERNELS.combine(effectiveNoise, gains, 1, unmeasured, eta);
    double[] spare = previous;
    previous = mean;
    mean = spare;
    previousNoise = noise;
    noise = effectiveNoise / meanSquare;
    if (learning != Learning.NOTHING) {
      prior = learning.step(prior, model, mu, eta);
      denoiser = model.withPrior(prior).denoiser();
    }
    denoiser.denoise(mu, eta, mean, tau);
  }

  /** Writes base + step·correlation/n², and returns that array. */
  public double[] shift(double[] base, double step, double[] correlation, double[] out) {
    for (int w = 0; w < out.length; w++) {
      out[w] = base[w] + step * gains[w] * correlation[w];
    }
    return out;
  }

  /** The posterior means ξ, in an array that later steps overwrite. */
  public double[] mean() {
    return mean;
  }

  /** Most of a sparse estimate is negligible, and a product with a stored matrix skips zeros. */
  @Override
  public void residual(double[] out) {
    boolean prunes = noise != Double.MAX_VALUE;
    if (prunes) {
      KERNELS.prune(mean, 1e-8, eta, scratch);
    }
    model.residual(prunes ? scratch : mean, out);
  }

  /** How many columns are not zero. */
  public int measured() {
    return (int) Arrays.stream(gains).filter(gain -> gain > 0).count();
  }

  @Override
  public double totalVariance() {
    return KERNELS.dot(squares, tau);
  }

  @Override
  public double leastVariance() {
    return scales.leastVariance() * meanSquare;
  }

  @Override
  public double change() {
    return scales.change(previous, mean, previousNoise, noise);
  }

  @Override
  public Belief belief(double noiseVariance) {
    return Beliefs.ofEvidence(
        model.withPrior(prior).withLearnedNoise(noiseVariance), mu.clone(), eta.clone());
  }
}
