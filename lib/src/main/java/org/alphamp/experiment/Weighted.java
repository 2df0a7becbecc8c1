package org.alphamp.experiment;

import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import org.alphamp.internal.results.Interval;
import org.alphamp.internal.results.Sums;
import org.alphamp.internal.results.Tally;
import org.alphamp.internal.sampling.Importance;

/**
 * The part of a tally that importance sampling adds: each quantity again, times the trial's weight.
 */
final class Weighted {
  // These names are part of the format of a results file.
  private static final String WEIGHT = "weight";
  private static final Map<Measure, String> NAMES =
      Map.of(
          Measure.SYMBOL_ERRORS,
          "weighted_errors",
          Measure.VECTOR_ERRORS,
          "weighted_wrong_vectors",
          Measure.MSE,
          "weighted_squared_error",
          Measure.BIT_ERRORS,
          "weighted_bit_errors");

  /** What tables and charts say of a point that is {@link #heavy}. */
  static final String WARNING = "few heavy trials";

  private Weighted() {}

  /** The tally of one trial, with its weight. */
  static Tally added(Tally trial, double weight) {
    Tally tally =
        trial
            .with(WEIGHT, weight)
            .with(name(Measure.SYMBOL_ERRORS), weight * trial.errors())
            .with(name(Measure.VECTOR_ERRORS), weight * trial.wrongVectors())
            .with(name(Measure.MSE), weight * trial.squaredError());
    OptionalLong bits = BitErrors.count(trial);
    return bits.isPresent()
        ? tally.with(name(Measure.BIT_ERRORS), weight * bits.getAsLong())
        : tally;
  }

  static boolean is(Tally tally) {
    return tally.more().containsKey(WEIGHT);
  }

  /** The sums from which the symbol error rate comes, whether the trials have weights or not. */
  static Sums errors(Tally tally) {
    return tally.more().getOrDefault(name(Measure.SYMBOL_ERRORS), tally.errorSums());
  }

  /** The rate, where a trial can have so many errors; NaN if they were not counted. */
  static double rate(Tally tally, Measure measure, int most) {
    Sums sums = tally.more().get(name(measure));
    return sums == null ? Double.NaN : sums.total() / tally.trials() / most;
  }

  static Interval interval(Tally tally, Measure measure, int most) {
    Sums sums = tally.more().get(name(measure));
    if (sums == null || measure == Measure.MSE) {
      return new Interval(Double.NaN, Double.NaN);
    }
    return Interval.weighted(tally.trials(), sums, most, 1 / Importance.UNSHIFTED);
  }

  /** Whether the point has weights, and one trial carries too much of this measure. */
  static boolean heavy(Tally tally, Measure measure) {
    Sums sums = tally.more().get(name(measure));
    return sums != null && sums.heavy();
  }

  private static String name(Measure measure) {
    return Objects.requireNonNull(NAMES.get(measure));
  }
}
