package org.alphamp.matrix;

import java.util.Arrays;
import org.alphamp.internal.Checks;

/**
 * The demodulator's integrate-and-dump stage H. Row r gathers the chips in [rW/R′, (r+1)W/R′), and
 * a chip on a boundary is shared by two rows.
 */
final class Integrator extends CheckedMatrix {
  private final int[] first;
  private final int[] last;
  private final double[] firstWeight;
  private final double[] lastWeight;

  Integrator(int samples, int chips, boolean linearShares) {
    super("integrate and dump", samples, chips);
    Checks.require(
        samples <= chips, "the demodulator's %d samples exceed its %d chips", samples, chips);
    first = new int[samples];
    last = new int[samples];
    firstWeight = new double[samples];
    lastWeight = new double[samples];
    for (int r = 0; r < samples; r++) {
      long start = (long) r * chips; // in units of 1/R′ of a chip
      long end = start + chips - 1;
      first[r] = (int) (start / samples);
      last[r] = (int) (end / samples);
      double head = (double) (samples - start % samples) / samples;
      double tail = (double) (end % samples + 1) / samples;
      firstWeight[r] = linearShares ? head : Math.sqrt(head);
      lastWeight[r] = linearShares ? tail : Math.sqrt(tail);
    }
  }

  int first(int r) {
    return first[r];
  }

  int last(int r) {
    return last[r];
  }

  /** H[r][n], for n from {@code first(r)} to {@code last(r)}. */
  double weight(int r, int n) {
    return n == first[r] ? firstWeight[r] : n == last[r] ? lastWeight[r] : 1;
  }

  @Override
  void multiply(double[] x, double[] out) {
    for (int r = 0; r < out.length; r++) {
      out[r] = 0;
      for (int n = first[r]; n <= last[r]; n++) {
        out[r] += weight(r, n) * x[n];
      }
    }
  }

  @Override
  void multiplyTransposed(double[] z, double[] out) {
    Arrays.fill(out, 0);
    for (int r = 0; r < z.length; r++) {
      for (int n = first[r]; n <= last[r]; n++) {
        out[n] += weight(r, n) * z[r];
      }
    }
  }
}
