package org.alphamp.internal.algebra;

import static org.alphamp.internal.kernel.KernelChoice.DENSE;

import org.alphamp.internal.Cores;
import org.alphamp.internal.kernel.DenseKernels;

/**
 * Symmetric products. Each comes back whole, in a square of at least {@link DenseKernels#padded}
 * size that is filled out with zeros.
 */
public final class Gram {
  // Derived from the kernel's tile, and from the size of the cache.
  private static final int WIDTH = DENSE.panelWidth();
  private static final int DEPTH = 192; // two panels of this depth stay in the first cache

  /** Copies terms from k onward, for the positions from {@code first} onward, into a panel. */
  private interface Packer {
    void pack(int k, int depth, int first, int count, double[] panel);
  }

  private Gram() {}

  /** AᵀA for the A whose columns are the first {@code length} entries of scales[k]·columns[k]. */
  public static double[][] inner(double[][] columns, int length, double[] scales) {
    return product(
        columns.length,
        length,
        (k, depth, first, count, panel) -> {
          for (int j = 0; j < count; j++) {
            double[] column = columns[first + j];
            double scale = scales[first + j];
            for (int i = 0; i < depth; i++) {
              panel[WIDTH * i + j] = scale * column[k + i];
            }
          }
        });
  }

  /** AAᵀ for the same A. */
  public static double[][] outer(double[][] columns, int length, double[] scales) {
    return product(
        length,
        columns.length,
        (k, depth, first, count, panel) -> {
          for (int i = 0; i < depth; i++) {
            double[] column = columns[k + i];
            double scale = scales[k + i];
            for (int j = 0; j < count; j++) {
              panel[WIDTH * i + j] = scale * column[first + j];
            }
          }
        });
  }

  private static double[][] product(int size, int terms, Packer packer) {
    int count = (size + WIDTH - 1) / WIDTH;
    int side = DenseKernels.padded(count * WIDTH);
    double[][] out = new double[side][side];
    double[][] panels = new double[count][WIDTH * Math.min(DEPTH, terms)];
    for (int k = 0; k < terms; k += DEPTH) {
      int first = k;
      int depth = Math.min(DEPTH, terms - k);
      double work = (double) size * size * depth / 2;
      Cores.each(
          count,
          work,
          p -> packer.pack(first, depth, p * WIDTH, Math.min(WIDTH, size - p * WIDTH), panels[p]));
      Cores.each(
          count,
          work,
          part -> {
            int p = part % 2 == 0 ? count - 1 - part / 2 : part / 2; // long and short rows in turn
            for (int q = 0; q <= p; q++) {
              for (int row = p * WIDTH; row < Math.min(size, (p + 1) * WIDTH); row += 4) {
                DENSE.tile(panels[p], panels[q], depth, out, row, q * WIDTH);
              }
            }
          });
    }
    for (int first = 0; first < size; first += 8) { // in strips, which stay in the cache
      for (int j = 0; j < Math.min(size, first + 8); j++) {
        for (int i = Math.max(first, j + 1); i < Math.min(size, first + 8); i++) {
          out[j][i] = out[i][j];
        }
      }
    }
    return out;
  }
}
