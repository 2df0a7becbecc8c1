package org.alphamp.internal.curve;

import java.util.function.ToDoubleFunction;
import org.alphamp.internal.tally.Interval;
import org.alphamp.internal.tally.Quantity;

/**
 * How far beyond a reference a curve passes an error rate.
 *
 * @param x where the curve passes it
 * @param low with high, the gap between opposite ends of the two curves' intervals
 */
public record Gap(Curve curve, double x, double size, double low, double high) {
  public static Gap of(Curve curve, Curve reference, double rate) {
    double x = curve.crossing(rate, Point::errorRate);
    if (curve.equals(reference) && !curve.neverAnswered()) {
      return new Gap(curve, x, 0, 0, 0);
    }
    double low = crossing(curve, rate, Interval::low) - crossing(reference, rate, Interval::high);
    double high = crossing(curve, rate, Interval::high) - crossing(reference, rate, Interval::low);
    return new Gap(curve, x, x - reference.crossing(rate, Point::errorRate), low, high);
  }

  private static double crossing(Curve curve, double rate, ToDoubleFunction<Interval> end) {
    return curve.crossing(rate, p -> end.applyAsDouble(curve.interval(p, Quantity.SYMBOL_ERRORS)));
  }
}
