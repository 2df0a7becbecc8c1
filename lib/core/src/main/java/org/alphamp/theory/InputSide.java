package org.alphamp.theory;

import org.alphamp.prior.Prior;
import org.jspecify.annotations.Nullable;

/** The denoiser's half of the recursion: what it makes of the entries, seen in a given way. */
interface InputSide {
  /**
   * Means over the real unknowns, each weighted by the squared norm n² of its column.
   *
   * @param actual of (b − ξ)²
   * @param believed of the variance τ that the solver reports
   * @param power of b²
   * @param overlap of b·ξ
   * @param prior the one that the solver has learned so far, if it learns
   */
  record Errors(
      double actual, double believed, double power, double overlap, @Nullable Prior prior) {}

  /** One denoising, under the prior that the one before left. */
  Errors denoise(Seen seen, @Nullable Prior learned);

  /** The mean of |b − ξ|². */
  double mse(Seen seen, @Nullable Prior learned);

  /** The symbol error rate, for an alphabet. */
  double errorRate(Seen seen, @Nullable Prior learned);

  /** Whether those two are known, and not too small to be told from 0. */
  default boolean resolves(Seen seen, @Nullable Prior learned) {
    return true;
  }

  /** The relative change of the state below which the recursion has settled. */
  double tolerance();
}
