package org.alphamp.internal.kernel;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;

/**
 * Arithmetic on the odds that entries are active, which means not zero, in loops that vectorize.
 */
public final class Odds {

  private Odds() {}

  /**
   * Turns the moments m and s of entries, given that they are active, into their whole moments: a·m
   * and a·(s + (1 − a)·m²), where a is the probability of being active.
   *
   * @param byEntry the odds of each entry, which hold for all its parts and snapshots
   */
  public static void weigh(double[] byEntry, int parts, double[] mean, double[] variance) {
    double[] odds = byEntry.length == mean.length ? byEntry : spread(byEntry, parts, mean.length);
    for (int i = 0; i < odds.length; i++) {
      double idle = 1 / (1 + odds[i]);
      double active = odds[i] * idle;
      variance[i] = active * (variance[i] + idle * mean[i] * mean[i]);
      mean[i] *= active;
    }
  }

  /** Turns logarithms into odds or ratios, in place, as far as {@link Kernels#EXP_LIMIT}. */
  public static double[] ofLogs(double[] logs) {
    KERNELS.exp(logs);
    return logs;
  }

  /** A new array of this length, with each entry's value at all its parts and snapshots. */
  public static double[] spread(double[] byEntry, int parts, int length) {
    double[] all = Arrays.copyOf(byEntry, length);
    for (int i = 0; parts == 2 && i < 2 * byEntry.length; i++) {
      all[i] = byEntry[i >> 1];
    }
    for (int from = parts * byEntry.length; from < length; from += parts * byEntry.length) {
      System.arraycopy(all, 0, all, from, parts * byEntry.length);
    }
    return all;
  }

  /** The probability that has these log-odds. */
  public static double probability(double logOdds) {
    return 1 / (1 + Math.exp(-logOdds));
  }

  /** The log-odds of a probability. */
  public static double of(double probability) {
    return Math.log(probability) - Math.log1p(-probability);
  }
}
