package org.alphamp.internal.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.alphamp.internal.kernel.VectorExp.LOG2_E;
import static org.alphamp.internal.kernel.VectorKernels.LANES;
import static org.alphamp.internal.kernel.VectorKernels.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;

/**
 * The quick way through {@link Levels#denoise} for two to five values, when the noise is heavy
 * enough that every weight can be taken against the first value's without overflow.
 */
final class VectorFewLevels {
  /**
   * Values besides the first. Derived from the vector operations that the JIT takes in one method.
   */
  private static final int OTHERS = 4;

  /**
   * The power of two that the weights must stay below. Derived from the limit of the exponential.
   */
  private static final int SAFE = 400;

  private final double[][] weights = new double[OTHERS][VectorLevels.CHUNK];
  private final double[] steps = new double[OTHERS]; // from the first value to each other one
  private final double[] odds = new double[OTHERS];
  private final double[] totals = new double[LANES];

  /** Each entry's sum of weights, against the first value's. */
  final double[] total = new double[VectorLevels.CHUNK];

  /** Does so many entries, and says whether it could. */
  boolean denoise(
      Levels prior,
      double[] mu,
      double[] eta,
      double[] mean,
      double[] variance,
      int from,
      int count) {
    int others = prior.values().length - 1;
    if (others > OTHERS) {
      return false;
    }
    for (int s = 0; s < OTHERS; s++) {
      steps[s] = s < others ? prior.values()[s + 1] - prior.values()[0] : 0;
      odds[s] = s < others ? LOG2_E * (prior.logPrior()[s + 1] - prior.logPrior()[0]) : 0;
      if (!(LOG2_E / 2 * steps[s] * steps[s] < 0.75 * SAFE * eta[from]
          && Math.abs(odds[s]) < 100)) {
        return false;
      }
    }
    Pass.apart(() -> exponents(prior.values()[0], mu, eta, from, count));
    for (int s = 0; s < OTHERS; s++) {
      double[] weight = weights[s];
      if (s < others) {
        Pass.apart(() -> VectorExp.powers(weight, count));
      } else {
        Arrays.fill(weight, 0);
      }
    }
    Pass.apart(() -> moments(prior.values()[0], mean, variance, from, count));
    return VectorKernels.total(totals, 0) < Math.scalb(1.0, SAFE);
  }

  private void exponents(double anchor, double[] mu, double[] eta, int from, int count) {
    DoubleVector gain = broadcast(SPECIES, LOG2_E);
    double[] out0 = weights[0];
    double[] out1 = weights[1];
    double[] out2 = weights[2];
    double[] out3 = weights[3];
    DoubleVector middle0 = broadcast(SPECIES, anchor + steps[0] / 2);
    DoubleVector step0 = broadcast(SPECIES, steps[0]);
    DoubleVector odds0 = broadcast(SPECIES, odds[0]);
    DoubleVector middle1 = broadcast(SPECIES, anchor + steps[1] / 2);
    DoubleVector step1 = broadcast(SPECIES, steps[1]);
    DoubleVector odds1 = broadcast(SPECIES, odds[1]);
    DoubleVector middle2 = broadcast(SPECIES, anchor + steps[2] / 2);
    DoubleVector step2 = broadcast(SPECIES, steps[2]);
    DoubleVector odds2 = broadcast(SPECIES, odds[2]);
    DoubleVector middle3 = broadcast(SPECIES, anchor + steps[3] / 2);
    DoubleVector step3 = broadcast(SPECIES, steps[3]);
    DoubleVector odds3 = broadcast(SPECIES, odds[3]);

    for (int i = 0; i < count; i += LANES) {
      DoubleVector slope = gain.div(fromArray(SPECIES, eta, from + i).add(Levels.LEAST_ETA));
      DoubleVector observed = fromArray(SPECIES, mu, from + i);
      observed.sub(middle0).mul(step0).fma(slope, odds0).intoArray(out0, i);
      observed.sub(middle1).mul(step1).fma(slope, odds1).intoArray(out1, i);
      observed.sub(middle2).mul(step2).fma(slope, odds2).intoArray(out2, i);
      observed.sub(middle3).mul(step3).fma(slope, odds3).intoArray(out3, i);
    }
  }

  private void moments(double anchor, double[] mean, double[] variance, int from, int count) {
    DoubleVector one = broadcast(SPECIES, 1.0);
    DoubleVector all = one;
    double[] in0 = weights[0];
    double[] in1 = weights[1];
    double[] in2 = weights[2];
    double[] in3 = weights[3];
    DoubleVector step0 = broadcast(SPECIES, steps[0]);
    DoubleVector step1 = broadcast(SPECIES, steps[1]);
    DoubleVector step2 = broadcast(SPECIES, steps[2]);
    DoubleVector step3 = broadcast(SPECIES, steps[3]);

    for (int i = 0; i < count; i += LANES) {
      DoubleVector w0 = fromArray(SPECIES, in0, i);
      DoubleVector w1 = fromArray(SPECIES, in1, i);
      DoubleVector w2 = fromArray(SPECIES, in2, i);
      DoubleVector w3 = fromArray(SPECIES, in3, i);

      DoubleVector sum = w0.add(w1).add(w2.add(w3)).add(one);
      DoubleVector scale = one.div(sum);
      DoubleVector m0 = w0.mul(step0);
      DoubleVector m1 = w1.mul(step1);
      DoubleVector m2 = w2.mul(step2);
      DoubleVector m3 = w3.mul(step3);

      DoubleVector shift = m0.add(m1).add(m2.add(m3)).mul(scale);
      DoubleVector second = m0.fma(step0, m1.fma(step1, m2.fma(step2, m3.mul(step3))));
      shift.add(anchor).intoArray(mean, from + i);
      second.mul(scale).sub(shift.mul(shift)).abs().intoArray(variance, from + i);
      sum.intoArray(total, i);
      all = sum.add(all);
    }
    one.max(all).intoArray(totals, 0); // the JIT may box a loop's sum if a method is called on it
  }
}
