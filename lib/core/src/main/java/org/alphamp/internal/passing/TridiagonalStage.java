package org.alphamp.internal.passing;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Memory;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.algebra.Batched;
import org.alphamp.internal.algebra.Columns;
import org.alphamp.internal.algebra.Gram;
import org.alphamp.internal.algebra.Stored;
import org.alphamp.internal.algebra.Tridiagonal;
import org.alphamp.matrix.MeasurementMatrix;

/**
 * VAMP's linear half from a tridiagonal form of AAᵀ, or of AᵀA if that is smaller. The form is
 * computed once for a matrix, and kept for as long as that lives.
 */
final class TridiagonalStage implements LinearStage {
  private static final Map<MeasurementMatrix, Slot> KNOWN =
      Collections.synchronizedMap(new WeakHashMap<>());

  private static final class Slot {
    // A thread that waits can be interrupted.
    private final ReentrantLock lock = new ReentrantLock();
    private SoftReference<Tridiagonal> kept = new SoftReference<>(null);

    Tridiagonal get(Supplier<Tridiagonal> decompose) {
      Interrupts.lock(lock);
      try {
        Tridiagonal form = kept.get();
        if (form == null) {
          form = decompose.get();
          kept = new SoftReference<>(form);
        }
        return form;
      } finally {
        lock.unlock();
      }
    }
  }

  private final MeasurementMatrix matrix;
  private final double[] scales; // 1/n, or 0
  private final boolean wide;
  private final Tridiagonal form;
  private final double[] rotated;
  private final double[] solved;

  TridiagonalStage(MeasurementMatrix matrix, double[] gains) {
    this.matrix = matrix;
    scales = Vectors.map(gains, Math::sqrt);
    wide = matrix.rows() <= matrix.columns();
    rotated = new double[Math.min(matrix.rows(), matrix.columns())];
    solved = new double[rotated.length];
    form = KNOWN.computeIfAbsent(matrix, unknown -> new Slot()).get(this::decompose);
  }

  private Tridiagonal decompose() {
    int rows = matrix.rows();
    Memory.require(bytes(matrix), () -> "VAMP's decomposition of a " + matrix);
    double[][] columns = Columns.of(matrix, rows, matrix.columns(), matrix::row);
    return new Tridiagonal(
        wide ? Gram.outer(columns, rows, scales) : Gram.inner(columns, rows, scales),
        rotated.length);
  }

  /**
   * Those of the Gram matrix, of the reflections, and of the columns unless the matrix has them.
   */
  static double bytes(MeasurementMatrix matrix) {
    double entries = (double) matrix.rows() * matrix.columns();
    boolean has = matrix instanceof Batched && matrix instanceof Stored && !matrix.isComplex();
    return 14 * Math.pow(Math.min(matrix.rows(), matrix.columns()), 2) + (has ? 0 : 8 * entries);
  }

  /**
   * Whether the decomposition takes so little time that it is always made: up to a thousand rows or
   * columns, or fewer if nearly all entries are zeros that the matrix does not store.
   */
  static boolean isSmall(MeasurementMatrix matrix) {
    double entries = (double) matrix.rows() * matrix.columns();
    boolean sparse = matrix instanceof Stored stored && entries > 250_000 + 20.0 * stored.held();
    return Math.min(matrix.rows(), matrix.columns()) <= 1000 && entries <= 1e7 && !sparse;
  }

  /** For a tall matrix, AᵀM⁻¹r = (t·AᵀA + σ²I)⁻¹Aᵀr. */
  @Override
  public void observe(double[] residual) {
    if (wide) {
      System.arraycopy(residual, 0, rotated, 0, rotated.length);
    } else {
      matrix.applyTransposed(residual, rotated);
      Arrays.setAll(rotated, w -> scales[w] * rotated[w]);
    }
    form.rotate(rotated);
  }

  @Override
  public double solve(double t, double noise) {
    double rounding = 1e-14 * matrix.columns(); // of the Gram matrix, whose trace is W
    return form.solve(t, Math.max(noise, t * rounding), rotated, solved);
  }

  @Override
  public double energy() {
    return wide ? form.energy(solved) : KERNELS.dot(solved, solved);
  }

  @Override
  public void correlate(double[] out) {
    double[] whitened = solved.clone();
    form.rotateBack(whitened);
    if (wide) {
      matrix.applyTransposed(whitened, out);
    } else {
      Arrays.setAll(out, w -> scales[w] > 0 ? whitened[w] / scales[w] : 0);
    }
  }
}
