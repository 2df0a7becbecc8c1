package org.alphamp.internal;

/** Arithmetic on probabilities that are kept as their logarithms. */
public final class Logs {
  /**
   * Stands for the logarithm of 0 where a result must be finite. Derived: a few of them can be
   * added without overflow.
   */
  public static final double NEVER = -1e300;

  private Logs() {}

  /** log(eᵃ + eᵇ). */
  public static double sum(double a, double b) {
    double high = Math.max(a, b);
    double gap = Math.min(a, b) - high;
    return gap > -40 ? high + Math.log1p(Math.exp(gap)) : high;
  }

  /** Shifts each column of the table so that its exponentials sum to 1, in place. */
  public static double[][] normalized(double[][] table) {
    for (int w = 0; w < table[0].length; w++) {
      double top = Double.NEGATIVE_INFINITY;
      for (double[] row : table) {
        top = Math.max(top, row[w]);
      }
      double total = 0;
      for (double[] row : table) {
        row[w] -= top;
        total += Math.exp(row[w]);
      }
      for (double[] row : table) {
        row[w] -= Math.log(total);
      }
    }
    return table;
  }
}
