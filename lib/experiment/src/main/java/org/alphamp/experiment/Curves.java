package org.alphamp.experiment;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Logging;
import org.alphamp.internal.Names;
import org.alphamp.internal.Text;
import org.alphamp.internal.chart.Series;
import org.alphamp.internal.chart.Size;
import org.alphamp.internal.curve.Curve;
import org.alphamp.internal.curve.CurvePlot;
import org.alphamp.internal.curve.CurveTables;
import org.alphamp.internal.curve.Gap;
import org.alphamp.internal.curve.Overlay;
import org.alphamp.internal.curve.Parameter;
import org.alphamp.internal.curve.Point;
import org.alphamp.internal.curve.Statistic;
import org.alphamp.internal.results.Entry;
import org.alphamp.internal.results.Format;
import org.alphamp.internal.results.Saved;
import org.alphamp.internal.tally.Quantity;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/**
 * The result of a sweep: for each solver, its errors against the swept parameter.
 *
 * <p>Curves are looked up by solver name. After {@link #plus}, a solver may have one curve for each
 * scenario; pick the scenario first, as in {@code curves.only("Rademacher").gapDb(a, b, 1e-3)}.
 */
public final class Curves {
  static {
    Logging.allowNone();
  }

  private final Parameter parameter;
  private final List<Curve> curves;

  private final List<Overlay> overlays;

  Curves(Parameter parameter, List<Curve> curves) {
    this(parameter, curves, List.of());
  }

  private Curves(Parameter parameter, List<Curve> curves, List<Overlay> overlays) {
    this.overlays = overlays;
    this.parameter = parameter;
    this.curves = List.copyOf(curves);
  }

  /**
   * Opens a results file of any release, without its sweep and without running anything. A solver
   * whose answers have changed since it was saved has that release after its name, as in "auto
   * (1.0.0)".
   *
   * @throws IllegalArgumentException if the file is no results file, or is damaged
   */
  public static Curves read(Path file) {
    Saved saved;
    try {
      saved = Format.read(file);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read results from " + e.getMessage(), e);
    } catch (IllegalArgumentException reason) {
      throw new IllegalArgumentException(
          "cannot read " + file + ", because " + reason.getMessage(), reason);
    }
    Map<String, List<Point>> points = new LinkedHashMap<>();
    for (Entry entry : saved.entries()) {
      Point point = Point.of(entry, saved.seed());
      points.computeIfAbsent(entry.label(), label -> new ArrayList<>()).add(point);
    }
    points.values().forEach(own -> own.sort(Comparator.comparingDouble(Point::x)));
    List<Curve> curves = new ArrayList<>();
    points.forEach((solver, own) -> curves.add(new Curve(saved.name(), solver, own)));
    return new Curves(Parameter.named(saved.swept()), curves);
  }

  /**
   * One row for each solver and point: solver, noise_db (or whatever was swept), trials, errors,
   * error_rate, low, high, not_converged, failed, vector_error_rate, mse, worst_trial (the one with
   * the most errors, for {@link Sweep#trial}), scenario if there are several, and vector_high, the
   * upper end of the vector error rate's interval. For a signal without an alphabet, errors are
   * whole vectors. An alphabet with labels adds bit_error_rate, bit_low, bit_high and bit_errors,
   * which are missing in a row that did not count bits in every trial. Each recorded metric adds
   * its mean and that mean's interval.
   *
   * <p>Low and high bound a 95 % interval whose unit is the trial, because errors cluster within
   * one. With no errors, vector_high bounds the share of trials that have any. High and bit_high
   * then assume that such a trial has, on average, as many errors as at the curve's nearest point
   * with errors, or one if there is no such point. A burst of errors too rare to have shown in the
   * trials can escape the interval.
   *
   * <p>Under importance sampling the rates are weighted, while errors and the other counts are
   * those of the trials as drawn. Four columns are added: effective_trials, the number of equal
   * errors that would be as precise; relative_error, the standard error over the rate; warning,
   * which says why neither the rate nor its interval can be trusted, if so; and unshifted_high, an
   * upper bound on every error rate from the unshifted trials alone, which holds even then.
   *
   * <p>A solver that failed in every trial of a point has no errors, rates or intervals in that
   * row.
   */
  public Table table() {
    return CurveTables.errorRates(parameter, curves);
  }

  /**
   * One row for each solver and point: solver, what was swept, trials, the metric's mean or median,
   * and low and high, the ends of its 95 % interval. A column undefined counts any further trials
   * in which the metric had no value, and one named failed those in which the solver threw.
   *
   * <p>A median's interval comes from the ranks of the values, and takes six trials. A mean's is
   * that of a share of trials if all values are 0 or 1, and Student's if some are negative.
   * Otherwise it allows for one more trial as large as the largest, but not for far larger ones.
   */
  public Table table(Metric metric) {
    return CurveTables.metric(parameter, curves, statistic(metric));
  }

  private Statistic statistic(Metric metric) {
    return metric.statistic().checkedOn(Curve.pointsOf(curves));
  }

  /**
   * A short table to read: one row for each swept value, and each solver's rate in a column. A
   * point that was not run is missing. One without errors holds 0, and prints as its upper bound.
   */
  public Table summary(Measure measure) {
    return CurveTables.summary(parameter, curves, Statistic.of(measure.quantity()));
  }

  /** The same for a recorded metric. */
  public Table summary(Metric metric) {
    return CurveTables.summary(parameter, curves, statistic(metric));
  }

  /** The summary of what {@link #plot()} shows. */
  public Table summary() {
    return summary(usualMeasure());
  }

  /** The swept values of a solver's points, in rising order. */
  public double[] x(String solver) {
    return curve(solver).points().stream().mapToDouble(Point::x).toArray();
  }

  /** The solver's results at those values. */
  public double[] y(String solver, Measure measure) {
    return curve(solver).points().stream()
        .mapToDouble(point -> point.value(measure.quantity()))
        .toArray();
  }

  /** The same for a recorded metric. */
  public double[] y(String solver, Metric metric) {
    Statistic shown = statistic(metric);
    return curve(solver).points().stream().mapToDouble(shown::value).map(shown::shown).toArray();
  }

  /** The same for what {@link #plot()} shows. */
  public double[] y(String solver) {
    return y(solver, usualMeasure());
  }

  private Measure usualMeasure() {
    return hasSymbols() ? Measure.SYMBOL_ERRORS : Measure.MSE;
  }

  /**
   * One row for each point at which a solver threw: solver, noise_db, failed (how many trials),
   * first_trial, and that trial's message with its root cause. {@link Sweep#trial} draws it again.
   */
  public Table failures() {
    return CurveTables.failures(parameter, curves);
  }

  /**
   * The curves with their intervals on a logarithmic axis, open to more series. A point without
   * errors is an arrow hanging from its upper bound, which {@link #table} explains. An interval is
   * drawn at most a decade down. A ring marks a weighted point with a warning, and a black arrow
   * above it hangs from its unshifted_high.
   */
  public Plot plot(Measure measure) {
    Checks.require(
        measure != Measure.SYMBOL_ERRORS || hasSymbols(),
        "symbol errors need an alphabet: plot another measure");
    if (measure == Measure.BIT_ERRORS) {
      List<Point> points = Curve.pointsOf(curves);
      Checks.require(
          points.stream().allMatch(Point::hasLabels),
          "bit errors need an alphabet with labels, such as Prior.qam(16): plot another measure");
      Checks.require(
          points.isEmpty()
              || points.stream().anyMatch(p -> Quantity.BIT_ERRORS.drawn(p.tally()).isPresent()),
          "these results were saved before bits were counted: run the sweep with a new file");
    }
    return plot(Statistic.of(measure.quantity())).logY();
  }

  /** The same for a recorded metric, on a linear axis. */
  public Plot plot(Metric metric) {
    return plot(statistic(metric));
  }

  private Plot plot(Statistic shown) {
    CurvePlot drawn = new CurvePlot(parameter, shown, curves, overlays);
    Plot plot = Plot.of(drawn.title()).axes(parameter.label(), shown.label());
    for (Series series : drawn.series) {
      plot = plot.add(series);
    }
    return drawn.series.stream().filter(one -> one.kind().inLegend()).count() > 3
        ? plot.sized(Size.LARGE)
        : plot;
  }

  /** The plot of the symbol error rate, or of the MSE if the signal has no alphabet. */
  public Plot plot() {
    return plot(usualMeasure());
  }

  /**
   * The same curves, with each solver's own {@linkplain Scenario#stateEvolution(Solver) state
   * evolution} on their plots of symbol errors, MSE and {@link Metric#NMSE}. The title says which
   * solvers have none.
   */
  public Curves withStateEvolution() {
    return with(Overlay.STATE_EVOLUTION);
  }

  /**
   * The same curves, with the interference-free bound on their plot of symbol errors.
   *
   * <p>Through a column of norm n an entry is seen with the variance σ²/n², and the bound is the
   * mean over the columns. Norms that change from draw to draw are sampled, and the bound then
   * leans low. It leaves a quantiser out, so with few bits it lies far too low.
   */
  public Curves withBound() {
    return with(Overlay.BOUND);
  }

  /** Short for {@code plot().chart()}. */
  public XYChart chart() {
    return plot().chart();
  }

  /**
   * These curves and another sweep's. If both have the same solver in a scenario of the same name,
   * the other's scenario gets a number; {@link Scenario#named} gives it a better name.
   */
  public Curves plus(Curves other) {
    Checks.require(
        parameter.column().equals(other.parameter.column()),
        "one sweep is over %s and the other over %s",
        parameter.column(),
        other.parameter.column());
    Set<String> taken = new HashSet<>(names(Curve::scenario));
    taken.addAll(other.names(Curve::scenario));
    Map<String, String> renamed = new HashMap<>();
    for (Curve curve : other.curves) {
      if (in(curve.scenario()).names(Curve::solver).contains(curve.solver())) {
        renamed.computeIfAbsent(curve.scenario(), name -> Names.claim(name, taken));
      }
    }
    List<Curve> all = new ArrayList<>(curves);
    for (Curve curve : other.curves) {
      String scenario = renamed.getOrDefault(curve.scenario(), curve.scenario());
      all.add(new Curve(scenario, curve.solver(), curve.points(), curve.ignored()));
    }
    return new Curves(parameter, all, overlays);
  }

  /** Keeps the named solvers, the named scenarios, or, given both, those solvers in those. */
  public Curves only(String... names) {
    List<String> wanted = List.of(names);
    List<String> solvers = names(Curve::solver);
    List<String> scenarios = names(Curve::scenario);
    for (String name : wanted) {
      Checks.require(
          solvers.contains(name) || scenarios.contains(name),
          "nothing is named \"%s\": the solvers are %s, and the scenarios %s",
          name,
          quoted(solvers),
          quoted(scenarios));
    }
    boolean anySolver = wanted.stream().noneMatch(solvers::contains);
    boolean anyScenario = wanted.stream().noneMatch(scenarios::contains);
    return new Curves(
        parameter,
        curves.stream()
            .filter(curve -> anySolver || wanted.contains(curve.solver()))
            .filter(curve -> anyScenario || wanted.contains(curve.scenario()))
            .toList(),
        overlays);
  }

  /**
   * The measured rate at one of the solver's points; nothing is interpolated.
   *
   * @throws IllegalArgumentException if the solver failed in every trial there
   */
  public double errorRate(String solver, double x) {
    List<Point> points = curve(solver).points();
    for (Point point : points) {
      if (point.x() == x || Math.abs(point.x() - x) < 1e-9) {
        return point.answeredBy(solver).errorRate();
      }
    }
    throw Checks.refusal(
        "\"%s\" has no point at %s = %s, only at %s",
        solver, parameter.column(), x, points.stream().map(Point::x).toList());
  }

  /**
   * The noise level, or whatever was swept, at which a solver's curve first passes an error rate,
   * interpolating the rate's logarithm. Points with errors must lie on both sides: nothing is
   * extrapolated.
   */
  public double crossing(String solver, double rate) {
    Curve curve = curve(solver);
    double x = curve.crossing(Checks.positive("the error rate", rate), Point::errorRate);
    if (Double.isNaN(x)) {
      curve.points().forEach(point -> point.answeredBy(solver));
    }
    Checks.require(
        !Double.isNaN(x),
        "\"%s\" has no points with errors on both sides of the rate %s: its rates are %s. Sweep"
            + " more points, or allow more trials",
        solver,
        Text.number(rate),
        curve.points().stream().map(point -> Text.number(point.errorRate())).toList());
    return x;
  }

  /** How many dB the second solver needs beyond the first to reach an error rate. */
  public double gapDb(String first, String second, double rate) {
    Checks.require(
        parameter.isNoise(), "a gap in dB needs a sweep over the noise: use crossing(…)");
    double reference = crossing(first, rate);
    return crossing(second, rate) - reference;
  }

  /**
   * Every curve's gap to the reference solver in its own scenario: scenario, solver, noise_db at
   * the rate, gap_db, low and high. The last two set opposite ends of the two curves' intervals
   * against each other, which errs on the wide side. What the points do not bracket is missing.
   */
  public Table gaps(String reference, double rate) {
    Checks.positive("the error rate", rate);
    List<Gap> gaps = new ArrayList<>();
    for (String scenario : names(Curve::scenario)) {
      Curves group = in(scenario);
      Curve base = group.curve(reference);
      group.curves.forEach(curve -> gaps.add(Gap.of(curve, base, rate)));
    }
    return CurveTables.gaps(parameter, gaps, rate);
  }

  @Override
  public String toString() {
    return curves.stream()
        .map(c -> Text.format("%s, %s: %d points", c.solver(), c.scenario(), c.points().size()))
        .collect(Collectors.joining("; ", "Curves[", "]"));
  }

  private Curves with(Overlay overlay) {
    List<Point> points = Curve.pointsOf(curves);
    Checks.require(
        points.isEmpty() || points.stream().anyMatch(point -> point.scenario() != null),
        "the %s needs the scenario, which a results file only describes: run the sweep on that file instead, which repeats no trial",
        overlay.label);
    List<Overlay> all = Stream.concat(overlays.stream(), Stream.of(overlay)).distinct().toList();
    return new Curves(parameter, curves, all);
  }

  private boolean hasSymbols() {
    return Curve.pointsOf(curves).stream().allMatch(Point::hasSymbols);
  }

  /** The curve of a sweep with one solver. */
  Curve single() {
    return curves.get(0);
  }

  private Curve curve(String solver) {
    List<Curve> found = curves.stream().filter(curve -> curve.solver().equals(solver)).toList();
    Checks.require(
        !found.isEmpty(),
        "no solver is named \"%s\" in %s: the solvers are %s",
        solver,
        quoted(names(Curve::scenario)),
        quoted(names(Curve::solver)));
    Checks.require(
        found.size() == 1,
        "\"%s\" has a curve in each of %s: pick one first, as in only(\"%s\")",
        solver,
        quoted(found.stream().map(Curve::scenario).toList()),
        found.get(0).scenario());
    return found.get(0);
  }

  /** The curves of one scenario. */
  private Curves in(String scenario) {
    return new Curves(
        parameter, curves.stream().filter(c -> c.scenario().equals(scenario)).toList());
  }

  private List<String> names(Function<Curve, String> name) {
    return curves.stream().map(name).distinct().toList();
  }

  private static String quoted(List<String> names) {
    return names.stream().collect(Collectors.joining("\", \"", "\"", "\""));
  }
}
