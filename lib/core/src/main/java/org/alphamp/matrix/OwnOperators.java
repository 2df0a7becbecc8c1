package org.alphamp.matrix;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.BiConsumer;
import org.alphamp.internal.Cache;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Memory;
import org.alphamp.internal.Rng;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;

/**
 * What is done once for each matrix of the user's own: a test of its products, and its column
 * norms.
 */
final class OwnOperators {
  private static final Set<MeasurementMatrix> TRIED =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  private static final Cache<MeasurementMatrix, double[]> NORMS = new Cache<>();

  /** Products in single precision pass. Derived from their six digits. */
  private static final double TOLERANCE = 1e-6;

  private OwnOperators() {}

  /** Refuses a matrix for which ⟨Ψx, z⟩ is not ⟨x, Ψᵀz⟩. */
  static void verify(MeasurementMatrix matrix) {
    if (matrix instanceof CheckedMatrix || TRIED.contains(matrix)) {
      return;
    }
    int rows = Checks.positive("the number of rows", matrix.rows());
    int columns = Checks.positive("the number of columns", matrix.columns());
    Checks.require(
        !matrix.isComplex() || (rows % 2 == 0 && columns % 2 == 0),
        "a complex matrix counts real rows and columns, so it cannot be %d × %d",
        rows,
        columns);
    Memory.guard(
        32.0 * rows + 32.0 * columns,
        () -> Text.format("A product with a %d × %d matrix", rows, columns),
        "",
        () -> {
          compare(matrix);
          return TRIED.add(matrix);
        });
  }

  private static void compare(MeasurementMatrix matrix) {
    Rng random = Rng.of(0, -5);
    double[] x = new double[matrix.columns()];
    random.fillGaussian(x);
    double[] image = product("apply", matrix::apply, x, matrix.rows());
    // Leaning z toward Ψx makes a wrong factor show at any size.
    double[] z = new double[image.length];
    random.fillGaussian(z);
    double size = KERNELS.norm(image);
    KERNELS.addScaled(z, size > 0 ? Math.sqrt(z.length) / size : 0, image);
    double forward = KERNELS.dot(image, z);
    double backward =
        KERNELS.dot(x, product("applyTransposed", matrix::applyTransposed, z, x.length));
    Checks.require(
        Math.abs(forward - backward) <= TOLERANCE * size * KERNELS.norm(z),
        "the matrix's applyTransposed is not the transpose of its apply: for random x and z, ⟨Ψx, z⟩ is %s but ⟨x, Ψᵀz⟩ is %s. For a complex matrix it must be the conjugate transpose",
        forward,
        backward);
  }

  private static double[] product(
      String name, BiConsumer<double[], double[]> product, double[] in, int length) {
    double[] copy = in.clone();
    double[] out = Vectors.filled(length, Double.NaN);
    product.accept(copy, out);
    Checks.require(Arrays.equals(copy, in), "the matrix's %s changes its input", name);
    Checks.require(
        Double.isFinite(KERNELS.maxAbs(out)),
        "the matrix's %s must write a finite number over every entry of its output, and not add to what was there",
        name);
    return out;
  }

  /** From one row after another. The array must not be changed. */
  static double[] columnNorms(MeasurementMatrix matrix) {
    return NORMS.get(
        matrix,
        () -> {
          double[] squares = new double[matrix.columns()];
          for (int r = 0; r < matrix.rows(); r++) {
            Interrupts.poll();
            double[] row = matrix.row(r);
            for (int w = 0; w < row.length; w++) {
              squares[w] += row[w] * row[w];
            }
          }
          return Vectors.map(squares, Math::sqrt);
        });
  }
}
