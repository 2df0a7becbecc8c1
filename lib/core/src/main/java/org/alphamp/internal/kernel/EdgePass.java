package org.alphamp.internal.kernel;

/**
 * One pass of Algorithm 1 in single precision, under a prior on 0 and ±1, which goes column by
 * column. All arrays go by row, and are padded to a multiple of {@link #PAD}.
 *
 * <p>The message to row r is the posterior at μ − ψ·(residual + ψ·ξ) and η = spread − share·τ, with
 * the ξ and τ of the pass before.
 *
 * @param logOdds log(π₊/π₀)
 * @param fit gathers Σ ψ·(ξ − symbol) over the columns, with the symbol that each lies nearest to
 * @param variance gathers Σ τ
 * @param work room for two values in each row
 */
@SuppressWarnings("ArrayRecordComponent") // a view of the solver's own arrays
public record EdgePass(
    float logOdds,
    float share,
    float[] residual,
    float[] spread,
    float[] fit,
    float[] variance,
    float[] work) {
  /** A multiple of the floats in a vector. Derived from the longest, of 512 bits. */
  public static final int PAD = 2 * DenseKernels.PAD;

  /**
   * The weights of ±1 against 0 are held between 2⁻⁶⁰ and 2⁶⁰, so that none is subnormal. Derived
   * from a float's range, which must hold their product.
   */
  public static final float LIMIT = 60;

  /** The messages of one entry to every row. */
  @SuppressWarnings("ArrayRecordComponent") // as above
  public record Messages(float[] xi, float[] tau) {}
}
