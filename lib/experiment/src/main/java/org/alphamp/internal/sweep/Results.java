package org.alphamp.internal.sweep;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.alphamp.internal.curve.Curve;
import org.alphamp.internal.curve.Point;
import org.alphamp.internal.tally.Tally;
import org.alphamp.solver.Omission;

/** The points of a sweep in progress, by sweep point and slot. */
public final class Results {
  private final Plan plan;
  private final Point[][] points;

  /** The function gives the point from which a slot starts. */
  public Results(Plan plan, BiFunction<SweepPoint, Integer, Point> start) {
    this.plan = plan;
    points = new Point[plan.sweepPoints().size()][plan.slots()];
    for (int i = 0; i < points.length; i++) {
      SweepPoint sweepPoint = plan.sweepPoints().get(i);
      Arrays.setAll(points[i], s -> start.apply(sweepPoint, s));
    }
  }

  public Point[] sweepPoint(int i) {
    return points[i].clone();
  }

  public void update(int i, Point[] sweepPoint) {
    points[i] = sweepPoint.clone();
  }

  /** The solver's points that have had a trial. */
  List<Point> curve(int solver) {
    int steps = plan.sweepPoints().get(0).steps();
    return Arrays.stream(points)
        .flatMap(row -> Arrays.stream(row, solver * steps, (solver + 1) * steps))
        .filter(p -> p.tally().trials() > 0)
        .toList();
  }

  public List<Curve> curves() {
    return IntStream.range(0, plan.solvers().size())
        .mapToObj(s -> new Curve(plan.scenario(), plan.solvers().get(s), curve(s), ignored(s)))
        .toList();
  }

  /** What the solver leaves out at any of the points, in the words of its results. */
  private List<String> ignored(int solver) {
    Stream<Omission> all = plan.sweepPoints().stream().flatMap(point -> point.omissions(solver));
    return all.distinct().map(Omission::remark).toList();
  }

  /** A draw that several solvers share counts once. */
  public long trials() {
    return Arrays.stream(points)
        .mapToLong(row -> Arrays.stream(row).mapToLong(p -> p.tally().trials()).max().orElse(0))
        .sum();
  }

  /**
   * About how many more trials a slot needs from this sweep point on, if its error rate goes on
   * falling by the ratio of its last two points.
   */
  public double trialsLeft(int slot, int from) {
    double last = Double.NaN;
    double ratio = 1;
    double left = 0;
    for (int i = 0; i < points.length; i++) {
      Point point = points[i][slot];
      Tally tally = point.tally();
      double gathered = plan.rule().gathered(tally);
      boolean known = gathered >= 10 || (tally.trials() > 0 && Double.isNaN(last));
      double perTrial = known ? gathered / tally.trials() : last * ratio;
      ratio =
          known && last > 0 && plan.parameter().easesRecovery()
              ? Math.min(1, perTrial / last)
              : ratio;
      last = perTrial;
      if (i >= from) {
        double trials = plan.rule().expectedTrials(perTrial);
        left += plan.rule().isMet(point) ? 0 : Math.max(0, trials - point.next());
        double seen = trials * perTrial < 1 ? 0 : perTrial / point.decisions();
        if (plan.endsCurve(seen)) {
          break;
        }
      }
    }
    return left;
  }
}
