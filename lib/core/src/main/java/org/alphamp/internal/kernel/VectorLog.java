package org.alphamp.internal.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.alphamp.internal.kernel.VectorKernels.LANES;
import static org.alphamp.internal.kernel.VectorKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/**
 * Logarithms of the whole vectors of an array. With x = m·2ᵉ for m between √½ and √2, and s = (m −
 * 1)/(m + 1), ln m is 2(s + s³/3 + s⁵/5 + …). Eight terms give 14 digits.
 */
final class VectorLog {
  // All are derived from the format of a double.
  private static final long ROOT_HALF = Double.doubleToLongBits(Math.sqrt(0.5));
  private static final long FRACTION = (1L << 52) - 1;
  private static final long BIAS = 1023L << 52;
  private static final long WHOLE = Double.doubleToLongBits(0x1p52); // its low bits count ones

  private VectorLog() {}

  static void add(double[] sum, double[] x, int count) {
    for (int i = 0; i < SPECIES.loopBound(count); i += LANES) {
      LongVector bits = fromArray(SPECIES, x, i).reinterpretAsLongs().add(BIAS - ROOT_HALF);
      DoubleVector e = bits.lanewise(LSHR, 52).or(WHOLE).reinterpretAsDoubles().sub(0x1p52 + 1023);
      DoubleVector m = bits.and(FRACTION).add(ROOT_HALF).reinterpretAsDoubles();
      DoubleVector s = m.sub(1).div(m.add(1));
      DoubleVector q = s.mul(s);
      DoubleVector tail =
          q.fma(2 / 15.0, 2 / 13.0).mul(q).add(2 / 11.0).mul(q).add(2 / 9.0).mul(q).add(2 / 7.0);
      DoubleVector series = tail.mul(q).add(2 / 5.0).mul(q).add(2 / 3.0).mul(q).add(2);
      e.fma(broadcast(SPECIES, 0.6931471805599453), s.fma(series, fromArray(SPECIES, sum, i)))
          .intoArray(sum, i);
    }
  }
}
