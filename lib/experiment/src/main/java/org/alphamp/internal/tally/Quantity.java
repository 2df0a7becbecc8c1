package org.alphamp.internal.tally;

import java.util.Optional;

/** The one table of what a sweep measures: each quantity's names, and its sums in a tally. */
public enum Quantity {
  // The second names, and the two below, are part of the format of a results file.
  SYMBOL_ERRORS("symbol error rate", "weighted_errors"),
  VECTOR_ERRORS("vector error rate", "weighted_wrong_vectors"),
  MSE("mean squared error", "weighted_squared_error"),
  BIT_ERRORS("bit error rate", "weighted_bit_errors");

  public static final String WRONG_BITS = "bit_errors";
  public static final String SENT_BITS = "bits";

  public final String label;
  final String weightedName;

  Quantity(String label, String weightedName) {
    this.label = label;
    this.weightedName = weightedName;
  }

  /** Its sums over the trials as they were drawn, unless some trial did not count it. */
  public Optional<Sums> drawn(Tally tally) {
    double vectors = (double) tally.wrongVectors();
    return switch (this) {
      case SYMBOL_ERRORS -> Optional.of(tally.errorSums());
      case VECTOR_ERRORS -> Optional.of(new Sums(vectors, vectors, Math.signum(vectors)));
      case MSE -> Optional.of(new Sums(tally.squaredError(), Double.NaN, Double.NaN));
      case BIT_ERRORS -> tally.sums(WRONG_BITS);
    };
  }

  /** The sums from which its rate comes: under importance sampling, with each trial's weight. */
  public Optional<Sums> counted(Tally tally) {
    return Weighted.is(tally) ? tally.sums(weightedName) : drawn(tally);
  }
}
