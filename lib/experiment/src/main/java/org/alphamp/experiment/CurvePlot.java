package org.alphamp.experiment;

import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.alphamp.internal.Task;
import org.alphamp.internal.chart.Palette;
import org.alphamp.internal.chart.Series;
import org.alphamp.internal.chart.Series.Kind;

/** Draws curves: colour and marker by solver, line style by scenario, and theory in black. */
final class CurvePlot {
  private final Measure measure;
  private final List<Curve> curves;
  private final List<String> scenarios;

  CurvePlot(Measure measure, List<Curve> curves) {
    this.measure = measure;
    this.curves = curves;
    scenarios = curves.stream().map(Curve::scenario).distinct().toList();
  }

  Plot draw(Parameter parameter, List<Overlay> overlays) {
    List<String> solvers = curves.stream().map(Curve::solver).distinct().toList();
    boolean byScenario =
        solvers.size() == 1 && scenarios.size() > 1; // then colour is free for them
    Plot plot =
        Plot.of(withCaveats(title(overlays, byScenario), overlays))
            .axes(parameter.label(), measure.label());
    for (Curve curve : curves) {
      int place = scenarios.indexOf(curve.scenario());
      String name = byScenario ? curve.scenario() : qualified(curve.solver(), curve.scenario());
      int colour = byScenario ? place : solvers.indexOf(curve.solver());
      plot = add(plot, curve, name + remarks(curve), colour, byScenario ? 0 : place);
    }
    plot = withWarnings(plot);
    for (Overlay overlay : overlays) {
      for (String scenario : scenarios) {
        int colour = byScenario ? scenarios.indexOf(scenario) : Palette.BLACK;
        plot = plot.add(predicted(overlay, scenario, colour));
      }
    }
    return curves.size() + overlays.size() > 3 ? plot.logY().size(900, 480) : plot.logY();
  }

  /** Rings around the points in doubt, named for the reason, and arrows at the bounds that hold. */
  private Plot withWarnings(Plot plot) {
    List<Point> doubted =
        curves.stream()
            .flatMap(curve -> curve.points().stream())
            .filter(p -> !Weighted.warnings(p.tally(), measure).isEmpty())
            .toList();
    if (doubted.isEmpty()) {
      return plot;
    }
    List<String> reasons =
        doubted.stream()
            .flatMap(p -> Weighted.warnings(p.tally(), measure).stream())
            .distinct()
            .toList();
    Plot marked = plot;
    for (String reason : reasons) {
      List<Point> own =
          doubted.stream()
              .filter(p -> Weighted.warnings(p.tally(), measure).contains(reason))
              .toList();
      marked =
          marked.add(
              new Series(
                  reason,
                  Kind.RINGS,
                  each(own, Point::x),
                  each(own, this::value),
                  Palette.BLACK,
                  0));
    }
    List<Point> bounded =
        doubted.stream()
            .filter(p -> measure != Measure.MSE && Weighted.unshiftedHigh(p.tally()) > 0)
            .toList();
    return marked.add(
        new Series(
            "bound from unshifted trials",
            Kind.UPPER_BOUNDS,
            each(bounded, Point::x),
            each(bounded, p -> Weighted.unshiftedHigh(p.tally())),
            Palette.BLACK,
            0));
  }

  /**
   * The measure, and what all the curves share. A single one has no legend, so the title names it.
   */
  private String title(List<Overlay> overlays, boolean byScenario) {
    if (curves.size() == 1 && overlays.isEmpty()) {
      return measure.heading()
          + " of "
          + curves.get(0).solver()
          + ", "
          + scenarios.get(0)
          + remarks(curves.get(0));
    }
    return measure.heading()
        + (byScenario
            ? " of " + curves.get(0).solver()
            : scenarios.size() == 1 ? ", " + scenarios.get(0) : "");
  }

  /** In the title, so that a series keeps its name. */
  private String withCaveats(String title, List<Overlay> overlays) {
    return overlays.stream()
        .flatMap(overlay -> overlay.caveat(curves, measure).stream())
        .reduce((a, b) -> a + "; " + b)
        .map(caveats -> title + " (" + caveats + ")")
        .orElse(title);
  }

  private String qualified(String name, String scenario) {
    return scenarios.size() > 1 ? name + ", " + scenario : name;
  }

  /** What the solver leaves out, unless its name says so, and how often it failed. */
  private static String remarks(Curve curve) {
    return curve.ignored().stream()
            .filter(remark -> !curve.solver().contains(remark))
            .map(remark -> ", " + remark)
            .collect(Collectors.joining())
        + failures(curve);
  }

  private static String failures(Curve curve) {
    if (curve.failed() > 0 && curve.neverAnswered()) {
      return " (all " + curve.failed() + " failed)";
    }
    return curve.failed() == 0 ? "" : " (" + curve.failed() + " failed)";
  }

  private Plot add(Plot plot, Curve curve, String name, int colour, int dash) {
    List<Point> seen = curve.points().stream().filter(p -> value(p) > 0).toList();
    ToDoubleFunction<Point> high = point -> curve.interval(point, measure).high();
    List<Point> bounded = curve.points().stream().filter(p -> value(p) == 0).toList();
    double[] x = each(seen, Point::x);
    // A lower end near zero would stretch the axis over empty decades.
    double[] low = each(seen, p -> Math.max(p.interval(measure).low(), value(p) / 10));
    double[] bounds = each(bounded, high);
    return plot.add(Series.intervals(name + " interval", x, low, each(seen, high), colour))
        .add(
            new Series(
                name + " bound", Kind.UPPER_BOUNDS, each(bounded, Point::x), bounds, colour, 0))
        .add(new Series(name, Kind.MARKED_LINE, x, each(seen, this::value), colour, dash));
  }

  /** At the sweep's own points, and no further than a decade below the lowest measurement. */
  private Series predicted(Overlay overlay, String scenario, int colour) {
    List<Point> all = curves.stream().flatMap(curve -> curve.points().stream()).toList();
    double floor = all.stream().mapToDouble(this::value).filter(y -> y > 0).min().orElse(0) / 10;
    TreeMap<Double, Point> byX = new TreeMap<>();
    curves.stream()
        .filter(curve -> curve.scenario().equals(scenario))
        .flatMap(curve -> curve.points().stream())
        .filter(point -> point.scenario() != null)
        .forEach(point -> byX.put(point.x(), point));
    List<Point> points = List.copyOf(byX.values());
    double[] y = new double[points.size()];
    try (Task task = Task.begin(overlay.label())) {
      for (int i = 0; i < y.length; i++) {
        task.report((double) i / y.length);
        double height = overlay.predict(Objects.requireNonNull(points.get(i).scenario()), measure);
        y[i] = height < floor ? Double.NaN : height;
      }
    }
    return new Series(
        qualified(overlay.label(), scenario),
        Kind.LINE,
        each(points, Point::x),
        y,
        colour,
        overlay == Overlay.BOUND ? 1 : 0);
  }

  private double value(Point point) {
    return point.value(measure);
  }

  private static double[] each(List<Point> points, ToDoubleFunction<Point> value) {
    return points.stream().mapToDouble(value).toArray();
  }
}
