package org.alphamp.internal;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.alphamp.internal.VectorKernels.LANES;
import static org.alphamp.internal.VectorKernels.SPECIES;

import java.util.stream.LongStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Products with packed signs. A matrix bit is shifted to the top of a lane, where XOR makes it flip
 * a double's sign. Four sums run side by side to hide the latency of the additions.
 */
final class VectorSigns {
  private static final VectorSpecies<Long> LONGS = SPECIES.withLanes(long.class);
  private static final long SIGN = Long.MIN_VALUE;
  private static final int STRIDE = 4 * LANES;
  private static final long[] BIT_TO_TOP = LongStream.range(0, 64).map(bit -> 63 - bit).toArray();

  private VectorSigns() {}

  static void apply(long[][] signs, double scale, double[] x, double[] out) {
    int[] used = new int[x.length];
    int count = 0;
    for (int w = 0; w < x.length; w++) {
      used[count] = w;
      long magnitude = Double.doubleToRawLongBits(x[w]) & ~SIGN;
      count += (int) (-magnitude >>> 63); // skips zeros without a branch
    }
    double[] sums = new double[STRIDE];
    for (int row = 0; row < out.length; row += STRIDE) {
      sumRows(signs[row / 64], row % 64, x, used, count, sums);
      for (int i = 0; i < Math.min(STRIDE, out.length - row); i++) {
        out[row + i] = scale * sums[i];
      }
    }
  }

  /** The lanes are rows. */
  private static void sumRows(
      long[] words, int bit, double[] x, int[] used, int count, double[] sums) {
    LongVector shift0 = LongVector.fromArray(LONGS, BIT_TO_TOP, bit);
    LongVector shift1 = LongVector.fromArray(LONGS, BIT_TO_TOP, bit + LANES);
    LongVector shift2 = LongVector.fromArray(LONGS, BIT_TO_TOP, bit + 2 * LANES);
    LongVector shift3 = LongVector.fromArray(LONGS, BIT_TO_TOP, bit + 3 * LANES);
    DoubleVector sum0 = DoubleVector.zero(SPECIES);
    DoubleVector sum1 = sum0;
    DoubleVector sum2 = sum0;
    DoubleVector sum3 = sum0;
    for (int i = 0; i < count; i++) {
      LongVector word = LongVector.broadcast(LONGS, words[used[i]]);
      LongVector term = DoubleVector.broadcast(SPECIES, x[used[i]]).reinterpretAsLongs();
      sum0 =
          sum0.add(
              word.lanewise(LSHL, shift0).and(SIGN).lanewise(XOR, term).reinterpretAsDoubles());
      sum1 =
          sum1.add(
              word.lanewise(LSHL, shift1).and(SIGN).lanewise(XOR, term).reinterpretAsDoubles());
      sum2 =
          sum2.add(
              word.lanewise(LSHL, shift2).and(SIGN).lanewise(XOR, term).reinterpretAsDoubles());
      sum3 =
          sum3.add(
              word.lanewise(LSHL, shift3).and(SIGN).lanewise(XOR, term).reinterpretAsDoubles());
    }
    sum0.intoArray(sums, 0);
    sum1.intoArray(sums, LANES);
    sum2.intoArray(sums, 2 * LANES);
    sum3.intoArray(sums, 3 * LANES);
  }

  static void addTransposed(long[][] signs, double scale, double[] z, double[] out) {
    double[] terms = new double[64];
    for (int block = 0; block < signs.length; block++) {
      long[] words = signs[block];
      int rows = Math.min(64, z.length - 64 * block);
      for (int bit = 0; bit < rows; bit++) {
        terms[bit] = scale * z[64 * block + bit];
      }
      int w = 0;
      for (; w <= out.length - STRIDE; w += STRIDE) {
        addColumns(words, w, terms, rows, out);
      }
      for (; w < out.length; w++) {
        for (int bit = 0; bit < rows; bit++) {
          long flip = words[w] >>> bit << 63;
          out[w] += Double.longBitsToDouble(Double.doubleToRawLongBits(terms[bit]) ^ flip);
        }
      }
    }
  }

  /** The lanes are columns. */
  private static void addColumns(long[] words, int w, double[] terms, int rows, double[] out) {
    LongVector word0 = LongVector.fromArray(LONGS, words, w).lanewise(LSHL, 64 - rows);
    LongVector word1 = LongVector.fromArray(LONGS, words, w + LANES).lanewise(LSHL, 64 - rows);
    LongVector word2 = LongVector.fromArray(LONGS, words, w + 2 * LANES).lanewise(LSHL, 64 - rows);
    LongVector word3 = LongVector.fromArray(LONGS, words, w + 3 * LANES).lanewise(LSHL, 64 - rows);
    DoubleVector sum0 = DoubleVector.fromArray(SPECIES, out, w);
    DoubleVector sum1 = DoubleVector.fromArray(SPECIES, out, w + LANES);
    DoubleVector sum2 = DoubleVector.fromArray(SPECIES, out, w + 2 * LANES);
    DoubleVector sum3 = DoubleVector.fromArray(SPECIES, out, w + 3 * LANES);
    for (int bit = rows - 1; bit >= 0; bit--) {
      LongVector term = DoubleVector.broadcast(SPECIES, terms[bit]).reinterpretAsLongs();
      sum0 = sum0.add(word0.and(SIGN).lanewise(XOR, term).reinterpretAsDoubles());
      sum1 = sum1.add(word1.and(SIGN).lanewise(XOR, term).reinterpretAsDoubles());
      sum2 = sum2.add(word2.and(SIGN).lanewise(XOR, term).reinterpretAsDoubles());
      sum3 = sum3.add(word3.and(SIGN).lanewise(XOR, term).reinterpretAsDoubles());
      word0 = word0.add(word0);
      word1 = word1.add(word1);
      word2 = word2.add(word2);
      word3 = word3.add(word3);
    }
    sum0.intoArray(out, w);
    sum1.intoArray(out, w + LANES);
    sum2.intoArray(out, w + 2 * LANES);
    sum3.intoArray(out, w + 3 * LANES);
  }
}
