package org.alphamp.internal.algebra;

/**
 * A real matrix with products in single precision, which have about six digits. They are those of
 * A, the matrix with each column scaled to unit norm, so that no scale is out of a float's range.
 */
public interface Batched {
  /** The length of a vector of these products. Derived from the widest strip of any kernel. */
  static int padded(int length) {
    return (length + 255) / 256 * 256;
  }

  /** Adding and taking away drops what is below 1e-17, whose products would be slow subnormals. */
  static float narrow(double value) {
    return (float) (value + 0.125 - 0.125);
  }

  /** Whether they are quicker than the exact ones. A small matrix is in the cache anyway. Tuned. */
  static boolean pays(int rows, int columns) {
    return columns >= 64 && (long) rows * columns >= 1 << 16;
  }

  /** Whether this matrix has them. */
  boolean hasSinglePrecision();

  /**
   * Writes Aᵀz for several z, in one pass over the entries. No product depends on the others.
   *
   * @param z with entries of at most 1, and a zero after an odd number of them
   * @param out each {@link #padded}
   */
  void correlate(float[][] z, float[][] out);

  /**
   * The same for Ax, where this share of the entries are not 0. It returns false if the exact
   * product must serve.
   */
  default boolean predict(float[][] x, double share, float[][] out) {
    return false;
  }
}
