package org.alphamp.internal.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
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
import static org.alphamp.internal.kernel.VectorExp.LOG2_E;
import static org.alphamp.internal.kernel.VectorExp.ROUNDER;
import static org.alphamp.internal.kernel.VectorKernels.LANES;
import static org.alphamp.internal.kernel.VectorKernels.SPECIES;
import static org.alphamp.internal.kernel.VectorKernels.total;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import org.jspecify.annotations.Nullable;

/**
 * {@link Levels#denoise} for the whole vectors of an array, in passes short enough for the JIT.
 *
 * <p>Weights and moments are taken against each entry's likeliest value, whose own weight is 1, so
 * S values take S − 1 exponentials.
 */
final class VectorLevels {
  /** Keeps the work arrays in the first cache. Derived from that cache's size. */
  static final int CHUNK = 256;

  private static final ThreadLocal<VectorLevels> WORK = ThreadLocal.withInitial(VectorLevels::new);

  private final VectorFewLevels few = new VectorFewLevels();
  private final double[] slope = new double[CHUNK]; // log₂e/2η
  private final double[] best = new double[CHUNK];
  private final double[] bestLog = new double[CHUNK];
  private final double[] offset = new double[CHUNK]; // 2(μ − best)

  private final double[] step = new double[CHUNK];
  private final double[] exponent = new double[CHUNK];
  private final double[] total = new double[CHUNK];
  private final double[] first = new double[CHUNK];
  private final double[] second = new double[CHUNK];

  private VectorLevels() {}

  static void denoise(
      Levels prior,
      double[] mu,
      double[] eta,
      double[] mean,
      double[] variance,
      double @Nullable [] evidence) {
    VectorLevels work = WORK.get();
    int whole = SPECIES.loopBound(mu.length);
    for (int from = 0; from < whole; from += CHUNK) {
      int count = Math.min(CHUNK, whole - from);
      boolean quick = work.few.denoise(prior, mu, eta, mean, variance, from, count);
      if (!quick) {
        work.denoise(prior, mu, eta, mean, variance, from, count);
      }
      if (evidence != null) {
        if (quick) { // which weighs against the first value
          work.start(prior, mu, eta, from, count);
        }
        work.evidence(quick ? work.few.total : work.total, evidence, from, count);
      }
    }
  }

  private void denoise(
      Levels prior,
      double[] mu,
      double[] eta,
      double[] mean,
      double[] variance,
      int from,
      int count) {
    double[] values = prior.values();
    double firstLog = LOG2_E * prior.logPrior()[0];
    start(prior, mu, eta, from, count);
    for (int s = 1; s < values.length; s++) {
      double value = values[s];
      double log = LOG2_E * prior.logPrior()[s];
      Pass.apart(() -> challenge(value, log, count));
    }
    for (int s = 1; s < values.length; s++) {
      double value = values[s];
      double log = LOG2_E * prior.logPrior()[s];
      Pass.apart(() -> compare(value, log, values[0], firstLog, count));
      Pass.apart(() -> weigh(count));
    }
    Pass.apart(() -> average(mean, variance, from, count));
  }

  /** The evidence of the best value against zero, and that of the rest against the best. */
  private void evidence(double[] weights, double[] evidence, int from, int count) {
    for (int i = 0; i < count; i++) {
      exponent[i] = (bestLog[i] + slope[i] * best[i] * (offset[i] + best[i])) * (1 / LOG2_E);
    }
    Pass.apart(() -> VectorLog.add(exponent, weights, count));
    System.arraycopy(exponent, 0, evidence, from, count);
  }

  /** Takes the first value for the best. */
  private void start(Levels prior, double[] mu, double[] eta, int from, int count) {
    Pass.apart(() -> start(prior.values()[0], LOG2_E * prior.logPrior()[0], mu, eta, from, count));
  }

  private void start(double value, double log, double[] mu, double[] eta, int from, int count) {
    DoubleVector half = broadcast(SPECIES, LOG2_E / 2);
    for (int i = 0; i < count; i += LANES) {
      half.div(fromArray(SPECIES, eta, from + i).add(Levels.LEAST_ETA)).intoArray(slope, i);
      fromArray(SPECIES, mu, from + i).sub(value).mul(2).intoArray(offset, i);
      broadcast(SPECIES, value).intoArray(best, i);
      broadcast(SPECIES, log).intoArray(bestLog, i);
      broadcast(SPECIES, 1.0).intoArray(total, i);

      zero(SPECIES).intoArray(first, i);
      zero(SPECIES).intoArray(second, i);
    }
  }

  /** Makes this value the best wherever it is likelier than the best so far. */
  private void challenge(double value, double log, int count) {
    DoubleVector values = broadcast(SPECIES, value);
    DoubleVector logs = broadcast(SPECIES, log);
    for (int i = 0; i < count; i += LANES) {
      DoubleVector held = fromArray(SPECIES, best, i);
      DoubleVector heldLog = fromArray(SPECIES, bestLog, i);
      DoubleVector twice = fromArray(SPECIES, offset, i);
      DoubleVector d = values.sub(held);
      DoubleVector beyond = twice.sub(d);
      VectorMask<Double> wins = heldLog.lt(beyond.mul(d).fma(fromArray(SPECIES, slope, i), logs));
      held.blend(values, wins).intoArray(best, i);
      heldLog.blend(logs, wins).intoArray(bestLog, i);
      twice.blend(beyond.sub(d), wins).intoArray(offset, i);
    }
  }

  /** The log-odds of this value against the best. Where it is the best, the spare one stands in. */
  private void compare(double value, double log, double spare, double spareLog, int count) {
    DoubleVector values = broadcast(SPECIES, value);
    DoubleVector logs = broadcast(SPECIES, log);
    DoubleVector spares = broadcast(SPECIES, spare);
    DoubleVector spareLogs = broadcast(SPECIES, spareLog);

    DoubleVector floor = broadcast(SPECIES, -433.0); // whose power is exactly 0

    for (int i = 0; i < count; i += LANES) {
      DoubleVector held = fromArray(SPECIES, best, i);
      VectorMask<Double> taken = held.eq(values);
      DoubleVector d = values.blend(spares, taken).sub(held);
      DoubleVector prior = logs.blend(spareLogs, taken).sub(fromArray(SPECIES, bestLog, i));
      DoubleVector x =
          fromArray(SPECIES, offset, i)
              .sub(d)
              .mul(d)
              .fma(fromArray(SPECIES, slope, i), prior)
              .abs()
              .neg();
      x.blend(floor, x.lt(floor)).intoArray(exponent, i);
      d.intoArray(step, i);
    }
  }

  /** The lines of {@link VectorExp#powers} stand here again, because no vector may cross a call. */
  private void weigh(int count) {
    DoubleVector rounder = broadcast(SPECIES, ROUNDER);
    for (int i = 0; i < count; i += LANES) {
      DoubleVector x = fromArray(SPECIES, exponent, i);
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
      DoubleVector weight =
          odd.fma(r, even.fma(q, broadcast(SPECIES, C0)))
              .mul(n.reinterpretAsLongs().lanewise(LSHL, 52).reinterpretAsDoubles());
      DoubleVector d = fromArray(SPECIES, step, i);
      DoubleVector moment = weight.mul(d);
      fromArray(SPECIES, total, i).add(weight).intoArray(total, i);
      fromArray(SPECIES, first, i).add(moment).intoArray(first, i);
      moment.fma(d, fromArray(SPECIES, second, i)).intoArray(second, i);
    }
  }

  private void average(double[] mean, double[] variance, int from, int count) {
    DoubleVector one = broadcast(SPECIES, 1.0);
    for (int i = 0; i < count; i += LANES) {
      DoubleVector scale = one.div(fromArray(SPECIES, total, i));
      DoubleVector shift = fromArray(SPECIES, first, i).mul(scale);
      shift.add(fromArray(SPECIES, best, i)).intoArray(mean, from + i);
      fromArray(SPECIES, second, i).mul(scale).sub(shift.mul(shift)).intoArray(variance, from + i);
    }
  }
}
