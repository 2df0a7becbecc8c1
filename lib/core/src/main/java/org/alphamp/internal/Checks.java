package org.alphamp.internal;

/** Argument checks whose messages name the argument and the offending value. */
public final class Checks {
  private Checks() {}

  /** Throws an {@link IllegalArgumentException} with the message unless the condition holds. */
  public static void require(boolean condition, String message, Object... arguments) {
    if (!condition) {
      throw refusal(message, arguments);
    }
  }

  /**
   * What {@link #require} throws, for a test in an inner loop, which should format nothing until it
   * fails.
   */
  public static IllegalArgumentException refusal(String message, Object... arguments) {
    return new IllegalArgumentException(Text.format(message, arguments));
  }

  /** Returns the value if it is at least 1. */
  public static int positive(String name, int value) {
    require(value > 0, "%s must be at least 1, but is %d", name, value);
    return value;
  }

  /** Returns a number of rows, columns or entries, if four times as many still fit in an int. */
  public static int size(String name, int value) {
    return size(name, value, 500_000_000);
  }

  /** Returns the value if it is at least 1 and at most the limit. */
  public static int size(String name, int value, int most) {
    require(positive(name, value) <= most, "%s must be at most %,d, but is %,d", name, most, value);
    return value;
  }

  /** Returns the value if it is finite and above 0. */
  public static double positive(String name, double value) {
    require(finite(name, value) > 0, "%s must be positive, but is %s", name, value);
    return value;
  }

  /** Returns the value if it is finite and at least 0. */
  public static double nonNegative(String name, double value) {
    require(finite(name, value) >= 0, "%s must not be negative, but is %s", name, value);
    return value;
  }

  /** Returns the value if it lies in [0, 1]. */
  public static double fraction(String name, double value) {
    require(value >= 0 && value <= 1, "%s must lie between 0 and 1, but is %s", name, value);
    return value;
  }

  /** Returns K if a signal of so many entries can have that many non-zeros. */
  public static int sparsity(int nonZeros, int entries) {
    require(
        nonZeros >= 0 && nonZeros <= entries,
        "the sparsity K must lie between 0 and the %d entries, but is %d",
        entries,
        nonZeros);
    return nonZeros;
  }

  /** Returns the value if it is neither NaN nor infinite. */
  public static double finite(String name, double value) {
    require(Double.isFinite(value), "%s must be finite, but is %s", name, value);
    return value;
  }

  /** Returns the array if no entry is NaN or infinite. */
  public static double[] finite(String name, double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        finite(name + "[" + i + "]", values[i]);
      }
    }
    return values;
  }

  /** Returns the array if it has the expected length. */
  public static double[] length(String name, double[] values, int expected) {
    if (values.length != expected) {
      throw refusal("%s has length %d, but must have length %d", name, values.length, expected);
    }
    return values;
  }
}
