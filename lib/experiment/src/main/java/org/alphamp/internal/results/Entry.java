package org.alphamp.internal.results;

import java.util.LinkedHashMap;
import java.util.Map;
import org.alphamp.internal.tally.Failure;
import org.alphamp.internal.tally.MetricTally;
import org.alphamp.internal.tally.Tally;
import org.jspecify.annotations.Nullable;

/**
 * What a results file holds of one solver at one point.
 *
 * @param x the value of the swept parameter
 * @param solver its name in tables
 * @param metrics by name
 * @param source what made the trials
 * @param retired whether a sweep has found that today's solver is no longer this one
 */
public record Entry(
    double x,
    String solver,
    Tally tally,
    Map<String, MetricTally> metrics,
    @Nullable Failure failure,
    Source source,
    boolean retired) {
  /** A metric that is not among the recorded ones stays as it is. */
  public Entry counted(
      Tally newTally, Map<String, MetricTally> recorded, @Nullable Failure newFailure) {
    Map<String, MetricTally> all = new LinkedHashMap<>(metrics);
    all.putAll(recorded);
    return new Entry(x, solver, newTally, all, newFailure, source, retired);
  }

  public Entry withMatrices(String digest) {
    return new Entry(x, solver, tally, metrics, failure, source.withMatrices(digest), retired);
  }

  public Entry retire() {
    return new Entry(x, solver, tally, metrics, failure, source, true);
  }

  /** Whether today's library would answer these trials otherwise, and so must not add to them. */
  public boolean outdated() {
    return retired || Changes.since(source.release(), source.settings(), source.scenario());
  }

  /** The solver's name, with the release after it if it is outdated. */
  public String label() {
    return outdated() ? solver + " (" + source.release() + ")" : solver;
  }
}
