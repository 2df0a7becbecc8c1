package org.alphamp.solver;

import java.util.Arrays;
import org.alphamp.internal.Rng;
import org.alphamp.internal.algebra.ConjugateGradients;
import org.alphamp.internal.kernel.Kernels;
import org.alphamp.matrix.MeasurementMatrix;

/**
 * VAMP's linear half from products alone. The trace is Hutchinson's estimate from one fixed vector
 * of random signs, whose relative error of about √(2/R) is small at the sizes that come here.
 */
final class ProductsOnly implements LinearStage {
  private static final Kernels KERNELS = Kernels.get();

  private final MeasurementMatrix matrix;
  private final double[] gains;
  private final double[] probe;
  private final double[] wide;

  /** The gains are 1/n² for the column norms n. */
  ProductsOnly(MeasurementMatrix matrix, double[] gains) {
    this.matrix = matrix;
    this.gains = gains;
    Rng random = Rng.of(0, -2);
    wide =
        Arrays.stream(gains)
            .map(g -> random.nextLong() < 0 ? -Math.sqrt(g) : Math.sqrt(g))
            .toArray();
    probe = matrix.apply(wide);
  }

  @Override
  public double solve(double[] residual, double t, double noise, double[] out) {
    double ridge = Math.max(noise, 1e-10 * t);
    invert(probe, t, ridge, 1e-4, out); // the quadratic form is accurate to the square of this
    double trace = KERNELS.dot(probe, out);
    invert(residual, t, ridge, 1e-6, out);
    return trace;
  }

  private void invert(double[] target, double t, double noise, double tolerance, double[] x) {
    ConjugateGradients.solve(
        (direction, image) -> {
          matrix.applyTransposed(direction, wide);
          Arrays.setAll(wide, w -> gains[w] * wide[w]);
          matrix.apply(wide, image);
          KERNELS.combine(t, image, noise, direction, image);
        },
        target,
        tolerance,
        x);
  }
}
