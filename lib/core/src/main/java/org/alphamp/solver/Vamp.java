package org.alphamp.solver;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.function.BiFunction;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.diagnostic.ChiSquare;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Iteration;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.passing.LinearStage;
import org.alphamp.internal.passing.PriorStage;
import org.alphamp.internal.passing.PseudoMeasurements;
import org.alphamp.internal.passing.StackedStage;
import org.alphamp.internal.posterior.Behaviour;
import org.alphamp.matrix.MeasurementMatrix;

/**
 * Vector AMP, after Rangan, Schniter and Fletcher (2019): a linear MMSE estimate and the prior's
 * denoiser take turns, each passing on only what the other did not tell it. It holds on
 * ill-conditioned matrices and on those with a mean. Columns may have any norm, and R may exceed W.
 *
 * <p>A matrix is decomposed on first use, and later solves with the same object reuse that. One
 * with more than 1000 rows and columns takes conjugate gradients instead, for as long as those are
 * cheaper. The defaults are 200 iterations, a tolerance of 1e-5 and a damping of 0.8.
 */
public final class Vamp extends MessagePassing<Vamp> {

  /** Tuned. It keeps the extrinsic variance positive and finite. */
  private static final double MOST_ALPHA = 0.99;

  private final BiFunction<MeasurementMatrix, double[], LinearStage> linearStage;

  Vamp(BiFunction<MeasurementMatrix, double[], LinearStage> linearStage) {
    super("VAMP", Behaviour.Method.VAMP, 200, 0.8);
    this.linearStage = linearStage;
  }

  @Override
  Iteration messages(Model model) {
    return messages(model, new PriorStage(model, learning));
  }

  /** For a caller that watches the prior's side. */
  Iteration messages(Model model, PriorStage prior) {
    return new State(model, prior);
  }

  private final class State implements Iteration {
    private final Model model;
    private final PriorStage prior;
    private final LinearStage linear;
    private final PseudoMeasurements likelihood;
    private final double columns; // those that are not zero
    private final double[] x; // the prior's message: b is x, give or take a variance t
    private final double[] residual;
    private final double[] correlation;
    private double t;

    State(Model model, PriorStage prior) {
      this.model = model;
      this.prior = prior;
      double[] gains = Vectors.part(prior.gains, 0, model.snapshots());
      linear = StackedStage.of(model.snapshots(), () -> linearStage.apply(model.single(), gains));
      columns = Math.max(1, prior.measured());
      x = prior.mean().clone();
      t = prior.totalVariance() / columns;
      residual = new double[model.matrix().rows()];
      correlation = new double[x.length];
      // Not told σ², start as if the noise held a hundredth of the power of v.
      double guess = 0.01 * Math.pow(ChiSquare.informativeNorm(model), 2) / residual.length;
      likelihood = new PseudoMeasurements(model, guess, x, prior.totalVariance() / residual.length);
    }

    @Override
    public double step() {
      double noise = Math.max(likelihood.variance(), prior.leastVariance()); // σ²
      likelihood.residual(x, residual); //            r = v − Ψx
      double gain = lmmse(noise); //                  g = W/tr ΨᵀM⁻¹Ψ, with M = tΨΨᵀ + σ²I
      double eta = Math.max(gain - t, noise); //      η = g − t, and never below σ²
      prior.denoise(x, gain, correlation, eta); //    ξ, τ from μ = x + g·ΨᵀM⁻¹r
      double alpha = prior.totalVariance() / columns / eta; // α = ⟨τ⟩/η
      extrinsic(Math.min(alpha, MOST_ALPHA), eta); // x = (ξ − αμ)/(1 − α), t = ηα/(1 − α)
      return prior.change();
    }

    /**
     * The linear MMSE step: it finds ΨᵀM⁻¹r, and returns the gain g that makes μ unbiased. An
     * alphabet can be sure and wrong, so t rises if r shows more than it allows.
     */
    private double lmmse(double noise) {
      linear.observe(residual);
      double trace = linear.solve(t, noise);
      double seen = linear.energy();
      if (seen > trace && trace > 0) {
        t *= seen / trace;
        trace = linear.solve(t, noise);
      }
      linear.correlate(correlation);
      likelihood.update(
          () -> prior.shift(x, t, correlation, new double[x.length]), noise, t * trace);
      return trace > 0 ? columns / trace : noise + t;
    }

    /**
     * The extrinsic message: the posterior with μ taken back out, damped. α is the denoiser's mean
     * slope.
     */
    private void extrinsic(double alpha, double eta) {
      double weight = damping;
      KERNELS.combine(1 - weight, x, weight / (1 - alpha), prior.mean(), x);
      KERNELS.addScaled(x, -weight * alpha / (1 - alpha), prior.mu);
      double deviation =
          (1 - weight) * Math.sqrt(t) + weight * Math.sqrt(eta * alpha / (1 - alpha));
      t = deviation * deviation;
    }

    @Override
    public Belief belief() {
      return prior.belief(noise());
    }

    @Override
    public double residualBound() {
      return ChiSquare.bound(model, noise());
    }

    private double noise() {
      return Math.max(likelihood.noise(), prior.leastVariance());
    }
  }
}
