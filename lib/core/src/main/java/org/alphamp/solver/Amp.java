package org.alphamp.solver;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import org.alphamp.internal.diagnostic.ChiSquare;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Iteration;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.passing.OutputStage;
import org.alphamp.internal.passing.PriorStage;
import org.alphamp.internal.posterior.Behaviour;

/**
 * Approximate message passing in the Onsager form: Algorithm 1 with R + W messages in place of R·W,
 * and the same answers as W grows. An iteration costs two products with the matrix, which must
 * behave like a random one with zero mean. Its columns may have any norm. On quantised readings it
 * is the generalised AMP (GAMP) of Rangan, which changes only z and η.
 *
 * <p>Damping follows Rangan, Schniter and Fletcher. The defaults are 50 iterations, a tolerance of
 * 1e-5 and no damping.
 */
public final class Amp extends MessagePassing<Amp> {

  Amp() {
    super("AMP", 50, 1);
  }

  @Override
  Behaviour behaviour(Model model, int most) {
    return new Behaviour(
        Behaviour.Method.AMP, model, learning(), (int) Math.ceil(most * damping()));
  }

  @Override
  Iteration messages(Model model, PriorStage prior) {
    return new State(model, prior);
  }

  private final class State implements Iteration {
    private final Model model;
    private final PriorStage prior;
    private final OutputStage likelihood;
    private final double[] z;
    private final double[] s; // z/η, damped
    private final double[] x; // ξ, damped
    private final double[] correlation;
    private double precision; // 1/η, damped

    State(Model model, PriorStage prior) {
      this.model = model;
      this.prior = prior;
      likelihood = new OutputStage(model, prior.leastVariance());
      z = new double[model.matrix().rows()];
      s = new double[z.length];
      x = new double[model.matrix().columns()];
      correlation = new double[x.length];
    }

    /** τₚ is the predictive variance: that of a measurement's Ψb about Ψξ. */
    @Override
    public double step() {
      double tauP = prior.totalVariance() / z.length; //                 τₚ = Σ τ/R
      likelihood.residual(prior.significant(), z); //                  z = v − Ψξ
      KERNELS.addScaled(z, tauP, s); //                                    + the Onsager term
      double eta = likelihood.effectiveNoise(z, tauP); //              η = σ² + τₚ
      damp(eta); //                                                    s = z/η
      model.psi().correlate(s, correlation, allowsSinglePrecision());
      prior.denoise(x, 1 / precision, correlation, 1 / precision); //  ξ, τ from μ = ξ + Ψᵀz
      return likelihood.hasBlownUp() ? Double.POSITIVE_INFINITY : prior.change();
    }

    private void damp(double eta) {
      double weight = precision == 0 ? 1 : damping(); // the first step has nothing to lean on
      KERNELS.combine(1 - weight, s, weight / eta, z, s);
      KERNELS.combine(1 - weight, x, weight, prior.mean(), x);
      precision = (1 - weight) * precision + weight / eta;
    }

    @Override
    public Belief belief() {
      return prior.belief(likelihood.noise());
    }

    @Override
    public double residualBound() {
      return ChiSquare.bound(model, likelihood.noise());
    }
  }
}
