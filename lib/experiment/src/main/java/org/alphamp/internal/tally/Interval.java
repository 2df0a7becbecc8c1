package org.alphamp.internal.tally;

import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * A 95 % confidence interval for an error rate, with the trial as its unit.
 *
 * <p>The total error count y is taken as gamma distributed, with the variance seen between trials.
 * As in Fay and Feuer's interval for a weighted sum of counts, the upper end allows for one more
 * cluster of errors, as large as the largest seen. It cannot allow for bursts far larger than any
 * that the trials have shown. With no errors at all, it assumes that a wrong trial has one error.
 */
public record Interval(double low, double high) {
  // Derived from the 95 %: the probability in each tail, and the normal quantile there.
  private static final double TAIL = 0.025;
  private static final double NORMAL_QUANTILE = 1.959963984540054;

  /**
   * The interval for a count of errors, of which a trial can have so many.
   *
   * @param heaviest the largest weight by which a trial's errors were multiplied: 1 for plain
   *     trials
   */
  public static Interval of(long trials, Sums errors, int entries, double heaviest) {
    double n = (double) trials;
    // A kind of trial that n trials never showed may still have this probability.
    double unseen = 1 - Math.pow(TAIL, 1 / n);
    double y = errors.total();
    if (y == 0) {
      return new Interval(0, Math.min(1, heaviest * unseen) / entries);
    }
    if (n < 2) {
      return new Interval(0, 1);
    }
    double widening = TDistribution.of(n - 1).inverseSurvivalProbability(TAIL) / NORMAL_QUANTILE;
    double variance = Math.max(0, errors.squares() - y * y / n) * n / (n - 1) * widening * widening;
    double cluster = errors.worst();
    double low = Math.min(quantile(y, variance, TAIL), y * (1 - unseen));
    double high = quantile(y + cluster, variance + cluster * cluster, 1 - TAIL);
    return new Interval(low / (n * entries), Math.min(1, high / (n * entries)));
  }

  /** Clopper and Pearson's interval for a share of trials. */
  public static Interval binomial(long count, long trials) {
    double hits = (double) count;
    double misses = (double) (trials - count);
    return new Interval(
        hits == 0 ? 0 : BetaDistribution.of(hits, misses + 1).inverseCumulativeProbability(TAIL),
        misses == 0 ? 1 : BetaDistribution.of(hits + 1, misses).inverseSurvivalProbability(TAIL));
  }

  private static double quantile(double mean, double variance, double probability) {
    double shape = mean / variance * mean;
    return variance == 0
        ? mean
        : variance
            / mean
            * GammaDistribution.of(shape, 1).inverseCumulativeProbability(probability);
  }
}
