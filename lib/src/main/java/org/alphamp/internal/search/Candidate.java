package org.alphamp.internal.search;

import java.util.Arrays;
import org.alphamp.internal.model.CentredQuadratic;
import org.jspecify.annotations.Nullable;

/**
 * One signal that a search has met. Two are equal if their levels are.
 *
 * @param misfit ‖v − Ψx‖²
 * @param cost −log of its prior
 */
@SuppressWarnings("ArrayRecordComponent") // compared by content
public record Candidate(int[] levels, double misfit, double cost) {
  public static Candidate of(int[] levels, Choices choices, CentredQuadratic quadratic) {
    return new Candidate(levels, quadratic.at(choices.vector(levels)), choices.cost(levels));
  }

  /** −log of its posterior, but for a constant. */
  public double energy(double noise) {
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
