package org.alphamp.internal;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static org.alphamp.internal.Kernels.EXP_LIMIT;
import static org.alphamp.internal.VectorKernels.LANES;
import static org.alphamp.internal.VectorKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/** eˣ = 2ⁿ·eʳ with n = round(x/ln 2), and eʳ by its series: a relative error below 1e-13. */
final class VectorExp {
  private static final double LN2 = 0.6931471805599453;

  /** Adding this rounds to a whole number, and leaves its exponent field in the lowest bits. */
  private static final double ROUNDER = 0x1.8p52 + 1023;

  private VectorExp() {}

  /** Covers the whole vectors of the array, and leaves the rest. */
  static void inPlace(double[] a) {
    DoubleVector rounder = broadcast(SPECIES, ROUNDER);
    DoubleVector one = broadcast(SPECIES, 1.0);
    for (int i = 0; i < SPECIES.loopBound(a.length); i += LANES) {
      DoubleVector x = DoubleVector.fromArray(SPECIES, a, i);
      x = x.blend(EXP_LIMIT, x.compare(VectorOperators.GT, EXP_LIMIT));
      DoubleVector rounded = x.fma(broadcast(SPECIES, 1 / LN2), rounder);
      DoubleVector r = rounded.sub(rounder).fma(broadcast(SPECIES, -LN2), x);
      DoubleVector power =
          rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52).reinterpretAsDoubles();
      broadcast(SPECIES, 1.0 / 39916800)
          .fma(r, broadcast(SPECIES, 1.0 / 3628800))
          .fma(r, broadcast(SPECIES, 1.0 / 362880))
          .fma(r, broadcast(SPECIES, 1.0 / 40320))
          .fma(r, broadcast(SPECIES, 1.0 / 5040))
          .fma(r, broadcast(SPECIES, 1.0 / 720))
          .fma(r, broadcast(SPECIES, 1.0 / 120))
          .fma(r, broadcast(SPECIES, 1.0 / 24))
          .fma(r, broadcast(SPECIES, 1.0 / 6))
          .fma(r, broadcast(SPECIES, 0.5))
          .fma(r, one)
          .fma(r, one)
          .mul(power)
          .blend(0.0, x.lt(-EXP_LIMIT))
          .intoArray(a, i);
    }
  }
}
