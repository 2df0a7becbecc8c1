package org.alphamp.internal.kernel;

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
  public void addAll(double[][] vectors, int from, int to, double[] factors, double[] out) {
    for (int k = from; k < to; k++) {
      if (factors[k] != 0) {
        add(factors[k], vectors[k], out, 0, out.length);
      }
    }
  }

  @Override
  public void addAll(float[][] vectors, float[][] factors, float[][] out) {
    for (int l = 0; l < out.length; l++) {
      addAll(vectors, factors[l], out[l]);
    }
  }

  private static void addAll(float[][] vectors, float[] factors, float[] out) {
    for (int k = 0; k < vectors.length; k++) {
      float[] a = vectors[k];
      float factor = factors[k];
      for (int i = 0; i < out.length; i++) {
        out[i] += factor * a[i];
      }
    }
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
