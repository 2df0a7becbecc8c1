package org.alphamp.internal.passing;

import org.alphamp.internal.algebra.Batched;
import org.alphamp.internal.algebra.Stored;
import org.alphamp.matrix.MeasurementMatrix;

/**
 * VAMP's linear half on a large matrix. How many steps conjugate gradients need depends on a
 * conditioning that is not known beforehand. So they run until they have cost as much as the
 * decomposition would, and then that takes over. Costs are counted, not timed, in entries read.
 */
final class SwitchingStage implements LinearStage {
  /** About the fewest products that conjugate gradients take in a whole solve. Tuned. */
  private static final double FEWEST_PRODUCTS = 2000;

  /** A larger decomposition is never made. Tuned, so that it fits in a usual heap. */
  private static final double MOST_BYTES = 4e8;

  private final MeasurementMatrix matrix;
  private final double[] gains;
  private LinearStage stage;
  private double[] residual;

  private SwitchingStage(MeasurementMatrix matrix, double[] gains, double products) {
    this.matrix = matrix;
    this.gains = gains;
    stage = new CgStage(matrix, gains, products);
    residual = new double[matrix.rows()];
  }

  static LinearStage of(MeasurementMatrix matrix, double[] gains) {
    double small = Math.min(matrix.rows(), matrix.columns());
    double large = Math.max(matrix.rows(), matrix.columns());
    double products =
        TridiagonalStage.bytes(matrix) > MOST_BYTES
            ? Double.POSITIVE_INFINITY
            : small * small * (large / 4 + small / 2) / productCost(matrix);
    return TridiagonalStage.isSmall(matrix) || products < FEWEST_PRODUCTS
        ? new TridiagonalStage(matrix, gains)
        : new SwitchingStage(matrix, gains, products);
  }

  /**
   * A sparse entry takes four times as long to read. Any other matrix counts as a fast transform.
   */
  private static double productCost(MeasurementMatrix matrix) {
    double entries = (double) matrix.rows() * matrix.columns();
    double fast = 50.0 * (matrix.rows() + matrix.columns());
    if (matrix instanceof Stored stored) {
      return Math.min(entries, fast + 4.0 * stored.held());
    }
    return matrix instanceof Batched ? entries : fast;
  }

  @Override
  public void observe(double[] latest) {
    residual = latest;
    stage.observe(latest);
  }

  @Override
  public double solve(double t, double noise) {
    double trace = stage.solve(t, noise);
    if (stage instanceof CgStage gradients && gradients.isSpent()) {
      stage = new TridiagonalStage(matrix, gains);
      stage.observe(residual);
      return stage.solve(t, noise);
    }
    return trace;
  }

  @Override
  public double energy() {
    return stage.energy();
  }

  @Override
  public void correlate(double[] out) {
    stage.correlate(out);
  }
}
