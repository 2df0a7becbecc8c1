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
  private final int[] starts; // of each column, and then the end of the last
  private final int[] places; // the row of each value
  private final double[] values;
  private final double[] norms;

  /** Copies the matrix. Values that share a place add up. */
  SparseMatrix(DMatrixSparseCSC matrix) {
    super("sparse matrix", matrix.numRows, matrix.numCols);
    starts = new int[columns() + 1];
    places = new int[matrix.col_idx[columns()]];
    values = new double[places.length];
    norms = new double[columns()];
    int[] slots = new int[rows()]; // one more than where each row last went
    for (int w = 0; w < columns(); w++) {
      int end = starts[w];
      for (int k = matrix.col_idx[w]; k < matrix.col_idx[w + 1]; k++) {
        int r = matrix.nz_rows[k];
        if (r < 0 || r >= rows() || !Double.isFinite(matrix.nz_values[k])) {
          Checks.finite("matrix[" + r + "][" + w + "]", matrix.nz_values[k]);
          throw Checks.refusal(
              "column %d has an entry in row %d, outside the %d rows", w, r, rows());
        }
        slots[r] = slots[r] > starts[w] ? slots[r] : ++end;
        places[slots[r] - 1] = r;
        values[slots[r] - 1] += matrix.nz_values[k];
      }
      starts[w + 1] = end;
      double squares = 0;
      for (int k = starts[w]; k < end; k++) {
        squares += values[k] * values[k];
      }
      norms[w] = Math.sqrt(squares);
    }
  }

  private SparseMatrix(SparseMatrix other) {
    super("sparse matrix", other.rows(), other.columns());
    starts = other.starts;
    places = other.places;
    values = other.values.clone();
    norms = Vectors.map(other.norms, Math::signum);
    for (int w = 0; w < columns(); w++) {
      for (int k = starts[w]; k < starts[w + 1] && norms[w] > 0; k++) {
        values[k] /= other.norms[w];
      }
    }
  }

  SparseMatrix unitColumns() {
    return new SparseMatrix(this);
  }

  @Override
  void multiply(double[] x, double[] out) {
    Arrays.fill(out, 0);
    for (int w = 0; w < x.length; w++) {
      if (x[w] != 0) {
        addColumn(w, x[w], out);
      }
    }
  }

  private void addColumn(int w, double factor, double[] out) {
    for (int k = starts[w], end = starts[w + 1]; k < end; k++) {
      out[places[k]] += factor * values[k];
    }
  }

  @Override
  void multiplyTransposed(double[] z, double[] out) {
    for (int w = 0; w < out.length; w++) {
      double sum = 0;
      for (int k = starts[w], end = starts[w + 1]; k < end; k++) {
        sum += values[k] * z[places[k]];
      }
      out[w] = sum;
    }
  }

  @Override
  public long held() {
    return starts[columns()];
  }

  @Override
  public double[][] denseColumns() {
    double[][] dense = new double[columns()][DenseKernels.padded(rows())];
    for (int w = 0; w < dense.length; w++) {
      addColumn(w, 1, dense[w]);
    }
    return dense;
  }

  @Override
  public double[] columnNorms() {
    return norms.clone();
  }

  @Override
  public SparseColumns sparseColumns(int rows) {
    int[][] where = new int[columns()][];
    double[][] what = new double[columns()][];
    Arrays.setAll(where, w -> Arrays.copyOfRange(places, starts[w], starts[w + 1]));
    Arrays.setAll(what, w -> Arrays.copyOfRange(values, starts[w], starts[w + 1]));
    return new SparseColumns(rows, where, what);
  }
}
