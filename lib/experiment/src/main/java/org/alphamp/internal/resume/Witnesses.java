package org.alphamp.internal.resume;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Text;
import org.alphamp.internal.curve.Point;
import org.alphamp.internal.sweep.Outcome;
import org.alphamp.internal.sweep.Scoring;
import org.alphamp.internal.sweep.SweepPoint;

/**
 * Catches an edit to a metric for which the revision was not changed. It runs again the trials
 * whose values a {@link MetricTally} has kept.
 */
final class Witnesses {
  /** Tuned: another processor's rounding moves a single-precision answer's error by less. */
  private static final double TOLERANCE = 1e-3;

  private Witnesses() {}

  /** Throws an {@link IllegalArgumentException} that names the metric, as a clause. */
  static void check(SweepPoint sweepPoint, IntFunction<Point> saved) {
    Map<Object, Outcome[]> again = new HashMap<>(); // by solver and trial
    for (int slot = 0; slot < sweepPoint.slots(); slot++) {
      int s = slot;
      for (var metric : saved.apply(s).metrics().entrySet()) {
        for (var witness : metric.getValue().witnesses().entrySet()) {
          long trial = witness.getKey();
          Outcome[] outcomes =
              again.computeIfAbsent(
                  List.of(s / sweepPoint.steps(), trial),
                  key ->
                      Scoring.of(sweepPoint, trial, due -> due == s, Witnesses::goesOn)
                          .orElseThrow());
          double then = witness.getValue();
          double now = outcomes[s].metrics().getOrDefault(metric.getKey(), Double.NaN);
          Checks.require(
              Double.compare(now, then) == 0 || Math.abs(now / then - 1) <= TOLERANCE,
              "its metric \"%s\" was %s in trial %d and is %s now, so your own code has changed. An edited metric needs a new name",
              metric.getKey(),
              Text.number(then),
              trial,
              Text.number(now));
        }
      }
    }
  }

  private static boolean goesOn() {
    Interrupts.poll();
    return true;
  }
}
