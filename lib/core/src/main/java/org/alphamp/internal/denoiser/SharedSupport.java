package org.alphamp.internal.denoiser;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import org.alphamp.internal.Logs;
import org.alphamp.internal.Vectors;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;

/**
 * The prior's denoiser for snapshots that are zero in the same entries. Given that an entry is
 * active, which means not zero, its snapshots are independent. So each is denoised alone under the
 * prior's slab, and their likelihood ratios multiply to give the odds that the entry is active. The
 * cost is in proportion to the snapshots.
 */
public final class SharedSupport {

  private final Slab slab;
  private final int snapshots;
  private final int parts;
  private final double[] logOdds; // of being active, by entry
  private final double[] repeats; // (snapshots − 1)·m², where m is the mean of an active entry
  private final double[] active;
  private final double[] idle; // 1 − active, without its rounding
  private final double[][] means; // given that the entry is active, by snapshot
  private final double[][] variances;

  public SharedSupport(Prior prior, int entries, int snapshots) {
    this.snapshots = snapshots;
    parts = Priors.parts(prior);
    int length = parts * entries;
    slab = new Slab(prior);
    logOdds = Vectors.of(entries, slab::logOdds);
    double[] offset = new double[length];
    active = new double[entries];
    idle = new double[entries];
    means = new double[snapshots][length];
    variances = new double[snapshots][length];
    slab.denoise(new double[length], Priors.unmeasured(length), offset, variances[0], active, idle);
    repeats = Vectors.map(offset, m -> (snapshots - 1) * m * m);
  }

  /**
   * As {@link Prior#denoise}, for all snapshots. If active entries have a mean, doubt about an
   * entry is one error in all snapshots, which interferes with the other entries in all alike. The
   * variances count it once for each snapshot, so that message passing does not take the repeats
   * for independent evidence.
   */
  public void denoise(double[] mu, double[] eta, double[] mean, double[] variance) {
    weigh(mu, eta);
    double[] on = eachPart(active);
    double[] off = eachPart(idle);

    for (int l = 0; l < snapshots; l++) {
      mix(on, off, repeats, means[l], variances[l]);
      Vectors.put(means[l], l, mean);
      Vectors.put(variances[l], l, variance);
    }
  }

  private static void mix(
      double[] on, double[] off, double[] repeats, double[] mean, double[] variance) {
    for (int i = 0; i < on.length; i++) {
      variance[i] = on[i] * (variance[i] + off[i] * (mean[i] * mean[i] + repeats[i]));
    }
    for (int i = 0; i < on.length; i++) {
      mean[i] *= on[i];
    }
  }

  private double[] eachPart(double[] byEntry) {
    return parts == 1 ? byEntry : Vectors.of(2 * byEntry.length, i -> byEntry[i / 2]);
  }

  /** The logarithm of the odds that each entry is active, given μ = b + N(0, η). */
  public double[] logOdds(double[] mu, double[] eta) {
    double[] factor = new double[logOdds.length];
    double[] exponent = odds(mu, eta, factor);
    Arrays.setAll(exponent, w -> exponent[w] + Math.log(factor[w]));
    return exponent;
  }

  /** The mean of every real unknown, given that its entry is active. */
  public double[] slabMeans(double[] mu, double[] eta) {
    odds(mu, eta, new double[logOdds.length]);
    return Vectors.joined(snapshots, l -> means[l]);
  }

  /** The posterior of an alphabet, by symbol and by entry of all snapshots. */
  public double[][] posterior(Alphabet alphabet, double[] mu, double[] eta) {
    weigh(mu, eta);
    int zero = alphabet.indexOf(0, 0);

    double[][] table = new double[alphabet.size()][snapshots * active.length];
    for (int l = 0; l < snapshots; l++) {
      double[][] shares =
          slab.responsibilities(Vectors.part(mu, l, snapshots), Vectors.part(eta, l, snapshots));
      for (int s = 0; s < table.length; s++) {
        for (int w = 0; w < active.length; w++) {
          table[s][l * active.length + w] = s == zero ? idle[w] : active[w] * shares[s][w];
        }
      }
    }
    return table;
  }

  /**
   * The logarithm of that posterior, from the logarithms that each snapshot has alone. It changes
   * those in place.
   */
  public double[][] logPosterior(double[][] alone, int zero) {
    int entries = logOdds.length;
    for (int w = 0; w < entries; w++) {
      double[] on = new double[snapshots];
      double odds = logOdds[w];
      for (int l = 0; l < snapshots; l++) {
        on[l] = Double.NEGATIVE_INFINITY;
        for (int s = 0; s < alone.length; s++) {
          on[l] = s == zero ? on[l] : Logs.sum(on[l], alone[s][l * entries + w]);
        }
        odds += Double.isFinite(logOdds[w]) ? on[l] - alone[zero][l * entries + w] - logOdds[w] : 0;
      }
      for (int l = 0; l < snapshots && Double.isFinite(odds); l++) {
        for (int s = 0; s < alone.length; s++) {
          int i = l * entries + w;
          alone[s][i] = s == zero ? -Logs.sum(0, odds) : alone[s][i] - on[l] - Logs.sum(0, -odds);
        }
      }
    }
    return alone;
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

  /** Denoises each snapshot as if active, and gives the odds of that as factor · e^exponent. */
  private double[] odds(double[] mu, double[] eta, double[] factor) {
    double[] exponent = logOdds.clone();
    Arrays.fill(factor, 1);

    double[] seen = new double[repeats.length];
    double[] noise = new double[repeats.length];
    for (int l = 0; l < snapshots; l++) {
      System.arraycopy(mu, l * seen.length, seen, 0, seen.length);
      System.arraycopy(eta, l * seen.length, noise, 0, seen.length);
      slab.denoise(seen, noise, means[l], variances[l], exponent, factor);
      for (int w = 0; w < factor.length; w++) {
        if (factor[w] < 1e-20) { // before it underflows
          exponent[w] += Math.log(factor[w]);
          factor[w] = 1;
        }
      }
    }
    return exponent;
  }

  private void weigh(double[] mu, double[] eta) {
    double[] factor = new double[logOdds.length];
    double[] exponent = odds(mu, eta, factor);
    KERNELS.exp(exponent);
    for (int w = 0; w < active.length; w++) {
      double odds = factor[w] * exponent[w];
      idle[w] = logOdds[w] == Double.POSITIVE_INFINITY ? 0 : 1 / (1 + odds);
      active[w] = odds / (1 + odds);
    }
  }
}
