package org.alphamp.internal.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.alphamp.internal.kernel.VectorExp.LOG2_E;
import static org.alphamp.internal.kernel.VectorKernels.LANES;
import static org.alphamp.internal.kernel.VectorKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * {@link Ternary#denoise} for the whole vectors of an array, in short passes: the exponents of the
 * two weights, {@link VectorExp#powers}, and the moments.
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
}
