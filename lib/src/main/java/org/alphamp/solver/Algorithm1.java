package org.alphamp.solver;

import java.util.Arrays;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Text;
import org.alphamp.internal.kernel.EdgeRow;
import org.alphamp.internal.kernel.EdgeSums;
import org.alphamp.internal.kernel.Kernels;
import org.alphamp.internal.kernel.Ternary;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Fit;
import org.alphamp.internal.model.Iteration;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.model.Scales;
import org.alphamp.internal.passing.CollinearReduction;
import org.alphamp.prior.Alphabet;
import org.jspecify.annotations.Nullable;

/**
 * The paper's Algorithm 1: belief propagation with one Gaussian message on each of the R·W edges.
 * It needs σ², columns of about unit norm, and 24·R·W bytes. It makes no use of K.
 *
 * <p>An iteration is one pass of steps 2 to 4, and the result is the ø message of the last pass.
 * Step 1 starts from log π where the paper prints π. The defaults are the paper's 50 iterations,
 * cut short at a tolerance of 1e-6.
 */
public final class Algorithm1 extends IterativeSolver<Algorithm1> {
  private static final Kernels KERNELS = Kernels.get();

  Algorithm1() {
    super(50, 1e-6);
  }

  @Override
  public String name() {
    return "Algorithm 1";
  }

  @Override
  Simplified simplified(Model model) {
    return Simplified.plainly(model);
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
  Iteration start(Model model, double tolerance) {

    double[] norms = model.columnNorms();
    for (int w = 0; w < norms.length; w++) {
      if (Math.abs(norms[w] - 1) > 0.25) {
        throw new IllegalArgumentException(
            Text.format(
                "Algorithm 1 needs columns of about unit norm, but column %d has norm %s. Solvers.auto() takes any",
                w, Text.number(norms[w])));
      }
    }
    double noise = model.noiseVarianceFor(name());
    return CollinearReduction.start(model, name(), balanced -> new Messages(balanced, noise));
  }

  /** Step 4's l is never stored: it follows from (μ, η), and step 2 needs only its moments. */
  private static final class Messages implements Iteration {
    private final Model model;
    private final Scales scales;
    private final @Nullable Ternary ternary;
    private final double noise;
    private final double[] v;
    private final double[][] psi;
    private final double[][] xi; // of w → r, by r and then w
    private final double[][] tau;
    private final double[] residuals; // v − Σ ψξ over the messages to r
    private final double[] spreads; // σ² + Σ τ/R over the same
    private final double[] etaAll; // these four are of w → ø
    private final double[] tauAll;
    private final double[] offset; // the prior's mean if that lies far out, or else empty
    private final double[] squares; // of the column norms
    private double[] muAll;
    private double[] xiAll;
    private double spread = Double.MAX_VALUE; // η with no entry left out

    Messages(Model model, double noiseVariance) {
      this.model = model;
      scales = Scales.of(model);
      noise = noiseVariance + scales.leastVariance();
      ternary =
          model.prior() instanceof Alphabet alphabet && alphabet.entries().isEmpty()
              ? Ternary.of(alphabet.symbols(), alphabet.probabilities()).orElse(null)
              : null;
      v = model.measurements();
      psi = model.matrix().toArray();
      xi = new double[v.length][];
      tau = new double[v.length][];
      int columns = model.matrix().columns();
      spreads = new double[v.length];
      residuals = new double[v.length];
      etaAll = new double[columns];
      tauAll = new double[columns];
      muAll = new double[columns];
      xiAll = new double[columns];
      Arrays.fill(etaAll, Double.POSITIVE_INFINITY);
      model.prior().denoise(muAll, etaAll, xiAll, tauAll);
      offset = scales.farOut() ? xiAll.clone() : new double[0];
      squares = Arrays.stream(model.columnNorms()).map(n -> n * n).toArray();
    }

    /** Each row finishes its last pass just before it starts this one, while it is in the cache. */
    @Override
    public double step() {
      double[] mu = new double[muAll.length];
      double[] eta = new double[mu.length];
      double[] own = new double[mu.length]; // Σ ψ·(residual + ψξ), the next μ of w → ø
      for (int r = 0; r < v.length; r++) {
        Interrupts.poll();
        EdgeSums sums;
        if (xi[r] == null) {
          xi[r] = xiAll.clone(); // step 1: every message is the prior
          tau[r] = tauAll.clone();
          sums = KERNELS.sumEdges(psi[r], xi[r], tau[r], own);
        } else {
          sums =
              finishPass(
                  new EdgeRow(psi[r], xi[r], tau[r], residuals[r], spreads[r], 1.0 / v.length),
                  mu,
                  eta,
                  own);
        }
        spreads[r] = spread(sums.variance());
        residuals[r] = v[r] - sums.fit();
        KERNELS.addScaled(own, residuals[r], psi[r]);
      }
      // Step 3 takes Σψ² as 1. What that leaves of a far offset would drown the symbols.
      for (int w = 0; w < offset.length; w++) {
        own[w] += offset[w] * (1 - squares[w]);
      }
      muAll = own; // step 3, over all rows
      double spreadBefore = spread;
      spread = spread(KERNELS.sum(tauAll));
      KERNELS.affine(spread, -1.0 / v.length, tauAll, etaAll);
      double[] before = xiAll;
      xiAll = mu;
      model.prior().denoise(muAll, etaAll, xiAll, tauAll);
      return scales.change(before, xiAll, spreadBefore, spread);
    }

    /** Step 3 with this row left out of μ and each entry left out of η, then steps 4 and 2. */
    private EdgeSums finishPass(EdgeRow row, double[] mu, double[] eta, double[] own) {
      if (ternary != null) {
        return KERNELS.denoiseEdges(ternary, muAll, row, own); // the same, in one kernel
      }
      KERNELS.edgeEvidence(muAll, row, mu, eta);
      for (int w = 0; w < offset.length; w++) {
        mu[w] += offset[w] * row.psi()[w] * row.psi()[w];
      }
      model.prior().denoise(mu, eta, row.xi(), row.tau());
      return KERNELS.sumEdges(row.psi(), row.xi(), row.tau(), own);
    }

    /** σ² + Σ τ/R. The margin keeps η above 0 when the τ that is left out is the only one. */
    private double spread(double variance) {
      return noise + variance / v.length * (1 + 1e-15);
    }

    @Override
    public Belief belief() {
      return Belief.ofEvidence(model, muAll, etaAll.clone());
    }

    @Override
    public double residualBound() {
      return Fit.bound(model, noise);
    }
  }
}
