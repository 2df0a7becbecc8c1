package org.alphamp.internal.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static org.alphamp.internal.kernel.VectorKernels.LANES;
import static org.alphamp.internal.kernel.VectorKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * The kernels that take exponentials. They cover the whole vectors of an array, and leave the rest.
 *
 * <p>2ˣ = 2ⁿ·2ʳ with n = round(x), and 2ʳ is a Chebyshev interpolant with a relative error of
 * 3e-14. The power is built 2⁵⁹⁰ too small and the polynomial as much too large, so that the power
 * is exactly 0 below the limit. The lines are repeated because no vector may cross a call, and no
 * loop holds two exponentials because the JIT then stops inlining.
 */
final class VectorExp {
  static final double LOG2_E = 1.4426950408889634;
  static final double LIMIT = Kernels.EXP_LIMIT * LOG2_E;

  /**
   * Adding this rounds to a whole number, and leaves the power's exponent field in the low bits.
   */
  static final double ROUNDER = 0x1.8p52 + (1023 - 590);

  // Doubles of one sign sort as their bits do, and the integer minimum and maximum are the fast
  // ones.
  static final long ZERO_BITS = Double.doubleToLongBits(0x1.8p52);
  static final long LIMIT_BITS = Double.doubleToLongBits(LIMIT);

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

  static void inPlace(double[] a) {
    DoubleVector rounder = broadcast(SPECIES, ROUNDER);
    for (int i = 0; i < SPECIES.loopBound(a.length); i += LANES) {
      DoubleVector x = fromArray(SPECIES, a, i).mul(LOG2_E);
      x = x.blend(LIMIT, x.compare(GT, LIMIT)).blend(-2 * LIMIT, x.lt(-LIMIT)); // keeps a NaN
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

  /**
   * Half a denoising: the weight of +amplitude against zero, and the base-2 logarithm of that of
   * −amplitude. In each half, one division overlaps one exponential.
   */
  static void weighPlus(Ternary prior, double[] mu, double[] eta, double[] plus, double[] minus) {
    DoubleVector odds = broadcast(SPECIES, prior.logOdds() * LOG2_E);
    DoubleVector gain = broadcast(SPECIES, prior.amplitude() * LOG2_E);
    DoubleVector half = broadcast(SPECIES, -prior.amplitude() / 2);
    DoubleVector rounder = broadcast(SPECIES, ROUNDER);
    double least = prior.leastEta();
    for (int i = 0; i < SPECIES.loopBound(mu.length); i += LANES) {
      DoubleVector slope = gain.div(fromArray(SPECIES, eta, i).add(least));
      DoubleVector observed = fromArray(SPECIES, mu, i);
      slope.fma(half.sub(observed), odds).intoArray(minus, i);
      DoubleVector x =
          slope
              .fma(half.add(observed), odds)
              .reinterpretAsLongs()
              .min(LIMIT_BITS)
              .reinterpretAsDoubles();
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
      e.intoArray(plus, i);
    }
  }

  /** The other half, which turns the two arrays into the moments. */
  static void weighMinusAndAverage(double amplitude, double[] mean, double[] variance) {
    DoubleVector amplitudes = broadcast(SPECIES, amplitude);
    DoubleVector rounder = broadcast(SPECIES, ROUNDER);
    for (int i = 0; i < SPECIES.loopBound(mean.length); i += LANES) {
      DoubleVector plus = fromArray(SPECIES, mean, i);
      DoubleVector x =
          fromArray(SPECIES, variance, i)
              .reinterpretAsLongs()
              .min(LIMIT_BITS)
              .reinterpretAsDoubles();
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
      DoubleVector minus =
          odd.fma(r, even.fma(q, broadcast(SPECIES, C0)))
              .mul(n.reinterpretAsLongs().max(ZERO_BITS).lanewise(LSHL, 52).reinterpretAsDoubles());
      DoubleVector both = plus.add(minus);
      DoubleVector scale = amplitudes.div(both.add(1));
      plus.sub(minus).mul(scale).intoArray(mean, i);
      plus.mul(4).fma(minus, both).mul(scale).mul(scale).intoArray(variance, i);
    }
  }
}
