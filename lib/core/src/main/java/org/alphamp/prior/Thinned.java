package org.alphamp.prior;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.alphamp.internal.Checks;
import org.alphamp.internal.ComplexArrays;
import org.alphamp.internal.Identity;
import org.alphamp.internal.Logs;
import org.alphamp.internal.Memory;
import org.alphamp.internal.Quadrature;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.kernel.Odds;

/** Zero, or else a multiple of a draw from a slab that is no alphabet and no mixture. */
final class Thinned extends SpikeAndSlab implements Quadrature {
  /** The steps in which a scale is learned, as factors. They are tuned. */
  private static final double[] STEPS = {2, 1.3, 1.1, 1.03, 1.01};

  private final Prior slab;
  private final double density;
  private final double scale;

  Thinned(Prior slab, double density, double scale) {
    this.slab = slab;
    this.density = Checks.fraction("the density", density);
    this.scale = scale;
  }

  /** It tries the slab's evidence at once, so that one without any is refused here. */
  static Thinned of(Prior slab) {
    Thinned whole = new Thinned(slab, 1, 1);
    int parts = slab.isComplex() ? 2 : 1;
    whole.evidence(new double[parts], Vectors.filled(parts, 1));
    return whole;
  }

  @Override
  public double density() {
    return density;
  }

  @Override
  public Thinned withDensity(double other) {
    return new Thinned(slab, other, scale);
  }

  @Override
  public void nodes(Nodes nodes) {
    if (slab instanceof Quadrature known) {
      nodes.add(0, 1 - density);
      known.nodes((value, weight) -> nodes.add(scale * value, density * weight));
    }
  }

  /** Writes the moments given that an entry is active, and returns the log-odds of that. */
  private double[] ofSlab(
      double[] mu, double[] eta, double[] mean, double[] variance, double logOdds) {
    checkLengths(mu, eta, mean, variance);
    double[] evidence = new double[isComplex() ? mu.length / 2 : mu.length];
    if (scale == 1) {
      slab.denoise(mu, eta, mean, variance, evidence);
    } else {
      double[] unscaled = Vectors.map(mu, x -> x / scale);
      slab.denoise(unscaled, Vectors.map(eta, x -> x / (scale * scale)), mean, variance, evidence);
      KERNELS.affine(0, scale, mean, mean);
      KERNELS.affine(0, scale * scale, variance, variance);
    }
    KERNELS.affine(logOdds, 1, evidence, evidence);
    return evidence;
  }

  @Override
  public void denoise(double[] mu, double[] eta, double[] mean, double[] variance) {
    double[] odds = ofSlab(mu, eta, mean, variance, Odds.of(density));
    if (density < 1) {
      Odds.weigh(Odds.ofLogs(odds), isComplex() ? 2 : 1, mean, variance);
    }
  }

  @Override
  public void denoise(
      double[] mu, double[] eta, double[] mean, double[] variance, double[] evidence) {
    double[] own = ofSlab(mu, eta, mean, variance, Math.log(density));
    if (density < 1) {
      denoise(mu, eta, mean, variance);
      Arrays.setAll(own, w -> Logs.sum(own[w], Math.log1p(-density)));
    }
    System.arraycopy(own, 0, evidence, 0, own.length);
  }

  /** Learns the density. The slab stays as it is. */
  @Override
  public Prior learn(double[] mu, double[] eta) {
    return learn(mu, eta, allAlike(mu), false);
  }

  /**
   * The scale moves by each of the steps that makes the active entries likelier by more than chance
   * would.
   */
  @Override
  Thinned learn(double[] mu, double[] eta, double[] weights, boolean shape) {
    double[] evidence = evidence(mu, eta);
    double[] active =
        Vectors.of(
            weights.length, w -> weights[w] * Odds.probability(evidence[w] + Odds.of(density)));
    double learned = Math.min(1, KERNELS.sum(active) / KERNELS.sum(weights));
    Thinned best = Double.isNaN(learned) ? this : withDensity(learned);
    double highest = KERNELS.dot(active, evidence);
    for (int n = 0; shape && n < 2 * STEPS.length; n++) {
      Thinned next =
          new Thinned(slab, best.density, best.scale * Math.pow(STEPS[n / 2], n % 2 == 0 ? 1 : -1));
      double height = KERNELS.dot(active, next.evidence(mu, eta));
      best = height > highest + 0.5 ? next : best;
      highest = best.equals(next) ? height : highest;
    }
    return best;
  }

  private double[] evidence(double[] mu, double[] eta) {
    return ofSlab(mu, eta, new double[mu.length], new double[mu.length], 0);
  }

  @Override
  public double[] draw(int entries, RandomGenerator random) {
    int parts = isComplex() ? 2 : 1;
    double[] signal = Memory.array(Checks.positive("the number of entries", entries), parts);
    for (int w = 0; w < entries; w++) {
      if (random.nextDouble() < density) {
        Vectors.put(Vectors.map(slab.draw(1, random), x -> scale * x), w, signal);
      }
    }
    return ComplexArrays.marked(signal, isComplex());
  }

  @Override
  public double[] drawSparse(int entries, int nonZeros, RandomGenerator random) {
    Checks.require(nonZeros == 0 || density > 0, "the prior draws nothing but zeros");
    return SparseSignals.draw(withDensity(1), entries, nonZeros, random);
  }

  @Override
  public boolean isComplex() {
    return slab.isComplex();
  }

  @Override
  public String toString() {
    String name = Identity.of(slab) + (scale == 1 ? "" : " times " + Text.exact(scale));
    return density == 1 ? name : Text.format("Sparse{density %s, %s}", Text.exact(density), name);
  }
}
