package org.alphamp.internal.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.alphamp.internal.kernel.VectorKernels.LANES;
import static org.alphamp.internal.kernel.VectorKernels.SPECIES;
import static org.alphamp.internal.kernel.VectorKernels.total;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;

/** The dense kernels on the Vector API. Several sums run side by side, to hide their latency. */
final class VectorDense implements DenseKernels {

  /** Of a panel. Derived: a tile's row is two vectors. */
  private static final int WIDTH = 2 * LANES;

  /** Returns the interface, so that its caller can be verified without the vector module. */
  static DenseKernels get() {
    return new VectorDense();
  }

  @Override
  public void dots(double[][] vectors, int from, int to, double[] x, double[] out) {
    double[] lanes = new double[4 * LANES];
    for (int k = from; k < to; k += 4) {
      int last = to - 1;
      fourDots(
          vectors[k],
          vectors[Math.min(k + 1, last)],
          vectors[Math.min(k + 2, last)],
          vectors[Math.min(k + 3, last)],
          x,
          lanes);
      for (int j = 0; j < 4 && k + j < to; j++) {
        out[k + j] = total(lanes, j * LANES);
      }
    }
  }

  private static void fourDots(
      double[] a0, double[] a1, double[] a2, double[] a3, double[] x, double[] lanes) {
    DoubleVector sum0 = zero(SPECIES);
    DoubleVector sum1 = zero(SPECIES);
    DoubleVector sum2 = zero(SPECIES);
    DoubleVector sum3 = zero(SPECIES);

    for (int i = 0; i < x.length; i += LANES) {
      DoubleVector term = fromArray(SPECIES, x, i);
      sum0 = fromArray(SPECIES, a0, i).fma(term, sum0);
      sum1 = fromArray(SPECIES, a1, i).fma(term, sum1);
      sum2 = fromArray(SPECIES, a2, i).fma(term, sum2);
      sum3 = fromArray(SPECIES, a3, i).fma(term, sum3);
    }
    sum0.intoArray(lanes, 0);
    sum1.intoArray(lanes, LANES);
    sum2.intoArray(lanes, 2 * LANES);
    sum3.intoArray(lanes, 3 * LANES);
  }

  @Override
  public void addAll(
      double[][] vectors, int from, int to, double[] factors, double[] out, int start, int end) {
    int[] used = new int[4];
    int count = 0;
    for (int k = from; k < to; k++) {
      used[count] = k;
      count += (int) (-Double.doubleToRawLongBits(Math.abs(factors[k])) >>> 63); // if not 0
      if (count == 4 || (k == to - 1 && count > 0)) {
        Arrays.fill(used, count, 4, used[0]);
        addFour(vectors, used, count, factors, out, start, end);
        count = 0;
      }
    }
  }

  /** The vectors beyond the count have no weight. */
  private static void addFour(
      double[][] vectors,
      int[] used,
      int count,
      double[] factors,
      double[] out,
      int start,
      int end) {
    double[] a0 = vectors[used[0]];
    double[] a1 = vectors[used[1]];
    double[] a2 = vectors[used[2]];
    double[] a3 = vectors[used[3]];
    DoubleVector f0 = broadcast(SPECIES, factors[used[0]]);
    DoubleVector f1 = broadcast(SPECIES, count > 1 ? factors[used[1]] : 0);
    DoubleVector f2 = broadcast(SPECIES, count > 2 ? factors[used[2]] : 0);
    DoubleVector f3 = broadcast(SPECIES, count > 3 ? factors[used[3]] : 0);

    for (int i = start; i < end; i += LANES) {
      DoubleVector sum = fromArray(SPECIES, out, i);
      sum = fromArray(SPECIES, a0, i).fma(f0, sum);
      sum = fromArray(SPECIES, a1, i).fma(f1, sum);
      sum = fromArray(SPECIES, a2, i).fma(f2, sum);
      sum = fromArray(SPECIES, a3, i).fma(f3, sum);
      sum.intoArray(out, i);
    }
  }

  @Override
  public int stripWidth() {
    return VectorStrips.WIDTH;
  }

  @Override
  public void sumRows(float[][] strips, int s, int[] used, float[] factors, float[] out) {
    VectorStrips.sumRows(strips, s, used, factors, out);
  }

  @Override
  public void sumFour(float[][] strips, int s, float[] factors, float[][] out, int l) {
    Pass.apart(() -> VectorStrips.sumFour(strips[s], factors, out, l, VectorStrips.WIDTH * s));
  }

  @Override
  public void subtractAll(
      double[][] rows, int from, int to, double[] factors, double[] out, int start, int end) {
    int at = start;
    for (; at + 4 * LANES <= end; at += 4 * LANES) {
      subtractFour(rows, from, to, factors, out, at);
    }
    for (; at + 2 * LANES <= end; at += 2 * LANES) {
      subtractTwo(rows, from, to, factors, out, at);
    }
    for (; at < end; at += LANES) {
      subtractOne(rows, from, to, factors, out, at);
    }
  }

  private static void subtractFour(
      double[][] rows, int from, int to, double[] factors, double[] out, int at) {
    DoubleVector sum0 = zero(SPECIES);
    DoubleVector sum1 = zero(SPECIES);
    DoubleVector sum2 = zero(SPECIES);
    DoubleVector sum3 = zero(SPECIES);
    for (int k = from; k < to; k++) {
      double[] row = rows[k];
      DoubleVector factor = broadcast(SPECIES, factors[k]);
      sum0 = fromArray(SPECIES, row, at).fma(factor, sum0);
      sum1 = fromArray(SPECIES, row, at + LANES).fma(factor, sum1);
      sum2 = fromArray(SPECIES, row, at + 2 * LANES).fma(factor, sum2);
      sum3 = fromArray(SPECIES, row, at + 3 * LANES).fma(factor, sum3);
    }
    fromArray(SPECIES, out, at).sub(sum0).intoArray(out, at);
    fromArray(SPECIES, out, at + LANES).sub(sum1).intoArray(out, at + LANES);
    fromArray(SPECIES, out, at + 2 * LANES).sub(sum2).intoArray(out, at + 2 * LANES);
    fromArray(SPECIES, out, at + 3 * LANES).sub(sum3).intoArray(out, at + 3 * LANES);
  }

  private static void subtractTwo(
      double[][] rows, int from, int to, double[] factors, double[] out, int at) {
    DoubleVector sum0 = zero(SPECIES);
    DoubleVector sum1 = zero(SPECIES);
    for (int k = from; k < to; k++) {
      double[] row = rows[k];
      DoubleVector factor = broadcast(SPECIES, factors[k]);
      sum0 = fromArray(SPECIES, row, at).fma(factor, sum0);
      sum1 = fromArray(SPECIES, row, at + LANES).fma(factor, sum1);
    }
    fromArray(SPECIES, out, at).sub(sum0).intoArray(out, at);
    fromArray(SPECIES, out, at + LANES).sub(sum1).intoArray(out, at + LANES);
  }

  private static void subtractOne(
      double[][] rows, int from, int to, double[] factors, double[] out, int at) {
    DoubleVector sum0 = zero(SPECIES);
    for (int k = from; k < to; k++) {
      double[] row = rows[k];
      DoubleVector factor = broadcast(SPECIES, factors[k]);
      sum0 = fromArray(SPECIES, row, at).fma(factor, sum0);
    }
    fromArray(SPECIES, out, at).sub(sum0).intoArray(out, at);
  }

  @Override
  public int panelWidth() {
    return WIDTH;
  }

  @Override
  public void tile(double[] left, double[] right, int depth, double[][] out, int row, int column) {
    double[] sums = new double[4 * WIDTH];
    Pass.apart(() -> multiply(left, row % WIDTH, right, depth, sums));
    for (int i = 0; i < 4; i++) {
      double[] target = out[row + i];
      for (int j = 0; j < WIDTH; j++) {
        target[column + j] += sums[WIDTH * i + j];
      }
    }
  }

  private static void multiply(
      double[] left, int offset, double[] right, int depth, double[] sums) {
    DoubleVector low0 = zero(SPECIES);
    DoubleVector high0 = low0;
    DoubleVector low1 = low0;
    DoubleVector high1 = low0;
    DoubleVector low2 = low0;
    DoubleVector high2 = low0;
    DoubleVector low3 = low0;
    DoubleVector high3 = low0;

    for (int k = 0; k < WIDTH * depth; k += WIDTH) {
      DoubleVector low = fromArray(SPECIES, right, k);
      DoubleVector high = fromArray(SPECIES, right, k + LANES);
      DoubleVector factor = broadcast(SPECIES, left[k + offset]);
      low0 = low.fma(factor, low0);
      high0 = high.fma(factor, high0);
      factor = broadcast(SPECIES, left[k + offset + 1]);
      low1 = low.fma(factor, low1);
      high1 = high.fma(factor, high1);
      factor = broadcast(SPECIES, left[k + offset + 2]);
      low2 = low.fma(factor, low2);
      high2 = high.fma(factor, high2);
      factor = broadcast(SPECIES, left[k + offset + 3]);
      low3 = low.fma(factor, low3);
      high3 = high.fma(factor, high3);
    }
    low0.intoArray(sums, 0);
    high0.intoArray(sums, LANES);
    low1.intoArray(sums, WIDTH);
    high1.intoArray(sums, WIDTH + LANES);
    low2.intoArray(sums, 2 * WIDTH);
    high2.intoArray(sums, 2 * WIDTH + LANES);
    low3.intoArray(sums, 3 * WIDTH);
    high3.intoArray(sums, 3 * WIDTH + LANES);
  }

  @Override
  public void reflectRows(double[][] a, int i, int length, Reflection vectors) {
    double[] lanes = new double[2 * LANES];
    Pass.apart(() -> reflect(a[i], a[i + 1], i, length, vectors, lanes));
    vectors.dots()[i] = total(lanes, 0);
    vectors.dots()[i + 1] = total(lanes, LANES);
  }

  private static void reflect(
      double[] a0, double[] a1, int i, int length, Reflection vectors, double[] lanes) {
    double[] u = vectors.u();
    double[] w = vectors.w();
    double[] x = vectors.x();
    double[] sums = vectors.sums();
    DoubleVector u0 = broadcast(SPECIES, -u[i]);
    DoubleVector w0 = broadcast(SPECIES, -w[i]);
    DoubleVector x0 = broadcast(SPECIES, x[i]);
    DoubleVector dot0 = zero(SPECIES);
    DoubleVector u1 = broadcast(SPECIES, -u[i + 1]);
    DoubleVector w1 = broadcast(SPECIES, -w[i + 1]);
    DoubleVector x1 = broadcast(SPECIES, x[i + 1]);
    DoubleVector dot1 = zero(SPECIES);

    for (int j = 0; j < length; j += LANES) {
      DoubleVector us = fromArray(SPECIES, u, j);
      DoubleVector ws = fromArray(SPECIES, w, j);
      DoubleVector row0 = us.fma(w0, ws.fma(u0, fromArray(SPECIES, a0, j)));
      DoubleVector row1 = us.fma(w1, ws.fma(u1, fromArray(SPECIES, a1, j)));
      DoubleVector xs = fromArray(SPECIES, x, j);
      dot0 = row0.fma(xs, dot0);
      dot1 = row1.fma(xs, dot1);
      row1.fma(x1, row0.fma(x0, fromArray(SPECIES, sums, j))).intoArray(sums, j);
      row0.intoArray(a0, j);
      row1.intoArray(a1, j);
    }
    dot0.intoArray(lanes, 0);
    dot1.intoArray(lanes, LANES);
  }
}
