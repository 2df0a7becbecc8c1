package org.alphamp.solver;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Memory;
import org.alphamp.internal.kernel.Kernels;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** The eigenvectors of AAᵀ, computed once for a matrix and kept for as long as it lives. */
final class Spectrum implements LinearStage {
  private static final Kernels KERNELS = Kernels.get();
  private static final Map<MeasurementMatrix, Slot> KNOWN =
      Collections.synchronizedMap(new WeakHashMap<>());

  private static final class Slot {
    private SoftReference<Spectrum> kept = new SoftReference<>(null);

    synchronized Spectrum get(MeasurementMatrix matrix) {
      Spectrum spectrum = kept.get();
      if (spectrum == null) {
        spectrum = new Spectrum(matrix);
        kept = new SoftReference<>(spectrum);
      }
      return spectrum;
    }
  }

  private final List<double[]> vectors = new ArrayList<>();
  private final double[] values;

  /** Decomposes the smaller of AAᵀ and AᵀA, which is several times quicker than an SVD. */
  private Spectrum(MeasurementMatrix matrix) {
    MeasurementMatrix unit = Matrices.unitColumns(matrix);
    DMatrixRMaj a = new DMatrixRMaj(unit.toArray());
    boolean wide = a.numRows <= a.numCols;
    int size = Math.min(a.numRows, a.numCols);
    DMatrixRMaj gram = wide ? CommonOps_DDRM.multOuter(a, null) : CommonOps_DDRM.multInner(a, null);
    Interrupts.poll();
    var eigen = DecompositionFactory_DDRM.eig(size, true, true);
    if (!eigen.decompose(gram)) {
      throw new ArithmeticException("the eigendecomposition of the matrix did not converge");
    }
    values = new double[size];
    for (int i = 0; i < size; i++) {
      double value = eigen.getEigenvalue(i).real;
      if (value > 1e-14 * a.numCols) { // the trace is W, and what lies below is rounding
        double[] vector = eigen.getEigenVector(i).data;
        values[vectors.size()] = value;
        vectors.add(
            wide
                ? vector
                : Arrays.stream(unit.apply(vector)).map(u -> u / Math.sqrt(value)).toArray());
      }
    }
  }

  /** Beyond a thousand rows and columns, the cubic cost passes that of conjugate gradients. */
  static boolean affordable(MeasurementMatrix matrix) {
    double entries = (double) matrix.rows() * matrix.columns();
    return Math.min(matrix.rows(), matrix.columns()) <= 1000
        && entries <= 1e7
        && Memory.fits(56 * entries);
  }

  static Spectrum of(MeasurementMatrix matrix) {
    return KNOWN.computeIfAbsent(matrix, unknown -> new Slot()).get(matrix);
  }

  @Override
  public double solve(double[] residual, double t, double noise, double[] out) {
    Arrays.fill(out, 0);
    double trace = 0;
    for (int i = 0; i < vectors.size(); i++) {
      double variance = t * values[i] + noise;
      KERNELS.addScaled(out, KERNELS.dot(vectors.get(i), residual) / variance, vectors.get(i));
      trace += values[i] / variance;
    }
    return trace;
  }
}
