package org.alphamp.internal.kernel;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;

/**
 * Arithmetic on the odds that entries are active, which means not zero, in loops that vectorize.
 */
public final class Odds {
  /** The bits of √½, and of the place of the exponent. Derived from the format of a double. */
  private static final long ROOT_HALF = 0x3fe6a09e667f3bcdL;

  private static final int EXPONENT = 52;

  private Odds() {}

  /**
   * sum += ln x, for normal numbers x above 0, which it overwrites. With x = m·2ᵉ and s = (m −
   * 1)/(m + 1), ln m is 2(s + s³/3 + …), to 14 digits here. That is twice as quick as {@link
   * Math#log}.
   */
  public static void addLogs(double[] sum, double[] x) {
    for (int w = 0; w < x.length; w++) {
      long bits = Double.doubleToRawLongBits(x[w]);
      long e = (bits - ROOT_HALF) >> EXPONENT;
      x[w] = Double.longBitsToDouble(bits - (e << EXPONENT));
      sum[w] += (int) e * 0.6931471805599453;
    }
    for (int w = 0; w < x.length; w++) {
      x[w] = (x[w] - 1) / (x[w] + 1);
    }
    for (int w = 0; w < x.length; w++) {
      double q = x[w] * x[w];
      double tail = 2 / 9.0 + q * (2 / 11.0 + q * (2 / 13.0 + q * (2 / 15.0)));
      sum[w] += x[w] * (2 + q * (2 / 3.0 + q * (2 / 5.0 + q * (2 / 7.0 + q * tail))));
    }
  }

  /**
   * Turns the moments m and s of entries, given that they are active, into their whole moments: a·m
   * and a·(s + (1 − a)·m²), where a is the probability of being active.
   *
   * @param logOdds of each entry, which holds for all its parts and snapshots
   */
  public static void weigh(double[] logOdds, int parts, double[] mean, double[] variance) {
    double[] odds = spread(logOdds, parts, mean.length);
    KERNELS.exp(odds);
    for (int i = 0; i < odds.length; i++) {
      double idle = 1 / (1 + odds[i]);
      double active = odds[i] * idle;
      variance[i] = active * (variance[i] + idle * mean[i] * mean[i]);
      mean[i] *= active;
    }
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
