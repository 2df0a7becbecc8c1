package org.alphamp.experiment;

import org.alphamp.internal.Checks;
import org.alphamp.internal.results.Entry;
import org.alphamp.internal.results.Failure;
import org.alphamp.internal.results.Interval;
import org.alphamp.internal.results.Tally;
import org.alphamp.prior.Alphabet;
import org.jspecify.annotations.Nullable;

/**
 * What one solver did at one value of the swept parameter.
 *
 * @param scenario null if the point was read from a file
 * @param entries how many values a signal has
 * @param failure the first trial in which the solver threw, if any
 */
record Point(
    double x,
    @Nullable Scenario scenario,
    int entries,
    boolean hasSymbols,
    boolean hasLabels,
    Tally tally,
    @Nullable Failure failure) {
  static Point empty(SweepPoint sweepPoint) {
    Scenario scenario = sweepPoint.scenario();
    return new Point(
        sweepPoint.x(),
        scenario,
        Math.multiplyExact(scenario.columns(), scenario.snapshots()),
        scenario.prior() instanceof Alphabet,
        scenario.prior() instanceof Alphabet alphabet && alphabet.hasLabels(),
        Tally.EMPTY,
        null);
  }

  static Point of(Entry entry) {
    return new Point(
        entry.x(),
        null,
        entry.source().entries(),
        entry.source().symbols(),
        BitErrors.applyTo(entry),
        entry.tally(),
        entry.failure());
  }

  /** Adds trials that come after these. */
  Point plus(Tally more, @Nullable Failure laterFailure) {
    if (tally.trials() > 0 && more.trials() > 0 && Weighted.is(tally) != Weighted.is(more)) {
      throw new IllegalStateException(
          "weighted and plain trials cannot be added up: use another results file");
    }
    return new Point(
        x,
        scenario,
        entries,
        hasSymbols,
        hasLabels,
        tally.plus(more),
        failure != null ? failure : laterFailure);
  }

  /** How many errors a trial can have: W, or without an alphabet only the vector's one. */
  int decisions() {
    return hasSymbols ? entries : 1;
  }

  /** Whether the solver threw in every trial. Then all its rates and intervals are NaN. */
  boolean neverAnswered() {
    return tally.failed() == tally.trials();
  }

  /** Refuses a point without rates, and says what the solver threw. */
  Point answeredBy(String solver) {
    if (neverAnswered() && failure != null) {
      throw Checks.refusal(
          "\"%s\" has no error rate here, because it failed in all %d trials with %s",
          solver, tally.trials(), failure.message());
    }
    return this;
  }

  double errorRate() {
    return value(Measure.SYMBOL_ERRORS);
  }

  double value(Measure measure) {
    if (neverAnswered()) {
      return Double.NaN;
    }
    if (Weighted.is(tally)) {
      return Weighted.rate(tally, measure, most(measure));
    }
    return switch (measure) {
      case SYMBOL_ERRORS -> (double) tally.errors() / tally.trials() / decisions();
      case VECTOR_ERRORS -> (double) tally.wrongVectors() / tally.trials();
      case MSE -> tally.squaredError() / tally.trials() / entries;
      case BIT_ERRORS -> BitErrors.rate(tally);
    };
  }

  Interval interval(Measure measure) {
    if (neverAnswered()) {
      return new Interval(Double.NaN, Double.NaN);
    }
    if (Weighted.is(tally)) {
      return Weighted.interval(tally, measure, most(measure));
    }
    return switch (measure) {
      case SYMBOL_ERRORS -> Interval.of(tally, decisions());
      case VECTOR_ERRORS -> Interval.binomial(tally.wrongVectors(), tally.trials());
      case MSE -> new Interval(Double.NaN, Double.NaN);
      case BIT_ERRORS -> BitErrors.interval(tally);
    };
  }

  private int most(Measure measure) {
    return switch (measure) {
      case SYMBOL_ERRORS, MSE -> entries;
      case VECTOR_ERRORS -> 1;
      case BIT_ERRORS -> BitErrors.perTrial(tally);
    };
  }
}
