package org.alphamp.internal.curve;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.alphamp.internal.Task;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.chart.Datum;
import org.alphamp.internal.chart.Palette;
import org.alphamp.internal.chart.Series;
import org.alphamp.internal.chart.Series.Kind;
import org.alphamp.internal.tally.Interval;
import org.alphamp.internal.tally.Quantity;
import org.alphamp.internal.tally.Weighted;

/**
 * Draws curves: colour and marker by solver, and line style by scenario. A solver's state evolution
 * is dotted in its colour, and the bound is dashed in black.
 */
public final class CurvePlot {
  public final List<Series> series = new ArrayList<>();

  private final Statistic measure;
  private final boolean overIterations;
  private final List<Curve> curves;
  private final List<Overlay> overlays;
  private final List<String> scenarios;
  private final List<String> solvers;
  private final List<String> caveats = new ArrayList<>();
  private final List<Point> points; // of all curves
  private final boolean byScenario; // whether colour is free for the scenarios, as with one solver

  public CurvePlot(Parameter swept, Statistic measure, List<Curve> curves, List<Overlay> overlays) {
    overIterations = swept.equals(Parameter.ITERATION);
    this.measure = measure;
    this.curves = curves;
    this.overlays = overlays;
    scenarios = curves.stream().map(Curve::scenario).distinct().toList();
    points = Curve.pointsOf(curves);
    solvers = curves.stream().map(Curve::solver).distinct().toList();
    byScenario = solvers.size() == 1 && scenarios.size() > 1;
    for (Curve curve : curves) {
      int place = scenarios.indexOf(curve.scenario());
      String name = byScenario ? curve.scenario() : qualified(curve.solver(), curve.scenario());
      add(curve, name + remarks(curve), colour(curve), byScenario ? 0 : place);
    }
    addWarnings();
    overlays.forEach(this::add);
  }

  private int colour(Curve curve) {
    return byScenario ? scenarios.indexOf(curve.scenario()) : solvers.indexOf(curve.solver());
  }

  /** It has the theory's caveats, so that a series keeps its name. */
  public String title() {
    return caveats.isEmpty() ? heading() : heading() + " (" + String.join("; ", caveats) + ")";
  }

  /** Rings around the points in doubt, named for the reason, and arrows at the bounds that hold. */
  private void addWarnings() {
    Map<String, List<Point>> byReason = new LinkedHashMap<>();
    List<Point> bounded = new ArrayList<>();
    for (Point point : points) {
      List<String> reasons = Weighted.warnings(point.tally(), measure.checked());
      reasons.forEach(why -> byReason.computeIfAbsent(why, key -> new ArrayList<>()).add(point));
      if (!reasons.isEmpty()
          && measure.metric() == null
          && measure.quantity() != Quantity.MSE
          && Weighted.unshiftedHigh(point.tally()) > 0) {
        bounded.add(point);
      }
    }
    List<String> kinds = List.copyOf(byReason.keySet());
    byReason.forEach(
        (why, own) -> add(why, Kind.RINGS, own, this::value, Palette.BLACK, kinds.indexOf(why)));
    if (!bounded.isEmpty()) {
      ToDoubleFunction<Point> high = point -> Weighted.unshiftedHigh(point.tally());
      String name = "bound on the share of wrong signals";
      add(name, Kind.NAMED_BOUNDS, bounded, high, Palette.BLACK, 0);
    }
  }

  private void add(
      String name, Kind kind, List<Point> own, ToDoubleFunction<Point> y, int colour, int dash) {
    List<Datum> data =
        own.stream()
            .map(p -> datum(p, y.applyAsDouble(p), Interval.NONE, measure.trials(p)))
            .toList();
    series.add(new Series(name, kind, each(own, Point::x), shown(own, y), colour, dash, data));
  }

  /**
   * The measure, and what all the curves share. A single one has no legend, so the title names it.
   */
  private String heading() {
    if (curves.size() == 1 && overlays.isEmpty()) {
      Curve only = curves.get(0);
      return measure.heading() + " of " + only.solver() + ", " + only.scenario() + remarks(only);
    }
    if (byScenario) {
      return measure.heading() + " of " + solvers.get(0);
    }
    return measure.heading() + (scenarios.size() == 1 ? ", " + scenarios.get(0) : "");
  }

  private String qualified(String name, String scenario) {
    return scenarios.size() > 1 ? name + ", " + scenario : name;
  }

  /** What the solver leaves out, unless its name says so, and how often it failed. */
  private String remarks(Curve curve) {
    long undefined = curve.points().stream().mapToLong(measure::undefined).sum();
    return curve.ignored().stream()
            .filter(remark -> !curve.solver().contains(remark))
            .map(remark -> ", " + remark)
            .collect(Collectors.joining())
        + failures(curve)
        + (undefined == 0 ? "" : " (" + undefined + " undefined)");
  }

  private static String failures(Curve curve) {
    if (curve.failed() > 0 && curve.neverAnswered()) {
      return " (all " + curve.failed() + " failed)";
    }
    return curve.failed() == 0 ? "" : " (" + curve.failed() + " failed)";
  }

  private void add(Curve curve, String name, int colour, int dash) {
    boolean log = measure.isLogarithmic();
    List<Point> seen = curve.points().stream().filter(p -> !log || value(p) > 0).toList();
    ToDoubleFunction<Point> high = point -> measure.interval(curve, point).high();
    List<Point> bounded = curve.points().stream().filter(p -> log && value(p) == 0).toList();
    double[] x = each(seen, Point::x);
    // A lower end near zero would stretch the axis over empty decades.
    ToDoubleFunction<Point> low =
        p -> Math.max(measure.interval(curve, p).low(), log ? value(p) / 10 : -Double.MAX_VALUE);
    series.add(
        Series.intervals(name + " interval", x, shown(seen, low), shown(seen, high), colour));
    add(name + " bound", Kind.UPPER_BOUNDS, bounded, high, colour, 0);
    List<Datum> data =
        curve.points().stream()
            .map(p -> datum(p, value(p), measure.interval(curve, p), measure.trials(p)))
            .toList();
    series.add(new Series(name, Kind.MARKED_LINE, x, shown(seen, this::value), colour, dash, data));
  }

  private Datum datum(Point point, double y, Interval ends, long trials) {
    return new Datum(
        point.x(),
        measure.shown(y),
        measure.shown(ends.low()),
        measure.shown(ends.high()),
        Double.NaN,
        trials,
        point.origin());
  }

  /**
   * State evolution for each curve, or the bound for each scenario. A caveat names those that it
   * concerns, unless that is all.
   */
  private void add(Overlay overlay) {
    boolean each = overlay == Overlay.STATE_EVOLUTION;
    boolean bySolver = each && solvers.size() > 1;
    Map<String, List<Curve>> lines = new LinkedHashMap<>();
    for (Curve curve : curves) {
      String owner = bySolver ? qualified(curve.solver(), curve.scenario()) : curve.scenario();
      lines.computeIfAbsent(owner, key -> new ArrayList<>()).add(curve);
    }
    Map<String, Set<String>> affected = new LinkedHashMap<>();
    lines.forEach(
        (owner, own) -> {
          String name = bySolver ? overlay.label + ", " + owner : qualified(overlay.label, owner);
          int colour = each || byScenario ? colour(own.get(0)) : Palette.BLACK;
          for (String why : add(overlay, own, name, colour)) {
            affected.computeIfAbsent(why, key -> new LinkedHashSet<>()).add(owner);
          }
        });
    affected.forEach(
        (why, owners) -> caveats.add(why + (owners.size() < lines.size() ? " " + owners : "")));
  }

  /**
   * At the sweep's own points, and no further than a decade below the lowest measurement. It
   * returns the caveats.
   */
  private List<String> add(Overlay overlay, List<Curve> measured, String name, int colour) {
    double floor = points.stream().mapToDouble(this::value).filter(y -> y > 0).min().orElse(0) / 10;
    TreeMap<Double, Point> byX = new TreeMap<>();
    Curve.pointsOf(measured).stream()
        .filter(point -> point.scenario() != null)
        .forEach(point -> byX.put(point.x(), point));
    List<Point> own = List.copyOf(byX.values());
    Forecaster theory = new Forecaster(overlay, measure, overIterations);
    double[] y = new double[own.size()];
    List<Datum> data = new ArrayList<>();
    List<String> reasons = new ArrayList<>();
    boolean known = false;
    try (Task task = Task.begin(overlay.label)) {
      for (int i = 0; i < y.length; i++) {
        task.report((double) i / y.length);
        Forecaster.Forecast forecast = theory.at(own.get(i));
        double value = forecast.value();
        y[i] = measure.isLogarithmic() && value < floor ? Double.NaN : measure.shown(value);
        data.add(datum(own.get(i), value, Interval.NONE, 0));
        forecast.caveat().ifPresent(reasons::add);
        known |= !Double.isNaN(value);
      }
    }
    if (known) {
      int dash = overlay == Overlay.BOUND ? 1 : 2;
      series.add(new Series(name, Kind.LINE, each(own, Point::x), y, colour, dash, data));
    }
    return reasons;
  }

  private double value(Point point) {
    return measure.value(point);
  }

  private double[] shown(List<Point> own, ToDoubleFunction<Point> plain) {
    return Vectors.map(each(own, plain), measure::shown);
  }

  private static double[] each(List<Point> points, ToDoubleFunction<Point> value) {
    return points.stream().mapToDouble(value).toArray();
  }
}
