package org.alphamp.internal.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static org.alphamp.internal.kernel.VectorKernels.FLOATS;
import static org.alphamp.internal.kernel.VectorKernels.INTS;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/**
 * The transposed product of {@link VectorSigns} on floats, of which a vector holds twice as many.
 */
final class VectorSingleSigns {
  /** The top bit of a float's exponent. Alone it reads as 2, and the next two as 2⁻⁶³ and 2⁻⁹⁵. */
  private static final int TOP = 1 << 30;

  private VectorSingleSigns() {}

  static void correlate(int[][] signs, float[] z, int from, int to, float[] out) {
    double total = 0;
    for (int r = 0; r < z.length; r += 2) {
      total += z[r] + z[r + 1];
    }
    Arrays.fill(out, from, to, (float) total);
    float[] padded = Arrays.copyOf(z, z.length + 2);
    Pass.apart(
        () -> {
          for (int row = 0; row < z.length; row += 3) {
            subtractRows(signs[row / 30], padded, row, from, to, out);
          }
        });
  }

  /**
   * Takes 2z from the sums wherever one of three rows is negative. The lanes are columns. More rows
   * at a time would not fit the registers of AVX2.
   */
  private static void subtractRows(int[] words, float[] z, int row, int from, int to, float[] out) {
    FloatVector term0 = broadcast(FLOATS, -z[row]);
    FloatVector term1 = broadcast(FLOATS, -0x1p64f * z[row + 1]);
    FloatVector term2 = broadcast(FLOATS, -0x1p96f * z[row + 2]);
    IntVector bit0 = IntVector.broadcast(INTS, TOP);
    IntVector bit1 = IntVector.broadcast(INTS, TOP >> 1);
    IntVector bit2 = IntVector.broadcast(INTS, TOP >> 2);
    int shift = row % 30;
    for (int w = from; w < to; w += FLOATS.length()) {
      IntVector bits = IntVector.fromArray(INTS, words, w).lanewise(LSHL, shift);
      FloatVector sum = fromArray(FLOATS, out, w);
      sum = bits.and(bit0).reinterpretAsFloats().fma(term0, sum);
      sum = bits.and(bit1).reinterpretAsFloats().fma(term1, sum);
      sum = bits.and(bit2).reinterpretAsFloats().fma(term2, sum);
      sum.intoArray(out, w);
    }
  }
}
