package org.alphamp.internal.greedy;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.alphamp.internal.model.Model;

/**
 * The least-squares fit of v on a growing set of Ψ's columns. Each column adds a row to the
 * Cholesky factor L of their Gram matrix, at the cost of four products. No column is stored.
 */
public final class GrowingFit {
  /**
   * Of a column's energy, outside the others' span. A column with less counts as dependent. Derived
   * from the rounding of the Gram matrix.
   */
  private static final double DEPENDENT = 1e-13;

  private final Model model;
  private final List<double[]> lower = new ArrayList<>();
  private final int[] support;
  private final double[] r; // v − Ψx
  final double[] x; // the fit, which the next column changes
  final double[] g; // Ψᵀr, likewise

  /** Starts with no column. */
  GrowingFit(Model model) {
    this.model = model;
    int columns = model.matrix().columns();
    r = model.measurements();
    support = new int[Math.min(r.length, columns)];
    x = new double[columns];

    g = new double[columns];
    model.matrix().applyTransposed(r, g);
  }

  /** About how much memory a fit on so many columns takes, with a few vectors to spare. */
  public static double bytes(int rows, int columns, int taken) {
    return 8.0 * (8.0 * columns + 5.0 * rows) + 4.0 * taken * taken;
  }

  /** Fits again with this column too. Returns false, and changes nothing, if the others span it. */
  public boolean add(int w) {
    int k = lower.size();
    if (k == support.length) {
      return false;
    }
    double[] work = model.matrix().applyTransposed(model.psi().column(w));
    double[] row = Arrays.copyOf(forward(work), k + 1);
    double outside = work[w] - KERNELS.dot(row, row);
    if (!(outside > DEPENDENT * work[w])) {
      return false;
    }
    row[k] = Math.sqrt(outside);
    lower.add(row);
    support[k] = w;
    refit();
    return true;
  }

  /** x += (LLᵀ)⁻¹Ψᵀr on the support. Working from r also corrects the earlier steps' rounding. */
  private void refit() {
    double[] y = forward(g);
    for (int i = y.length - 1; i >= 0; i--) {
      double[] row = lower.get(i);
      double move = y[i] / row[i];
      x[support[i]] += move;
      for (int j = 0; j < i; j++) {
        y[j] -= move * row[j];
      }
    }
    model.residual(x, r);
    model.matrix().applyTransposed(r, g);
  }

  /** L⁻¹ times the values on the support. */
  private double[] forward(double[] values) {
    double[] y = new double[lower.size()];
    for (int i = 0; i < y.length; i++) {
      double[] row = lower.get(i);
      double sum = values[support[i]];
      for (int j = 0; j < i; j++) {
        sum -= row[j] * y[j];
      }
      y[i] = sum / row[i];
    }
    return y;
  }

  public double residualNorm() {
    return KERNELS.norm(r);
  }
}
