package org.alphamp.io;

import java.util.Arrays;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;

/** The numbers of a file, row by row, with complex ones interleaved. */
final class Grid {
  private final Shape shape;
  private final double[][] rows;

  Grid(Shape shape, double[][] rows) {
    this.shape = shape;
    this.rows = rows;
  }

  /** Adds to an entry, counted from 0. */
  void add(int row, int column, double real, double imaginary) {
    if (!Double.isFinite(real) || !Double.isFinite(imaginary)) {
      throw new IllegalArgumentException(
          Text.format(
              "row %d, column %d (counted from 1) is %s, but must be finite",
              row + 1, column + 1, Double.isFinite(real) ? imaginary : real));
    }
    if (shape.complex()) {
      rows[row][2 * column] += real;
      rows[row][2 * column + 1] += imaginary;
    } else {
      rows[row][column] += real;
    }
  }

  MeasurementMatrix matrix() {
    return shape.complex() ? Matrices.complex(rows) : Matrices.of(rows);
  }

  double[] vector() {
    Checks.require(
        shape.rows() == 1 || shape.columns() == 1,
        "a vector is one row or one column, but this is a %s matrix. Read it with DataFiles.matrix",
        shape);
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
  }
}
