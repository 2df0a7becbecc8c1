package org.alphamp.internal.curve;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Identity;
import org.alphamp.internal.chart.Origin;
import org.alphamp.internal.denoiser.Capabilities;
import org.alphamp.internal.results.Entry;
import org.alphamp.internal.results.Source;
import org.alphamp.internal.results.Version;
import org.alphamp.internal.sampling.Importance;
import org.alphamp.internal.tally.Failure;
import org.alphamp.internal.tally.Interval;
import org.alphamp.internal.tally.MetricTally;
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
 * @param metrics what the sweep records, by name
 * @param failure the first trial in which the solver threw, if any
 */
public record Point(
    double x,
    @Nullable TrialSource scenario,
    @Nullable Solver solver,
    int entries,
    boolean hasSymbols,
    boolean hasLabels,
    Origin origin,
    Tally tally,
    Map<String, MetricTally> metrics,
    @Nullable Failure failure) {
  public static Point empty(
      double x, TrialSource scenario, Solver solver, long seed, List<String> recorded) {
    Map<String, MetricTally> metrics = new LinkedHashMap<>();
    recorded.forEach(name -> metrics.put(name, MetricTally.EMPTY));
    return new Point(
        x,
        scenario,
        solver,
        Math.multiplyExact(scenario.columns(), scenario.snapshots()),
        Capabilities.alphabet(scenario.prior()).isPresent(),
        Capabilities.alphabet(scenario.prior()).filter(Alphabet::hasLabels).isPresent(),
        Origin.of(Version.CURRENT, seed, Identity.of(solver), scenario.toString()),
        Tally.EMPTY,
        metrics,
        null);
  }

  public static Point of(Entry entry, long seed) {
    Source source = entry.source();
    return new Point(
        entry.x(),
        null,
        null,
        source.entries(),
        source.symbols(),
        hasLabels(entry),
        Origin.of(source.release(), seed, source.settings(), source.scenario()),
        entry.tally(),
        entry.metrics(),
        entry.failure());
  }

  /** This point, with the tally and the metrics that a file holds in place of its own. */
  public Point resumed(Entry saved) {
    Map<String, MetricTally> held = new LinkedHashMap<>(metrics);
    held.replaceAll((name, own) -> saved.metrics().getOrDefault(name, MetricTally.EMPTY));
    return with(saved.tally(), held, saved.failure());
  }

  /** The first trial that the tally or a metric lacks. */
  public long next() {
    return metrics.values().stream()
        .mapToLong(MetricTally::trials)
        .reduce(tally.trials(), Math::min);
  }

  /** Adds the trial of this number to the tally and to each metric, if it is the next for them. */
  public Point plus(long number, Tally one, Map<String, Double> values, @Nullable Failure thrown) {
    Map<String, MetricTally> more = new LinkedHashMap<>(metrics);
    values.forEach(
        (name, value) ->
            more.computeIfPresent(
                name, (key, own) -> own.trials() == number ? own.plus(value) : own));
    if (number != tally.trials()) {
      return with(tally, more, failure);
    }
    if (number > 0 && Weighted.is(tally) != Weighted.is(one)) {
      throw new IllegalStateException(
          "weighted and plain trials cannot be added up: use another results file");
    }
    return with(tally.plus(one), more, failure != null ? failure : thrown);
  }

  private Point with(Tally counted, Map<String, MetricTally> recorded, @Nullable Failure first) {
    return new Point(
        x, scenario, solver, entries, hasSymbols, hasLabels, origin, counted, recorded, first);
  }

  /** The largest weight that a trial can have had. */
  double heaviest() {
    return Weighted.is(tally) ? 1 / Importance.UNSHIFTED : 1;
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
      return Interval.NONE;
    }

    return measure == Quantity.VECTOR_ERRORS && !Weighted.is(tally)
        ? Interval.binomial(tally.wrongVectors(), tally.trials())
        : Interval.of(tally.trials(), sums.get(), most(measure), heaviest());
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
