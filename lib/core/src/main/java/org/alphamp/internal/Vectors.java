package org.alphamp.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/** Makes arrays of doubles. */
public final class Vectors {
  private Vectors() {}

  /** The array whose element i is the function's value at i. */
  public static double[] of(int length, IntToDoubleFunction element) {
    double[] values = new double[length];
    Arrays.setAll(values, element);
    return values;
  }

  public static double[] filled(int length, double value) {
    double[] values = new double[length];
    Arrays.fill(values, value);
    return values;
  }

  /** A new array, with the function applied to each value. */
  public static double[] map(double[] values, DoubleUnaryOperator function) {
    return of(values.length, i -> function.applyAsDouble(values[i]));
  }

  /** The same for a table. */
  public static double[][] map(double[][] table, DoubleUnaryOperator function) {
    return Arrays.stream(table).map(row -> map(row, function)).toArray(double[][]::new);
  }

  /** The values at these indices. */
  public static double[] at(double[] values, int[] indices) {
    double[] found = new double[indices.length];
    for (int k = 0; k < found.length; k++) {
      found[k] = values[indices[k]];
    }
    return found;
  }
}
