package org.alphamp.internal.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;

/**
 * The kernels on the Vector API.
 *
 * <p>No vector crosses a method call, because one that the JIT fails to inline is boxed. {@code
 * reduceLanes(ADD)} and {@code lanewise(EXP)} are avoided, because their rounding changes when the
 * JIT compiles them, and a trial must not depend on when it runs.
 */
final class VectorKernels implements Kernels {
  static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

  /** Derived from the processor. */
  static final int LANES = SPECIES.length();

  static final VectorSpecies<Float> FLOATS = SPECIES.withLanes(float.class);
  static final VectorSpecies<Long> LONGS = SPECIES.withLanes(long.class);
  static final VectorSpecies<Integer> INTS = SPECIES.withLanes(int.class);

  private VectorKernels() {}

  /**
   * Where a vector holds a single double, the API is emulated and far slower than plain loops. One
   * longer than the padding would overrun the arrays.
   */
  static Kernels ifFast() {
    return LANES > 1 && LANES <= DenseKernels.PAD ? new VectorKernels() : new ScalarKernels();
  }

  @Override
  public boolean vectorized() {
    return true;
  }

  @Override
  public double sum(double[] a) {
    DoubleVector sums = zero(SPECIES);
    int i = 0;
    for (; i < SPECIES.loopBound(a.length); i += LANES) {
      sums = sums.add(fromArray(SPECIES, a, i));
    }
    double[] lanes = new double[LANES];
    sums.intoArray(lanes, 0);
    double sum = total(lanes);
    for (; i < a.length; i++) {
      sum += a[i];
    }
    return sum;
  }

  @Override
  public double dot(double[] a, double[] b) {
    DoubleVector even = zero(SPECIES);
    DoubleVector odd = even;
    int i = 0;
    for (; i <= a.length - 2 * LANES; i += 2 * LANES) {
      even = fromArray(SPECIES, a, i).fma(fromArray(SPECIES, b, i), even);
      odd = fromArray(SPECIES, a, i + LANES).fma(fromArray(SPECIES, b, i + LANES), odd);
    }
    double[] lanes = new double[LANES];
    even.add(odd).intoArray(lanes, 0);
    double sum = total(lanes);
    for (; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static double total(double[] lanes) {
    return total(lanes, 0);
  }

  /** The sum of one vector's lanes, always in the same order. */
  static double total(double[] lanes, int from) {
    double sum = 0;
    for (int i = 0; i < LANES; i++) {
      sum += lanes[from + i];
    }
    return sum;
  }

  // Magnitudes sort as their bits do, with NaN on top, and the integer maximum is the faster one.

  @Override
  public double maxDistance(double[] a, double[] b) {
    double[] lanes = new double[LANES];
    int whole = SPECIES.loopBound(a.length);
    Pass.apart(
        () -> {
          LongVector bits = LongVector.zero(LONGS);
          for (int i = 0; i < whole; i += LANES) {
            DoubleVector difference = fromArray(SPECIES, a, i).sub(fromArray(SPECIES, b, i));
            bits = bits.max(difference.abs().reinterpretAsLongs());
          }
          bits.reinterpretAsDoubles().intoArray(lanes, 0);
        });
    for (int i = whole; i < a.length; i++) {
      lanes[0] = Math.max(lanes[0], Math.abs(a[i] - b[i]));
    }
    return largest(lanes);
  }

  @Override
  public double maxAbs(double[] a) {
    double[] lanes = new double[LANES];
    int whole = SPECIES.loopBound(a.length);
    Pass.apart(
        () -> {
          LongVector bits = LongVector.zero(LONGS);
          for (int i = 0; i < whole; i += LANES) {
            bits = bits.max(fromArray(SPECIES, a, i).abs().reinterpretAsLongs());
          }
          bits.reinterpretAsDoubles().intoArray(lanes, 0);
        });
    for (int i = whole; i < a.length; i++) {
      lanes[0] = Math.max(lanes[0], Math.abs(a[i]));
    }
    return largest(lanes);
  }

  private static double largest(double[] lanes) {
    double max = 0;
    for (double lane : lanes) {
      max = Math.max(max, lane);
    }
    return max;
  }

  @Override
  public void combine(double p, double[] x, double q, double[] y, double[] out) {
    int i = 0;
    for (; i < SPECIES.loopBound(x.length); i += LANES) {
      fromArray(SPECIES, x, i)
          .fma(broadcast(SPECIES, p), fromArray(SPECIES, y, i).mul(q))
          .intoArray(out, i);
    }
    for (; i < x.length; i++) {
      out[i] = p * x[i] + q * y[i];
    }
  }

  @Override
  public void affine(double offset, double factor, double[] x, double[] out) {
    int i = 0;
    for (; i < SPECIES.loopBound(x.length); i += LANES) {
      fromArray(SPECIES, x, i).fma(factor, offset).intoArray(out, i);
    }
    for (; i < x.length; i++) {
      out[i] = offset + factor * x[i];
    }
  }

  @Override
  public void prune(double[] x, double cut, double[] limit, double[] out) {
    int i = 0;
    for (; i < SPECIES.loopBound(x.length); i += LANES) {
      DoubleVector entry = fromArray(SPECIES, x, i);
      entry
          .blend(
              0.0,
              entry.mul(entry).compare(VectorOperators.LE, fromArray(SPECIES, limit, i).mul(cut)))
          .intoArray(out, i);
    }
    for (; i < x.length; i++) {
      out[i] = x[i] * x[i] <= cut * limit[i] ? 0 : x[i];
    }
  }

  @Override
  public void edgeEvidence(double[] muAll, EdgeRow row, double[] mu, double[] eta) {
    double[] psi = row.psi();
    double[] xi = row.xi();
    double[] tau = row.tau();
    DoubleVector residual = broadcast(SPECIES, row.residual());
    DoubleVector spread = broadcast(SPECIES, row.spread());
    DoubleVector share = broadcast(SPECIES, -row.share());
    for (int i = 0; i < SPECIES.loopBound(mu.length); i += LANES) {
      DoubleVector entry = fromArray(SPECIES, psi, i);
      fromArray(SPECIES, muAll, i)
          .sub(entry.fma(fromArray(SPECIES, xi, i), residual).mul(entry))
          .intoArray(mu, i);
      fromArray(SPECIES, tau, i).fma(share, spread).intoArray(eta, i);
    }
    for (int i = SPECIES.loopBound(mu.length); i < mu.length; i++) {
      mu[i] = row.mu(muAll, i);
      eta[i] = row.eta(i);
    }
  }

  @Override
  public EdgeSums sumEdges(double[] psi, double[] xi, double[] tau, double[] own) {
    DoubleVector fit = zero(SPECIES);
    DoubleVector spread = fit;
    for (int i = 0; i < SPECIES.loopBound(psi.length); i += LANES) {
      DoubleVector entry = fromArray(SPECIES, psi, i);
      DoubleVector term = entry.mul(fromArray(SPECIES, xi, i));
      term.fma(entry, fromArray(SPECIES, own, i)).intoArray(own, i);
      fit = fit.add(term);
      spread = spread.add(fromArray(SPECIES, tau, i));
    }
    double[] lanes = new double[2 * LANES];
    fit.intoArray(lanes, 0);
    spread.intoArray(lanes, LANES);
    EdgeSums tail = ScalarKernels.sumEdges(SPECIES.loopBound(psi.length), psi, xi, tau, own);
    return new EdgeSums(total(lanes, 0) + tail.fit(), total(lanes, LANES) + tail.variance());
  }

  @Override
  public void addSquares(double[] sum, double[] x) {
    int i = 0;
    for (; i < SPECIES.loopBound(x.length); i += LANES) {
      DoubleVector entry = fromArray(SPECIES, x, i);
      entry.mul(entry).add(fromArray(SPECIES, sum, i)).intoArray(sum, i);
    }
    for (; i < x.length; i++) {
      sum[i] += x[i] * x[i];
    }
  }

  @Override
  public void lower(double[] least, double[] x) {
    int i = 0;
    for (; i < SPECIES.loopBound(x.length); i += LANES) {
      DoubleVector held = fromArray(SPECIES, least, i);
      DoubleVector other = fromArray(SPECIES, x, i);
      held.blend(other, other.lt(held)).intoArray(least, i);
    }
    for (; i < x.length; i++) {
      least[i] = x[i] < least[i] ? x[i] : least[i];
    }
  }

  @Override
  public void exp(double[] a) {
    Pass.apart(() -> VectorExp.inPlace(a));
    for (int i = SPECIES.loopBound(a.length); i < a.length; i++) {
      a[i] = ScalarKernels.exp(a[i]);
    }
  }

  @Override
  public void addLogs(double[] sum, double[] x) {
    Pass.apart(() -> VectorLog.add(sum, x, x.length));
    for (int i = SPECIES.loopBound(x.length); i < x.length; i++) {
      sum[i] += Math.log(x[i]);
    }
  }

  @Override
  public void denoiseTernary(
      Ternary prior, double[] mu, double[] eta, double[] mean, double[] variance) {
    Pass.apart(() -> VectorTernary.exponents(prior, mu, eta, mean, variance));
    Pass.apart(() -> VectorExp.powers(mean));
    Pass.apart(() -> VectorExp.powers(variance));
    Pass.apart(() -> VectorTernary.moments(prior.amplitude(), mean, variance));
    for (int i = SPECIES.loopBound(mu.length); i < mu.length; i++) {
      prior.denoise(mu[i], eta[i], i, mean, variance);
    }
  }

  @Override
  public void denoiseLevels(
      Levels prior,
      double[] mu,
      double[] eta,
      double[] mean,
      double[] variance,
      double @Nullable [] evidence) {
    VectorLevels.denoise(prior, mu, eta, mean, variance, evidence);
    for (int i = SPECIES.loopBound(mu.length); i < mu.length; i++) {
      prior.denoise(mu[i], eta[i], i, mean, variance, evidence);
    }
  }

  @Override
  public double passColumn(
      EdgePass pass,
      float[] psi,
      float mu,
      float symbol,
      EdgePass.Messages last,
      EdgePass.Messages next) {
    return VectorEdges.pass(pass, psi, mu, symbol, last, next);
  }

  @Override
  public void exponentsSingle(SingleTernary entries, float[] last) {
    Pass.apart(() -> VectorSingleTernary.exponents(entries, last));
  }

  @Override
  public void powers(float[] x) {
    Pass.apart(() -> VectorEdges.powers(x));
  }

  @Override
  public SingleTernary.Summary denoiseSingle(SingleTernary entries, float[] last, float[] next) {
    return VectorSingleTernary.denoise(entries, last, next);
  }

  @Override
  public int findMoves(float[] mean, float[] applied, float[] norms, float least, float[] moves) {
    return VectorSingleTernary.findMoves(mean, applied, norms, least, moves);
  }

  @Override
  public void applySigns(long[][] signs, double scale, double[] x, double[] out) {
    VectorSigns.apply(signs, scale, x, sum(x), out);
  }

  @Override
  public void applySignsTransposed(long[][] signs, double scale, double[] z, double[] out) {
    VectorSigns.applyTransposed(signs, scale, z, sum(z), out);
  }

  @Override
  public void correlateSigns(int[][] signs, float[] z, int from, int to, float[] out) {
    VectorSingleSigns.correlate(signs, z, from, to, out);
  }
}
