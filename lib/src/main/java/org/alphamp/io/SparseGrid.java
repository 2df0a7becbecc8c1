package org.alphamp.io;

import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;
import org.ejml.data.DMatrixSparseCSC;

/** Holds only the entries that a file lists, in any order. */
final class SparseGrid extends Grid {
  private final int[] rows;
  private final int[] columns;
  private final double[] values;
  private int count;

  /** Has room for the real form, in which a + ib is the block [a −b; b a]. */
  SparseGrid(Shape shape, long entries) {
    super(shape);
    long room = entries * shape.parts() * shape.parts();
    Checks.require(room < 1 << 30, "%d entries are too many for a sparse matrix", entries);
    rows = new int[(int) room];
    columns = new int[rows.length];
    values = new double[rows.length];
  }

  @Override
  void store(int row, int column, double real, double imaginary) {
    int r = shape.parts() * row;
    int c = shape.parts() * column;
    put(r, c, real);
    if (shape.complex()) {
      put(r + 1, c, imaginary);
      put(r, c + 1, -imaginary);
      put(r + 1, c + 1, real);
    }
  }

  private void put(int row, int column, double value) {
    if (value != 0) {
      rows[count] = row;
      columns[count] = column;
      values[count++] = value;
    }
  }

  @Override
  MeasurementMatrix matrix() {
    int parts = shape.parts();
    DMatrixSparseCSC sorted =
        new DMatrixSparseCSC(parts * (int) shape.rows(), parts * (int) shape.columns(), count);
    for (int k = 0; k < count; k++) {
      sorted.col_idx[columns[k]]++;
    }
    for (int c = 0; c < sorted.numCols; c++) {
      sorted.col_idx[c + 1] += sorted.col_idx[c];
    }
    // Each column fills from its end, which leaves its start in col_idx.
    for (int k = count - 1; k >= 0; k--) {
      int at = --sorted.col_idx[columns[k]];
      sorted.nz_rows[at] = rows[k];
      sorted.nz_values[at] = values[k];
    }
    sorted.nz_length = count;
    MeasurementMatrix real = Matrices.of(sorted);
    return shape.complex() ? new Complex(real) : real;
  }

  @Override
  double[] line() {
    int parts = shape.parts();
    double[] line = new double[(int) (parts * shape.rows() * shape.columns())];
    for (int k = 0; k < count; k++) {
      if (columns[k] % parts == 0) {
        line[rows[k] + columns[k]] += values[k];
      }
    }
    return line;
  }

  /** Marks a real form as that of a complex matrix. */
  private record Complex(MeasurementMatrix real) implements MeasurementMatrix {
    @Override
    public int rows() {
      return real.rows();
    }

    @Override
    public int columns() {
      return real.columns();
    }

    @Override
    public void apply(double[] x, double[] out) {
      real.apply(x, out);
    }

    @Override
    public void applyTransposed(double[] z, double[] out) {
      real.applyTransposed(z, out);
    }

    @Override
    public double[] columnNorms() {
      return real.columnNorms();
    }

    @Override
    public boolean isComplex() {
      return true;
    }

    @Override
    public String toString() {
      return Text.format("complex sparse matrix, %d × %d", rows() / 2, columns() / 2);
    }
  }
}
