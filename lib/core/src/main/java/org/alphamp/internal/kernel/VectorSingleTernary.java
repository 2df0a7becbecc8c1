package org.alphamp.internal.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.alphamp.internal.kernel.VectorKernels.FLOATS;
import static org.alphamp.internal.kernel.VectorKernels.INTS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/** {@link Kernels#denoiseSingle} in the passes of {@link VectorTernary}, on floats. */
final class VectorSingleTernary {
  // Both are derived.
  private static final int LANES = FLOATS.length();
  private static final float LOG2_E = (float) VectorExp.LOG2_E;

  private VectorSingleTernary() {}

  static SingleTernary.Summary denoise(SingleTernary entries, float[] last, float[] next) {
    float[] work = entries.plus();
    Pass.apart(() -> moments(entries, next));
    double variance = 0;
    for (int i = 0; i < LANES; i++) {
      variance += work[i];
    }
    Pass.apart(() -> extremes(last, next, work));
    return new SingleTernary.Summary(variance, work[0], work[1]);
  }

  static void exponents(SingleTernary entries, float[] last) {
    float[] norms = entries.norms();
    float[] sums = entries.sums();
    float[] plus = entries.plus();
    float[] minus = entries.minus();
    FloatVector odds = broadcast(FLOATS, LOG2_E * entries.logOdds());
    FloatVector gain = broadcast(FLOATS, LOG2_E * entries.gain());
    FloatVector precision = broadcast(FLOATS, LOG2_E * entries.precision());
    FloatVector half = broadcast(FLOATS, -0.5f);
    for (int w = 0; w < last.length; w += LANES) {
      FloatVector n = fromArray(FLOATS, norms, w);
      FloatVector p = n.mul(n).mul(precision);
      FloatVector h =
          p.fma(fromArray(FLOATS, last, w), fromArray(FLOATS, sums, w).mul(n).mul(gain));
      FloatVector middle = p.fma(half, odds);
      middle.add(h).intoArray(plus, w);
      middle.sub(h).intoArray(minus, w);
    }
  }

  /** Turns the weights into means, and leaves the lanes of Σ n²τ in their place. */
  private static void moments(SingleTernary entries, float[] mean) {
    float[] norms = entries.norms();
    float[] above = entries.plus();
    float[] below = entries.minus();
    FloatVector one = broadcast(FLOATS, 1f);
    FloatVector variance = FloatVector.zero(FLOATS);
    for (int w = 0; w < mean.length; w += LANES) {
      FloatVector plus = fromArray(FLOATS, above, w);
      FloatVector minus = fromArray(FLOATS, below, w);
      FloatVector both = plus.add(minus);
      FloatVector scale = one.div(both.add(one));
      plus.sub(minus).mul(scale).intoArray(mean, w);
      FloatVector tau = plus.mul(4f).fma(minus, both).mul(scale).mul(scale);
      FloatVector n = fromArray(FLOATS, norms, w);
      variance = tau.mul(n).fma(n, variance);
    }
    variance.intoArray(above, 0);
  }

  /** Writes the largest move and magnitude. Magnitudes sort as their bits do. */
  private static void extremes(float[] last, float[] next, float[] out) {
    IntVector move = IntVector.zero(INTS);
    IntVector largest = move;
    for (int w = 0; w < next.length; w += LANES) {
      FloatVector mean = fromArray(FLOATS, next, w);
      move = move.max(mean.sub(fromArray(FLOATS, last, w)).abs().reinterpretAsInts());
      largest = largest.max(mean.abs().reinterpretAsInts());
    }
    out[0] = Float.intBitsToFloat(move.reduceLanes(VectorOperators.MAX));
    out[1] = Float.intBitsToFloat(largest.reduceLanes(VectorOperators.MAX));
  }

  static int findMoves(float[] mean, float[] applied, float[] norms, float least, float[] moves) {
    FloatVector zero = FloatVector.zero(FLOATS);
    FloatVector count = zero;
    for (int w = 0; w < mean.length; w += LANES) {
      FloatVector entry = fromArray(FLOATS, mean, w);
      var counts = entry.abs().mul(fromArray(FLOATS, norms, w)).compare(VectorOperators.GT, least);
      FloatVector move = zero.blend(entry, counts).sub(fromArray(FLOATS, applied, w));
      var moved = move.abs().compare(VectorOperators.GT, SingleTernary.ROUNDING);
      zero.blend(move, moved).intoArray(moves, w);
      count = count.add(zero.blend(1f, moved));
    }
    return (int) count.reduceLanes(VectorOperators.ADD); // whole numbers, so in any order
  }
}
