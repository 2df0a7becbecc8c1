package org.alphamp.internal.greedy;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * The least-squares fit of v on a growing set of Ψ's columns. Each column adds a row to the
 * Cholesky factor L of their Gram matrix, at the cost of four products. No column is stored.
 */
public final class GrowingFit {
  private static final double DEPENDENT = 1e-13; // of a column's energy, outside the others' span

  private final double[] v;
  private final BiConsumer<double[], double[]> apply;
  private final BiConsumer<double[], double[]> applyTransposed;
  private final List<double[]> lower = new ArrayList<>();
  private final int[] support;
  private final double[] x;
  private final double[] r; // v − Ψx
  private final double[] g; // Ψᵀr
  private final double[] column;
  private final double[] work;

  /** Starts with no column. Each product writes over its second argument. */
  public GrowingFit(
      double[] v,
      int columns,
      BiConsumer<double[], double[]> apply,
      BiConsumer<double[], double[]> applyTransposed) {
    this.v = v;
    this.apply = apply;
    this.applyTransposed = applyTransposed;
    support = new int[Math.min(v.length, columns)];
    x = new double[columns];
    r = v.clone();
    g = new double[columns];
    column = new double[v.length];
    work = new double[columns];
    applyTransposed.accept(r, g);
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
    Arrays.fill(work, 0);
    work[w] = 1;
    apply.accept(work, column);
    applyTransposed.accept(column, work);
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
    apply.accept(x, r);
    KERNELS.combine(1, v, -1, r, r);
    applyTransposed.accept(r, g);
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

  /** The fit, in an array that the next column changes. */
  public double[] x() {
    return x;
  }

  /** Ψᵀ(v − Ψx), in an array that the next column changes. */
  public double[] correlations() {
    return g;
  }

  public double residualNorm() {
    return KERNELS.norm(r);
  }
}
