package org.alphamp.internal.sweep;

import java.util.List;
import java.util.function.DoubleFunction;
import org.alphamp.internal.curve.Parameter;

/**
 * All that decides a sweep's results.
 *
 * @param solvers their distinct names, in the order of each sweep point's solvers
 * @param sweepPointAt the sweep point for any value, which a results file may hold beyond those to
 *     be run
 */
public record Plan(
    String scenario,
    Parameter parameter,
    List<String> solvers,
    List<SweepPoint> sweepPoints,
    DoubleFunction<SweepPoint> sweepPointAt,
    StopRule rule,
    long seed) {
  /** How many points of the curves each sweep point fills. */
  public int slots() {
    return sweepPoints.get(0).slots();
  }

  /** Whether a solver's later points are skipped after one with this error rate. */
  public boolean endsCurve(double errorRate) {
    return parameter.easesRecovery() && errorRate <= rule.floor();
  }
}
