package org.alphamp.internal.passing;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import org.alphamp.internal.Cores;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.internal.denoiser.Scales;
import org.alphamp.internal.kernel.EdgeRow;
import org.alphamp.internal.kernel.EdgeSums;
import org.alphamp.internal.model.Model;

/**
 * The messages under any prior, row by row. Step 4's l is never stored: it follows from (μ, η), and
 * step 2 needs only its moments.
 */
public final class RowEdges implements Edges {

  // The rows are summed in parts of at least so many edges, which the cores share. Both are tuned.
  private static final int PART = 1 << 14;
  private static final int MOST_PARTS = 64;

  private final Model model;
  private final double noise;
  private final double[] v;
  private final double[][] psi;
  private final double[][] xi; // of w → r, by r and then w
  private final double[][] tau;
  private final double[] residuals; // v − Σ ψξ over the messages to r
  private final double[] spreads; // σ² + Σ τ/R over the same
  private final double[] offset; // the prior's mean if that lies far out, or else empty
  private final double[] squares; // of the column norms
  private double[] muAll = {};

  public RowEdges(Model model, double noiseVariance) {
    this.model = model;
    noise = noiseVariance;
    v = model.measurements();
    psi = model.matrix().toArray();
    int columns = model.matrix().columns();
    Priors.Marginals prior = Priors.marginals(model.prior(), columns);
    xi = new double[v.length][];
    tau = new double[v.length][];
    Arrays.setAll(xi, r -> prior.mean().clone()); // step 1
    Arrays.setAll(tau, r -> prior.variance().clone());
    spreads = new double[v.length];
    residuals = new double[v.length];
    offset = Scales.of(model.prior()).farOut() ? prior.mean() : new double[0];
    squares = Vectors.map(model.psi().columnNorms(), n -> n * n);
  }

  @Override
  public double[] pass() {
    int parts = (int) Math.max(1, Math.min(MOST_PARTS, (long) v.length * squares.length / PART));
    double[][] sums = new double[parts][];
    Cores.each(
        parts,
        20.0 * v.length * squares.length,
        p -> sums[p] = pass(v.length * p / parts, v.length * (p + 1) / parts));
    double[] own = sums[0];
    for (int p = 1; p < parts; p++) {
      KERNELS.addScaled(own, 1, sums[p]);
    }
    // Step 3 takes Σψ² as 1. What that leaves of a far offset would drown the symbols.
    for (int w = 0; w < offset.length; w++) {
      own[w] += offset[w] * (1 - squares[w]);
    }
    muAll = own;
    return own;
  }

  /** Each row finishes its last pass just before it starts this one, while it is in the cache. */
  private double[] pass(int first, int end) {
    double[] mu = new double[squares.length];
    double[] eta = new double[mu.length];
    double[] own = new double[mu.length]; // Σ ψ·(residual + ψξ)
    for (int r = first; r < end; r++) {
      Interrupts.poll();
      if (muAll.length > 0) {
        finishPass(
            new EdgeRow(psi[r], xi[r], tau[r], residuals[r], spreads[r], 1.0 / v.length), mu, eta);
      }
      EdgeSums sums = KERNELS.sumEdges(psi[r], xi[r], tau[r], own);
      // The margin keeps η above 0 when the τ that is left out is the only one.
      spreads[r] = noise + sums.variance() / v.length * (1 + 1e-15);
      residuals[r] = v[r] - sums.fit();
      KERNELS.addScaled(own, residuals[r], psi[r]);
    }
    return own;
  }

  /** Step 3 with this row left out of μ and each entry left out of η, then steps 4 and 2. */
  private void finishPass(EdgeRow row, double[] mu, double[] eta) {
    KERNELS.edgeEvidence(muAll, row, mu, eta);
    for (int w = 0; w < offset.length; w++) {
      mu[w] += offset[w] * row.psi()[w] * row.psi()[w];
    }
    model.prior().denoise(mu, eta, row.xi(), row.tau());
  }
}
