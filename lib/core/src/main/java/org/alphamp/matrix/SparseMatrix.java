package org.alphamp.matrix;

import java.util.Arrays;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.algebra.SparseColumns;
import org.alphamp.internal.algebra.Stored;
import org.alphamp.internal.kernel.DenseKernels;
import org.ejml.data.DMatrixSparseCSC;

/** A real matrix that stores only its non-zeros, column by column. */
final class SparseMatrix extends CheckedMatrix implements Stored {
  private final SparseColumns entries;
  private final double[] norms;

  private SparseMatrix(SparseColumns entries, double[] norms) {
    super("sparse matrix", entries.height(), entries.width());
    this.entries = entries;
    this.norms = norms;
  }

  /** Copies the matrix. Values that share a row and a column add up. */
  static SparseMatrix of(DMatrixSparseCSC matrix) {
    int[][] rows = new int[matrix.numCols][];
    double[][] values = new double[rows.length][];
    double[] norms = new double[rows.length];
    int[] met = new int[matrix.numRows]; // the rows of a column, in the order given
    int[] metBy = new int[met.length]; // one more than the last column that had each row
    double[] sums = new double[met.length];
    for (int w = 0; w < rows.length; w++) {
      int count = 0;
      for (int k = matrix.col_idx[w]; k < matrix.col_idx[w + 1]; k++) {
        int r = matrix.nz_rows[k];
        if (r < 0 || r >= met.length || !Double.isFinite(matrix.nz_values[k])) {
          Checks.finite("matrix[" + r + "][" + w + "]", matrix.nz_values[k]);
          throw Checks.refusal(
              "column %d has an entry in row %d, outside the %d rows", w, r, met.length);
        }
        if (metBy[r] != w + 1) {
          metBy[r] = w + 1;
          sums[r] = 0;
          met[count++] = r;
        }
        sums[r] += matrix.nz_values[k];
      }
      rows[w] = Arrays.copyOf(met, count);
      values[w] = Vectors.at(sums, rows[w]);
      norms[w] = Math.sqrt(DenseMatrix.squaresInOrder(values[w]));
    }
    return new SparseMatrix(new SparseColumns(met.length, rows, values), norms);
  }

  SparseMatrix unitColumns() {
    double[][] values = new double[columns()][];
    Arrays.setAll(
        values, w -> Vectors.map(entries.values()[w], e -> norms[w] > 0 ? e / norms[w] : e));
    return new SparseMatrix(
        new SparseColumns(rows(), entries.rows(), values), Vectors.map(norms, Math::signum));
  }

  @Override
  void multiply(double[] x, double[] out) {
    Arrays.fill(out, 0);
    for (int w = 0; w < x.length; w++) {
      if (x[w] != 0) {
        entries.scatter(w, x[w], out);
      }
    }
  }

  @Override
  void multiplyTransposed(double[] z, double[] out) {
    for (int w = 0; w < out.length; w++) {
      out[w] = entries.dot(w, z);
    }
  }

  @Override
  public long held() {
    return Arrays.stream(entries.rows()).mapToLong(rows -> rows.length).sum();
  }

  @Override
  public double[][] denseColumns() {
    return entries.dense(DenseKernels.padded(rows()));
  }

  @Override
  public double[] columnNorms() {
    return norms.clone();
  }

  @Override
  public SparseColumns sparseColumns(int rows) {
    return entries;
  }
}
