package org.alphamp.internal.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.alphamp.internal.kernel.VectorKernels.LANES;
import static org.alphamp.internal.kernel.VectorKernels.LONGS;
import static org.alphamp.internal.kernel.VectorKernels.SPECIES;

import java.util.Arrays;
import java.util.stream.LongStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/**
 * Products with packed signs, as the sum of all terms less twice the sum of the negative ones.
 *
 * <p>A matrix bit that sits alone in a double's exponent reads as 0 or as a known power of two, so
 * an AND and a multiply-add pick out a term. Four sums run side by side to hide the latency.
 */
final class VectorSigns {

  // All are derived from the vector's length and the format of a double.
  private static final int STRIDE = 4 * LANES;
  private static final long TWO = 1L << 62;
  private static final long[] SHIFTS = LongStream.range(0, 32).map(bit -> 62 - bit).toArray();

  /** Sums are kept this much too small, which centres the two powers of two in a double's range. */
  private static final double SMALL = 0x1p-256;

  private static final double[] UNDO =
      LongStream.range(0, 2).mapToDouble(k -> SMALL / Double.longBitsToDouble(TWO >>> k)).toArray();

  private VectorSigns() {}

  /** The lanes are rows, and each shifts its own bit to where it reads as 2. */
  static void apply(long[][] signs, double scale, double[] x, double total, double[] out) {
    int[] used = new int[x.length];
    int count = 0;
    for (int w = 0; w < x.length; w++) {
      used[count] = w;
      count += (int) (-Double.doubleToRawLongBits(Math.abs(x[w])) >>> 63); // if not 0, branch-free
    }
    for (int row = 0; row < out.length; row += STRIDE) {
      sumRows(signs[row / 64], row, x, used, count, total, scale, out);
    }
  }

  private static void sumRows(
      long[] words,
      int row,
      double[] x,
      int[] used,
      int count,
      double total,
      double scale,
      double[] out) {
    LongVector shift0 = LongVector.fromArray(LONGS, SHIFTS, 0);
    LongVector shift1 = LongVector.fromArray(LONGS, SHIFTS, LANES);
    LongVector shift2 = LongVector.fromArray(LONGS, SHIFTS, 2 * LANES);
    LongVector shift3 = LongVector.fromArray(LONGS, SHIFTS, 3 * LANES);
    LongVector two = LongVector.broadcast(LONGS, TWO);
    DoubleVector sum0 = DoubleVector.zero(SPECIES);
    DoubleVector sum1 = sum0;
    DoubleVector sum2 = sum0;
    DoubleVector sum3 = sum0;
    for (int i = 0; i < count; i++) {
      LongVector word = LongVector.broadcast(LONGS, words[used[i]] >>> (row % 64));
      DoubleVector term = broadcast(SPECIES, x[used[i]]);
      sum0 = word.lanewise(LSHL, shift0).and(two).reinterpretAsDoubles().fma(term, sum0);
      sum1 = word.lanewise(LSHL, shift1).and(two).reinterpretAsDoubles().fma(term, sum1);
      sum2 = word.lanewise(LSHL, shift2).and(two).reinterpretAsDoubles().fma(term, sum2);
      sum3 = word.lanewise(LSHL, shift3).and(two).reinterpretAsDoubles().fma(term, sum3);
    }
    double[] sums = new double[STRIDE];
    sum0.intoArray(sums, 0);
    sum1.intoArray(sums, LANES);
    sum2.intoArray(sums, 2 * LANES);
    sum3.intoArray(sums, 3 * LANES);
    for (int i = 0; i < Math.min(STRIDE, out.length - row); i++) {
      out[row + i] = scale * (total - sums[i]);
    }
  }

  static void applyTransposed(
      long[][] signs, double scale, double[] z, double total, double[] out) {
    Arrays.fill(out, 0);
    double[] padded = Arrays.copyOf(z, z.length + 3);
    for (int first = 0; first < z.length; first += 32) {
      for (int row = Math.min(first + 28, (z.length - 1) / 4 * 4); row >= first; row -= 4) {
        addRows(signs[row / 64], padded, row, out);
      }
    }
    for (int w = 0; w < out.length; w++) {
      out[w] = scale * (total - 2 / SMALL * out[w]);
    }
  }

  /** The lanes are columns. Each shift brings two more rows into the exponent. */
  private static void addRows(long[] words, double[] z, int row, double[] out) {
    DoubleVector term3 = broadcast(SPECIES, UNDO[0] * z[row + 3]);
    DoubleVector term2 = broadcast(SPECIES, UNDO[1] * z[row + 2]);
    DoubleVector term1 = broadcast(SPECIES, UNDO[0] * z[row + 1]);
    DoubleVector term0 = broadcast(SPECIES, UNDO[1] * z[row]);
    LongVector high = LongVector.broadcast(LONGS, TWO);
    LongVector low = LongVector.broadcast(LONGS, TWO >>> 1);
    int shift = 60 - row % 64;
    int w = 0;
    for (; w < SPECIES.loopBound(out.length); w += LANES) {
      LongVector bits =
          LongVector.fromArray(LONGS, words, w).lanewise(LSHL, shift).lanewise(LSHR, 1);
      DoubleVector sum = DoubleVector.fromArray(SPECIES, out, w);
      sum = bits.and(high).reinterpretAsDoubles().fma(term3, sum);
      sum = bits.and(low).reinterpretAsDoubles().fma(term2, sum);
      bits = bits.lanewise(LSHL, 2);
      sum = bits.and(high).reinterpretAsDoubles().fma(term1, sum);
      sum = bits.and(low).reinterpretAsDoubles().fma(term0, sum);
      sum.intoArray(out, w);
    }
    for (; w < out.length; w++) {
      for (int r = row + 3; r >= row; r--) {
        out[w] += (words[w] >>> (r % 64) & 1) * SMALL * z[r];
      }
    }
  }
}
