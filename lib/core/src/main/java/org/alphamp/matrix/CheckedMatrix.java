package org.alphamp.matrix;

import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;
import org.jspecify.annotations.Nullable;

/** What the library's matrices share: a shape, and products that check their arguments. */
abstract class CheckedMatrix implements MeasurementMatrix {
  private final String kind;
  private final int rows;
  private final int columns;
  private @Nullable MeasurementMatrix otherForm;

  CheckedMatrix(String kind, int rows, int columns) {
    this.kind = kind;
    this.rows = Checks.positive("the number of rows", rows);
    this.columns = Checks.positive("the number of columns", columns);
  }

  abstract void multiply(double[] x, double[] out);

  abstract void multiplyTransposed(double[] z, double[] out);

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public void apply(double[] x, double[] out) {
    Checks.length("the vector, one entry for each column of the matrix,", x, columns);
    multiply(x, output(out, rows, x));
  }

  @Override
  public void applyTransposed(double[] z, double[] out) {
    Checks.length("the vector, one entry for each row of the matrix,", z, rows);
    multiplyTransposed(z, output(out, columns, z));
  }

  @Override
  public String toString() {
    return Text.format("%s, %d × %d", kind, rows, columns);
  }

  final synchronized MeasurementMatrix otherForm() {
    if (otherForm == null) {
      otherForm = ComplexForms.create(this);
    }
    return otherForm;
  }

  private static double[] output(double[] out, int length, double[] in) {
    Checks.require(out != in, "a product cannot be written over its own input");
    return Checks.length("the output", out, length);
  }
}
