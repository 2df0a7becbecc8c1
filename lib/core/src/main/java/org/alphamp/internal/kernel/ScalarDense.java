package org.alphamp.internal.kernel;

import java.util.stream.IntStream;

/** The dense kernels in plain Java. */
final class ScalarDense implements DenseKernels {
  @Override
  public void dots(double[][] vectors, int from, int to, double[] x, double[] out) {
    for (int k = from; k < to; k++) {
      double[] a = vectors[k];
      double even = 0;
      double odd = 0;
      for (int i = 0; i < x.length; i += 2) {
        even += a[i] * x[i];
        odd += a[i + 1] * x[i + 1];
      }
      out[k] = even + odd;
    }
  }

  @Override
  public void addAll(
      double[][] vectors, int from, int to, double[] factors, double[] out, int start, int end) {
    for (int k = from; k < to; k++) {
      if (factors[k] != 0) {
        add(factors[k], vectors[k], out, start, end);
      }
    }
  }

  @Override
  public int stripWidth() {
    return 128; // tuned
  }

  @Override
  public void sumRows(float[][] strips, int s, int[] used, float[] factors, float[] out) {
    sumRows(strips[s], used, factors, out, stripWidth() * s);
    sumRows(strips[s + 1], used, factors, out, stripWidth() * (s + 1));
  }

  @Override
  public void sumFour(float[][] strips, int s, float[] factors, float[][] out, int l) {
    int[] all = IntStream.range(0, factors.length / 4).toArray();
    float[] own = new float[all.length];
    for (int k = 0; k < 4; k++) {
      for (int r : all) {
        own[r] = factors[4 * r + k];
      }
      sumRows(strips[s], all, own, out[l + k], stripWidth() * s);
    }
  }

  private void sumRows(float[] strip, int[] used, float[] factors, float[] out, int at) {
    float[] row = new float[stripWidth()]; // the JIT vectorizes only arrays with the same index
    float[] sum = new float[row.length];
    for (int r : used) {
      System.arraycopy(strip, r * row.length, row, 0, row.length);
      float factor = factors[r];
      for (int i = 0; i < row.length; i++) {
        sum[i] += factor * row[i];
      }
    }
    System.arraycopy(sum, 0, out, at, row.length);
  }

  @Override
  public void subtractAll(
      double[][] rows, int from, int to, double[] factors, double[] out, int start, int end) {
    for (int k = from; k < to; k++) {
      add(-factors[k], rows[k], out, start, end);
    }
  }

  private static void add(double factor, double[] a, double[] out, int start, int end) {
    for (int i = start; i < end; i++) {
      out[i] += factor * a[i];
    }
  }

  @Override
  public int panelWidth() {
    return 4;
  }

  @Override
  public void tile(double[] left, double[] right, int depth, double[][] out, int row, int column) {
    for (int j = 0; j < 4; j++) {
      double sum0 = 0;
      double sum1 = 0;
      double sum2 = 0;
      double sum3 = 0;
      for (int k = 0; k < 4 * depth; k += 4) {
        sum0 += left[k] * right[k + j];
        sum1 += left[k + 1] * right[k + j];
        sum2 += left[k + 2] * right[k + j];
        sum3 += left[k + 3] * right[k + j];
      }
      out[row][column + j] += sum0;
      out[row + 1][column + j] += sum1;
      out[row + 2][column + j] += sum2;
      out[row + 3][column + j] += sum3;
    }
  }

  @Override
  public void reflectRows(double[][] a, int i, int length, Reflection vectors) {
    for (int r = i; r < i + 2; r++) {
      add(-vectors.u()[r], vectors.w(), a[r], 0, length);
      add(-vectors.w()[r], vectors.u(), a[r], 0, length);
      add(vectors.x()[r], a[r], vectors.sums(), 0, length);
      double dot = 0;
      for (int j = 0; j < length; j++) {
        dot += a[r][j] * vectors.x()[j];
      }
      vectors.dots()[r] = dot;
    }
  }
}
