package org.alphamp.internal.reduction;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Memory;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.algebra.SparseColumns;
import org.alphamp.internal.algebra.Stored;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.model.Operator;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * Gaussian noise of any covariance C becomes white if Ψ and v are both multiplied by L⁻¹, where LLᵀ
 * is C over its mean variance. No solver then needs to know of it.
 */
public final class Whitening {
  /** A factorisation of more rows than this takes minutes. The limit is tuned to that. */
  private static final int MOST_ROWS = 5000;

  private Whitening() {}

  /** For a variance at each real measurement of a snapshot. A sparse matrix stays sparse. */
  public static Model of(Model model, double[] variances) {
    double mean = KERNELS.sum(variances) / variances.length;
    double[] weights = Vectors.map(variances, variance -> Math.sqrt(mean / variance));
    double[] v = model.measurements();
    Arrays.setAll(v, r -> v[r] * weights[r % weights.length]);
    int stride = model.psi().partsApart() ? 2 : 1;
    double[] own = Vectors.of(weights.length / stride, r -> weights[stride * r]);
    return whitened(
        model,
        scaledRows(stride == 2 ? model.psi().given() : model.single(), own),
        stride == 2,
        v,
        mean);
  }

  private static MeasurementMatrix scaledRows(MeasurementMatrix psi, double[] weights) {
    if (!(psi instanceof Stored stored)) {
      Consumer<double[]> scale = z -> Arrays.setAll(z, r -> z[r] * weights[r]);
      return new ScaledMatrix(psi, scale, scale);
    }
    SparseColumns columns = stored.sparseColumns(psi.rows());
    var scaled =
        new DMatrixSparseTriplet(psi.rows(), psi.columns(), (int) Math.min(stored.held(), 1 << 24));
    for (int w = 0; w < columns.width(); w++) {
      for (int k = 0; k < columns.rows()[w].length; k++) {
        scaled.addItem(
            columns.rows()[w][k], w, weights[columns.rows()[w][k]] * columns.values()[w][k]);
      }
    }
    return Subproblem.matrix(scaled);
  }

  /**
   * For the covariance C + κΨΨᴴ, which distortion of the symbols gives.
   *
   * @param covariance C, by the real measurements of a snapshot
   */
  public static Model of(Model model, Vectors.Cells covariance, double distortion) {
    int size = model.single().rows();
    Checks.require(
        size <= MOST_ROWS,
        "a noise covariance or distortion needs a factorisation of %d rows, and its limit is %d",
        size,
        MOST_ROWS);
    Memory.require(
        8.0 * size * (3 * size + 3.0 * model.single().columns()),
        () -> "Whitening the noise of a " + model.single());
    // A real matrix on complex signals stays real, unless the noise mixes the parts.
    boolean apart =
        model.psi().partsApart()
            && IntStream.range(0, size * size / 4)
                .allMatch(i -> covariance.at(2 * (i / (size / 2)), 2 * (i % (size / 2)) + 1) == 0);
    int stride = apart ? 2 : 1;
    DMatrixRMaj psi = new DMatrixRMaj((apart ? model.psi().given() : model.single()).toArray());
    DMatrixRMaj total = new DMatrixRMaj(psi.numRows, psi.numRows);
    Arrays.setAll(
        total.data, i -> covariance.at(stride * (i / psi.numRows), stride * (i % psi.numRows)));
    if (distortion > 0) {
      CommonOps_DDRM.multAddTransB(distortion, psi, psi, total);
    }
    double mean = CommonOps_DDRM.trace(total) / total.numRows;
    CommonOps_DDRM.divide(total, mean);
    for (int r = 0; r < total.numRows && distortion > 0; r++) {
      total.add(r, r, 1e-12); // lets σ² be 0
    }
    DMatrixRMaj factor = factor(total);
    TriangularSolver_DDRM.solveL(factor.data, psi.data, psi.numRows, psi.numCols);
    double[] v = model.measurements();
    for (int l = 0; l < model.snapshots(); l++) {
      double[] own = Vectors.part(v, l, model.snapshots());
      TriangularSolver_DDRM.solveL(factor.data, own, psi.numRows, stride);
      Vectors.put(own, l, v);
    }
    return whitened(model, Matrices.of(psi), apart, v, mean);
  }

  private static Model whitened(
      Model model, MeasurementMatrix psi, boolean apart, double[] v, double noise) {
    Operator white =
        new Operator(psi, apart ? Matrices.forSignals(psi, true) : psi, model.snapshots());
    return model.transformed(white, v, model.original()).withNoiseVariance(noise);
  }

  /** The lower Cholesky factor of a covariance, which is refused if it is none. */
  public static DMatrixRMaj factor(DMatrixRMaj covariance) {
    int size = covariance.numRows;
    for (int r = 0; r < size; r++) {
      Interrupts.poll();
      for (int c = 0; c < r; c++) {
        if (Math.abs(covariance.get(r, c) - covariance.get(c, r))
            > 1e-6 * Math.sqrt(Math.abs(covariance.get(r, r) * covariance.get(c, c)))) {
          throw Checks.refusal(
              "a noise covariance must be symmetric, or Hermitian if it is complex, but in real terms its entry [%d][%d] is %s and [%d][%d] is %s",
              r, c, covariance.get(r, c), c, r, covariance.get(c, r));
        }
      }
    }
    var cholesky = DecompositionFactory_DDRM.chol(size, true);
    boolean positive = cholesky.decompose(covariance.copy());
    DMatrixRMaj factor = cholesky.getT(null);
    Checks.require(
        positive
            && IntStream.range(0, size)
                .allMatch(r -> Math.pow(factor.get(r, r), 2) > 1e-14 * covariance.get(r, r)),
        "a noise covariance must be positive definite, but this one gives some combination of the measurements no variance, or a negative one. One that was estimated needs more samples than rows");
    return factor;
  }
}
