package org.alphamp.internal.l1;

import java.util.Arrays;
import org.alphamp.internal.Vectors;

/** Bounds on every real number of a signal. */
public record Box(double low, double high) {
  public static final Box NONE = new Box(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  public static final Box NON_NEGATIVE = new Box(0, Double.POSITIVE_INFINITY);

  /** Whether it bounds only signs, so that it holds every multiple of a signal that it holds. */
  boolean isCone() {
    return equals(NONE) || equals(NON_NEGATIVE);
  }

  double clip(double value) {
    return value < low ? low : value > high ? high : value;
  }

  public double[] clipped(double[] x) {
    return Vectors.map(x, this::clip);
  }

  public boolean holds(double[] x) {
    return equals(NONE) || Arrays.stream(x).allMatch(value -> clip(value) == value);
  }

  /** Whether a value lies on a bound, and a move of this sign would take it out. */
  boolean blocks(double value, double move) {
    return move < 0 ? value <= low : value >= high;
  }
}
