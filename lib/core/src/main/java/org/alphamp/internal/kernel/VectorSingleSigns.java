package org.alphamp.internal.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static org.alphamp.internal.kernel.VectorKernels.FLOATS;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The transposed product of {@link VectorSigns} on floats, of which a vector holds twice as many.
 */
final class VectorSingleSigns {
  private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
  // All are derived from the vector's length and the format of a float.
  private static final int LANES = FLOATS.length();
  private static final int HIGH = 1 << 30; // reads as 2
  private static final int LOW = 1 << 29; // reads as 2⁻⁶³

  /**
   * Of one call. Eight sums hide the latency of a multiply-add, if the padding has room for them.
   */
  private static final int COLUMNS = Math.min(8 * LANES, 64);

  private VectorSingleSigns() {}

  static void correlate(int[][] signs, float[] z, int from, int to, float[] out) {
    double total = 0;
    float[] terms = new float[z.length];
    for (int r = 0; r < z.length; r += 2) { // each takes twice its entry from the total
      total += z[r] + z[r + 1];
      terms[r] = -z[r];
      terms[r + 1] = -0x1p64f * z[r + 1];
    }
    Arrays.fill(out, from, to, (float) total);
    Pass.apart(
        () -> {
          for (int row = 0; row < z.length; row += 30) {
            for (int w = from; w < to; w += COLUMNS) {
              addColumns(signs[row / 30], w, terms, row, Math.min(30, z.length - row), out);
            }
          }
        });
  }

  /** The lanes are columns. Each shift brings two more rows into the exponent. */
  private static void addColumns(
      int[] words, int w, float[] terms, int row, int rows, float[] out) {

    int upper = w + COLUMNS - 4 * LANES;
    FloatVector sum0 = fromArray(FLOATS, out, w);
    FloatVector sum1 = fromArray(FLOATS, out, w + LANES);
    FloatVector sum2 = fromArray(FLOATS, out, w + 2 * LANES);
    FloatVector sum3 = fromArray(FLOATS, out, w + 3 * LANES);
    FloatVector sum4 = fromArray(FLOATS, out, upper);
    FloatVector sum5 = fromArray(FLOATS, out, upper + LANES);
    FloatVector sum6 = fromArray(FLOATS, out, upper + 2 * LANES);
    FloatVector sum7 = fromArray(FLOATS, out, upper + 3 * LANES);
    IntVector high = IntVector.broadcast(INTS, HIGH);
    IntVector low = IntVector.broadcast(INTS, LOW);
    for (int r = 0; r < rows; r += 2) {
      FloatVector even = broadcast(FLOATS, terms[row + r]);
      FloatVector odd = broadcast(FLOATS, terms[row + r + 1]);
      IntVector bits = IntVector.fromArray(INTS, words, w).lanewise(LSHL, r);
      sum0 = bits.and(high).reinterpretAsFloats().fma(even, sum0);
      sum0 = bits.and(low).reinterpretAsFloats().fma(odd, sum0);
      bits = IntVector.fromArray(INTS, words, w + LANES).lanewise(LSHL, r);
      sum1 = bits.and(high).reinterpretAsFloats().fma(even, sum1);
      sum1 = bits.and(low).reinterpretAsFloats().fma(odd, sum1);
      bits = IntVector.fromArray(INTS, words, w + 2 * LANES).lanewise(LSHL, r);
      sum2 = bits.and(high).reinterpretAsFloats().fma(even, sum2);
      sum2 = bits.and(low).reinterpretAsFloats().fma(odd, sum2);
      bits = IntVector.fromArray(INTS, words, w + 3 * LANES).lanewise(LSHL, r);
      sum3 = bits.and(high).reinterpretAsFloats().fma(even, sum3);
      sum3 = bits.and(low).reinterpretAsFloats().fma(odd, sum3);
      if (COLUMNS > 4 * LANES) {
        bits = IntVector.fromArray(INTS, words, upper).lanewise(LSHL, r);
        sum4 = bits.and(high).reinterpretAsFloats().fma(even, sum4);
        sum4 = bits.and(low).reinterpretAsFloats().fma(odd, sum4);
        bits = IntVector.fromArray(INTS, words, upper + LANES).lanewise(LSHL, r);
        sum5 = bits.and(high).reinterpretAsFloats().fma(even, sum5);
        sum5 = bits.and(low).reinterpretAsFloats().fma(odd, sum5);
        bits = IntVector.fromArray(INTS, words, upper + 2 * LANES).lanewise(LSHL, r);
        sum6 = bits.and(high).reinterpretAsFloats().fma(even, sum6);
        sum6 = bits.and(low).reinterpretAsFloats().fma(odd, sum6);
        bits = IntVector.fromArray(INTS, words, upper + 3 * LANES).lanewise(LSHL, r);
        sum7 = bits.and(high).reinterpretAsFloats().fma(even, sum7);
        sum7 = bits.and(low).reinterpretAsFloats().fma(odd, sum7);
      }
    }
    sum4.intoArray(out, upper); // first, as they may lie on the lower four
    sum5.intoArray(out, upper + LANES);
    sum6.intoArray(out, upper + 2 * LANES);
    sum7.intoArray(out, upper + 3 * LANES);
    sum0.intoArray(out, w);
    sum1.intoArray(out, w + LANES);
    sum2.intoArray(out, w + 2 * LANES);
    sum3.intoArray(out, w + 3 * LANES);
  }
}
