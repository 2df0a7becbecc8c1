package org.alphamp.experiment;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.alphamp.experiment.Series.Kind;

/** Draws error-rate curves: colour and marker by solver, line style by scenario. */
final class CurvePlot {
  private CurvePlot() {}

  static Plot of(Parameter parameter, List<Curve> curves) {
    List<String> solvers = curves.stream().map(Curve::solver).distinct().toList();
    List<String> scenarios = curves.stream().map(Curve::scenario).distinct().toList();
    Plot plot = Plot.of(title(curves, scenarios)).axes(parameter.label(), "symbol error rate");
    for (Curve curve : curves) {
      String name = curve.solver() + (scenarios.size() > 1 ? ", " + curve.scenario() : "");
      int colour = solvers.indexOf(curve.solver());
      plot = add(plot, curve, name + failures(curve), colour, scenarios.indexOf(curve.scenario()));
    }
    return curves.size() > 3 ? plot.logY().size(900, 480) : plot.logY();
  }

  /** A single curve has no legend, so the title names it. */
  private static String title(List<Curve> curves, List<String> scenarios) {
    if (curves.size() == 1) {
      return curves.get(0).solver() + ", " + scenarios.get(0) + failures(curves.get(0));
    }
    return scenarios.size() == 1 ? scenarios.get(0) : "";
  }

  private static String failures(Curve curve) {
    return curve.failed() == 0 ? "" : " (" + curve.failed() + " failed)";
  }

  private static Plot add(Plot plot, Curve curve, String name, int colour, int dash) {
    List<Point> seen = curve.points().stream().filter(p -> p.tally().errors() > 0).toList();
    // A bound above the curve's end says nothing new, and would read as a rise.
    double end = seen.isEmpty() ? Double.POSITIVE_INFINITY : seen.get(seen.size() - 1).errorRate();
    List<Point> bounded =
        curve.points().stream()
            .filter(p -> p.tally().errors() == 0 && p.interval().high() < end)
            .toList();
    double[] x = each(seen, Point::x);
    // A lower end near zero would stretch the axis over empty decades.
    double[] low = each(seen, p -> Math.max(p.interval().low(), p.errorRate() / 100));
    double[] high = each(seen, p -> p.interval().high());
    double[] boundX = each(bounded, Point::x);
    double[] bounds = each(bounded, p -> p.interval().high());
    return plot.add(Series.intervals(name + " interval", x, low, high, colour))
        .add(new Series(name + " bound", Kind.UPPER_BOUNDS, boundX, bounds, colour, 0))
        .add(new Series(name, Kind.MARKED_LINE, x, each(seen, Point::errorRate), colour, dash));
  }

  private static double[] each(List<Point> points, ToDoubleFunction<Point> value) {
    return points.stream().mapToDouble(value).toArray();
  }
}
