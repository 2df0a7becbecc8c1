package org.alphamp.prior;

import java.util.Arrays;
import org.alphamp.internal.Checks;

/** The points of PSK and QAM, interleaved, with a mean |b|² of 1. */
final class Constellations {
  private static final int LARGEST = 1 << 16;

  private Constellations() {}

  static double[] psk(int order) {
    Checks.require(order >= 2 && order <= LARGEST, "PSK takes 2 to 65536 points, not %d", order);
    double[] points = new double[2 * order];
    for (int k = 0; k < order; k++) {
      points[2 * k] = StrictMath.cos(2 * Math.PI * k / order);
      points[2 * k + 1] = StrictMath.sin(2 * Math.PI * k / order);
    }
    return Arrays.stream(points).map(part -> Math.abs(part) < 1e-15 ? 0 : part).toArray();
  }

  static double[] qam(int order) {
    int side = (int) Math.sqrt(order);
    Checks.require(
        side * side == order && side % 2 == 0 && order >= 4 && order <= LARGEST,
        "square QAM takes 4, 16, 36, 64, … points, not %d; Prior.complex takes any",
        order);
    double unit = Math.sqrt(1.5 / (order - 1));
    double[] points = new double[2 * order];
    for (int k = 0; k < order; k++) {
      int row = k / side;
      points[2 * k] = unit * (2 * (k % side) + 1 - side);
      points[2 * k + 1] = unit * (2 * row + 1 - side);
    }
    return points;
  }
}
