package org.alphamp.io;

import java.util.Arrays;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;

/** Holds every entry, row by row. A single column is held as one row, which takes less room. */
final class DenseGrid extends Grid {
  private final boolean column;
  private final double[][] rows;

  DenseGrid(Shape shape) {
    super(shape);
    column = shape.columns() == 1;
    int length = (int) (column ? shape.rows() : shape.columns());
    rows = new double[column ? 1 : (int) shape.rows()][length * shape.parts()];
  }

  @Override
  void store(int r, int c, double real, double imaginary) {
    double[] row = rows[column ? 0 : r];
    int at = shape.parts() * (column ? r : c);
    row[at] += real;
    if (shape.complex()) {
      row[at + 1] += imaginary;
    }
  }

  @Override
  MeasurementMatrix matrix() {
    double[][] all = column ? new double[(int) shape.rows()][] : rows;
    if (column) {
      int parts = shape.parts();
      Arrays.setAll(all, r -> Arrays.copyOfRange(rows[0], parts * r, parts * (r + 1)));
    }
    return shape.complex() ? Matrices.complex(all) : Matrices.of(all);
  }

  @Override
  double[] line() {
    return rows[0];
  }
}
