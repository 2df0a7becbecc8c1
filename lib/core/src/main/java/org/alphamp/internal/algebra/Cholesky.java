package org.alphamp.internal.algebra;

import static org.alphamp.internal.kernel.KernelChoice.DENSE;
import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.kernel.DenseKernels;
import org.jspecify.annotations.Nullable;

/**
 * The inverse of M = G + diag(d), for a symmetric G. It keeps V = L⁻¹, where LLᵀ = M is the
 * Cholesky factorisation, so that M⁻¹ = VᵀV. One object serves many d. All vectors are {@link
 * DenseKernels#padded}.
 */
public final class Cholesky {
  /** Columns that are updated together. Derived: two vectors of the longest kind. */
  private static final int STRIP = 2 * DenseKernels.PAD;

  private final double[][] gram;
  private final int size;
  private final int padded;
  private final double[][] rows;
  private final double[] factors;
  private double @Nullable [][] inverse; // once it has been asked for

  public Cholesky(double[][] gram, int size) {
    this.gram = gram;
    this.size = size;
    padded = DenseKernels.padded(size);
    rows = new double[size][padded];
    factors = new double[padded];
  }

  /**
   * Factors G + diag(d). A pivot that rounding has eaten is raised to the size of that rounding.
   *
   * <p>Row i holds V up to the diagonal, and beyond it the part of Lᵀ that later rows still need.
   * Both take the same combination of the rows above.
   */
  public Cholesky factor(double[] d) {
    inverse = null;
    for (int i = 0; i < size; i++) {
      Interrupts.poll();
      double[] row = rows[i];
      Arrays.fill(row, 0, i, 0);
      System.arraycopy(gram[i], i, row, i, size - i);
      double whole = gram[i][i] + d[i];
      double pivot = whole;
      for (int k = 0; k < i; k++) {
        factors[k] = rows[k][i];
        rows[k][i] = 0;
        pivot -= factors[k] * factors[k];
      }
      double scale = 1 / Math.sqrt(Math.max(pivot, 1e-15 * whole));
      int start = 0;
      for (; start + STRIP <= i; start += STRIP) { // here the rows above `start` hold only zeros
        DENSE.subtractAll(rows, start, i, factors, row, start, start + STRIP);
      }
      DENSE.subtractAll(rows, 0, i, factors, row, start, padded);
      KERNELS.affine(0, scale, row, row);
      row[i] = scale;
    }
    return this;
  }

  /** Writes M⁻¹b. */
  public void solve(double[] b, double[] out) {
    DENSE.dots(rows, 0, size, b, factors);
    Arrays.fill(out, 0);
    DENSE.addAll(rows, 0, size, factors, out);
  }

  /** Writes the diagonal of M⁻¹. */
  public void inverseDiagonal(double[] out) {
    Arrays.fill(out, 0);
    for (double[] row : rows) {
      KERNELS.addSquares(out, row);
    }
  }

  /** M⁻¹, laid out as {@link Gram}'s products are. It must not be changed. */
  public double[][] inverse() {
    if (inverse == null) {
      inverse = Gram.outer(rows, size, Vectors.filled(size, 1));
    }
    return inverse;
  }
}
