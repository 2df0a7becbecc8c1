package org.alphamp.experiment;

import java.util.List;

/**
 * All that decides a sweep's results.
 *
 * @param solvers their distinct names, in the order of each stage's solvers
 */
record Plan(
    String scenario,
    Parameter parameter,
    List<String> solvers,
    List<Stage> stages,
    StopRule rule,
    long seed) {
  /** Whether a solver's later points are skipped after one with this error rate. */
  boolean endsCurve(double errorRate) {
    return parameter.easesRecovery() && errorRate <= rule.floor();
  }
}
