package org.alphamp.experiment;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** One solver's points in one scenario, in rising order of x. Each has at least one trial. */
record Curve(String scenario, String solver, List<Point> points) {
  Curve {
    points = List.copyOf(points);
  }

  /**
   * The first x at which a height, interpolated linearly in its logarithm, equals the rate; NaN if
   * no two neighbouring points bracket the rate. A height of zero has no logarithm and is skipped.
   */
  double crossing(double rate, ToDoubleFunction<Point> height) {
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

  long failed() {
    return points.stream().mapToLong(point -> point.tally().failed()).sum();
  }
}
