package org.alphamp.experiment;

import org.jspecify.annotations.Nullable;

/**
 * What one solver did at one value of the swept parameter.
 *
 * @param entries W, the number of decisions in a trial
 * @param failure the first trial in which the solver threw, if any
 */
record Point(double x, int entries, Tally tally, @Nullable Failure failure) {
  record Failure(long trial, String message) {}

  /** Adds trials that come after these. */
  Point plus(Tally more, @Nullable Failure laterFailure) {
    return new Point(x, entries, tally.plus(more), failure != null ? failure : laterFailure);
  }

  double errorsPerTrial() {
    return (double) tally.errors() / tally.trials();
  }

  double errorRate() {
    return errorsPerTrial() / entries;
  }

  Interval interval() {
    return Interval.of(tally, entries);
  }
}
