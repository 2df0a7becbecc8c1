package org.alphamp.internal.curve;

import java.util.List;
import java.util.Objects;
import org.alphamp.internal.Checks;
import org.alphamp.internal.tally.Interval;
import org.alphamp.internal.tally.MetricTally;
import org.alphamp.internal.tally.Quantity;
import org.alphamp.internal.tally.Weighted;
import org.jspecify.annotations.Nullable;

/**
 * What a chart or a table shows of each point: one of the tally's rates, or the mean or the median
 * of a metric. Its values and intervals are plain until {@link #shown} is applied.
 *
 * @param quantity the rate. For a metric it is the rate whose theory predicts it, if any
 * @param metric the metric's name, or null for a rate
 */
public record Statistic(
    @Nullable Quantity quantity, @Nullable String metric, boolean median, boolean decibels) {
  public static Statistic of(Quantity rate) {
    return new Statistic(rate, null, false, false);
  }

  public String label() {
    return metric == null
        ? checked().label
        : (median ? "median " : "mean ") + metric + (decibels ? " (dB)" : "");
  }

  /** The label at the start of a title. */
  String heading() {
    return Character.toUpperCase(label().charAt(0)) + label().substring(1);
  }

  /** The rate whose checks say whether importance sampling can be trusted. */
  Quantity checked() {
    return Objects.requireNonNullElse(quantity, Quantity.SYMBOL_ERRORS);
  }

  /** Whether 0 lies infinitely far down its axis. */
  boolean isLogarithmic() {
    return metric == null || decibels;
  }

  public double shown(double plain) {
    return decibels ? 10 * Math.log10(plain) : plain;
  }

  public double value(Point point) {
    if (metric == null) {
      return point.value(checked());
    }
    return median ? values(point).median() : values(point).mean();
  }

  Interval interval(Curve curve, Point point) {
    if (metric == null) {
      return curve.interval(point, checked());
    }
    return median ? values(point).medianInterval() : values(point).meanInterval(point.heaviest());
  }

  /** How many trials a point's value comes from. */
  long trials(Point point) {
    return metric == null ? point.tally().trials() : values(point).defined();
  }

  /** How many more were left out, because the metric was undefined. */
  long undefined(Point point) {
    return values(point).trials() - values(point).defined();
  }

  private MetricTally values(Point point) {
    return metric == null || point.neverAnswered()
        ? MetricTally.EMPTY
        : point.metrics().getOrDefault(metric, MetricTally.EMPTY);
  }

  /** Refuses a metric that these points cannot show. */
  public Statistic checkedOn(List<Point> points) {
    List<String> recorded = Curve.metricsOf(points);
    Checks.require(
        points.isEmpty() || recorded.contains(metric),
        "the metric \"%s\" is not among the recorded ones, %s: give it to Sweep.record",
        String.valueOf(metric),
        recorded);
    Checks.require(
        !median || points.stream().noneMatch(point -> Weighted.is(point.tally())),
        "importance sampling gives the mean of a metric, but no median");
    Checks.require(
        !decibels || points.stream().noneMatch(point -> value(point) < 0),
        "the %s cannot be shown, because it is the logarithm of a negative number",
        label());
    return this;
  }
}
