package org.alphamp.matrix;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Memory;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.algebra.Orthonormal;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Draws U·S·Vᵀ with random singular vectors and geometrically spaced singular values. */
final class Conditioned {
  private Conditioned() {}

  static DMatrixRMaj draw(int rows, int columns, double condition, RandomGenerator random) {
    Checks.require(
        Checks.finite("the condition number", condition) >= 1,
        "the condition number must be at least 1, but is %s",
        condition);
    int rank =
        Math.min(
            Checks.size("the number of rows", rows), Checks.size("the number of columns", columns));
    return Memory.guard(
        48.0 * rows * columns,
        () -> Text.format("A %d × %d matrix of given condition", rows, columns),
        "",
        () -> {
          double[] values =
              Vectors.of(rank, i -> StrictMath.pow(condition, -i / Math.max(1.0, rank - 1)));
          double energy = Arrays.stream(values).map(s -> s * s).sum();
          Arrays.setAll(values, i -> values[i] * Math.sqrt(columns / energy));
          DMatrixRMaj left = orthonormal(rows, rank, random);
          CommonOps_DDRM.multCols(left, values);
          DMatrixRMaj right = orthonormal(columns, rank, random);
          DMatrixRMaj product = new DMatrixRMaj(rows, columns);
          for (int r = 0; r < rows; r++) {
            Interrupts.poll();
            DMatrixRMaj row = CommonOps_DDRM.extractRow(left, r, null);
            CommonOps_DDRM.insert(CommonOps_DDRM.multTransB(row, right, null), product, r, 0);
          }
          return product;
        });
  }

  /** The Q of a Gaussian matrix, with the signs that make it uniformly distributed. */
  private static DMatrixRMaj orthonormal(int rows, int columns, RandomGenerator random) {
    DMatrixRMaj gaussian = new DMatrixRMaj(rows, columns);
    Arrays.setAll(gaussian.data, i -> random.nextGaussian());
    return Orthonormal.of(gaussian);
  }
}
