package org.alphamp.solver;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Set;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.internal.denoiser.Scales;
import org.alphamp.internal.diagnostic.ChiSquare;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Iteration;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.passing.Edges;
import org.alphamp.internal.passing.RowEdges;
import org.alphamp.internal.passing.TernaryEdges;
import org.alphamp.internal.posterior.Behaviour;
import org.alphamp.internal.posterior.Beliefs;
import org.alphamp.internal.reduction.CollinearReduction;

/**
 * The paper's Algorithm 1: belief propagation with one Gaussian message on each of the R·W edges.
 * It needs σ², columns of about unit norm, and 24·R·W bytes. It makes no use of K.
 *
 * <p>An iteration is one pass of steps 2 to 4, and the result is each entry's last message to ø,
 * the paper's name for a node that stands for no measurement. Step 1 starts from log π where the
 * paper prints π. The defaults are the paper's 50 iterations, cut short at a tolerance of 1e-6.
 *
 * <p>Under a prior on 0 and ±a, from 65,536 edges on, the messages are worked out to about six
 * digits, which is several times as fast. See {@link #tolerance}.
 */
public final class Algorithm1 extends IterativeSolver<Algorithm1> {

  Algorithm1() {
    super(Behaviour.Method.AMP, 50, 1e-6); // on a large matrix it is AMP
  }

  @Override
  public String name() {
    return "Algorithm 1";
  }

  @Override
  public Set<Omission> omissions() {
    return Set.of(Omission.SHARED_SUPPORT, Omission.QUANTISER);
  }

  @Override
  double bytes(Model model) {
    return 24.0 * model.matrix().rows() * model.matrix().columns() + super.bytes(model);
  }

  @Override
  String lighterSolver() {
    return "Use Solvers.amp(), which gives the same answers on large problems";
  }

  @Override
  Iteration start(Model model) {
    double[] norms = model.psi().columnNorms();
    for (int w = 0; w < norms.length; w++) {
      if (Math.abs(norms[w] - 1) > 0.25) {
        throw Checks.refusal(
            "Algorithm 1 needs columns of about unit norm, but column %d has norm %s. Solvers.auto() takes any",
            w, Text.number(norms[w]));
      }
    }
    double noise = model.noiseVarianceFor(name());
    return CollinearReduction.start(
        model, name(), balanced -> new Messages(balanced, noise, allowsSinglePrecision()));
  }

  /** The messages of w → ø, which leave no measurement out, and those on the edges beneath them. */
  private static final class Messages implements Iteration {
    private final Model model;
    private final Scales scales;
    private final double noise;
    private final Edges edges;
    private final double[] eta;
    private final double[] tau;
    private double[] mu;
    private double[] xi;
    private double spread = Double.MAX_VALUE; // η with no entry left out

    Messages(Model model, double noiseVariance, boolean single) {
      this.model = model;
      scales = Scales.of(model.prior());
      noise = noiseVariance + scales.leastVariance();
      edges =
          TernaryEdges.priorOf(model)
              .filter(prior -> single)
              .<Edges>map(prior -> new TernaryEdges(model, prior, noise))
              .orElseGet(() -> new RowEdges(model, noise));
      int columns = model.matrix().columns();
      eta = Priors.unmeasured(columns);
      tau = new double[columns];
      mu = new double[columns];
      xi = new double[columns];
      model.prior().denoise(mu, eta, xi, tau);
    }

    @Override
    public double step() {
      int rows = model.matrix().rows();
      mu = edges.pass();
      double spreadBefore = spread;
      // The margin keeps η above 0 when the τ that is left out is the only one.
      spread = noise + KERNELS.sum(tau) / rows * (1 + 1e-15);
      KERNELS.affine(spread, -1.0 / rows, tau, eta); // η = σ² + Σ τ/R over the other entries
      double[] before = xi;
      xi = new double[mu.length];
      model.prior().denoise(mu, eta, xi, tau);
      return scales.change(before, xi, spreadBefore, spread);
    }

    @Override
    public Belief belief() {
      return Beliefs.ofEvidence(model, mu, eta.clone());
    }

    @Override
    public double residualBound() {
      return ChiSquare.bound(model, noise);
    }
  }
}
