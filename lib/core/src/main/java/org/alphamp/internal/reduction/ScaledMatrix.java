package org.alphamp.internal.reduction;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.alphamp.internal.Cache;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.model.Operator;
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
  // All are tuned: message passing does not notice so slight an error in a norm.
  private static final int FEW_ROWS = 256;
  private static final int SAMPLES = 8;
  private static final double TOLERANCE = 0.03;

  private static final Cache<ScaledMatrix, double[]> NORMS = new Cache<>();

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

  /**
   * Exact norms take R products. But if each column spreads over all rows, as in a fast transform,
   * all norms grow by the root mean square of the scaling. That is taken for a large matrix, if a
   * sample of its columns bears it out.
   */
  @Override
  public double[] columnNorms() {
    return NORMS.get(this, this::scaledNorms).clone();
  }

  private double[] scaledNorms() {
    double[] factors = Vectors.filled(rows(), 1);
    scale.accept(factors);
    double factor = KERNELS.norm(factors) / Math.sqrt(rows());
    double[] norms = Vectors.map(matrix.columnNorms(), norm -> factor * norm);
    Operator psi = new Operator(this, this, 1);
    boolean even =
        rows() > FEW_ROWS
            && IntStream.range(0, SAMPLES)
                .map(s -> (int) ((s + 0.618) * columns() / SAMPLES))
                .allMatch(
                    w -> Math.abs(KERNELS.norm(psi.column(w)) - norms[w]) <= TOLERANCE * norms[w]);
    return even ? norms : MeasurementMatrix.super.columnNorms();
  }

  @Override
  public String toString() {
    return matrix + ", scaled";
  }
}
