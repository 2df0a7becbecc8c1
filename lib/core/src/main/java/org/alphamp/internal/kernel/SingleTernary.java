package org.alphamp.internal.kernel;

/**
 * One step of AMP's entries in single precision, under a prior on 0 and ±1. An entry with the
 * column norm n and the last mean ξ has p = precision·n² and h = gain·n·sum + p·ξ. The weights of
 * ±1 against 0 are then exp(logOdds − p/2 ± h). The arrays' length is a multiple of {@link
 * EdgePass#PAD}.
 *
 * @param plus room for the weights of +1
 * @param minus room for those of −1
 */
@SuppressWarnings("ArrayRecordComponent") // a view of the solver's own arrays
public record SingleTernary(
    float logOdds,
    float precision,
    float gain,
    float[] norms,
    float[] sums,
    float[] plus,
    float[] minus) {
  /** A smaller move of a mean is taken for none. Derived: it is the spacing of floats at 1. */
  static final float ROUNDING = 0x1p-23f;

  /** What the step gives: Σ n²τ, and the largest move and magnitude of a ξ. */
  public record Summary(double variance, double move, double largest) {}
}
