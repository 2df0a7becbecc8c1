package org.alphamp.io;

import org.alphamp.internal.Checks;
import org.alphamp.internal.ComplexArrays;
import org.alphamp.matrix.MeasurementMatrix;

/** Collects the numbers of a file. */
abstract class Grid {
  final Shape shape;

  Grid(Shape shape) {
    this.shape = shape;
  }

  /** Adds to an entry, counted from 0. */
  final void add(int row, int column, double real, double imaginary) {
    if (row < 0 || row >= shape.rows() || column < 0 || column >= shape.columns()) {
      throw new IllegalArgumentException(
          "the file is damaged: an entry lies outside the matrix of " + shape);
    }
    if (!Double.isFinite(real) || !Double.isFinite(imaginary)) {
      throw Checks.refusal(
          "row %d, column %d (counted from 1) is %s, but must be finite",
          row + 1, column + 1, Double.isFinite(real) ? imaginary : real);
    }
    store(row, column, real, imaginary);
  }

  abstract void store(int row, int column, double real, double imaginary);

  abstract MeasurementMatrix matrix();

  /** The entries of the only row or column, with complex ones interleaved. */
  abstract double[] line();

  final double[] vector() {
    Checks.require(
        shape.rows() == 1 || shape.columns() == 1,
        "a vector is one row or one column, but this is a %s matrix. Read it with DataFiles.matrix",
        shape);
    return ComplexArrays.marked(line(), shape.complex());
  }
}
