package org.alphamp.internal.curve;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.alphamp.internal.Names;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.tally.Failure;
import org.alphamp.internal.tally.Interval;
import org.alphamp.internal.tally.Quantity;
import org.alphamp.internal.tally.Tally;
import org.alphamp.internal.tally.Weighted;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.numbers.LongColumnType;

/** The tables that {@code Curves} offers. */
public final class CurveTables {
  private record Row(Curve curve, Point point, Tally tally) {
    Interval interval(Quantity measure) {
      return curve.interval(point, measure);
    }

    /** A count of errors, which a solver that never answered does not have. */
    long counted(long errors) {
      return point.neverAnswered() ? MISSING : errors;
    }

    long wrongBits() {
      return Quantity.BIT_ERRORS.drawn(tally).map(sums -> (long) sums.total()).orElse(MISSING);
    }

    /** A figure that a solver that never answered does not have. */
    double ifAnswered(double figure) {
      return point.neverAnswered() ? Double.NaN : figure;
    }

    Failure failure() {
      return Objects.requireNonNull(point.failure());
    }
  }

  /** Derived: Tablesaw's mark of a missing count. */
  private static final long MISSING = LongColumnType.missingValueIndicator();

  /** The names that a swept parameter cannot take. */
  public static final Set<String> COLUMNS =
      Set.of(
          "solver",
          "scenario",
          "trials",
          "errors",
          "error_rate",
          "low",
          "high",
          "not_converged",
          "failed",
          "vector_error_rate",
          "mse",
          "worst_trial",
          "vector_high",
          "bit_error_rate",
          "bit_low",
          "bit_high",
          "bit_errors",
          "effective_trials",
          "relative_error",
          "warning",
          "unshifted_high",
          "first_trial",
          "message",
          "gap");

  private CurveTables() {}

  public static Table errorRates(Parameter parameter, List<Curve> curves) {
    List<Row> rows = rows(curves);
    Table table = begin("Error rates", parameter, rows);
    table.addColumns(
        counts("trials", rows, row -> row.tally.trials()),
        counts("errors", rows, row -> row.counted(row.tally.errors())),
        numbers("error_rate", rows, row -> row.point.errorRate()),
        numbers("low", rows, row -> row.interval(Quantity.SYMBOL_ERRORS).low()),
        numbers("high", rows, row -> row.interval(Quantity.SYMBOL_ERRORS).high()),
        counts("not_converged", rows, row -> row.tally.notConverged()),
        counts("failed", rows, row -> row.tally.failed()),
        numbers("vector_error_rate", rows, row -> row.point.value(Quantity.VECTOR_ERRORS)),
        numbers("mse", rows, row -> row.point.value(Quantity.MSE)),
        counts("worst_trial", rows, row -> row.tally.worstTrial()));
    withScenario(table, rows, curves)
        .addColumns(
            numbers("vector_high", rows, row -> row.interval(Quantity.VECTOR_ERRORS).high()));
    withWeights(withBits(table, rows), rows);
    for (String metric : Curve.metricsOf(Curve.pointsOf(curves))) {
      add(table, rows, new Statistic(null, metric, false, false), "mean " + metric + " ");
    }
    return table;
  }

  public static Table metric(Parameter parameter, List<Curve> curves, Statistic metric) {
    List<Row> rows = rows(curves);
    Table table = begin(metric.heading(), parameter, rows);
    table.addColumns(counts("trials", rows, row -> metric.trials(row.point)));
    add(table, rows, metric, "");
    if (rows.stream().anyMatch(row -> metric.undefined(row.point) > 0)) {
      table.addColumns(counts(free(table, "undefined"), rows, row -> metric.undefined(row.point)));
    }
    if (rows.stream().anyMatch(row -> row.tally.failed() > 0)) {
      table.addColumns(counts("failed", rows, row -> row.tally.failed()));
    }
    return withWeights(withScenario(table, rows, curves), rows);
  }

  /** A metric and the two ends of its interval, whose names start with the prefix. */
  private static void add(Table table, List<Row> rows, Statistic metric, String prefix) {
    List<Interval> ends = rows.stream().map(row -> metric.interval(row.curve, row.point)).toList();
    table.addColumns(
        numbers(free(table, metric.label()), rows, row -> metric.shown(metric.value(row.point))));
    table.addColumns(numbers(free(table, prefix + "low"), ends, one -> metric.shown(one.low())));
    table.addColumns(numbers(free(table, prefix + "high"), ends, one -> metric.shown(one.high())));
  }

  /** The name, with a number if the table has a column of that name. */
  private static String free(Table table, String name) {
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER); // as Tablesaw compares names
    taken.addAll(table.columnNames());
    return Names.claim(name, taken);
  }

  private static Table withWeights(Table table, List<Row> rows) {
    if (rows.stream().noneMatch(row -> Weighted.is(row.tally))) {
      return table;
    }
    return table.addColumns(
        numbers(
            "effective_trials",
            rows,
            row -> row.ifAnswered(Weighted.errors(row.tally).effectiveTrials())),
        numbers(
            "relative_error",
            rows,
            row -> row.ifAnswered(Weighted.errors(row.tally).relativeError(row.tally.trials()))),
        text(
            "warning",
            rows,
            row -> String.join("; ", Weighted.warnings(row.tally, Quantity.SYMBOL_ERRORS))),
        numbers("unshifted_high", rows, row -> row.ifAnswered(Weighted.unshiftedHigh(row.tally))));
  }

  private static Table withBits(Table table, List<Row> rows) {
    if (rows.stream().noneMatch(row -> row.point.hasLabels())) {
      return table;
    }
    List<Interval> intervals = rows.stream().map(row -> row.interval(Quantity.BIT_ERRORS)).toList();
    return table.addColumns(
        numbers("bit_error_rate", rows, row -> row.point.value(Quantity.BIT_ERRORS)),
        numbers("bit_low", intervals, Interval::low),
        numbers("bit_high", intervals, Interval::high),
        counts("bit_errors", rows, row -> row.counted(row.wrongBits())));
  }

  public static Table summary(Parameter parameter, List<Curve> curves, Statistic measure) {
    List<Double> xs = rows(curves).stream().map(row -> row.point.x()).distinct().sorted().toList();
    Table table = Table.create(measure.heading(), numbers(parameter.label(), xs, x -> x));
    boolean several = curves.stream().map(Curve::scenario).distinct().count() > 1;
    for (Curve curve : curves) {
      String name = free(table, curve.solver() + (several ? ", " + curve.scenario() : ""));
      double[] rates = Vectors.filled(xs.size(), Double.NaN);
      double[] bounds = rates.clone();
      for (Point point : curve.points()) {
        rates[xs.indexOf(point.x())] = measure.shown(measure.value(point));
        if (!measure.median() && !measure.decibels()) {
          bounds[xs.indexOf(point.x())] = measure.interval(curve, point).high();
        }
      }
      table.addColumns(new RateColumn(name, rates, bounds));
    }
    return table;
  }

  public static Table failures(Parameter parameter, List<Curve> curves) {
    List<Row> rows = rows(curves).stream().filter(row -> row.point.failure() != null).toList();
    Table table = begin("Trials in which a solver threw", parameter, rows);
    table.addColumns(
        counts("failed", rows, row -> row.tally.failed()),
        counts("first_trial", rows, row -> row.failure().trial()),
        text("message", rows, row -> row.failure().message()));
    return withScenario(table, rows, curves);
  }

  public static Table gaps(Parameter parameter, List<Gap> gaps, double rate) {
    return Table.create(
        "Gaps at an error rate of " + Text.number(rate),
        text("scenario", gaps, gap -> gap.curve().scenario()),
        text("solver", gaps, gap -> gap.curve().solver()),
        numbers(parameter.column(), gaps, Gap::x),
        numbers(parameter.isNoise() ? "gap_db" : "gap", gaps, Gap::size),
        numbers("low", gaps, Gap::low),
        numbers("high", gaps, Gap::high));
  }

  /** The columns with which a table of points begins. */
  private static Table begin(String title, Parameter parameter, List<Row> rows) {
    return Table.create(
        title,
        text("solver", rows, row -> row.curve.solver()),
        numbers(parameter.column(), rows, row -> row.point.x()));
  }

  private static List<Row> rows(List<Curve> curves) {
    return curves.stream()
        .flatMap(c -> c.points().stream().map(p -> new Row(c, p, p.tally())))
        .toList();
  }

  private static Table withScenario(Table table, List<Row> rows, List<Curve> curves) {
    return curves.stream().map(Curve::scenario).distinct().count() > 1
        ? table.addColumns(text("scenario", rows, row -> row.curve.scenario()))
        : table;
  }

  private static <T> StringColumn text(String name, List<T> rows, Function<T, String> cell) {
    return StringColumn.create(name, rows.stream().map(cell));
  }

  private static <T> DoubleColumn numbers(String name, List<T> rows, ToDoubleFunction<T> cell) {
    return DoubleColumn.create(name, rows.stream().mapToDouble(cell).toArray());
  }

  private static <T> LongColumn counts(String name, List<T> rows, ToLongFunction<T> cell) {
    return LongColumn.create(name, rows.stream().mapToLong(cell).toArray());
  }
}
