package org.alphamp.experiment;

/**
 * Counts over the trials of one solver at one point. They are whole numbers, so tallies add exactly
 * in any grouping.
 *
 * @param squares the sum over trials of the squared error count, which measures clustering
 * @param failed trials in which the solver threw; these are among the not converged too
 */
record Tally(long trials, long errors, long squares, long notConverged, long failed) {
  static final Tally EMPTY = new Tally(0, 0, 0, 0, 0);

  static Tally ofTrial(long errors, boolean converged) {
    return new Tally(1, errors, errors * errors, converged ? 0 : 1, 0);
  }

  static Tally ofFailure(long errors) {
    return new Tally(1, errors, errors * errors, 1, 1);
  }

  Tally plus(Tally other) {
    return new Tally(
        trials + other.trials,
        errors + other.errors,
        Math.addExact(squares, other.squares),
        notConverged + other.notConverged,
        failed + other.failed);
  }
}
