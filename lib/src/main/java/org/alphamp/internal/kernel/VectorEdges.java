package org.alphamp.internal.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static org.alphamp.internal.kernel.VectorExp.C0;
import static org.alphamp.internal.kernel.VectorExp.C1;
import static org.alphamp.internal.kernel.VectorExp.C2;
import static org.alphamp.internal.kernel.VectorExp.C3;
import static org.alphamp.internal.kernel.VectorExp.C4;
import static org.alphamp.internal.kernel.VectorExp.C5;
import static org.alphamp.internal.kernel.VectorExp.C6;
import static org.alphamp.internal.kernel.VectorExp.C7;
import static org.alphamp.internal.kernel.VectorExp.C8;
import static org.alphamp.internal.kernel.VectorExp.C9;
import static org.alphamp.internal.kernel.VectorExp.LIMIT_BITS;
import static org.alphamp.internal.kernel.VectorExp.LOG2_E;
import static org.alphamp.internal.kernel.VectorExp.ROUNDER;
import static org.alphamp.internal.kernel.VectorExp.ZERO_BITS;
import static org.alphamp.internal.kernel.VectorKernels.LANES;
import static org.alphamp.internal.kernel.VectorKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * {@link VectorExp}'s two halves of a denoising, with the rest of Algorithm 1's work on a row
 * folded in. The row's memory is then read and written while the exponentials run.
 */
final class VectorEdges {
  private VectorEdges() {}

  static void weighPlus(Ternary prior, double[] muAll, EdgeRow row) {
    double[] psi = row.psi();
    double[] xi = row.xi();
    double[] tau = row.tau();
    DoubleVector residual = broadcast(SPECIES, row.residual());
    DoubleVector spread = broadcast(SPECIES, row.spread());
    DoubleVector share = broadcast(SPECIES, -row.share());
    DoubleVector odds = broadcast(SPECIES, prior.logOdds() * LOG2_E);
    DoubleVector gain = broadcast(SPECIES, prior.amplitude() * LOG2_E);
    DoubleVector half = broadcast(SPECIES, -prior.amplitude() / 2);
    DoubleVector rounder = broadcast(SPECIES, ROUNDER);
    for (int i = 0; i < SPECIES.loopBound(muAll.length); i += LANES) {
      DoubleVector slope = gain.div(fromArray(SPECIES, tau, i).fma(share, spread));
      DoubleVector entry = fromArray(SPECIES, psi, i);
      DoubleVector observed =
          fromArray(SPECIES, muAll, i)
              .sub(entry.fma(fromArray(SPECIES, xi, i), residual).mul(entry));
      slope.fma(half.sub(observed), odds).intoArray(tau, i);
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
      e.intoArray(xi, i);
    }
  }

  static void weighMinusAndSum(
      double amplitude, EdgeRow row, double[] own, double[] fits, double[] variances) {
    double[] psi = row.psi();
    double[] mean = row.xi();
    double[] variance = row.tau();
    DoubleVector fit = DoubleVector.zero(SPECIES);
    DoubleVector spread = fit;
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
      DoubleVector xi = plus.sub(minus).mul(scale);
      DoubleVector tau = plus.mul(4).fma(minus, both).mul(scale).mul(scale);
      xi.intoArray(mean, i);
      tau.intoArray(variance, i);
      DoubleVector entry = fromArray(SPECIES, psi, i);
      DoubleVector term = entry.mul(xi);
      term.fma(entry, fromArray(SPECIES, own, i)).intoArray(own, i);
      fit = fit.add(term);
      spread = spread.add(tau);
    }
    fit.intoArray(fits, 0);
    spread.intoArray(variances, 0);
  }
}
