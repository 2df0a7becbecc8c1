package org.alphamp.internal.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static org.alphamp.internal.kernel.VectorKernels.LANES;
import static org.alphamp.internal.kernel.VectorKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * Exponentials of the whole vectors of an array.
 *
 * <p>2ˣ = 2ⁿ·2ʳ with n = round(x), and 2ʳ is a Chebyshev interpolant with a relative error of
 * 3e-14. The power is built 2⁵⁹⁰ too small and the polynomial as much too large, so that the power
 * is exactly 0 below the limit. A pass of its own is quicker than one folded into other work,
 * because the processor then has more of them under way at once.
 */
final class VectorExp {
  // All are derived: from the format of a double, and C0 to C9 by that interpolation.
  static final double LOG2_E = 1.4426950408889634;
  static final double LIMIT = Kernels.EXP_LIMIT * LOG2_E;

  /**
   * Adding this rounds to a whole number, and leaves the power's exponent field in the low bits.
   */
  static final double ROUNDER = 0x1.8p52 + (1023 - 590);

  // Doubles of one sign sort as their bits do, and the integer maximum is the fast one.
  static final long ZERO_BITS = Double.doubleToLongBits(0x1.8p52);

  static final double C0 = 0x1p590;
  static final double C1 = 0x1p590 * 0.6931471805599526;
  static final double C2 = 0x1p590 * 0.24022650695631514;
  static final double C3 = 0x1p590 * 0.05550410866428854;
  static final double C4 = 0x1p590 * 0.009618129195951041;
  static final double C5 = 0x1p590 * 0.001333355825801874;
  static final double C6 = 0x1p590 * 0.00015403432339553542;
  static final double C7 = 0x1p590 * 1.5252640059770786e-05;
  static final double C8 = 0x1p590 * 1.3259945262689143e-06;
  static final double C9 = 0x1p590 * 1.0212097549811005e-07;

  private VectorExp() {}

  /** x ← eˣ. */
  static void inPlace(double[] a) {
    for (int i = 0; i < SPECIES.loopBound(a.length); i += LANES) {
      DoubleVector x = fromArray(SPECIES, a, i).mul(LOG2_E);
      x.blend(-2 * LIMIT, x.lt(-LIMIT)).intoArray(a, i);
    }
    powers(a);
  }

  /** x ← 2ˣ. */
  static void powers(double[] a) {
    powers(a, SPECIES.loopBound(a.length));
  }

  static void powers(double[] a, int count) {
    DoubleVector rounder = broadcast(SPECIES, ROUNDER);
    DoubleVector limit = broadcast(SPECIES, LIMIT);
    for (int i = 0; i < count; i += LANES) {
      DoubleVector given = fromArray(SPECIES, a, i);
      DoubleVector x = given.blend(limit, limit.lt(given)); // keeps a NaN
      DoubleVector n = x.add(rounder);
      DoubleVector r = x.sub(n.sub(rounder));
      DoubleVector q = r.mul(r);
      DoubleVector even =
          broadcast(SPECIES, C8)
              .fma(q, broadcast(SPECIES, C6))
              .fma(q, broadcast(SPECIES, C4))
              .fma(q, broadcast(SPECIES, C2));
      DoubleVector odd =
          broadcast(SPECIES, C9)
              .fma(q, broadcast(SPECIES, C7))
              .fma(q, broadcast(SPECIES, C5))
              .fma(q, broadcast(SPECIES, C3))
              .fma(q, broadcast(SPECIES, C1));
      DoubleVector e =
          odd.fma(r, even.fma(q, broadcast(SPECIES, C0)))
              .mul(n.reinterpretAsLongs().max(ZERO_BITS).lanewise(LSHL, 52).reinterpretAsDoubles());
      e.intoArray(a, i);
    }
  }
}
