package org.alphamp.experiment;

import org.alphamp.prior.Alphabet;
import org.jspecify.annotations.Nullable;

/**
 * What one solver did at one value of the swept parameter.
 *
 * @param failure the first trial in which the solver threw, if any
 */
record Point(double x, Scenario scenario, Tally tally, @Nullable Failure failure) {
  record Failure(long trial, String message) {}

  static Point empty(Stage stage) {
    return new Point(stage.x(), stage.scenario(), Tally.EMPTY, null);
  }

  /** Adds trials that come after these. */
  Point plus(Tally more, @Nullable Failure laterFailure) {
    return new Point(x, scenario, tally.plus(more), failure != null ? failure : laterFailure);
  }

  boolean hasSymbols() {
    return scenario.prior() instanceof Alphabet;
  }

  /** How many errors a trial can have: W, or without an alphabet only the vector's one. */
  int decisions() {
    return hasSymbols() ? scenario.columns() : 1;
  }

  double errorRate() {
    return (double) tally.errors() / tally.trials() / decisions();
  }

  Interval interval() {
    return Interval.of(tally, decisions());
  }

  double value(Measure measure) {
    return switch (measure) {
      case SYMBOL_ERRORS -> errorRate();
      case VECTOR_ERRORS -> (double) tally.wrongVectors() / tally.trials();
      case MSE -> tally.squaredError() / tally.trials() / scenario.columns();
    };
  }

  Interval interval(Measure measure) {
    return switch (measure) {
      case SYMBOL_ERRORS -> interval();
      case VECTOR_ERRORS -> Interval.binomial(tally.wrongVectors(), tally.trials());
      case MSE -> new Interval(Double.NaN, Double.NaN);
    };
  }
}
