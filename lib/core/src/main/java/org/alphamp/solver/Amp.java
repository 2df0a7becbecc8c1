package org.alphamp.solver;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.diagnostic.ChiSquare;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Iteration;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.passing.Correlation;
import org.alphamp.internal.passing.InputStage;
import org.alphamp.internal.passing.OutputStage;
import org.alphamp.internal.passing.PriorStage;
import org.alphamp.internal.passing.TernaryStage;
import org.alphamp.internal.posterior.Behaviour;
import org.alphamp.internal.posterior.Learning;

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

  /** The problems that share a pass over the matrix. Tuned, so that they stay in the cache. */
  private static final int TOGETHER = 16;

  Amp() {
    super("AMP", Behaviour.Method.AMP, 50, 1);
  }

  @Override
  Iteration messages(Model model) {
    boolean plain = allowsSinglePrecision() && damping == 1 && learning == Learning.NOTHING;
    Optional<InputStage> quick = plain ? TernaryStage.of(model) : Optional.empty();
    return new State(model, quick.orElseGet(() -> new PriorStage(model, learning)));
  }

  /** Problems with a common matrix also share each pass over it. */
  @Override
  public List<Recovery> solveAll(List<Problem> problems) {
    return Batch.solve(this, problems, TOGETHER, few -> solveInStep(few, this::step));
  }

  private double[] step(List<Iteration> running) {
    State[] states = running.toArray(new State[0]);
    TernaryStage.catchUp(Arrays.stream(states).map(state -> state.prior).toList());
    Correlation[] products = new Correlation[states.length];
    Arrays.setAll(products, l -> states[l].outputStep());
    Correlation.multiply(products);
    return Vectors.of(states.length, l -> states[l].inputStep());
  }

  private final class State implements Iteration {
    private final Model model;
    private final InputStage prior;
    private final OutputStage likelihood;
    private final double[] z;
    private final double[] s; // z/η, damped
    private double weight = 1; // of the latest step
    private final Correlation correlation; // Ψᵀs
    private double precision; // 1/η, damped

    State(Model model, InputStage prior) {
      this.model = model;
      this.prior = prior;
      likelihood = new OutputStage(model, prior.leastVariance());
      z = new double[model.matrix().rows()];
      s = new double[z.length];
      correlation = new Correlation(model.psi(), s, allowsSinglePrecision());
    }

    @Override
    public double step() {
      Correlation.multiply(outputStep());
      return inputStep();
    }

    /** τₚ is the predictive variance: that of a measurement's Ψb about Ψξ. */
    private Correlation outputStep() {
      double tauP = prior.totalVariance() / z.length; //      τₚ = Σ τ/R
      likelihood.residual(prior, z); //                       z = v − Ψξ
      KERNELS.addScaled(z, tauP, s); //                           + the Onsager term
      double eta = likelihood.effectiveNoise(z, tauP); //     η = σ² + τₚ
      damp(eta); //                                           s = z/η
      return correlation;
    }

    private double inputStep() {
      prior.update(weight, correlation, 1 / precision); //    ξ, τ from μ = ξ + Ψᵀz
      return likelihood.hasBlownUp() ? Double.POSITIVE_INFINITY : prior.change();
    }

    private void damp(double eta) {
      weight = precision == 0 ? 1 : damping; // the first step has nothing to lean on
      KERNELS.combine(1 - weight, s, weight / eta, z, s);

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
