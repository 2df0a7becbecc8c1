package org.alphamp.internal.curve;

import java.util.Optional;
import org.alphamp.internal.Checks;
import org.alphamp.internal.denoiser.Capabilities;
import org.alphamp.internal.results.Entry;
import org.alphamp.internal.sampling.Importance;
import org.alphamp.internal.tally.Failure;
import org.alphamp.internal.tally.Interval;
import org.alphamp.internal.tally.Quantity;
import org.alphamp.internal.tally.Sums;
import org.alphamp.internal.tally.Tally;
import org.alphamp.internal.tally.Weighted;
import org.alphamp.internal.trial.TrialSource;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.alphamp.solver.Solver;
import org.jspecify.annotations.Nullable;

/**
 * What one solver did at one value of the swept parameter.
 *
 * @param scenario null if the point was read from a file
 * @param solver null then too
 * @param entries how many values a signal has
 * @param failure the first trial in which the solver threw, if any
 */
public record Point(
    double x,
    @Nullable TrialSource scenario,
    @Nullable Solver solver,
    int entries,
    boolean hasSymbols,
    boolean hasLabels,
    Tally tally,
    @Nullable Failure failure) {
  public static Point empty(double x, TrialSource scenario, Solver solver) {
    return new Point(
        x,
        scenario,
        solver,
        Math.multiplyExact(scenario.columns(), scenario.snapshots()),
        Capabilities.alphabet(scenario.prior()).isPresent(),
        Capabilities.alphabet(scenario.prior()).filter(Alphabet::hasLabels).isPresent(),
        Tally.EMPTY,
        null);
  }

  public static Point of(Entry entry) {
    return new Point(
        entry.x(),
        null,
        null,
        entry.source().entries(),
        entry.source().symbols(),
        hasLabels(entry),
        entry.tally(),
        entry.failure());
  }

  /** Adds trials that come after these. */
  public Point plus(Tally more, @Nullable Failure laterFailure) {
    if (tally.trials() > 0 && more.trials() > 0 && Weighted.is(tally) != Weighted.is(more)) {
      throw new IllegalStateException(
          "weighted and plain trials cannot be added up: use another results file");
    }
    return new Point(
        x,
        scenario,
        solver,
        entries,
        hasSymbols,
        hasLabels,
        tally.plus(more),
        failure != null ? failure : laterFailure);
  }

  /** How many errors a trial can have: W, or without an alphabet only the vector's one. */
  public int decisions() {
    return hasSymbols ? entries : 1;
  }

  /** Whether the solver threw in every trial. Then all its rates and intervals are NaN. */
  public boolean neverAnswered() {
    return tally.failed() == tally.trials();
  }

  /** Refuses a point without rates, and says what the solver threw. */
  public Point answeredBy(String solver) {
    if (neverAnswered() && failure != null) {
      throw Checks.refusal(
          "\"%s\" has no error rate here, because it failed in all %d trials with %s",
          solver, tally.trials(), failure.message());
    }
    return this;
  }

  public double errorRate() {
    return value(Quantity.SYMBOL_ERRORS);
  }

  public double value(Quantity measure) {
    return sums(measure).map(s -> s.total() / tally.trials() / most(measure)).orElse(Double.NaN);
  }

  Interval interval(Quantity measure) {
    Optional<Sums> sums = sums(measure);
    if (sums.isEmpty() || measure == Quantity.MSE) {
      return new Interval(Double.NaN, Double.NaN);
    }
    double heaviest = Weighted.is(tally) ? 1 / Importance.UNSHIFTED : 1;
    return measure == Quantity.VECTOR_ERRORS && !Weighted.is(tally)
        ? Interval.binomial(tally.wrongVectors(), tally.trials())
        : Interval.of(tally.trials(), sums.get(), most(measure), heaviest);
  }

  private Optional<Sums> sums(Quantity measure) {
    return neverAnswered() ? Optional.empty() : measure.counted(tally);
  }

  /** What a trial's total is divided by, to give a rate. */
  private int most(Quantity measure) {
    return switch (measure) {
      case SYMBOL_ERRORS -> decisions();
      case MSE -> entries;
      case VECTOR_ERRORS -> 1;
      case BIT_ERRORS -> tally.sums(Quantity.SENT_BITS).map(sent -> (int) sent.worst()).orElse(0);
    };
  }

  /** Whether a saved row's alphabet has labels. If it began in 1.0.0, only its words can tell. */
  private static boolean hasLabels(Entry entry) {
    if (Quantity.BIT_ERRORS.drawn(entry.tally()).isPresent()) {
      return true;
    }
    String scenario = entry.source().scenario();
    int size = (int) scenario.chars().filter(c -> c == ':').count(); // one for each symbol
    return Integer.bitCount(size) == 1
        && size >= 2
        && size <= 1 << 16
        && (scenario.endsWith(Prior.psk(size).toString())
            || (size != 2 && size != 8 && scenario.endsWith(Prior.qam(size).toString())));
  }
}
