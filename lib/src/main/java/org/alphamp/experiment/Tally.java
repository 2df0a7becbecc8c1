package org.alphamp.experiment;

/**
 * Sums over the trials of one solver at one point. Trials are always added in their own order, so
 * even the one sum that is rounded comes out the same on any number of threads.
 *
 * @param squares the sum of the squared error counts, which measures clustering
 * @param worst the most errors in one trial
 * @param worstTrial the first trial that had so many
 * @param wrongVectors trials with at least one error
 * @param failed trials in which the solver threw; these are among the not converged too
 * @param squaredError the sum of |b − estimate|²
 */
record Tally(
    long trials,
    long errors,
    long squares,
    long worst,
    long worstTrial,
    long wrongVectors,
    long notConverged,
    long failed,
    double squaredError) {
  static final Tally EMPTY = new Tally(0, 0, 0, 0, 0, 0, 0, 0, 0);

  static Tally ofTrial(long errors, double squaredError, boolean converged, boolean failed) {
    return new Tally(
        1,
        errors,
        errors * errors,
        errors,
        0,
        Long.signum(errors),
        converged ? 0 : 1,
        failed ? 1 : 0,
        squaredError);
  }

  Tally plus(Tally other) {
    return new Tally(
        trials + other.trials,
        errors + other.errors,
        Math.addExact(squares, other.squares),
        Math.max(worst, other.worst),
        other.worst > worst ? trials + other.worstTrial : worstTrial,
        wrongVectors + other.wrongVectors,
        notConverged + other.notConverged,
        failed + other.failed,
        squaredError + other.squaredError);
  }
}
