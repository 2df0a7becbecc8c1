package org.alphamp.internal.tally;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.alphamp.internal.Vectors;

/**
 * The values that a metric took in trials 0, 1, 2, … of one solver at one point. It counts its own
 * trials, because a sweep may record it later than the errors, or leave it out for a while.
 *
 * @param trials how many there were, with those in which the value was NaN, which means undefined
 * @param deviations the sum of the squared deviations from the mean
 * @param levels the distinct values, rounded to three digits, in rising order
 * @param counts how often each level came
 * @param witnesses the values of the first trials, the least and the greatest, by trial. Running
 *     those again shows whether the metric was edited
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
public record MetricTally(
    long trials,
    double total,
    double deviations,
    double[] levels,
    long[] counts,
    Map<Long, Double> witnesses) {
  public static final MetricTally EMPTY =
      new MetricTally(0, 0, 0, new double[0], new long[0], Map.of());

  /** Derived: it moves no value, and so no median, by more than 0.5 %. */
  private static final MathContext DIGITS = new MathContext(3);

  /** How many of the first trials are witnesses. Tuned for the time that resuming takes. */
  private static final int FIRST = 8;

  /** Adds the next trial. The deviations follow Welford's update. */
  public MetricTally plus(double value) {
    if (Double.isNaN(value)) {
      return new MetricTally(trials + 1, total, deviations, levels, counts, witnessed(value));
    }
    double level = Double.isFinite(value) ? new BigDecimal(value, DIGITS).doubleValue() : value;
    int found = Arrays.binarySearch(levels, level);
    int place = found < 0 ? -1 - found : found;
    double[] newLevels = found < 0 ? Arrays.copyOf(levels, levels.length + 1) : levels;
    long[] newCounts = Arrays.copyOf(counts, newLevels.length);
    if (found < 0) {
      System.arraycopy(levels, place, newLevels, place + 1, levels.length - place);
      System.arraycopy(counts, place, newCounts, place + 1, levels.length - place);
      newLevels[place] = level;
    }
    newCounts[place] = found < 0 ? 1 : counts[place] + 1;
    long n = defined();
    double step = n == 0 ? 0 : (value - total / n) * (value - (total + value) / (n + 1));
    return new MetricTally(
        trials + 1, total + value, deviations + step, newLevels, newCounts, witnessed(value));
  }

  private Map<Long, Double> witnessed(double value) {
    var known = witnesses.values().stream().mapToDouble(v -> v).filter(v -> !Double.isNaN(v));
    DoubleSummaryStatistics range = known.summaryStatistics();
    if (trials >= FIRST && !(value < range.getMin() || value > range.getMax())) {
      return witnesses;
    }
    double beaten = value < range.getMin() ? range.getMin() : range.getMax();
    Map<Long, Double> kept = new TreeMap<>(witnesses);
    kept.entrySet().removeIf(one -> one.getKey() >= FIRST && one.getValue() == beaten);
    kept.put(trials, value);
    return kept;
  }

  /** The number of trials in which the metric had a value. */
  public long defined() {
    return Arrays.stream(counts).sum();
  }

  public double mean() {
    return total / defined();
  }

  public double median() {
    return ranked((defined() + 1) / 2) / 2 + ranked(defined() / 2 + 1) / 2;
  }

  /** The level of this rank, counted from 1, or NaN if there is none. */
  private double ranked(long rank) {
    long below = 0;
    for (int i = 0; i < levels.length && rank > 0; i++) {
      below += counts[i];
      if (below >= rank) {
        return levels[i];
      }
    }
    return Double.NaN;
  }

  /** From the ranks of the values, so it holds for any distribution. It takes six trials. */
  public Interval medianInterval() {
    long rank = Interval.lowRank(defined());
    return new Interval(ranked(rank), ranked(defined() + 1 - rank));
  }

  /**
   * Values of 0 and 1 alone are taken for a share of trials.
   *
   * @param heaviest the largest weight by which a value was multiplied: 1 for plain trials
   */
  public Interval meanInterval(double heaviest) {
    if (defined() == 0 || !Double.isFinite(deviations + total)) {
      return Interval.NONE;
    }
    if (total == Math.rint(total) && Arrays.stream(levels).allMatch(v -> v == 0 || v == 1)) {
      Interval share = Interval.binomial((long) total, defined());
      return new Interval(share.low(), heaviest * share.high());
    }
    return Interval.ofMean(defined(), mean(), deviations, levels[0], levels[levels.length - 1]);
  }

  /** The field of a results file: the sums; each level with its count; each witness. */
  public String text() {
    StringBuilder text = new StringBuilder(trials + " " + total + " " + deviations + ";");
    for (int i = 0; i < levels.length; i++) {
      text.append(' ').append(levels[i]).append(' ').append(counts[i]);
    }
    text.append(';');
    witnesses.forEach((trial, value) -> text.append(' ').append(trial).append(' ').append(value));
    return text.toString();
  }

  public static MetricTally parse(String text) {
    List<double[]> parts =
        Arrays.stream(text.split(";", -1))
            .map(part -> new Scanner(part).tokens().mapToDouble(Double::parseDouble).toArray())
            .toList();
    double[] sums = parts.get(0);
    double[] pairs = parts.get(1);
    Map<Long, Double> witnesses = new TreeMap<>();
    for (int i = 0; i < parts.get(2).length; i += 2) {
      witnesses.put((long) parts.get(2)[i], parts.get(2)[i + 1]);
    }
    return new MetricTally(
        (long) sums[0],
        sums[1],
        sums[2],
        Vectors.of(pairs.length / 2, i -> pairs[2 * i]),
        IntStream.range(0, pairs.length / 2).mapToLong(i -> (long) pairs[2 * i + 1]).toArray(),
        witnesses);
  }
}
