package org.alphamp.internal.channel;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Vectors;

/**
 * Samples a log-likelihood l(z) of which nothing is known, closely enough to show its peaks, kinks
 * and jumps. A narrow peak is found if it lies on a slope that leads to it, at the hint, or alone
 * on a plain that a fine grid covers.
 */
final class Scan {
  // All are tuned on the likelihoods of the tests.
  private static final double REACH = 10; // of the grid, in scales
  private static final int COARSE = 64; // its intervals, at first
  private static final int FINE = 1 << 15; // and at most
  private static final int SEEN = 8; // so many points above the lowest show the shape
  private static final double BEND = 0.02; // how far l may leave a chord, near its top
  private static final int MOST_POINTS = 5000;

  /** The values of l, by z. */
  final NavigableMap<Double, Double> points = new TreeMap<>();

  /** The highest of them. */
  double top = Double.NEGATIVE_INFINITY;

  /** Its z. */
  double peak;

  private final DoubleUnaryOperator log;

  /** Finds the peaks. They are expected within a few scales of the centre, or at the hint. */
  Scan(DoubleUnaryOperator log, double centre, double scale, double hint) {
    this.log = log;
    cover(centre, REACH * scale, COARSE);
    extend(centre, -REACH * scale);
    extend(centre, REACH * scale);
    if (log.applyAsDouble(hint) > top) {
      add(hint);
    }
    double[] z = places();
    for (int i = 1; i + 1 < z.length; i++) {
      if (at(z[i]) > at(z[i - 1]) && at(z[i]) >= at(z[i + 1])) {
        climb(z[i - 1], z[i], z[i + 1]);
      }
    }
  }

  /** An even grid, which grows finer while it shows next to nothing. */
  private void cover(double centre, double reach, int intervals) {
    double[] z = Vectors.of(intervals + 1, i -> centre + reach * (2.0 * i / intervals - 1));
    double[] l = Vectors.map(z, log);
    double lowest = Arrays.stream(l).min().orElseThrow();
    if (intervals < FINE && Arrays.stream(l).filter(value -> value > lowest).count() < SEEN) {
      cover(centre, reach, 8 * intervals);
      return;
    }
    for (int i = 0; i <= intervals; i++) {
      if (i % (intervals / COARSE) == 0 || l[i] != l[i - 1] || l[i] != l[i + 1]) {
        put(z[i], l[i]);
      }
    }
  }

  /** Goes on outward in doubling steps, for as long as the end is as likely as any point. */
  private void extend(double centre, double reach) {
    double end = at(centre + reach);
    for (int doublings = 1; doublings <= 60 && end >= top; doublings++) {
      end = add(centre + Math.scalb(reach, doublings));
    }
  }

  /** Golden-section search for the peak between a and b, from a point m that lies above both. */
  private void climb(double a, double m, double b) {
    double height = at(m);
    double fall = 1; // from there to the last point that was tried
    for (int step = 0; step < 150 && !(fall < 1e-10); step++) {
      double x = m + 0.382 * (b - m > m - a ? b - m : a - m);
      double value = log.applyAsDouble(x);
      fall = Math.abs(height - value);
      double dropped = value > height ? m : x;
      m = value > height ? x : m;
      height = Math.max(height, value);
      a = dropped < m ? dropped : a;
      b = dropped > m ? dropped : b;
    }
    put(m, height);
  }

  /** Halves each interval until l is nearly straight on it. A jump is located to the last bit. */
  Scan refined() {
    double[] z = places();
    for (int i = 1; i < z.length; i++) {
      refine(z[i - 1], at(z[i - 1]), z[i], at(z[i]), 110);
    }
    return this;
  }

  private void refine(double a, double atA, double b, double atB, int halvings) {
    Checks.require(
        points.size() < MOST_POINTS,
        "the likelihood is too rough to integrate: %d values of z do not show its shape",
        MOST_POINTS);
    double m = (a + b) / 2;
    double atM = add(m);
    if (a < m && m < b && halvings > 0 && bends(atA, atM, atB)) {
      refine(a, atA, m, atM, halvings - 1);
      refine(m, atM, b, atB, halvings - 1);
    }
  }

  /** Whether three evenly spaced values leave a line. The lower they lie, the less that matters. */
  boolean bends(double left, double middle, double right) {
    double highest = Math.max(middle, Math.max(left, right));
    return highest > Double.NEGATIVE_INFINITY
        && !(Math.abs(middle - (left + right) / 2) <= BEND * (1 + top - highest));
  }

  /** The z of the points, rising. */
  double[] places() {
    return points.keySet().stream().mapToDouble(z -> z).toArray();
  }

  /** l(z), from the points if it is one of them. */
  double at(double z) {
    Double known = points.get(z);
    return known != null ? known : log.applyAsDouble(z);
  }

  private double add(double z) {
    return put(z, log.applyAsDouble(z));
  }

  private double put(double z, double value) {
    points.put(z + 0.0, value); // which takes −0 for 0
    peak = value > top ? z : peak;
    top = Math.max(top, value);
    return value;
  }
}
