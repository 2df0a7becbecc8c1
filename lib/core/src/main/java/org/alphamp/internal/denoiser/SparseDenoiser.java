package org.alphamp.internal.denoiser;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.kernel.Odds;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.jspecify.annotations.Nullable;

/**
 * A prior as its slab and its support, for any number of snapshots that are zero in the same
 * entries. Given that an entry is active, which means not zero, its snapshots are independent. So
 * each is denoised alone under the slab, and the support is given the sum of their evidence.
 */
public final class SparseDenoiser implements Denoiser {
  private final Prior slab;
  private final UnaryOperator<double[]> support;
  private final int entries;
  private final int parts;
  private final double @Nullable [] repeats; // (snapshots − 1)·m², where m is the slab's mean

  public SparseDenoiser(Prior prior, int entries, int snapshots) {
    this.entries = entries;
    parts = Priors.parts(prior);
    slab = Priors.slab(prior);
    support = Priors.support(prior, entries);
    double[] offset =
        snapshots == 1 ? new double[0] : Priors.marginals(slab, parts * entries).mean();
    repeats =
        KERNELS.maxAbs(offset) == 0
            ? null
            : Vectors.joined(snapshots, l -> Vectors.map(offset, m -> (snapshots - 1) * m * m));
  }

  /**
   * If active entries have a mean, doubt about an entry is one error in all snapshots, which
   * interferes with the other entries in all alike. The variances count it once for each snapshot,
   * so that message passing does not take the repeats for independent evidence.
   */
  @Override
  public void denoise(double[] mu, double[] eta, double[] mean, double[] variance) {
    double[] odds = Odds.ofLogs(logOdds(mu, eta, mean, variance));
    if (repeats != null) {
      double[] against = Odds.spread(odds, parts, mu.length);
      for (int i = 0; i < against.length; i++) {
        variance[i] += repeats[i] / (1 + against[i]);
      }
    }
    Odds.weigh(odds, parts, mean, variance);
  }

  /** The log-odds that each entry is active. It writes the moments given that it is. */
  public double[] logOdds(double[] mu, double[] eta, double[] mean, double[] variance) {
    double[] evidence = new double[mu.length / parts];
    slab.denoise(mu, eta, mean, variance, evidence);
    double[] sum = Arrays.copyOf(evidence, entries);
    for (int l = 1; l < evidence.length / entries; l++) {
      KERNELS.addScaled(sum, 1, Vectors.part(evidence, l, evidence.length / entries));
    }
    return support.apply(sum);
  }

  /** The alphabet of an active entry. */
  public Alphabet symbols() {
    return Capabilities.alphabet(slab).orElseThrow();
  }

  /**
   * Makes each entry's decisions zero in all snapshots or in none, whichever leaves fewer errors to
   * expect.
   */
  public static void agree(int[] decided, double[][] posterior, int zero, int entries) {
    for (int w = 0; w < entries; w++) {
      double lead = 0;
      for (int i = w; i < decided.length; i += entries) {
        int best = zero == 0 ? 1 : 0;
        for (int s = 0; s < posterior.length; s++) {
          best = s != zero && posterior[s][i] > posterior[best][i] ? s : best;
        }
        decided[i] = best;
        lead += posterior[best][i] - posterior[zero][i];
      }
      for (int i = w; lead <= 0 && i < decided.length; i += entries) {
        decided[i] = zero;
      }
    }
  }
}
