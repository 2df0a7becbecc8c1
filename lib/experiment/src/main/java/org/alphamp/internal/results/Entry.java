package org.alphamp.internal.results;

import org.alphamp.internal.tally.Failure;
import org.alphamp.internal.tally.Tally;
import org.jspecify.annotations.Nullable;

/**
 * What a results file holds of one solver at one point.
 *
 * @param x the value of the swept parameter
 * @param solver its name in tables
 * @param source what made the trials
 * @param retired whether a sweep has found that today's solver is no longer this one
 */
public record Entry(
    double x,
    String solver,
    Tally tally,
    @Nullable Failure failure,
    Source source,
    boolean retired) {
  public Entry counted(Tally newTally, @Nullable Failure newFailure) {
    return new Entry(x, solver, newTally, newFailure, source, retired);
  }

  public Entry withMatrices(String digest) {
    return new Entry(x, solver, tally, failure, source.withMatrices(digest), retired);
  }

  public Entry retire() {
    return new Entry(x, solver, tally, failure, source, true);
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
