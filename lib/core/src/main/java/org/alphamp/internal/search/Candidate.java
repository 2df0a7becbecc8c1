package org.alphamp.internal.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One signal that a search has met. Two are equal if their levels are.
 *
 * @param misfit ‖v − Ψx‖²
 * @param cost −log of its prior
 * @param logCopies the logarithm of how many signals it stands for, if a beam has resampled
 */
@SuppressWarnings("ArrayRecordComponent") // compared by content
record Candidate(int[] levels, double misfit, double cost, double logCopies) {
  /** −log of its posterior, but for a constant. */
  double energy(double noise) {
    return misfit / (2 * noise) + cost;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Candidate that && Arrays.equals(levels, that.levels);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(levels);
  }
}
