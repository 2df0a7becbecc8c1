package org.alphamp.internal.chart;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;

/** One axis of a {@link Plot}. Its ends are NaN until they are set, or fitted to the data. */
public record Scale(String label, boolean log, double from, double to) {
  public static final Scale AUTOMATIC = new Scale("", false, Double.NaN, Double.NaN);

  /**
   * Derived: a logarithmic axis needs a few more powers of ten than its values, which a double must
   * hold.
   */
  private static final double WIDEST = 1e300;

  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  public Scale {
    Checks.require(!(log && from <= 0), "a logarithmic axis must start above 0, not at %s", from);
  }

  public Scale labelled(String text) {
    return new Scale(text, log, from, to);
  }

  public Scale logarithmic() {
    return new Scale(label, true, from, to);
  }

  public Scale range(double low, double high) {
    Checks.require(
        Checks.finite("the start of the range", low) < Checks.finite("the end of the range", high),
        "a range must rise, but runs from %s to %s",
        low,
        high);
    return new Scale(label, log, low, high);
  }

  boolean shows(double value) {
    return log ? value >= 1 / WIDEST && value <= WIDEST : Double.isFinite(value);
  }

  /**
   * What 1 stands for in the numbers that XChart is given, because it rounds the step between ticks
   * to ten decimals. It is a power of ten.
   */
  double unit() {
    double span = to - from;
    return log || span > 1e-6 ? 1 : Math.pow(10, Math.max(-307, Math.floor(Math.log10(span))));
  }

  /**
   * With ends that hold the values, unless the ends were given. A logarithmic axis ends at 1, 2 or
   * 5 times a power of ten, and holds at least two such powers.
   */
  Scale fitted(DoubleStream values) {
    if (!Double.isNaN(from)) {
      return this;
    }
    DoubleSummaryStatistics seen = values.filter(this::shows).summaryStatistics();
    double low = seen.getCount() == 0 ? 1 : seen.getMin();
    double high = seen.getCount() == 0 ? 1 : seen.getMax();
    if (log) {
      double top = Math.ceil(Math.log10(high));
      double bottom = Math.min(Math.floor(Math.log10(low)), top - 1);
      double start = Math.pow(10, bottom);
      double end = Math.pow(10, top);
      double closeStart = start * (low >= 5 * start ? 5 : low >= 2 * start ? 2 : 1);
      double closeEnd = end / (high <= end / 5 ? 5 : high <= end / 2 ? 2 : 1);
      Scale close = new Scale(label, true, closeStart, closeEnd);
      return close.decades().count() >= 2 ? close : new Scale(label, true, start, end);
    }
    boolean flat = high - low <= 1e-9 * Math.abs(high);
    double margin = !flat ? 0 : high == 0 ? 1 : Math.abs(high) / 10;
    return new Scale(label, false, low - margin, high + margin);
  }

  /** The value that lies a share t of the way from one value to another, as this axis draws it. */
  public double between(double start, double end, double t) {
    return log ? Math.pow(start, 1 - t) * Math.pow(end, t) : start * (1 - t) + end * t;
  }

  /** The share of the way along a fitted axis at which a value lies. */
  double share(double value) {
    return log
        ? (Math.log(value) - Math.log(from)) / (Math.log(to) - Math.log(from))
        : (value / 2 - from / 2) / (to / 2 - from / 2); // halved, so that nothing overflows
  }

  /** The exponents of the powers of ten that a logarithmic axis holds. */
  IntStream decades() {
    return IntStream.rangeClosed(
        (int) Math.ceil(Math.log10(from) - 1e-9), (int) Math.floor(Math.log10(to) + 1e-9));
  }

  static String powerOfTen(int exponent) {
    StringBuilder power = new StringBuilder("10");
    Integer.toString(exponent)
        .chars()
        .forEach(c -> power.append(c == '-' ? '⁻' : SUPERSCRIPTS.charAt(c - '0')));
    return power.toString();
  }

  /** The label of a tick on a linear axis. */
  String tick(double units) {
    double value = units * unit();
    if (Math.abs(value) < 1e-9 * (to - from)) {
      return "0";
    }
    double withoutRoundOff = new BigDecimal(value, new MathContext(12)).doubleValue();
    return Text.exact(withoutRoundOff).replace('-', '−');
  }
}
