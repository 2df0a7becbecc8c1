package org.alphamp.matrix;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Memory;
import org.alphamp.internal.Text;
import org.alphamp.internal.kernel.Kernels;

/** A matrix with every entry stored. */
final class DenseMatrix extends CheckedMatrix {
  private static final Kernels KERNELS = Kernels.get();

  private final double[][] entries;
  private final double[] norms;
  private final boolean complex;

  /** Keeps the arrays that {@code row} returns, which it asks for in order. */
  DenseMatrix(boolean complex, int rows, int columns, IntFunction<double[]> row) {
    super(complex ? "complex matrix in real form" : "dense matrix", rows, columns);
    this.complex = complex;
    entries =
        Memory.guard(
            8.0 * rows * (columns + 3.0),
            () -> Text.format("A dense %d × %d matrix", rows, columns),
            "Use a Rademacher or demodulator matrix, which stores far less",
            () -> {
              double[][] all = new double[rows][];
              Arrays.setAll(all, row);
              return all;
            });
    for (int r = 0; r < rows; r++) {
      Checks.length("row " + r + " of the matrix", entries[r], columns);
      Checks.finite("matrix[" + r + "]", entries[r]);
    }
    norms = super.columnNorms();
  }

  @Override
  void multiply(double[] x, double[] out) {
    for (int r = 0; r < entries.length; r++) {
      out[r] = KERNELS.dot(entries[r], x);
    }
  }

  @Override
  void multiplyTransposed(double[] z, double[] out) {
    Arrays.fill(out, 0);
    for (int r = 0; r < entries.length; r++) {
      KERNELS.addScaled(out, z[r], entries[r]);
    }
  }

  @Override
  public double[] row(int r) {
    return entries[r].clone();
  }

  @Override
  public double[] columnNorms() {
    return norms.clone();
  }

  @Override
  public boolean isComplex() {
    return complex;
  }
}
