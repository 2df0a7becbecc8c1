package org.alphamp.internal.curve;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.alphamp.internal.tally.Interval;
import org.alphamp.internal.tally.Quantity;

/**
 * One solver's points in one scenario, in rising order of x. Each has at least one trial.
 *
 * @param ignored what the solver leaves out of the model
 */
public record Curve(String scenario, String solver, List<Point> points, List<String> ignored) {
  public Curve {
    points = List.copyOf(points);
  }

  public Curve(String scenario, String solver, List<Point> points) {
    this(scenario, solver, points, List.of());
  }

  /**
   * The first x at which a height, interpolated linearly in its logarithm, equals the rate; NaN if
   * no two neighbouring points bracket the rate. A height of zero has no logarithm and is skipped.
   */
  public double crossing(double rate, ToDoubleFunction<Point> height) {
    double lastX = Double.NaN;
    double lastExcess = Double.NaN;
    for (Point point : points) {
      double excess = Math.log(height.applyAsDouble(point) / rate);
      if (excess == 0) {
        return point.x();
      }
      if (Double.isFinite(excess) && Double.isFinite(point.x())) {
        if (lastExcess * excess < 0) {
          return lastX + (point.x() - lastX) * lastExcess / (lastExcess - excess);
        }
        lastX = point.x();
        lastExcess = excess;
      }
    }
    return Double.NaN;
  }

  /**
   * A point without errors bounds only the share of trials that are wrong. Such a trial is assumed
   * to be as wrong, on average, as at the nearest point with errors, and to have at least one.
   */
  Interval interval(Point point, Quantity measure) {
    Interval own = point.interval(measure);
    if (point.value(measure) != 0 || measure == Quantity.MSE) {
      return own;
    }
    double shareWrong =
        points.stream()
            .filter(other -> other.value(measure) > 0)
            .min(Comparator.comparingDouble(other -> Math.abs(other.x() - point.x())))
            .map(nearest -> nearest.value(measure) / nearest.value(Quantity.VECTOR_ERRORS))
            .orElse(0.0);
    double trialsWrong = point.interval(Quantity.VECTOR_ERRORS).high();
    return new Interval(0, Math.max(own.high(), trialsWrong * Math.min(1, shareWrong)));
  }

  boolean neverAnswered() {
    return points.stream().allMatch(Point::neverAnswered);
  }

  public long failed() {
    return points.stream().mapToLong(point -> point.tally().failed()).sum();
  }

  public static List<Point> pointsOf(List<Curve> curves) {
    return curves.stream().flatMap(curve -> curve.points.stream()).toList();
  }

  /** The names of the metrics that any of these points has. */
  static List<String> metricsOf(List<Point> points) {
    return points.stream().flatMap(point -> point.metrics().keySet().stream()).distinct().toList();
  }
}
