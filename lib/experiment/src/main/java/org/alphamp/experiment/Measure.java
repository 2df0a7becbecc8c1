package org.alphamp.experiment;

import org.alphamp.internal.tally.Quantity;

/** What a chart of {@link Curves} shows. */
public enum Measure {
  /** The share of entries that are decided wrongly. */
  SYMBOL_ERRORS,
  /**
   * The share of trials with any wrong entry. A signal without an alphabet counts as wrong if its
   * estimate is off by more than 1 % in norm.
   */
  VECTOR_ERRORS,
  /** The mean of |b − estimate|² over the entries. It has no interval. */
  MSE,
  /** The share of bits that are wrong in the decided symbols. The alphabet needs labels. */
  BIT_ERRORS;

  Quantity quantity() {
    return Quantity.valueOf(name());
  }
}
