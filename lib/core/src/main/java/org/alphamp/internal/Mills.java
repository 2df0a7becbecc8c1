package org.alphamp.internal;

import org.apache.commons.numbers.gamma.Erfcx;

/**
 * Mills' ratio M(x): the normal probability beyond x, over the density at x. GAMP needs it for
 * every reading in every iteration, so the usual range comes from a table of Taylor series, whose
 * terms follow from M′ = xM − 1. That is several times quicker than the function itself, and right
 * to 11 digits.
 */
final class Mills {
  // Tuned together for those 11 digits: the table's range, its nodes per unit, and the terms at
  // each.
  private static final double FIRST = -9;
  private static final double LAST = 15;
  private static final int PER_UNIT = 32;
  private static final int TERMS = 8;
  private static final double[] SERIES = series();

  private Mills() {}

  static double ratio(double x) {
    if (!(x > FIRST && x < LAST)) {
      return exact(x);
    }
    int node = (int) ((x - FIRST) * PER_UNIT + 0.5);
    double h = x - (FIRST + (double) node / PER_UNIT);
    double square = h * h;
    int at = TERMS * node;
    double low = SERIES[at] + h * SERIES[at + 1] + square * (SERIES[at + 2] + h * SERIES[at + 3]);
    double high =
        SERIES[at + 4] + h * SERIES[at + 5] + square * (SERIES[at + 6] + h * SERIES[at + 7]);
    return low + square * square * high;
  }

  private static double exact(double x) {
    return Math.sqrt(Math.PI / 2) * Erfcx.value(x / Math.sqrt(2));
  }

  private static double[] series() {
    double[] series = new double[TERMS * (int) ((LAST - FIRST) * PER_UNIT + 1)];
    for (int at = 0; at < series.length; at += TERMS) {
      double x = FIRST + (double) at / (TERMS * PER_UNIT);
      series[at] = exact(x);
      series[at + 1] = x * series[at] - 1;
      for (int n = 2; n < TERMS; n++) {
        series[at + n] = (x * series[at + n - 1] + series[at + n - 2]) / n;
      }
    }
    return series;
  }
}
