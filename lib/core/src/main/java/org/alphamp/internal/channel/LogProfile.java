package org.alphamp.internal.channel;

import java.util.ArrayList;
import java.util.List;
import org.alphamp.internal.Vectors;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * The log-likelihood l(z) of one reading, as parabolas that hold it to about three decimals near
 * its top. Where there is none, z is impossible. Its integrals under a normal density need no more
 * calls of the user's function, and are as good for a jump or a second peak as for a smooth one.
 */
final class LogProfile {
  // All are tuned against quadrature, in the tests.
  private static final double TOLERANCE = 1e-3; // at the top, and in proportion to the depth below
  private static final double NEGLIGIBLE = 25; // a fall of the integrand's logarithm
  private static final double PANEL = 4; // how far that may vary under one Gauss-Legendre rule
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(5);

  /**
   * The distribution of z that is in proportion to exp(power·l(z))·N(z; p, τ).
   *
   * @param logEvidence ln of the integral of that product
   * @param shift the mean, less p
   * @param width the deviation of a normal density that is as high
   */
  record Posterior(double logEvidence, double shift, double variance, double width) {}

  private record Parabola(double from, double to, double start, double slope, double curve) {
    static Parabola through(double from, double to, double start, double middle, double end) {
      double curve = 2 * (start - 2 * middle + end) / (to - from) / (to - from);
      return new Parabola(
          from, to, start, (end - start) / (to - from) - curve * (to - from), curve);
    }

    double at(double z) {
      return start + (z - from) * (slope + curve * (z - from));
    }

    double slopeAt(double z) {
      return slope + 2 * curve * (z - from);
    }
  }

  private final List<Parabola> pieces = new ArrayList<>();
  private final double top;

  LogProfile(Scan scan) {
    top = scan.top;
    double[] z = scan.places();
    double[] l = Vectors.map(z, scan::at);
    for (int from = 0, to = 0; to <= z.length; to++) {
      if (to == z.length || l[to] == Double.NEGATIVE_INFINITY) {
        fit(scan, z, l, from, to - 1);
        from = to + 1;
      }
    }
  }

  /** Covers a run of points, splitting it where one parabola misses most (Douglas and Peucker). */
  private void fit(Scan scan, double[] z, double[] l, int from, int to) {
    if (to <= from) {
      return;
    }
    double middle = scan.at((z[from] + z[to]) / 2);
    boolean jumps = to == from + 1 ? scan.bends(l[from], middle, l[to]) : Double.isInfinite(middle);
    Parabola piece =
        Parabola.through(z[from], z[to], l[from], jumps ? (l[from] + l[to]) / 2 : middle, l[to]);
    int worst = from;
    double most = TOLERANCE;
    for (int i = from + 1; i < to; i++) {
      double miss = Math.abs(piece.at(z[i]) - l[i]) / (1 + top - l[i]);
      worst = miss > most ? i : worst;
      most = Math.max(most, miss);
    }
    if (worst == from) {
      pieces.add(piece);
    } else {
      fit(scan, z, l, from, worst);
      fit(scan, z, l, worst, to);
    }
  }

  /** Whether no stretch of z was found to be possible. */
  boolean isEmpty() {
    return pieces.isEmpty();
  }

  /** For z ~ N(p, τ) beforehand, and the likelihood raised to this power. */
  Posterior posterior(double p, double tau, double power) {
    return new Integral(p, 1 / tau, power).result();
  }

  /** The sums of 1, d and d² under exp(e(z) − highest), where d is z less the mode. */
  private final class Integral {
    private final double p;
    private final double precision;
    private final double power;
    private double highest = Double.NEGATIVE_INFINITY;
    private double mode;
    private double mass;
    private double first;
    private double second;

    Integral(double p, double precision, double power) {
      this.p = p;
      this.precision = precision;
      this.power = power;
    }

    Posterior result() {
      for (Parabola piece : pieces) {
        double z = summit(piece, piece.from, piece.to);
        mode = exponent(piece, z) > highest ? z : mode;
        highest = Math.max(highest, exponent(piece, z));
      }
      double reach = Math.sqrt(2 * (power * top - highest + NEGLIGIBLE) / precision);
      for (Parabola piece : pieces) {
        if (Math.abs(highest) < 1e12) { // beyond, the rounding of e hides its shape
          add(piece, Math.max(piece.from, p - reach), Math.min(piece.to, p + reach));
        }
      }
      if (!(mass > 0)) {
        return new Posterior(highest, mode - p, 0, 0);
      }
      double mean = first / mass;
      double width = mass / Math.sqrt(2 * Math.PI);
      double logEvidence = highest + Math.log(width * Math.sqrt(precision));
      return new Posterior(
          logEvidence, mode - p + mean, Math.max(0, second / mass - mean * mean), width);
    }

    /** e(z) = power·l(z) − (z − p)²/2τ. */
    private double exponent(Parabola piece, double z) {
      return power * piece.at(z) - precision * (z - p) * (z - p) / 2;
    }

    /** −e″. */
    private double curvature(Parabola piece) {
      return precision - 2 * power * piece.curve;
    }

    /** Where e is highest between a and b. */
    private double summit(Parabola piece, double a, double b) {
      return curvature(piece) > 0
          ? Math.max(a, Math.min(b, p + power * piece.slopeAt(p) / curvature(piece)))
          : exponent(piece, a) > exponent(piece, b) ? a : b;
    }

    private void add(Parabola piece, double a, double b) {
      double depth = a < b ? highest - exponent(piece, summit(piece, a, b)) : NEGLIGIBLE;
      if (!(depth < NEGLIGIBLE)) {
        return;
      }
      double m = (a + b) / 2;
      double slope = power * piece.slopeAt(m) - precision * (m - p);
      double variation = (Math.abs(slope) + Math.abs(curvature(piece)) * (b - a)) * (b - a);
      if (variation > PANEL + depth && a < m && m < b) {
        add(piece, a, m);
        add(piece, m, b);
        return;
      }
      for (int i = 0; i < RULE.getNumberOfPoints(); i++) {
        double z = m + (b - m) * RULE.getPoint(i);
        double weight = (b - m) * RULE.getWeight(i) * Math.exp(exponent(piece, z) - highest);
        mass += weight;
        first += weight * (z - mode);
        second += weight * (z - mode) * (z - mode);
      }
    }
  }
}
