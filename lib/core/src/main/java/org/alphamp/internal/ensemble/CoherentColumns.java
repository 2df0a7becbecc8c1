package org.alphamp.internal.ensemble;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import org.alphamp.internal.Cache;
import org.alphamp.internal.model.Operator;
import org.alphamp.matrix.MeasurementMatrix;

/**
 * Looks for two columns of high mutual coherence, which means almost parallel, which no sample of
 * the columns would meet. Such columns have nearly the same signs, or the opposite ones, in the
 * first 64 rows. Only pairs that agree in a whole block of those signs are compared, so the cost
 * grows with W alone.
 */
final class CoherentColumns {
  // Tuned for speed: the signs in a block, and the pairs that are compared in full.
  private static final int BLOCK = 16;

  // Beyond, the signs say nothing, as in a positive matrix.
  private static final int MOST_CHECKS = 64;

  private static final Cache<MeasurementMatrix, Boolean> KNOWN = new Cache<>();

  private CoherentColumns() {}

  /** Among the columns that are not zero. */
  static boolean in(Operator psi, int[] columns) {
    return KNOWN.get(psi.single(), () -> search(psi, columns));
  }

  private static boolean search(Operator psi, int[] columns) {
    MeasurementMatrix matrix = psi.single();
    int bits = Math.min(Long.SIZE, matrix.rows());
    long[] signs = signs(matrix, columns, bits);
    // Chance pairs grow with W², so the more columns there are, the closer two must be.
    int most = Math.max(0, (int) ((bits - 2 * Math.log(columns.length) / Math.log(2)) / 4));
    int checks = 0;
    int slots = Integer.highestOneBit(Math.min(2 * columns.length, 1 << (BLOCK - 1)));
    // One more than the last column in each slot, and before each column.
    int[] last = new int[slots];
    int[] before = new int[columns.length];
    for (int from = 0; from + BLOCK <= bits; from += BLOCK) {
      Arrays.fill(last, 0);
      for (int c = 0; c < signs.length; c++) {
        long block = signs[c] >>> from;
        int slot = (int) (block ^ (block >>> 1)) & (slots - 1); // the same for opposite signs
        for (int other = last[slot]; other > 0; other = before[other - 1]) {
          int apart = Long.bitCount(signs[c] ^ signs[other - 1]);
          if (Math.min(apart, bits - apart) <= most) {
            if (areParallel(psi.column(columns[c]), psi.column(columns[other - 1]))) {
              return true;
            }
            if (++checks == MOST_CHECKS) {
              return false;
            }
          }
        }
        before[c] = last[slot];
        last[slot] = c + 1;
      }
    }
    return false;
  }

  /**
   * At this cosine, which chance does not reach, exchanging two entries moves v far less than
   * changing one.
   */
  private static boolean areParallel(double[] one, double[] other) {
    return Math.abs(KERNELS.dot(one, other))
        > 0.8 * Math.sqrt(KERNELS.dot(one, one) * KERNELS.dot(other, other));
  }

  private static long[] signs(MeasurementMatrix matrix, int[] columns, int bits) {
    long[] signs = new long[columns.length];
    for (int r = 0; r < bits; r++) {
      double[] row = matrix.row(r);
      for (int c = 0; c < signs.length; c++) {
        signs[c] |= (Double.doubleToRawLongBits(0 - row[columns[c]]) >>> 63) << r;
      }
    }
    return signs;
  }
}
