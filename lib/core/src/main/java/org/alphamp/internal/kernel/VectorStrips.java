package org.alphamp.internal.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;
import static org.alphamp.internal.kernel.VectorKernels.FLOATS;

import jdk.incubator.vector.FloatVector;

/** The products with a matrix in single precision, which is held in strips of columns. */
final class VectorStrips {
  // Both are derived: the floats in a vector, and the two vectors of a strip's row.
  private static final int LANES = FLOATS.length();
  static final int WIDTH = 2 * LANES;

  private VectorStrips() {}

  static void sumRows(float[][] strips, int s, int[] used, float[] factors, float[] out) {
    float[] left = strips[s];
    float[] right = strips[s + 1];
    FloatVector sum0 = zero(FLOATS);
    FloatVector sum1 = sum0;
    FloatVector sum2 = sum0;
    FloatVector sum3 = sum0;
    for (int r : used) {
      FloatVector factor = broadcast(FLOATS, factors[r]);
      sum0 = fromArray(FLOATS, left, WIDTH * r).fma(factor, sum0);
      sum1 = fromArray(FLOATS, left, WIDTH * r + LANES).fma(factor, sum1);
      sum2 = fromArray(FLOATS, right, WIDTH * r).fma(factor, sum2);
      sum3 = fromArray(FLOATS, right, WIDTH * r + LANES).fma(factor, sum3);
    }
    sum0.intoArray(out, WIDTH * s);
    sum1.intoArray(out, WIDTH * s + LANES);
    sum2.intoArray(out, WIDTH * s + 2 * LANES);
    sum3.intoArray(out, WIDTH * s + 3 * LANES);
  }

  /** Four sums share their loads, and hide each other's latency. */
  static void sumFour(float[] strip, float[] factors, float[][] out, int l, int at) {
    FloatVector a0 = zero(FLOATS);
    FloatVector a1 = a0;
    FloatVector b0 = a0;
    FloatVector b1 = a0;
    FloatVector c0 = a0;
    FloatVector c1 = a0;
    FloatVector d0 = a0;
    FloatVector d1 = a0;
    for (int k = 0; k < factors.length; k += 4) {
      FloatVector low = fromArray(FLOATS, strip, WIDTH / 4 * k);
      FloatVector high = fromArray(FLOATS, strip, WIDTH / 4 * k + LANES);
      FloatVector factor = broadcast(FLOATS, factors[k]);
      a0 = low.fma(factor, a0);
      a1 = high.fma(factor, a1);
      factor = broadcast(FLOATS, factors[k + 1]);
      b0 = low.fma(factor, b0);
      b1 = high.fma(factor, b1);
      factor = broadcast(FLOATS, factors[k + 2]);
      c0 = low.fma(factor, c0);
      c1 = high.fma(factor, c1);
      factor = broadcast(FLOATS, factors[k + 3]);
      d0 = low.fma(factor, d0);
      d1 = high.fma(factor, d1);
    }
    a0.intoArray(out[l], at);
    a1.intoArray(out[l], at + LANES);
    b0.intoArray(out[l + 1], at);
    b1.intoArray(out[l + 1], at + LANES);
    c0.intoArray(out[l + 2], at);
    c1.intoArray(out[l + 2], at + LANES);
    d0.intoArray(out[l + 3], at);
    d1.intoArray(out[l + 3], at + LANES);
  }
}
