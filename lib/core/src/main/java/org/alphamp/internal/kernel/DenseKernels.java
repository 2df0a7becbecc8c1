package org.alphamp.internal.kernel;

/**
 * The inner loops of dense algebra. Like {@link Kernels}, they have a scalar and a vector form.
 * Every array and every range of an array is {@link #padded}, so that no loop has a remainder.
 */
public interface DenseKernels {
  /** A multiple of the doubles in a vector. Derived from the longest, of 512 bits. */
  int PAD = 8;

  /** The next multiple of {@link #PAD}. */
  static int padded(int length) {
    return (length + PAD - 1) / PAD * PAD;
  }

  /** out[k] = vectors[k]·x, for k from {@code from} to before {@code to}. */
  void dots(double[][] vectors, int from, int to, double[] x, double[] out);

  /** out += Σ factors[k]·vectors[k] over the same k. It passes over factors of 0. */
  void addAll(double[][] vectors, int from, int to, double[] factors, double[] out);

  /**
   * The same over all vectors, in single precision, and for several sums that read each vector
   * while it is in the cache. These are padded to a multiple of 2·PAD.
   */
  void addAll(float[][] vectors, float[][] factors, float[][] out);

  /**
   * out[start…end) −= Σ factors[k]·rows[k][start…end), for k from {@code from} to before {@code
   * to}.
   */
  void subtractAll(
      double[][] rows, int from, int to, double[] factors, double[] out, int start, int end);

  /** How many columns a panel of {@link #tile} has: 4, 8 or 16. */
  int panelWidth();

  /**
   * Adds a tile of four rows, and a panel's columns, to a product. With w the width, out[row +
   * i][column + j] += Σ left[w·k + row % w + i]·right[w·k + j], for k below the depth.
   */
  void tile(double[] left, double[] right, int depth, double[][] out, int row, int column);

  /**
   * One pass of a tridiagonalisation over the first entries of rows i and i + 1 of a symmetric A.
   * It does A −= uwᵀ + wuᵀ. Then it writes each row's product with x to dots, and adds x[row] times
   * each row to sums.
   */
  void reflectRows(double[][] a, int i, int length, Reflection vectors);

  /** The vectors of {@link #reflectRows}. */
  @SuppressWarnings("ArrayRecordComponent") // work arrays, never compared
  record Reflection(double[] u, double[] w, double[] x, double[] dots, double[] sums) {}
}
