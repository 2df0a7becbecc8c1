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
  default void addAll(double[][] vectors, int from, int to, double[] factors, double[] out) {
    addAll(vectors, from, to, factors, out, 0, out.length);
  }

  /** The same for out[start…end) alone. */
  void addAll(
      double[][] vectors, int from, int to, double[] factors, double[] out, int start, int end);

  /**
   * How many columns a strip has: a power of 2, and at most 128. A strip holds its rows one after
   * another, in single precision.
   */
  int stripWidth();

  /**
   * Writes Σ factors[r]·(row r) over the used r, for strips s and s + 1, into their columns of out.
   */
  void sumRows(float[][] strips, int s, int[] used, float[] factors, float[] out);

  /**
   * The same bits over all rows of strip s alone, into out[l] to out[l + 3]. The four factors of
   * each row lie side by side.
   */
  void sumFour(float[][] strips, int s, float[] factors, float[][] out, int l);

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
