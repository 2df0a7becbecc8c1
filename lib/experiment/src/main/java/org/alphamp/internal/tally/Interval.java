package org.alphamp.internal.tally;

import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.BinomialDistribution;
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
  public static final Interval NONE = new Interval(Double.NaN, Double.NaN);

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
    double variance = varianceOfSum(n, Math.max(0, errors.squares() - y * y / n));
    double cluster = errors.worst();
    double low = Math.min(quantile(y, variance, TAIL), y * (1 - unseen));
    double high = quantile(y + cluster, variance + cluster * cluster, 1 - TAIL);
    return new Interval(low / (n * entries), Math.min(1, high / (n * entries)));
  }

  /**
   * The interval for the mean of any values. It is Student's if some are negative. Otherwise it is
   * that of a count, in which the further cluster takes the place of an average trial.
   *
   * @param deviations the sum of the squared deviations from the mean
   */
  static Interval ofMean(long trials, double mean, double deviations, double least, double most) {
    if (trials < 2) {
      return NONE;
    }
    double n = (double) trials;
    double variance = varianceOfSum(n, deviations) / (n * n);
    double half = NORMAL_QUANTILE * Math.sqrt(variance);
    if (least < 0) {
      return new Interval(mean - half, mean + half);
    }
    double excess = variance == 0 ? 0 : Math.max(0, most - mean) / n;
    return new Interval(
        quantile(mean, variance, TAIL),
        quantile(mean + excess, variance + excess * excess, 1 - TAIL));
  }

  /** Widened as Student's distribution is wider than the normal one. */
  private static double varianceOfSum(double n, double deviations) {
    double widening = TDistribution.of(n - 1).inverseSurvivalProbability(TAIL) / NORMAL_QUANTILE;
    return deviations * n / (n - 1) * widening * widening;
  }

  /** The rank of the lower end of a median's interval, or 0 if there are too few values. */
  static long lowRank(long values) {
    return BinomialDistribution.of(Math.toIntExact(values), 0.5).inverseCumulativeProbability(TAIL);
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
    if (shape > 1e10) { // it is normal by now, and the gamma's series would not end
      return mean + Math.signum(probability - 0.5) * NORMAL_QUANTILE * Math.sqrt(variance);
    }
    return variance == 0
        ? mean
        : variance
            / mean
            * GammaDistribution.of(shape, 1).inverseCumulativeProbability(probability);
  }
}
