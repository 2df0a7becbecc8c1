package org.alphamp.prior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.alphamp.internal.Quadrature.Nodes;
import org.alphamp.internal.Vectors;

/** A distribution made of pieces, with its posterior by quadrature. It has no mass at 0. */
final class Pieces {
  /** A piece's logarithm below that of the heaviest. Derived: e⁻⁵⁰ is lost in rounding. */
  private static final double NEGLIGIBLE = 50;

  /** A run of points, as a share of the noise's deviation. Tuned, so that six digits stay. */
  private static final double NARROW = 0.125;

  private final Map<Integer, Pieces> merged = new ConcurrentHashMap<>();
  private final Piece[] pieces;
  private final double[] lows;
  private final double[] reached; // the highest end so far
  private final double[] cumulative;
  private final double[] ends;

  /** The masses need not sum to 1. */
  Pieces(List<Piece> given) {
    double total = given.stream().mapToDouble(piece -> piece.mass).reduce(0, Double::sum);
    pieces =
        given.stream()
            .filter(piece -> piece.mass / total > 0)
            .map(piece -> piece.withMass(piece.mass / total))
            .sorted(Comparator.comparingDouble(piece -> piece.low))
            .toArray(Piece[]::new);
    lows = Arrays.stream(pieces).mapToDouble(piece -> piece.low).toArray();
    reached = new double[pieces.length];
    Arrays.setAll(reached, i -> i > 0 ? Math.max(reached[i - 1], pieces[i].high) : pieces[0].high);
    cumulative = new double[pieces.length];
    Arrays.setAll(cumulative, i -> pieces[i].mass + (i > 0 ? cumulative[i - 1] : 0));
    ends = Vectors.of(2 * pieces.length, i -> i % 2 == 0 ? pieces[i / 2].low : pieces[i / 2].high);
    Arrays.sort(ends);
  }

  /** The mean and the variance given μ = b + N(0, η), and ln p(μ) − ln p(μ | b = 0). */
  double[] posterior(double mu, double anyEta) {
    return integrand(mu, Math.max(1e-200, Math.min(1e200, anyEta))).posteriors(0)[0];
  }

  /** The quadrature that gives those. */
  Integrand integrand(double mu, double eta) {
    return merged.computeIfAbsent(Math.getExponent(eta) >> 1, this::merged).integrated(mu, eta);
  }

  /**
   * These pieces, as noise with a deviation of 2ᵏ or more sees it. A run of points that is far
   * narrower than that becomes the two of its Gauss rule, which have the same first four moments.
   */
  private Pieces merged(int k) {
    List<Piece> points = Arrays.stream(pieces).filter(Piece::isPoint).toList();
    List<Piece> fewer =
        new ArrayList<>(Arrays.stream(pieces).filter(piece -> !piece.isPoint()).toList());
    for (int from = 0, to = 0; from < points.size(); from = to) {
      while (to < points.size()
          && points.get(to).low - points.get(from).low <= Math.scalb(NARROW, k)) {
        to++;
      }
      fewer.addAll(to - from > 2 ? gaussRule(points.subList(from, to)) : points.subList(from, to));
    }
    return fewer.size() < pieces.length ? new Pieces(fewer) : this;
  }

  private static List<Piece> gaussRule(List<Piece> run) {
    double mass = run.stream().mapToDouble(point -> point.mass).sum();
    double mean = run.stream().mapToDouble(point -> point.mass / mass * point.low).sum();
    DoubleUnaryOperator moment =
        n ->
            run.stream()
                .mapToDouble(point -> point.mass / mass * Math.pow(point.low - mean, n))
                .sum();
    double variance = moment.applyAsDouble(2);
    double skew = moment.applyAsDouble(3) / variance / 2;
    double half = Math.sqrt(variance + skew * skew);
    return List.of(
        Piece.point(mean + skew - half, mass * (1 + skew / half) / 2),
        Piece.point(mean + skew + half, mass * (1 - skew / half) / 2));
  }

  private Integrand integrated(double mu, double eta) {
    double logDeviation = Math.log(eta) / 2;
    Piece[] near = near(mu, eta, logDeviation);
    Piece best = near[0];
    double origin = peak(best, mu, eta);
    for (Piece piece : near) {
      double peak = peak(piece, mu, eta);
      if (lead(piece, peak, best, origin, mu, eta) + extent(piece, logDeviation)
          > extent(best, logDeviation)) {
        best = piece;
        origin = peak;
      }
    }
    List<Integrand.Panel> panels = new ArrayList<>();
    double unit = extent(best, logDeviation);
    for (Piece piece : near) {
      double peak = peak(piece, mu, eta);
      double lead = lead(piece, peak, best, origin, mu, eta) - unit;
      if (lead + extent(piece, logDeviation) > -NEGLIGIBLE) {
        piece.integrate(mu, eta, peak, Math.exp(lead), origin, panels);
      }
    }
    return new Integrand(panels, origin, mu, eta, unit + best.level + origin * best.slope);
  }

  /**
   * Leaves out the pieces that would be negligible beside μ's neighbours even with all the mass.
   */
  private Piece[] near(double mu, double eta, double logDeviation) {
    int found = Arrays.binarySearch(lows, mu);
    int from = Math.max(0, found < 0 ? -2 - found : found);
    int to = Math.min(pieces.length, from + 2);
    double square = Double.POSITIVE_INFINITY;
    for (int i = from; i < to && pieces[i].slope == 0; i++) {
      double distance = pieces[i].nearest(mu) - mu;
      double shortfall = NEGLIGIBLE - pieces[i].level - extent(pieces[i], logDeviation);
      square = Math.min(square, distance * distance + 2 * eta * shortfall);
    }
    double radius = Math.sqrt(square) * (1 + 1e-12);
    while (from > 0 && mu - reached[from - 1] <= radius) {
      from--;
    }
    while (to < pieces.length && lows[to] - mu <= radius) {
      to++;
    }
    return Arrays.copyOfRange(pieces, from, to);
  }

  private static double peak(Piece piece, double mu, double eta) {
    return piece.nearest(mu + piece.slope * eta);
  }

  /** The logarithm of one piece's posterior density at x over another's at y, the shapes apart. */
  private static double lead(Piece one, double x, Piece other, double y, double mu, double eta) {
    return (one.level - other.level)
        + (one.slope * x - other.slope * y)
        - (x - y) * ((x - mu) + (y - mu)) / (2 * eta);
  }

  /** Roughly the logarithm of the width over which a piece keeps that density. */
  private static double extent(Piece piece, double logDeviation) {
    return piece.isPoint() ? 0 : Math.min(piece.logWidth, logDeviation);
  }

  /** Whether no piece begins or ends in the interval. */
  boolean isSmooth(double from, double to) {
    int next = -1 - Arrays.binarySearch(ends, from);
    return next >= 0 && (next == ends.length || ends[next] > to);
  }

  void nodes(Nodes nodes) {
    for (Piece piece : pieces) {
      piece.nodes(nodes);
    }
  }

  double draw(RandomGenerator random) {
    int found = Arrays.binarySearch(cumulative, random.nextDouble());
    return pieces[Math.min(pieces.length - 1, found < 0 ? -1 - found : found)].draw(random);
  }
}
