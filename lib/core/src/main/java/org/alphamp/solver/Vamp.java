package org.alphamp.solver;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.function.BiFunction;
import org.alphamp.internal.denoiser.Scales;
import org.alphamp.internal.diagnostic.ChiSquare;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Iteration;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.model.Stacked;
import org.alphamp.internal.passing.LinearStage;
import org.alphamp.internal.passing.PriorStage;
import org.alphamp.internal.passing.PseudoMeasurements;
import org.alphamp.internal.passing.StackedStage;
import org.alphamp.matrix.MeasurementMatrix;

/**
 * Vector AMP, after Rangan, Schniter and Fletcher: a linear MMSE estimate and the prior's denoiser
 * take turns, each passing on only what the other did not tell it. It holds on ill-conditioned
 * matrices and on those with a mean. Columns may have any norm, and R may exceed W.
 *
 * <p>A matrix is decomposed on first use, and later solves with the same object reuse that. One
 * with more than 1000 rows and columns, or too large to form, takes conjugate gradients instead.
 * The defaults are 200 iterations, a tolerance of 1e-5 and a damping of 0.8.
 */
public final class Vamp extends MessagePassing<Vamp> {

  private final BiFunction<MeasurementMatrix, double[], LinearStage> linearStage;

  Vamp(BiFunction<MeasurementMatrix, double[], LinearStage> linearStage) {
    super("VAMP", 200, 0.8);
    this.linearStage = linearStage;
  }

  @Override
  Iteration messages(Model model, PriorStage prior) {
    return new State(model, prior);
  }

  private final class State implements Iteration {
    private final Model model;
    private final PriorStage prior;
    private final LinearStage linear;
    private final PseudoMeasurements measured;
    private final double columns; // those that are not zero
    private final double[] x; // the prior's message: b is x, give or take a variance t
    private final double[] residual;
    private final double[] correlation;
    private double t;

    State(Model model, PriorStage prior) {
      this.model = model;
      this.prior = prior;
      double[] gains = Stacked.part(prior.gains(), 0, model.snapshots());
      linear = StackedStage.of(model.snapshots(), () -> linearStage.apply(model.single(), gains));
      columns = Math.max(1, prior.measured());
      x = prior.mean().clone();
      t = prior.uncertainty() / columns;
      residual = new double[model.matrix().rows()];
      correlation = new double[x.length];
      // Not told σ², start as if the noise held a hundredth of the power of v.
      double guess = 0.01 * Math.pow(Scales.informativeNorm(model), 2) / residual.length;
      measured = new PseudoMeasurements(model, guess, x, prior.uncertainty() / residual.length);
    }

    @Override
    public double step() {
      double noise = Math.max(measured.variance(), prior.leastVariance()); // σ²
      measured.residual(x, residual); //                     r = v − Ψx
      double trace = whiten(noise); //                       tr ΨᵀM⁻¹Ψ, with M = tΨΨᵀ + σ²I
      double gain = trace > 0 ? columns / trace : noise + t;
      double eta = Math.max(gain - t, noise); //             unit columns do no better than σ²
      measured.update(() -> prior.shifted(x, t, correlation), noise, t * trace);
      prior.denoise(x, gain, correlation, eta); //           ξ, τ from μ = x + gain·ΨᵀM⁻¹r
      passOn(eta);
      return prior.change();
    }

    /**
     * Finds ΨᵀM⁻¹r. An alphabet can be sure and wrong, so t rises if r shows more than it allows.
     */
    private double whiten(double noise) {
      linear.observe(residual);
      double trace = linear.solve(t, noise);
      double seen = linear.energy();
      if (seen > trace && trace > 0) {
        t *= seen / trace;
        trace = linear.solve(t, noise);
      }
      linear.correlate(correlation);
      return trace;
    }

    /** Takes μ back out of the posterior mean. The cap keeps the variance positive and finite. */
    private void passOn(double eta) {
      double slope = Math.min(prior.uncertainty() / columns / eta, 0.99); // of the denoiser
      double weight = damping();
      KERNELS.combine(1 - weight, x, weight / (1 - slope), prior.mean(), x);
      KERNELS.addScaled(x, -weight * slope / (1 - slope), prior.mu());
      double deviation =
          (1 - weight) * Math.sqrt(t) + weight * Math.sqrt(eta * slope / (1 - slope));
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
      return Math.max(measured.noise(), prior.leastVariance());
    }
  }
}
