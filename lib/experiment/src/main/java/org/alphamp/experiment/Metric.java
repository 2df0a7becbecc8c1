package org.alphamp.experiment;

import java.util.Objects;
import java.util.function.ToDoubleBiFunction;
import org.alphamp.internal.Checks;
import org.alphamp.internal.curve.Statistic;
import org.alphamp.internal.sweep.Recorder;
import org.alphamp.internal.tally.Quantity;
import org.alphamp.solver.Recovery;
import org.jspecify.annotations.Nullable;

/**
 * Any number that comes from a trial and a solver's answer to it. {@link Sweep#record} gathers it,
 * and {@link Curves} show its mean over the trials, or its {@link #median}.
 *
 * <pre>{@code
 * Metric steps = Metric.of("iterations", (trial, recovery) -> recovery.iterations());
 * sweep.record(steps, Metric.NMSE).run().plot(Metric.NMSE.median().decibels());
 * }</pre>
 *
 * <p>A value of NaN says that the metric is undefined in that trial, which is then left out and
 * counted. A solver that throws is measured as if it had estimated all zeros.
 */
public final class Metric {
  /** The normalised squared error ‖b − estimate‖²/‖b‖². It is undefined if b is 0. */
  public static final Metric NMSE =
      ready(
          "NMSE",
          Quantity.MSE,
          (trial, number, answer) ->
              trial.energy() > 0 ? trial.squaredError(answer) / trial.energy() : Double.NaN);

  /**
   * The share of the non-zero entries that are taken for zero. That goes by the decided symbols.
   * Without an alphabet it goes by a {@link Recovery#activity} of ½, or else by the estimate.
   */
  public static final Metric MISSED =
      ready("miss rate", null, (trial, number, answer) -> trial.shareMistaken(answer, true));

  /** The share of the zero entries that are taken for non-zeros, in the same sense. */
  public static final Metric FALSE_ALARMS =
      ready(
          "false-alarm rate", null, (trial, number, answer) -> trial.shareMistaken(answer, false));

  private final Recorder recorder;
  private final Statistic statistic;

  private Metric(Recorder recorder, Statistic statistic) {
    this.recorder = recorder;
    this.statistic = statistic;
  }

  private static Metric ready(String name, @Nullable Quantity akin, Recorder.Formula formula) {
    return new Metric(new Recorder(name, false, formula), new Statistic(akin, name, false, false));
  }

  /**
   * A metric of your own. Curves and results files know it by its name. The function is called from
   * several threads at once, and whatever it throws ends the sweep.
   */
  public static Metric of(String name, ToDoubleBiFunction<Trial, Recovery> value) {
    Checks.require(!name.isBlank(), "a metric needs a name");
    Objects.requireNonNull(value, "the metric's function is null");
    Recorder.Formula formula =
        (trial, number, answer) -> value.applyAsDouble(new Trial(number, trial), answer);
    return new Metric(new Recorder(name, true, formula), new Statistic(null, name, false, false));
  }

  /**
   * The same metric, shown by its median. That is right to 0.5 %, because a sweep keeps each value
   * to three digits. Importance sampling gives no median.
   */
  public Metric median() {
    return new Metric(
        recorder, new Statistic(statistic.quantity(), name(), true, statistic.decibels()));
  }

  /** The same metric, shown as 10·log₁₀ of its mean or its median. */
  public Metric decibels() {
    return new Metric(
        recorder, new Statistic(statistic.quantity(), name(), statistic.median(), true));
  }

  /** The name that it was given. */
  public String name() {
    return recorder.name();
  }

  /** What an axis calls it, such as "median NMSE (dB)". */
  @Override
  public String toString() {
    return statistic.label();
  }

  Recorder recorder() {
    return recorder;
  }

  Statistic statistic() {
    return statistic;
  }
}
