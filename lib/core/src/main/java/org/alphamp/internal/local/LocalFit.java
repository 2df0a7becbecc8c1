package org.alphamp.internal.local;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.BitSet;
import org.alphamp.internal.diagnostic.ChiSquare;
import org.alphamp.internal.model.Model;

/**
 * The test of fit, around each entry. A few wrong symbols hide in the residual of a long signal.
 */
final class LocalFit {
  /** The doubt in each entry of a patch that does not fit. Tuned. */
  static final double DOUBT = 0.3;

  private LocalFit() {}

  /** The entries whose rows hold more of the residual than the noise could leave. */
  static BitSet misfits(Model model, CouplingGraph graph, double[] signal, ChiSquare.Level level) {
    double[] residual = model.residual(signal);
    Arrays.setAll(residual, r -> Math.pow(model.channel().unexplained(r, residual[r]), 2));
    double noise = ChiSquare.of(model, signal).noise();
    BitSet misfits = new BitSet();
    for (int i = 0; i < graph.squares.length; i++) {
      int[] rows = graph.psi.rows()[i];
      double[] column = graph.psi.values()[i];
      double largest = Math.pow(KERNELS.maxAbs(column), 2);
      double misfit = 0;
      double freedom = 0;
      for (int k = 0; k < rows.length && largest > 0; k++) {
        // The faint rows count less.
        double weight = Math.min(1, 25 * column[k] * column[k] / largest);
        misfit += weight * residual[rows[k]];
        freedom += weight;
      }
      if (!new ChiSquare(misfit, freedom, noise).is(level, (double) residual.length / freedom)) {
        misfits.set(i / graph.parts);
      }
    }
    return misfits;
  }
}
