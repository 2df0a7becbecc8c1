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
            for (int w = from; w < to; w += 4 * LANES) {
              addColumns(signs[row / 30], w, terms, row, Math.min(30, z.length - row), out);
            }
          }
        });
  }

  /** The lanes are columns. Each shift brings two more rows into the exponent. */
  private static void addColumns(
      int[] words, int w, float[] terms, int row, int rows, float[] out) {

    IntVector bits0 = IntVector.fromArray(INTS, words, w);
    IntVector bits1 = IntVector.fromArray(INTS, words, w + LANES);
    IntVector bits2 = IntVector.fromArray(INTS, words, w + 2 * LANES);
    IntVector bits3 = IntVector.fromArray(INTS, words, w + 3 * LANES);
    FloatVector sum0 = fromArray(FLOATS, out, w);
    FloatVector sum1 = fromArray(FLOATS, out, w + LANES);
    FloatVector sum2 = fromArray(FLOATS, out, w + 2 * LANES);
    FloatVector sum3 = fromArray(FLOATS, out, w + 3 * LANES);
    IntVector high = IntVector.broadcast(INTS, HIGH);
    IntVector low = IntVector.broadcast(INTS, LOW);
    for (int r = row; r < row + rows; r += 2) {
      FloatVector term = broadcast(FLOATS, terms[r]);
      sum0 = bits0.and(high).reinterpretAsFloats().fma(term, sum0);
      sum1 = bits1.and(high).reinterpretAsFloats().fma(term, sum1);
      sum2 = bits2.and(high).reinterpretAsFloats().fma(term, sum2);
      sum3 = bits3.and(high).reinterpretAsFloats().fma(term, sum3);
      term = broadcast(FLOATS, terms[r + 1]);
      sum0 = bits0.and(low).reinterpretAsFloats().fma(term, sum0);
      sum1 = bits1.and(low).reinterpretAsFloats().fma(term, sum1);
      sum2 = bits2.and(low).reinterpretAsFloats().fma(term, sum2);
      sum3 = bits3.and(low).reinterpretAsFloats().fma(term, sum3);
      bits0 = bits0.lanewise(LSHL, 2);
      bits1 = bits1.lanewise(LSHL, 2);
      bits2 = bits2.lanewise(LSHL, 2);
      bits3 = bits3.lanewise(LSHL, 2);
    }
    sum0.intoArray(out, w);
    sum1.intoArray(out, w + LANES);
    sum2.intoArray(out, w + 2 * LANES);
    sum3.intoArray(out, w + 3 * LANES);
  }
}
