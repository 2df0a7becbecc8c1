package org.alphamp.prior;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Vectors;

/** The points of PAM, PSK and QAM, interleaved if complex, with a mean |b|² of 1. */
final class Constellations {
  /** Points. A tuned limit, far above any in use. */
  private static final int LARGEST = 1 << 16;

  private Constellations() {}

  static double[] psk(int order) {
    Checks.require(order >= 2 && order <= LARGEST, "PSK takes 2 to 65536 points, not %d", order);
    double[] points = new double[2 * order];
    for (int k = 0; k < order; k++) {
      points[2 * k] = StrictMath.cos(2 * Math.PI * k / order);
      points[2 * k + 1] = StrictMath.sin(2 * Math.PI * k / order);
    }
    return Vectors.map(points, part -> Math.abs(part) < 1e-15 ? 0 : part);
  }

  static double[] pam(int order) {
    Checks.require(order >= 2 && order <= LARGEST, "PAM takes 2 to 65536 levels, not %d", order);
    double unit = Math.sqrt(3 / ((double) order * order - 1));
    return Vectors.of(order, k -> unit * (2 * k + 1 - order));
  }

  static double[] qam(int order) {
    int[] grid = grid(order);
    double unit = Math.sqrt(1.5 / ((isCross(order) ? order / 32 * 31 : order) - 1));
    return Arrays.stream(grid).mapToDouble(level -> unit * level).toArray();
  }

  /** QAM on the odd integers, row by row from the bottom left. A cross is a square less corners. */
  static int[] grid(int order) {
    boolean cross = isCross(order);
    int side = (int) Math.sqrt(cross ? order / 8 * 9 : order);
    Checks.require(
        (cross || side * side == order) && side % 2 == 0 && order >= 4 && order <= LARGEST,
        "square QAM takes 4, 16, 36, 64, … points and cross QAM 32, 128, 512, …, not %d;"
            + " Prior.complex takes any",
        order);
    int corner = cross ? side / 3 * 2 : side;
    IntStream.Builder grid = IntStream.builder();
    for (int im = 1 - side; im < side; im += 2) {
      for (int re = 1 - side; re < side; re += 2) {
        if (Math.abs(re) < corner || Math.abs(im) < corner) {
          grid.add(re).add(im);
        }
      }
    }
    return grid.build().toArray();
  }

  private static boolean isCross(int order) {
    return order >= 32
        && Integer.bitCount(order) == 1
        && Integer.numberOfTrailingZeros(order) % 2 == 1;
  }
}
