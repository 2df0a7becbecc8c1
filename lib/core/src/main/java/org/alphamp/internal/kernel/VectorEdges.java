package org.alphamp.internal.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static org.alphamp.internal.kernel.VectorKernels.FLOATS;

import jdk.incubator.vector.FloatVector;
import org.alphamp.internal.kernel.EdgePass.Messages;

/** {@link Kernels#passColumn} in the three passes of {@link VectorTernary}, on floats. */
final class VectorEdges {
  // All are derived from the format of a float.
  private static final int LANES = FLOATS.length();
  private static final float LOG2_E = (float) VectorExp.LOG2_E;

  /** Adding this rounds to a whole number, and leaves that number in the low bits. */
  private static final float ROUNDER = 0x1.8p23f;

  private static final int LIMIT_BITS = Float.floatToIntBits(EdgePass.LIMIT);

  private VectorEdges() {}

  static double pass(
      EdgePass pass, float[] psi, float mu, float symbol, Messages last, Messages next) {
    Pass.apart(() -> exponents(pass, psi, mu, last));
    Pass.apart(() -> powers(pass.work()));
    Pass.apart(() -> moments(pass, psi, symbol, next));
    double own = 0;
    for (int i = 0; i < LANES; i++) {
      own += pass.work()[i];
    }
    return own;
  }

  /** The base-2 logarithms of the weights of +1, and after them those of −1. */
  private static void exponents(EdgePass pass, float[] psi, float mu, Messages last) {
    float[] xi = last.xi();
    float[] tau = last.tau();
    float[] residual = pass.residual();
    float[] spread = pass.spread();
    float[] work = pass.work();
    FloatVector share = broadcast(FLOATS, -pass.share());
    FloatVector odds = broadcast(FLOATS, pass.logOdds() * LOG2_E);
    FloatVector gain = broadcast(FLOATS, LOG2_E);
    FloatVector above = broadcast(FLOATS, mu - 0.5f);
    FloatVector below = broadcast(FLOATS, -mu - 0.5f);
    for (int r = 0; r < psi.length; r += LANES) {
      FloatVector slope =
          gain.div(fromArray(FLOATS, tau, r).fma(share, fromArray(FLOATS, spread, r)));
      FloatVector entry = fromArray(FLOATS, psi, r);
      FloatVector own =
          entry.fma(fromArray(FLOATS, xi, r), fromArray(FLOATS, residual, r)).mul(entry);
      slope.fma(above.sub(own), odds).intoArray(work, r);
      slope.fma(below.add(own), odds).intoArray(work, psi.length + r);
    }
  }

  /** x ← 2ˣ = 2ⁿ·2ʳ with n = round(x). The polynomial for 2ʳ has a relative error of 1e-7. */
  static void powers(float[] a) {
    FloatVector rounder = broadcast(FLOATS, ROUNDER);
    FloatVector least = broadcast(FLOATS, -EdgePass.LIMIT);
    for (int i = 0; i < a.length; i += LANES) {
      FloatVector given = fromArray(FLOATS, a, i);
      // Positive floats sort as their bits do, and the integer minimum is the fast one.
      FloatVector x =
          given
              .blend(least, given.lt(least))
              .reinterpretAsInts()
              .min(LIMIT_BITS)
              .reinterpretAsFloats();
      FloatVector n = x.add(rounder);
      FloatVector r = x.sub(n.sub(rounder));
      broadcast(FLOATS, 0.0013264727f)
          .fma(r, broadcast(FLOATS, 0.009671513f))
          .fma(r, broadcast(FLOATS, 0.055507336f))
          .fma(r, broadcast(FLOATS, 0.24022242f))
          .fma(r, broadcast(FLOATS, 0.693147f))
          .fma(r, broadcast(FLOATS, 1f))
          .reinterpretAsInts()
          .add(n.reinterpretAsInts().lanewise(LSHL, 23))
          .reinterpretAsFloats()
          .intoArray(a, i);
    }
  }

  /**
   * Turns the weights into messages, and leaves the lanes of the column's own sum in their place.
   */
  private static void moments(EdgePass pass, float[] psi, float symbol, Messages next) {
    float[] mean = next.xi();
    float[] variance = next.tau();
    float[] fit = pass.fit();
    float[] total = pass.variance();
    float[] work = pass.work();
    FloatVector one = broadcast(FLOATS, 1f);
    FloatVector nearest = broadcast(FLOATS, symbol);
    FloatVector own = FloatVector.zero(FLOATS);
    for (int r = 0; r < psi.length; r += LANES) {
      FloatVector plus = fromArray(FLOATS, work, r);
      FloatVector minus = fromArray(FLOATS, work, psi.length + r);
      FloatVector both = plus.add(minus);
      FloatVector scale = one.div(both.add(one));
      FloatVector xi = plus.sub(minus).mul(scale);
      FloatVector tau = plus.mul(4f).fma(minus, both).mul(scale).mul(scale);
      xi.intoArray(mean, r);
      tau.intoArray(variance, r);
      FloatVector entry = fromArray(FLOATS, psi, r);
      FloatVector term = entry.mul(xi.sub(nearest));
      term.add(fromArray(FLOATS, fit, r)).intoArray(fit, r);
      tau.add(fromArray(FLOATS, total, r)).intoArray(total, r);
      own = term.fma(entry, own);
    }
    own.intoArray(work, 0);
  }
}
