package org.alphamp.prior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;

/** Turns samples into a point for each value that repeats, and a histogram of the others. */
final class SampleFit {
  private SampleFit() {}

  static Prior prior(double[] samples) {
    Checks.require(samples.length > 0, "there are no samples");
    double[] sorted =
        Arrays.stream(Checks.finite("samples", samples)).map(x -> x + 0.0).sorted().toArray();
    double[] active = Arrays.stream(sorted).filter(x -> x != 0).toArray();
    if (active.length == 0) {
      return Prior.gaussianMixture(new double[] {1}, new double[1], new double[1]);
    }
    double size = Math.max(-sorted[0], sorted[sorted.length - 1]);
    Checks.require(size <= 1e75, "the samples must lie within ±1e75, but one reaches %s", size);
    List<Piece> pieces = new ArrayList<>();
    double[] singles = new double[active.length];
    int count = 0;
    for (int from = 0, to = 0; from < active.length; from = to) {
      while (to < active.length && active[to] == active[from]) {
        to++;
      }
      if (to - from > 1) {
        pieces.add(Piece.point(active[from], to - from));
      } else {
        singles[count++] = active[from];
      }
    }
    if (count == 1) {
      pieces.add(Piece.point(singles[0], 1));
    } else if (count > 1) {
      double[] rest = Arrays.copyOf(singles, count);
      double quartiles = rest[3 * count / 4] - rest[count / 4];
      bin(rest, 0, count - 1, quartiles / 4, pieces);
    }
    String checksum = Checksum.of(Arrays.stream(sorted).mapToLong(Double::doubleToLongBits));
    String name = Text.format("Samples{%d values, %s}", sorted.length, checksum);
    return PiecewisePrior.of(() -> name, pieces, (double) active.length / sorted.length);
  }

  /**
   * Every gap between neighbours has the same mass. A bin is halved while it is crowded, and also
   * while it is wide, so that it does not smear a tail or fill a valley.
   */
  private static void bin(double[] values, int from, int to, double widest, List<Piece> pieces) {
    int n = values.length;
    boolean crowded = to - from > n / StrictMath.cbrt(n);
    boolean wide = values[to] - values[from] > widest && to - from > n / 5000;
    if (to - from > 1 && (crowded || wide)) {
      bin(values, from, (from + to) / 2, widest, pieces);
      bin(values, (from + to) / 2, to, widest, pieces);
    } else {
      pieces.add(Piece.flat(values[from], values[to], (to - from) * (n / (n - 1.0))));
    }
  }
}
