package org.alphamp.internal;

/**
 * A standard normal variable that is known to lie between two bounds. Everything is taken relative
 * to the density at the nearer bound, so a cell far out in a tail keeps its digits.
 *
 * @param mean the variable's mean within the cell
 * @param information 1 minus its variance there, which is the observed information: 0 if the cell
 *     says nothing, and 1 if it is a point
 */
public record TruncatedNormal(double mean, double information) {
  // Derived: the first is √2π, and the others are where the rest is lost in rounding.
  private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

  private static final double WIDE = 8.5; // deviations, beyond which a bound cuts nothing off
  private static final double FAR = 1e3; // deviations, beyond which the tail is exponential

  /** Either bound may be infinite. */
  public static TruncatedNormal between(double low, double high) {
    double side = low + high < 0 ? -1 : 1;
    double a = side < 0 ? -high : low;
    double b = side < 0 ? -low : high;
    double mean = 0;
    double information = 0;
    if (narrow(a, b)) {
      information = 1 - (b - a) * (b - a) / 12;
      mean = (a + b) / 2 * information;
    } else if (a > FAR) {
      information = 1;
      mean = a + Math.min(1 / a, (b - a) / 2);
    } else if (a > -WIDE) {
      double fall = fall(a, b);
      double mass = mass(a, b, fall);
      mean = (1 - fall) / mass;
      information = Math.max(0, Math.min(1, mean * mean - (a - (fall > 0 ? b * fall : 0)) / mass));
    }
    return new TruncatedNormal(side * mean, information);
  }

  /** The logarithm of the probability of lying between the bounds. */
  public static double logProbability(double low, double high) {
    double a = low + high < 0 ? -high : low;
    double b = low + high < 0 ? -low : high;
    if (narrow(a, b)) {
      double middle = (a + b) / 2;
      return Math.log((b - a) / ROOT_TWO_PI)
          - middle * middle / 2
          + (middle * middle - 1) * (b - a) * (b - a) / 24;
    }
    return a > -WIDE ? Math.log(mass(a, b, fall(a, b)) / ROOT_TWO_PI) - a * a / 2 : 0;
  }

  /** Whether the density hardly changes across the cell, so that differences would cancel. */
  private static boolean narrow(double a, double b) {
    return (b - a) * (1 + b) < 0.02;
  }

  /** φ(b)/φ(a), for the normal density φ. */
  private static double fall(double a, double b) {
    double exponent = (a - b) * (a + b) / 2;
    return exponent < -40 ? 0 : Math.exp(exponent);
  }

  /** The cell's probability over φ(a). */
  private static double mass(double a, double b, double fall) {
    return fall > 0 ? Mills.ratio(a) - fall * Mills.ratio(b) : Mills.ratio(a);
  }
}
