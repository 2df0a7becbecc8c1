package org.alphamp.internal.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.alphamp.internal.kernel.VectorExp.LOG2_E;
import static org.alphamp.internal.kernel.VectorKernels.LANES;
import static org.alphamp.internal.kernel.VectorKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * {@link Ternary#denoise} for the whole vectors of an array, in short passes: the exponents of the
 * two weights, {@link VectorExp#powers}, and the moments. Algorithm 1 has a first and a last pass
 * of its own, with the rest of its work on a row folded in.
 */
final class VectorTernary {
  private VectorTernary() {}

  /** The base-2 logarithms of the weights of +amplitude and of −amplitude, against zero. */
  static void exponents(Ternary prior, double[] mu, double[] eta, double[] plus, double[] minus) {
    DoubleVector odds = broadcast(SPECIES, prior.logOdds() * LOG2_E);
    DoubleVector gain = broadcast(SPECIES, prior.amplitude() * LOG2_E);
    DoubleVector half = broadcast(SPECIES, -prior.amplitude() / 2);
    double least = prior.leastEta();
    for (int i = 0; i < SPECIES.loopBound(mu.length); i += LANES) {
      DoubleVector slope = gain.div(fromArray(SPECIES, eta, i).add(least));
      DoubleVector observed = fromArray(SPECIES, mu, i);
      slope.fma(half.sub(observed), odds).intoArray(minus, i);
      slope.fma(half.add(observed), odds).intoArray(plus, i);
    }
  }

  /** The same for a row's next pass, written over its ξ and τ. */
  static void exponents(Ternary prior, double[] muAll, EdgeRow row) {
    double[] psi = row.psi();
    double[] xi = row.xi();
    double[] tau = row.tau();
    DoubleVector residual = broadcast(SPECIES, row.residual());
    DoubleVector spread = broadcast(SPECIES, row.spread());
    DoubleVector share = broadcast(SPECIES, -row.share());
    DoubleVector odds = broadcast(SPECIES, prior.logOdds() * LOG2_E);
    DoubleVector gain = broadcast(SPECIES, prior.amplitude() * LOG2_E);
    DoubleVector half = broadcast(SPECIES, -prior.amplitude() / 2);
    for (int i = 0; i < SPECIES.loopBound(muAll.length); i += LANES) {
      DoubleVector slope = gain.div(fromArray(SPECIES, tau, i).fma(share, spread));
      DoubleVector entry = fromArray(SPECIES, psi, i);
      DoubleVector observed =
          fromArray(SPECIES, muAll, i)
              .sub(entry.fma(fromArray(SPECIES, xi, i), residual).mul(entry));
      slope.fma(half.sub(observed), odds).intoArray(tau, i);
      slope.fma(half.add(observed), odds).intoArray(xi, i);
    }
  }

  /** Turns the two weights into the moments, in place. */
  static void moments(double amplitude, double[] mean, double[] variance) {
    DoubleVector amplitudes = broadcast(SPECIES, amplitude);
    for (int i = 0; i < SPECIES.loopBound(mean.length); i += LANES) {
      DoubleVector plus = fromArray(SPECIES, mean, i);
      DoubleVector minus = fromArray(SPECIES, variance, i);
      DoubleVector both = plus.add(minus);
      DoubleVector scale = amplitudes.div(both.add(1));
      plus.sub(minus).mul(scale).intoArray(mean, i);
      plus.mul(4).fma(minus, both).mul(scale).mul(scale).intoArray(variance, i);
    }
  }

  /** The same for a row, whose sums Σ ψξ and Σ τ go to the lanes, one vector each. */
  static void moments(double amplitude, EdgeRow row, double[] own, double[] lanes) {
    double[] psi = row.psi();
    double[] mean = row.xi();
    double[] variance = row.tau();
    DoubleVector fit = zero(SPECIES);
    DoubleVector spread = fit;
    DoubleVector amplitudes = broadcast(SPECIES, amplitude);
    for (int i = 0; i < SPECIES.loopBound(mean.length); i += LANES) {
      DoubleVector plus = fromArray(SPECIES, mean, i);
      DoubleVector minus = fromArray(SPECIES, variance, i);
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
    fit.intoArray(lanes, 0);
    spread.intoArray(lanes, LANES);
  }
}
