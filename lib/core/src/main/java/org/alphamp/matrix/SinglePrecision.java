package org.alphamp.matrix;

import static org.alphamp.internal.kernel.KernelChoice.DENSE;
import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import org.alphamp.internal.Vectors;
import org.alphamp.internal.kernel.DenseKernels;

/**
 * A dense matrix's rows as floats, which halves the memory that Ψᵀz has to read. Columns are scaled
 * to unit norm and z to a largest entry of 1, so no scale is out of a float's range.
 */
final class SinglePrecision {
  /** Derived: the floats in a cache line. */
  private static final int STRIP = 16;

  private final float[][] rows;
  private final double[] norms;

  /** A smaller matrix is in the cache anyway, and a much larger one should not be held twice. */
  static boolean pays(int rows, int columns) {
    long entries = (long) rows * columns;
    return columns >= 64 && entries >= 1 << 16 && entries <= 1 << 23;
  }

  SinglePrecision(double[][] columns, int height, double[] norms) {
    this.norms = norms;
    rows = new float[height][2 * DenseKernels.padded((columns.length + 1) / 2)];
    double[] scales = Vectors.of(norms.length, w -> norms[w] > 0 ? 1 / norms[w] : 0);
    for (int first = 0; first < columns.length; first += STRIP) {
      int end = Math.min(columns.length, first + STRIP);
      for (int r = 0; r < height; r++) {
        float[] row = rows[r];
        for (int w = first; w < end; w++) {
          row[w] = narrow(scales[w] * columns[w][r]);
        }
      }
    }
  }

  /** Adding and taking away drops what is below 1e-17, whose products would be slow subnormals. */
  private static float narrow(double value) {
    return (float) (value + 0.125 - 0.125);
  }

  /** Writes so many entries of z, divided by the largest. */
  static void narrow(double[] z, int from, int count, double largest, float[] out) {
    double scale = largest > 1e-300 ? 1 / largest : 0;
    for (int r = 0; r < count; r++) {
      out[r] = narrow(scale * z[from + r]);
    }
  }

  void multiplyTransposed(int snapshots, double[] z, double[] out) {
    double largest = KERNELS.maxAbs(z);

    float[][] factors = new float[snapshots][rows.length];
    for (int l = 0; l < snapshots; l++) {
      narrow(z, l * rows.length, rows.length, largest, factors[l]);
    }
    float[][] sums = new float[snapshots][rows[0].length];
    DENSE.addAll(rows, factors, sums);
    for (int l = 0; l < snapshots; l++) {
      widen(sums[l], largest, out, l * norms.length);
    }
  }

  private void widen(float[] sums, double factor, double[] out, int first) {
    for (int w = 0; w < norms.length; w++) {
      out[first + w] = factor * norms[w] * sums[w];
    }
  }
}
