package org.alphamp.bench;

import java.util.Arrays;
import java.util.Random;
import org.alphamp.internal.Text;
import org.alphamp.internal.algebra.Cholesky;
import org.alphamp.internal.algebra.Gram;
import org.alphamp.internal.algebra.Tridiagonal;
import org.alphamp.internal.kernel.DenseKernels;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** Whether the dense algebra that the library writes itself earns its place beside EJML's. */
public final class AlgebraBenchmark {
  private AlgebraBenchmark() {}

  public static void main(String[] arguments) {
    Report.start();
    for (int[] shape : new int[][] {{16, 16}, {32, 32}, {64, 128}, {205, 512}, {800, 2000}}) {
      measure(shape[0], shape[1]);
    }
  }

  private static void measure(int rows, int columns) {
    Random random = new Random(rows);
    double[][] a = new double[columns][];
    Arrays.setAll(a, w -> random.doubles(rows, -1, 1).toArray());
    DMatrixRMaj psi = CommonOps_DDRM.transpose(new DMatrixRMaj(a), null);
    double[] ones = new double[DenseKernels.padded(columns)];
    Arrays.fill(ones, 1);
    DMatrixRMaj theirs = new DMatrixRMaj(rows, rows);
    compare(
        "Gram matrix of " + rows + " × " + columns,
        () -> Gram.outer(a, rows, ones),
        () -> CommonOps_DDRM.multOuter(psi, theirs));

    double[][] ours = Gram.outer(a, rows, ones);
    var tridiagonal = DecompositionFactory_DDRM.tridiagonal(rows);
    compare(
        "tridiagonal form of " + rows,
        () ->
            new Tridiagonal(
                Arrays.stream(ours).map(double[]::clone).toArray(double[][]::new), rows),
        () -> tridiagonal.decompose(theirs.copy()));

    Cholesky cholesky = new Cholesky(ours, rows);
    var factor = DecompositionFactory_DDRM.chol(rows, true);
    CommonOps_DDRM.addEquals(theirs, CommonOps_DDRM.identity(rows));
    DMatrixRMaj work = theirs.copy();
    compare(
        "inverse Cholesky factor of " + rows,
        () -> cholesky.factor(ones),
        () -> {
          work.setTo(theirs);
          factor.decompose(work); // in place
          TriangularSolver_DDRM.invertLower(work.data, rows);
        });
  }

  private static void compare(String what, Runnable ours, Runnable theirs) {
    double own = best(ours);
    double other = best(theirs);
    Report.row(
        what,
        Text.format("%,.1f µs, %.1f times as fast as EJML", 1e6 * own, other / own),
        "1.5 times",
        other >= 1.5 * own);
  }

  /** The seconds of one call, in the best of 15 rounds of about a tenth of a second. */
  private static double best(Runnable work) {
    double best = Double.POSITIVE_INFINITY;
    for (int round = 0; round < 15 && (round < 3 || best < 0.1); round++) {
      double seconds = 0;
      int calls = 0;
      for (; seconds < 0.1; calls++) {
        seconds += Report.seconds(work);
      }
      best = Math.min(best, seconds / calls);
    }
    return best;
  }
}
