package org.alphamp.internal.kernel;

import org.jspecify.annotations.Nullable;

/**
 * The inner loops that the JIT compiler does not vectorize by itself. The two implementations agree
 * to rounding, and each gives the same bits on every call. Callers check the lengths.
 *
 * <p>A matrix of signs is packed by columns: bit {@code r % 64} of {@code signs[r / 64][w]} is set
 * where entry (r, w) is −1.
 */
public interface Kernels {
  /**
   * {@link #exp} gives 0 below −EXP_LIMIT, and stops growing at +EXP_LIMIT. It is about 300.
   * Derived from a double's range, which must hold the product of two.
   */
  double EXP_LIMIT = 432.5 * 0.6931471805599453;

  boolean vectorized();

  double sum(double[] a);

  double dot(double[] a, double[] b);

  /** ‖a‖. */
  default double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  /** max |a − b|, or NaN if any difference is. */
  double maxDistance(double[] a, double[] b);

  /** max |a|, or NaN if any entry is. */
  double maxAbs(double[] a);

  /** y += factor · x. */
  default void addScaled(double[] y, double factor, double[] x) {
    combine(factor, x, 1, y, y);
  }

  /** out = p·x + q·y. The output may be either input. */
  void combine(double p, double[] x, double q, double[] y, double[] out);

  /** Copies x, with 0 for each entry whose square is at most cut·limit. */
  void prune(double[] x, double cut, double[] limit, double[] out);

  /** Writes the μ and η of a row's next pass: step 3 of Algorithm 1. */
  void edgeEvidence(double[] muAll, EdgeRow row, double[] mu, double[] eta);

  /** out = offset + factor·x. */
  void affine(double offset, double factor, double[] x, double[] out);

  /** sum += x², with the product rounded first, so that every processor gives the same bits. */
  void addSquares(double[] sum, double[] x);

  /** least = min(least, x). */
  void lower(double[] least, double[] x);

  /** Replaces each entry by its exponential. */
  void exp(double[] a);

  /** sum += ln x, for finite x of at least 1e-300. */
  void addLogs(double[] sum, double[] x);

  /** The posterior mean and variance, given μ = b + N(0, η). */
  void denoiseTernary(Ternary prior, double[] mu, double[] eta, double[] mean, double[] variance);

  /**
   * The same for any real alphabet.
   *
   * @param evidence unless it is null, takes ln p(μ) − ln p(μ | b = 0)
   */
  void denoiseLevels(
      Levels prior,
      double[] mu,
      double[] eta,
      double[] mean,
      double[] variance,
      double @Nullable [] evidence);

  /** Adds ψ²ξ to {@code own}, and sums the row. */
  EdgeSums sumEdges(double[] psi, double[] xi, double[] tau, double[] own);

  /**
   * Writes the next messages of the entry with this column and μ, and adds them to the pass's sums.
   * The two sets of messages may be the same.
   *
   * @return Σ ψ²·(ξ − symbol)
   */
  double passColumn(
      EdgePass pass,
      float[] psi,
      float mu,
      float symbol,
      EdgePass.Messages last,
      EdgePass.Messages next);

  /** Writes the base-2 logarithms of the entries' weights. */
  void exponentsSingle(SingleTernary entries, float[] last);

  /** x ← 2ˣ, with x held within ±{@link EdgePass#LIMIT}, for a multiple of {@link EdgePass#PAD}. */
  void powers(float[] x);

  /** Writes the next posterior means of all entries, from their weights, which it overwrites. */
  SingleTernary.Summary denoiseSingle(SingleTernary entries, float[] last, float[] next);

  /**
   * Writes mean − applied, and returns how many of those are not 0. A mean counts as 0 unless its
   * magnitude times its norm exceeds the least. The length is a multiple of {@link EdgePass#PAD}.
   */
  int findMoves(float[] mean, float[] applied, float[] norms, float least, float[] moves);

  /** out = scale · S x, for the packed signs S. */
  void applySigns(long[][] signs, double scale, double[] x, double[] out);

  /** out = scale · Sᵀ z. */
  void applySignsTransposed(long[][] signs, double scale, double[] z, double[] out);

  /**
   * out[from…to) = Sᵀ z in single precision, for entries of z of at most 1. Here bit {@code 30 - r
   * % 30} of {@code signs[r / 30][w]} is set where entry (r, w) is −1. The columns are padded to a
   * multiple of 64, which the range may fill, and z with zeros to a multiple of 2.
   */
  void correlateSigns(int[][] signs, float[] z, int from, int to, float[] out);
}
