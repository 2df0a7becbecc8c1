package org.alphamp.solver;

import java.util.function.BiFunction;
import org.alphamp.internal.kernel.Kernels;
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
  private static final Kernels KERNELS = Kernels.get();

  private final BiFunction<MeasurementMatrix, double[], LinearStage> linearStage;

  Vamp(BiFunction<MeasurementMatrix, double[], LinearStage> linearStage) {
    super("VAMP", 200, 0.8);
    this.linearStage = linearStage;
  }

  @Override
  Messages messages(Problem problem) {
    return new State(problem);
  }

  private final class State extends Messages {
    private final LinearStage linear;
    private final Surrogate surrogate;
    private final double columns; // those that are not zero
    private final double[] x; // the prior's message: b is x, give or take a variance t
    private final double[] residual;

    private final double[] correlation;
    private double t;

    State(Problem problem) {
      super(problem);
      double[] gains = Stacked.part(entries.gains(), 0, problem.snapshots());
      linear =
          StackedStage.of(problem.snapshots(), () -> linearStage.apply(problem.single(), gains));
      columns = Math.max(1, entries.measured());
      x = entries.mean().clone();
      t = entries.uncertainty() / columns;
      residual = new double[problem.matrix().rows()];

      correlation = new double[x.length];
      // Not told σ², start as if the noise held a hundredth of the power of v.
      noise =
          learnsNoise
              ? 0.01 * Math.pow(Scales.informativeNorm(problem), 2) / residual.length
              : noise;
      surrogate = new Surrogate(problem, noise, x, entries.uncertainty() / residual.length);
    }

    @Override
    public double step() {
      double variance =
          Math.max(surrogate.variance(), entries.leastVariance()); // σ², for exact readings
      surrogate.residual(x, residual);
      linear.observe(residual);
      double trace = linear.solve(t, variance);
      // An alphabet can be sure and wrong, so t rises if the residual shows more than it allows.

      double seen = linear.energy();
      if (seen > trace && trace > 0) {
        t *= seen / trace;
        trace = linear.solve(t, variance);
      }
      linear.correlate(correlation);
      double gain = trace > 0 ? columns / trace : variance + t;
      double eta = Math.max(gain - t, variance); // unit columns can do no better than σ²
      if (surrogate.adapts()) {
        double[] fit = new double[x.length];
        entries.shift(x, t, correlation, fit);
        surrogate.update(fit, variance, t * trace);
      }
      noise = Math.max(surrogate.noise(), entries.leastVariance());
      entries.denoise(x, gain, correlation, eta);
      passOn(eta);
      return entries.change();
    }

    /** Takes μ back out of the posterior mean. The cap keeps the variance positive and finite. */
    private void passOn(double eta) {
      double slope = Math.min(entries.uncertainty() / columns / eta, 0.99); // of the denoiser
      double weight = damping();
      KERNELS.combine(1 - weight, x, weight / (1 - slope), entries.mean(), x);
      KERNELS.addScaled(x, -weight * slope / (1 - slope), entries.mu());
      double deviation =
          (1 - weight) * Math.sqrt(t) + weight * Math.sqrt(eta * slope / (1 - slope));
      t = deviation * deviation;
    }
  }
}
