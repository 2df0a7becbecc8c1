package org.alphamp.prior;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.random.RandomGenerator;
import org.alphamp.internal.Quadrature.Nodes;
import org.alphamp.prior.Integrand.Panel;
import org.jspecify.annotations.Nullable;

/**
 * A part of a distribution: a point, a polynomial density on an interval, or an exponential one
 * from 0 outwards. At x its density is e^(level + slope·x) times its shape, which is at most about
 * 1.
 */
final class Piece {
  // The rules and panels are tuned, so that the posterior has six digits.
  private static final double[][] FINE = Polynomials.legendre(12);
  private static final double[][] COARSE =
      Polynomials.legendre(6); // for a panel far narrower than the noise
  private static final double[] FLAT = {1};
  private static final double[] FALLS = {4, 14, 40}; // of the exponent, at the end of each panel

  final double low;
  final double high;
  final double mass;
  final double slope;
  final double level;
  final double logWidth;
  private final double[] shape; // in u, which runs from −1 at low to 1 at high

  private final AtomicReferenceArray<double @Nullable []> whole = new AtomicReferenceArray<>(4);

  private Piece(double low, double high, double mass, double slope, double[] shape) {
    this.low = low;
    this.high = high;
    this.mass = mass;
    this.slope = slope;
    this.shape = shape;
    double width = slope != 0 ? 1 / Math.abs(slope) : isPoint() ? 1 : (high - low) * mean(shape);
    logWidth = Math.log(width);
    level = Math.log(mass) - logWidth;
  }

  static Piece point(double value, double mass) {
    return flat(value, value, mass);
  }

  static Piece flat(double low, double high, double mass) {
    return new Piece(low, high, mass, 0, FLAT);
  }

  /** The density is the height times the shape. */
  static Piece polynomial(double low, double high, double height, double[] shape) {
    return new Piece(low, high, height * (high - low) * mean(shape), 0, shape);
  }

  /** An exponential distribution of this mean, which may be negative. */
  static Piece tail(double mean, double mass) {
    double end = mean * Double.POSITIVE_INFINITY;
    return new Piece(Math.min(0, end), Math.max(0, end), mass, -1 / mean, FLAT);
  }

  private static double mean(double[] shape) {
    double sum = 0;
    for (int i = 0; i < shape.length; i += 2) {
      sum += shape[i] / (i + 1);
    }
    return sum;
  }

  Piece withMass(double other) {
    return new Piece(low, high, other, slope, shape);
  }

  boolean isPoint() {
    return low == high;
  }

  double nearest(double x) {
    return x < low ? low : x > high ? high : x;
  }

  /** The shape at x + t, where t may be lost in the rounding of x. */
  private double shape(double x, double t) {
    return shape.length == 1
        ? shape[0]
        : Math.max(0, Polynomials.value(shape, 2 * (x - low + t) / (high - low) - 1));
  }

  /**
   * Adds the panels of the density times e^(−(x − μ)²/2η).
   *
   * @param peak where that product is highest, the shape apart
   * @param height the product there
   */
  void integrate(
      double mu, double eta, double peak, double height, double origin, List<Panel> panels) {
    if (isPoint()) {
      panels.add(new Panel(FLAT, FLAT, height, peak - origin, 1, 0, 0, 0));
      return;
    }
    double precision = 1 / eta;
    double sharpness = Math.sqrt(precision);
    for (int side = -1; side <= 1; side += 2) {
      double room = side < 0 ? peak - low : high - peak;
      double rate = Math.max(0, side * ((peak - mu) * precision - slope));
      double from = 0;
      for (int panel = 0; panel < FALLS.length && from < room; panel++) {
        double fall = 2 * FALLS[panel];
        double to = Math.min(room, fall / (rate + Math.sqrt(rate * rate + fall * precision)));
        double half = (to - from) / 2;
        double[][] rule = to * (rate + sharpness) < (shape.length == 1 ? 1 : 0.3) ? COARSE : FINE;
        double[] shapes =
            from == 0 && to == high - low
                ? shapesOver(rule, side)
                : shapesAt(rule, peak, side * (from + half), side * half);
        panels.add(
            new Panel(rule[0], shapes, height * half, peak - origin, side, from, half, rate));
        from = to;
      }
    }
  }

  /** The rule's weights times the shape, on the panel with this half-width about x + t. */
  private double[] shapesAt(double[][] rule, double x, double t, double half) {
    if (shape.length == 1) {
      return rule[1];
    }
    double centre = 2 * (x - low + t) / (high - low) - 1;
    double step = 2 * half / (high - low);
    double[] places = new double[rule[0].length];
    KERNELS.affine(centre, step, rule[0], places);
    double[] values = Polynomials.values(shape, places);
    for (int i = 0; i < values.length; i++) {
      values[i] = values[i] > 0 ? values[i] * rule[1][i] : 0;
    }
    return values;
  }

  /** The same on the whole piece, which most pieces take as one panel. */
  private double[] shapesOver(double[][] rule, int side) {
    int kind = side + (rule == FINE ? 1 : 2);
    double[] known = whole.get(kind);
    if (known == null) {
      known = shapesAt(rule, low, (high - low) / 2, side * (high - low) / 2);
      whole.set(kind, known);
    }
    return known;
  }

  /** A quadrature whose weights sum to the mass. */
  void nodes(Nodes nodes) {
    if (isPoint()) {
      nodes.add(low, mass);
    } else if (slope != 0) {
      for (int k = -8; k <= 5; k++) {
        panel(k == -8 ? 0 : -Math.scalb(0.5, k) / slope, -Math.scalb(1.0, k) / slope, nodes);
      }
    } else {
      int panels = (int) Math.ceil(32 * mass);
      for (int k = 0; k < panels; k++) {
        panel(low + (high - low) * k / panels, low + (high - low) * (k + 1) / panels, nodes);
      }
    }
  }

  private void panel(double from, double to, Nodes nodes) {
    double half = (to - from) / 2;
    for (int i = 0; i < FINE[0].length; i++) {
      double x = from + half * (1 + FINE[0][i]);
      nodes.add(x, Math.abs(half) * FINE[1][i] * Math.exp(level + slope * x) * shape(x, 0));
    }
  }

  double draw(RandomGenerator random) {
    if (slope != 0) {
      return StrictMath.log1p(-random.nextDouble()) / slope;
    }
    while (true) { // by rejection, with room for a summit between the points that set the height
      double x = low + (high - low) * random.nextDouble();
      if (shape.length == 1 || 1.5 * random.nextDouble() < shape(x, 0)) {
        return x;
      }
    }
  }
}
