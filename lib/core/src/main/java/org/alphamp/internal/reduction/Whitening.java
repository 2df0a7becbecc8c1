package org.alphamp.internal.reduction;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Memory;
import org.alphamp.internal.Rng;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.algebra.SparseColumns;
import org.alphamp.internal.algebra.Stored;
import org.alphamp.internal.denoiser.Scales;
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

  /** Of the power in each row, which need be right only to a factor of ten. Tuned. */
  private static final int PROBES = 4;

  private Whitening() {}

  /** For a variance at each real measurement of a snapshot. A sparse matrix stays sparse. */
  public static Model of(Model model, double[] given) {
    double[] variances = floored(model, given);
    double mean = KERNELS.sum(variances) / variances.length;
    double[] weights = Vectors.map(variances, variance -> Math.sqrt(mean / variance));
    double[] v = model.measurements();
    Arrays.setAll(v, r -> v[r] * weights[r % weights.length]);
    boolean apart = model.psi().partsApart();
    int stride = apart ? 2 : 1;
    double[] own = Vectors.of(weights.length / stride, r -> weights[stride * r]);
    MeasurementMatrix psi = scaledRows(apart ? model.psi().given() : model.single(), own);
    return whitened(model, psi, apart, v, mean);
  }

  /**
   * A few rows that are far more precise than the rest would leave those no digits in ΨᵀΨ. So no
   * row's signal-to-noise ratio counts for more than a million times the median, or than a million
   * if that is more.
   */
  private static double[] floored(Model model, double[] variances) {
    double amplitude = Scales.of(model.prior()).amplitude();
    double[] powers = new double[variances.length]; // of each row's Ψb, as a few probes show them
    double[] probe = new double[model.single().columns()];
    Rng random = Rng.of(0, -8);
    for (int n = 0; n < PROBES; n++) {
      random.fillGaussian(probe);
      double[] z = model.single().apply(probe);
      Arrays.setAll(powers, r -> powers[r] + Math.pow(amplitude * z[r], 2) / PROBES);
    }
    int parts = model.parts(); // those of a complex row must stay alike
    double[] ratios = Vectors.of(powers.length, r -> powers[r - r % parts] / variances[r]);
    double most = 1e6 * Math.max(1, Arrays.stream(ratios).sorted().toArray()[ratios.length / 2]);
    return Vectors.of(
        powers.length, r -> ratios[r] > most ? powers[r - r % parts] / most : variances[r]);
  }

  /** Refuses a covariance of so many real rows, if it is too large to factor. */
  public static void checkSize(int rows) {
    Checks.require(
        rows <= MOST_ROWS,
        "a noise covariance or distortion needs a factorisation of %d rows, and its limit is %d",
        rows,
        MOST_ROWS);
    Memory.require(32.0 * rows * rows, () -> "A noise covariance of " + rows + " rows");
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
    checkSize(size);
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
    double[] diagonal = floored(model, Vectors.of(size, r -> total.get(r / stride, r / stride)));
    for (int r = 0; r < total.numRows; r++) {
      // Under distortion σ² may be 0. A row that then has no variance holds no signal either.
      double variance = diagonal[stride * r] * (distortion > 0 ? 1 + 1e-12 : 1);
      total.set(r, r, variance > 0 ? variance : distortion);
    }
    double mean = CommonOps_DDRM.trace(total) / total.numRows;
    CommonOps_DDRM.divide(total, mean);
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
    return model.transformed(white, v, null).withNoiseVariance(noise);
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
        "a noise covariance must be positive definite, but this one gives some combination of the measurements no variance, or a negative one. If the measurements depend on each other, as they do once their mean is taken off, drop a row for each dependence. A covariance that was estimated needs more samples than rows");
    return factor;
  }
}
