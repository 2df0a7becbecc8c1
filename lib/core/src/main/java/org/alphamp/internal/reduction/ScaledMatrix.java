package org.alphamp.internal.reduction;

import java.util.function.Consumer;
import org.alphamp.matrix.MeasurementMatrix;

/**
 * A matrix whose products are scaled afterwards, row by row.
 *
 * @param scale changes a vector of measurements in place
 * @param transposed does the same for the transpose of that scaling
 */
record ScaledMatrix(
    MeasurementMatrix matrix, Consumer<double[]> scale, Consumer<double[]> transposed)
    implements MeasurementMatrix {
  @Override
  public int rows() {
    return matrix.rows();
  }

  @Override
  public int columns() {
    return matrix.columns();
  }

  @Override
  public void apply(double[] x, double[] out) {
    matrix.apply(x, out);
    scale.accept(out);
  }

  @Override
  public void applyTransposed(double[] z, double[] out) {
    double[] scaled = z.clone();
    transposed.accept(scaled);
    matrix.applyTransposed(scaled, out);
  }

  @Override
  public String toString() {
    return matrix + ", scaled";
  }
}
