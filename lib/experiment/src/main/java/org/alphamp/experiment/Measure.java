package org.alphamp.experiment;

/** What a chart of {@link Curves} shows. */
public enum Measure {
  /** The share of entries that are decided wrongly. */
  SYMBOL_ERRORS("symbol error rate"),
  /**
   * The share of trials with any wrong entry. A signal without an alphabet counts as wrong if its
   * estimate is off by more than 1 % in norm.
   */
  VECTOR_ERRORS("vector error rate"),
  /** The mean of |b − estimate|² over the entries. It has no interval. */
  MSE("mean squared error"),
  /** The share of bits that are wrong in the decided symbols. The alphabet needs labels. */
  BIT_ERRORS("bit error rate");

  private final String label;

  Measure(String label) {
    this.label = label;
  }

  String label() {
    return label;
  }

  /** The label at the start of a title. */
  String heading() {
    return Character.toUpperCase(label.charAt(0)) + label.substring(1);
  }
}
