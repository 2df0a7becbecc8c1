package org.alphamp.internal.algebra;

import static org.alphamp.internal.kernel.KernelChoice.DENSE;
import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import org.alphamp.internal.Cores;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.kernel.DenseKernels;

/**
 * A symmetric G as QTQᵀ, with T tridiagonal and Q a product of Householder's reflections. Any t·G +
 * σ²I can then be solved in O(n) steps between two rotations, with no eigenvectors.
 */
public final class Tridiagonal {
  /** Derived: a block of rows is as long as the padding. */
  private static final int PAD = DenseKernels.PAD;

  /** From this many rows on, a pass has two parts, and twice as many at each doubling. Tuned. */
  private static final int SHARED = 256;

  private final double[] diagonal;
  private final double[] beside; // element i joins i − 1 and i
  private final double[][] reflectors; // each u gives I − uuᵀ, on as many entries as it has

  /**
   * Uses up a matrix from {@link Gram}. From the last row to the first, each reflection is applied
   * in the same pass that multiplies by the next.
   */
  public Tridiagonal(double[][] a, int size) {
    diagonal = new double[size];
    beside = new double[size];
    reflectors = new double[size][];
    int padded = DenseKernels.padded(size);
    double[] u = new double[padded];
    double[] w = new double[padded];

    for (int m = size - 1; m >= 0; m--) {
      Interrupts.poll();
      int length = DenseKernels.padded(m);
      double[] x = new double[length];
      for (int j = 0; j < m; j++) {
        x[j] = a[m][j] - u[m] * w[j] - w[m] * u[j];
      }
      diagonal[m] = a[m][m] - 2 * u[m] * w[m];
      beside[m] = m > 0 ? makeReflector(x, m - 1) : 0;
      reflectors[m] = Arrays.copyOf(x, m);
      double[] image = reflect(a, m, u, w, x);
      Arrays.fill(image, m, length, 0);
      KERNELS.addScaled(image, -KERNELS.dot(x, image) / 2, x);
      u = x;
      w = image;
    }
  }

  /**
   * Does A −= uwᵀ + wuᵀ on the first m rows, and returns Ax. The blocks of rows are dealt out to a
   * number of parts that depends on m alone, and each part keeps its own sums.
   */
  private static double[] reflect(double[][] a, int m, double[] u, double[] w, double[] x) {
    int parts = m < SHARED ? 1 : Integer.highestOneBit(2 * m / SHARED);
    double[][] sums = new double[parts][];
    Cores.each(
        parts,
        2.0 * m * m,
        part -> {
          double[] dots = new double[x.length];
          sums[part] = new double[x.length];
          var vectors = new DenseKernels.Reflection(u, w, x, dots, sums[part]);
          for (int block = part * PAD; block < m; block += parts * PAD) {
            for (int i = block; i < Math.min(m, block + PAD); i += 2) {
              DENSE.reflectRows(a, i, block + PAD, vectors);
            }
            System.arraycopy(dots, block, sums[part], block, PAD); // a diagonal block is kept whole
          }
        });
    for (int part = 1; part < parts; part++) {
      KERNELS.addScaled(sums[0], 1, sums[part]);
    }
    return sums[0];
  }

  /** Turns x into the u that reflects it onto its last entry, and returns what that becomes. */
  private static double makeReflector(double[] x, int last) {
    double norm = KERNELS.norm(x);
    if (norm < 1e-140) {
      Arrays.fill(x, 0);
      return 0;
    }
    double image = -Math.copySign(norm, x[last]);
    x[last] -= image;
    KERNELS.affine(0, 1 / Math.sqrt(norm * Math.abs(x[last])), x, x);
    return image;
  }

  /** x ← Qᵀx. */
  public void rotate(double[] x) {
    for (int m = reflectors.length - 1; m > 0; m--) {
      KERNELS.addScaled(x, -KERNELS.dot(reflectors[m], x), reflectors[m]);
    }
  }

  /** x ← Qx. */
  public void rotateBack(double[] x) {
    for (int m = 1; m < reflectors.length; m++) {
      KERNELS.addScaled(x, -KERNELS.dot(reflectors[m], x), reflectors[m]);
    }
  }

  /**
   * Writes (tT + ridge·I)⁻¹b, which must be positive definite.
   *
   * @return the trace of T(tT + ridge·I)⁻¹, as the slope in t of the log-determinant
   */
  public double solve(double t, double ridge, double[] b, double[] out) {
    int size = diagonal.length;
    double[] ratios = new double[size + 1];
    double inverse = 0; // of the pivot
    double slope = 0; // of the pivot, in t
    double carried = 0;
    double trace = 0;
    for (int i = 0; i < size; i++) {
      double ratio = t * beside[i] * inverse;
      inverse = 1 / (t * (diagonal[i] - ratio * beside[i]) + ridge);
      slope = diagonal[i] + ratio * (ratio * slope - 2 * beside[i]);
      trace += slope * inverse;
      carried = b[i] - ratio * carried;
      out[i] = carried * inverse;
      ratios[i] = ratio;
    }
    for (int i = size - 2; i >= 0; i--) {
      out[i] -= ratios[i + 1] * out[i + 1];
    }
    return trace;
  }

  /** xᵀTx. */
  public double energy(double[] x) {
    double sum = diagonal[0] * x[0] * x[0];
    for (int i = 1; i < diagonal.length; i++) {
      sum += x[i] * (diagonal[i] * x[i] + 2 * beside[i] * x[i - 1]);
    }
    return sum;
  }
}
