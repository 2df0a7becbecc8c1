package org.alphamp.prior;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Turns a user's density into polynomial pieces. The error is relative, because a μ far out makes a
 * thin tail matter. Halving closes in on kinks, jumps and zeros, and an even scan finds peaks.
 */
final class DensityFit {
  // All are tuned, so that the posterior has six digits for densities with kinks, jumps and zeros.
  private static final int SCAN = 1 << 16;
  private static final double[] COUNTING = Vectors.of(512, n -> n); // one chunk of the scan
  private static final int MOST_PIECES = 5000;
  private static final double[] NODES = Polynomials.chebyshev(12);
  private static final double[] PROBES = {-1, -0.7, -0.26, 0, 0.5, 0.87, 1};
  private static final double RANGE = 1e4; // of the values within one piece

  /** The relative error and the error beside the peak. The later ones suit a noisy function. */
  private static final double[][] TOLERANCES = {{1e-9, 0}, {1e-9, 1e-13}, {1e-6, 1e-7}};

  private final DoubleUnaryOperator f;
  private final double low;
  private final double high;
  private final double[] scan = new double[SCAN + 1];
  private final double peak;
  private final double narrowest;
  private final List<Piece> pieces = new ArrayList<>();
  private double[] tolerance = TOLERANCES[0];

  private DensityFit(DoubleUnaryOperator f, double low, double high) {
    this.f = f;
    this.low = low;
    this.high = high;
    narrowest = 32 * Math.ulp(Math.max(-low, high));
    for (int i = 0; i <= SCAN; i++) {
      scan[i] = checked(scanned(i));
    }
    peak = Math.max(KERNELS.maxAbs(scan), checked(middle()));
    requireMass(peak > 0);
  }

  static Prior prior(DoubleUnaryOperator f, double low, double high) {
    Checks.require(
        Checks.finite("the interval's low end", low)
            < Checks.finite("the interval's high end", high),
        "the interval from %s to %s is empty",
        low,
        high);
    Checks.require(
        Math.max(-low, high) <= 1e75, "the interval from %s to %s reaches beyond 1e75", low, high);
    return new DensityFit(f, low, high).prior();
  }

  private Prior prior() {
    for (double[] next : TOLERANCES) {
      tolerance = next;
      pieces.clear();
      if (cover(low, middle()) && cover(middle(), high)) {
        requireMass(pieces.stream().anyMatch(p -> p.mass > 0 && p.high - p.low > narrowest));
        return PiecewisePrior.of(this::name, pieces, 1);
      }
    }
    throw new IllegalArgumentException(
        "the density is too rough to follow with " + MOST_PIECES + " pieces: is it random?");
  }

  /** The values are rounded, because another processor may differ in the function's last bit. */
  private String name() {
    double mass = pieces.stream().mapToDouble(piece -> piece.mass).sum() / (high - low);
    long[] words = new long[scan.length + 1];
    for (int i = 0; i < scan.length; i++) {
      words[i] = Math.round(Math.sqrt(scan[i] / peak) * 0x1p24);
    }
    words[scan.length] = Math.round(StrictMath.log(mass) / 16 * 0x1p24);
    return Text.format(
        "Density{from %s to %s, %s}",
        Text.exact(low), Text.exact(high), Checksum.of(Arrays.stream(words)));
  }

  private void requireMass(boolean found) {
    Checks.require(
        found,
        "the density has no mass between %s and %s. If it has a very narrow peak, narrow the interval",
        low,
        high);
  }

  /** Kinks and peaks are most often at 0. */
  private double middle() {
    return low < 0 && high > 0 ? 0 : (low + high) / 2;
  }

  private double scanned(int i) {
    double x = low + (high - low) * i / SCAN;
    return x < high ? x : high;
  }

  private double checked(double x) {
    double value = f.applyAsDouble(x);
    if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
      Checks.nonNegative("the density at " + x, value);
    }
    return value;
  }

  /** As a share of the peak, and 0 where underflow is near. */
  private double scaled(double value) {
    return value < 1e-305 || value / peak < 1e-250 ? 0 : value / peak;
  }

  private double at(double from, double to, double u) {
    return scaled(checked(Math.min(to, from + (to - from) * (1 + u) / 2)));
  }

  /** Adds pieces from left to right, and says whether they stayed few enough. */
  private boolean cover(double from, double to) {
    Interrupts.poll();
    Piece piece = fitted(from, to, from);
    if (piece == null && to - from > narrowest) {
      return cover(from, (from + to) / 2) && cover((from + to) / 2, to);
    }
    Piece last = piece != null ? piece : Piece.flat(from, to, (to - from) * at(from, to, 0));
    while (!pieces.isEmpty()) { // halving leaves many pieces on each side of a jump
      Piece joined = fitted(pieces.get(pieces.size() - 1).low, to, last.low);
      if (joined == null) {
        break;
      }
      pieces.remove(pieces.size() - 1);
      last = joined;
    }
    pieces.add(last);
    return pieces.size() <= MOST_PIECES;
  }

  /** One piece for the interval, if it matches at the probes, at the joint and along the scan. */
  private @Nullable Piece fitted(double from, double to, double joint) {
    double[] values = Vectors.map(NODES, u -> at(from, to, u));
    double top = Arrays.stream(values).max().orElse(0);
    double bottom = Arrays.stream(values).min().orElse(0);
    double[] curve = top == bottom ? new double[] {top} : Polynomials.through(NODES, values);
    double slack = tolerance[1] + (top - bottom) * narrowest / (to - from); // x itself is rounded
    double least = top / RANGE - tolerance[1];
    for (int i = 0; i <= PROBES.length; i++) {
      double u = i < PROBES.length ? PROBES[i] : 2 * (joint - from) / (to - from) - 1;
      double value = at(from, to, u);
      if (value < least
          || value > 1.4 * top + tolerance[1]
          || misses(Polynomials.value(curve, u), value, slack)) {
        return null;
      }
    }
    if (missesTheScan(curve, from, to, slack)) {
      return null;
    }
    return top <= tolerance[1] || to - from < 16 * narrowest
        ? Piece.flat(from, to, (to - from) * Arrays.stream(values).average().orElse(0))
        : Piece.polynomial(from, to, top, Vectors.map(curve, c -> c / top));
  }

  /** It goes by chunks, so that the curve is worked out at many points at once. */
  private boolean missesTheScan(double[] curve, double from, double to, double slack) {
    int first = (int) ((from - low) / (high - low) * SCAN);
    int end = (int) Math.min(SCAN, (to - low) / (high - low) * SCAN + 2);
    for (; first < end; first += COUNTING.length) {
      double[] u = Arrays.copyOf(COUNTING, Math.min(COUNTING.length, end - first));
      for (int n = 0; n < u.length; n++) { // scanned(first + n), in a form that vectorizes
        u[n] = 2 * (low + (high - low) * (first + u[n]) / SCAN - from) / (to - from) - 1;
      }
      double[] fit = Polynomials.values(curve, u);
      for (int n = 0; n < u.length; n++) {
        if (misses(fit[n], scaled(scan[first + n]), slack)
            && u[n] > -1
            && scanned(first + n) < to) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean misses(double fit, double value, double slack) {
    return Math.abs(fit - value) > tolerance[0] * value + slack;
  }
}
