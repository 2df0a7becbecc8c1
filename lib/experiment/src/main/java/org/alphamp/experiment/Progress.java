package org.alphamp.experiment;

import java.time.Duration;
import java.util.Optional;
import org.alphamp.internal.Text;
import org.jspecify.annotations.Nullable;

/** A snapshot of a sweep, which its watcher gets about four times a second and once at the end. */
public final class Progress {
  /** Every sweep's last report is {@code DONE} or {@code INTERRUPTED}. */
  public enum State {
    RUNNING,
    DONE,
    /** Stopped early, by an interrupt or by an error that ends the sweep. */
    INTERRUPTED
  }

  private final State state;
  private final String label;
  private final double fraction;
  private final Duration elapsed;
  private final @Nullable Duration remaining;
  private final long trials;
  private final long resumed;
  private final Curves curves;

  Progress(
      State state,
      String label,
      double fraction,
      Duration elapsed,
      @Nullable Duration remaining,
      long trials,
      long resumed,
      Curves curves) {
    this.state = state;
    this.label = label;
    this.fraction = fraction;
    this.elapsed = elapsed;
    this.remaining = remaining;
    this.trials = trials;
    this.resumed = resumed;
    this.curves = curves;
  }

  /** Whether more reports will follow, and if not, why. */
  public State state() {
    return state;
  }

  /** The scenario's name and, until the sweep is done, the point that it has reached. */
  public String label() {
    return label;
  }

  /** The estimated share of the time that has passed. It never falls, and is 1 only when done. */
  public double fraction() {
    return fraction;
  }

  /** Wall-clock time since the sweep began. */
  public Duration elapsed() {
    return elapsed;
  }

  /**
   * The time left, from the measured time per trial and each curve's slope so far. It is empty
   * before the first trial ends and after an interrupt, and rough until the curves begin to fall.
   */
  public Optional<Duration> remaining() {
    return Optional.ofNullable(remaining);
  }

  /** Trials counted so far over all points; a draw that several solvers share counts once. */
  public long trials() {
    return trials;
  }

  /** Those of the {@link #trials} that the results file held when the sweep began. */
  public long resumedTrials() {
    return resumed;
  }

  /** The results so far, the unfinished point included. */
  public Curves curves() {
    return curves;
  }

  @Override
  public String toString() {
    String ending =
        switch (state) {
          case RUNNING -> remaining().map(t -> ", about " + t.toSeconds() + " s left").orElse("");
          case DONE -> ", done";
          case INTERRUPTED -> ", interrupted";
        };
    return Text.format(
        "%s: %.0f %%, %d trials in %d s%s",
        label, 100 * fraction, trials, elapsed.toSeconds(), ending);
  }
}
