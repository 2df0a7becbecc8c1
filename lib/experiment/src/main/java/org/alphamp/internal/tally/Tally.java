package org.alphamp.internal.tally;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Sums over the trials of one solver at one point. Trials are always added in their own order, so
 * even the sums that are rounded come out the same on any number of threads.
 *
 * @param squares the sum of the squared error counts, which measures clustering
 * @param worst the most errors in one trial
 * @param worstTrial the first trial that had so many
 * @param wrongVectors trials with at least one error
 * @param failed trials in which the solver threw; these are among the not converged too
 * @param squaredError the sum of |b − estimate|²
 * @param more any other quantity, by name. One that was not counted in every trial is absent
 */
public record Tally(
    long trials,
    long errors,
    long squares,
    long worst,
    long worstTrial,
    long wrongVectors,
    long notConverged,
    long failed,
    double squaredError,
    Map<String, Sums> more)
    implements Serializable {
  public static final Tally EMPTY = new Tally(0, 0, 0, 0, 0, 0, 0, 0, 0, Map.of());

  public static Tally ofTrial(long errors, double squaredError, boolean converged, boolean failed) {
    return new Tally(
        1,
        errors,
        errors * errors,
        errors,
        0,
        Long.signum(errors),
        converged ? 0 : 1,
        failed ? 1 : 0,
        squaredError,
        Map.of());
  }

  /** The tally of one trial, with one more quantity. */
  public Tally with(String name, double value) {
    Map<String, Sums> all = new HashMap<>(more);
    all.put(name, Sums.of(value));
    return new Tally(
        trials,
        errors,
        squares,
        worst,
        worstTrial,
        wrongVectors,
        notConverged,
        failed,
        squaredError,
        all);
  }

  /** Adds trials that come after these. */
  public Tally plus(Tally other) {
    if (trials == 0 || other.trials == 0) {
      return trials == 0 ? other : this;
    }
    Map<String, Sums> both = new HashMap<>(more);
    both.keySet().retainAll(other.more.keySet());
    both.replaceAll((name, sums) -> sums.plus(Objects.requireNonNull(other.more.get(name))));
    return new Tally(
        trials + other.trials,
        errors + other.errors,
        Math.addExact(squares, other.squares),
        Math.max(worst, other.worst),
        other.worst > worst ? trials + other.worstTrial : worstTrial,
        wrongVectors + other.wrongVectors,
        notConverged + other.notConverged,
        failed + other.failed,
        squaredError + other.squaredError,
        both);
  }

  public Sums errorSums() {
    return new Sums((double) errors, (double) squares, (double) worst);
  }

  /** The sums of a further quantity, if every trial counted it. */
  public Optional<Sums> sums(String name) {
    return Optional.ofNullable(more.get(name));
  }
}
