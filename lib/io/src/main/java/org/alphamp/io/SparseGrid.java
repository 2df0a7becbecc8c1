package org.alphamp.io;

import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;

/** Holds only the entries that a file lists, in any order. */
final class SparseGrid extends Grid {
  private final DMatrixSparseTriplet listed;

  /** Has room for the real form, in which a + ib is the block [a −b; b a]. */
  SparseGrid(Shape shape, long entries) {
    super(shape);
    long room = entries * shape.parts() * shape.parts();
    Checks.require(room < 1 << 30, "%d entries are too many for a sparse matrix", entries);
    int parts = shape.parts();
    listed =
        new DMatrixSparseTriplet(
            parts * (int) shape.rows(), parts * (int) shape.columns(), (int) room);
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
      listed.addItem(row, column, value);
    }
  }

  @Override
  MeasurementMatrix matrix() {
    MeasurementMatrix real =
        Matrices.of(DConvertMatrixStruct.convert(listed, (DMatrixSparseCSC) null));
    return shape.complex() ? new Complex(real) : real;
  }

  @Override
  double[] line() {
    int parts = shape.parts();
    double[] line = new double[(int) (parts * shape.rows() * shape.columns())];
    for (int k = 0; k < listed.nz_length; k++) {
      int column = listed.nz_rowcol.get(2 * k + 1);
      if (column % parts == 0) {
        line[listed.nz_rowcol.get(2 * k) + column] += listed.nz_value.get(k);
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
