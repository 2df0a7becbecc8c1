package org.alphamp.internal.passing;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import org.alphamp.internal.Rng;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.algebra.ConjugateGradients;
import org.alphamp.matrix.MeasurementMatrix;

/**
 * VAMP's linear half from products alone. The trace is Hutchinson's estimate from one fixed vector
 * of random signs, whose relative error of about √(2/R) is small at the sizes that come here.
 */
public final class CgStage implements LinearStage {

  /** A limit on the time of one solve. Tuned. */
  private static final int MOST_STEPS = 2000;

  private final MeasurementMatrix matrix;
  private final double[] gains;
  private final double[] probe;
  private final double[] wide;
  private final double[] residual;
  private final double[] whitened;
  private double left; // of the products

  /** The gains are 1/n² for the column norms n. */
  public CgStage(MeasurementMatrix matrix, double[] gains) {
    this(matrix, gains, Double.POSITIVE_INFINITY);
  }

  /** One that gives up after so many products with the matrix. */
  CgStage(MeasurementMatrix matrix, double[] gains, double products) {
    left = products;
    this.matrix = matrix;
    this.gains = gains;
    Rng random = Rng.of(0, -2);
    wide = Vectors.map(gains, g -> random.nextLong() < 0 ? -Math.sqrt(g) : Math.sqrt(g));
    probe = new double[matrix.rows()];
    matrix.apply(wide, probe);
    residual = new double[probe.length];
    whitened = new double[probe.length];
  }

  /** Whether it has given up, so that its last answer is void. */
  boolean isSpent() {
    return left <= 0;
  }

  @Override
  public void observe(double[] latest) {
    System.arraycopy(latest, 0, residual, 0, residual.length);
  }

  @Override
  public double solve(double t, double noise) {
    double ridge = Math.max(noise, 1e-10 * t);
    invert(probe, t, ridge, 1e-4, whitened); // the quadratic form is accurate to the square of this
    double trace = KERNELS.dot(probe, whitened);
    invert(residual, t, ridge, 1e-6, whitened);
    matrix.applyTransposed(whitened, wide);
    return trace;
  }

  @Override
  public double energy() {
    double sum = 0;
    for (int w = 0; w < gains.length; w++) {
      sum += gains[w] * wide[w] * wide[w];
    }
    return sum;
  }

  @Override
  public void correlate(double[] out) {
    System.arraycopy(wide, 0, out, 0, out.length);
  }

  private void invert(double[] target, double t, double noise, double tolerance, double[] x) {
    ConjugateGradients.solve(
        (direction, image) -> {
          left -= 2;
          matrix.applyTransposed(direction, wide);
          Arrays.setAll(wide, w -> gains[w] * wide[w]);
          matrix.apply(wide, image);
          KERNELS.combine(t, image, noise, direction, image);
        },
        target,
        tolerance,
        (int) Math.min(MOST_STEPS, Math.ceil(left / 2)),
        x);
  }
}
