package org.alphamp.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Makes arrays of doubles. Snapshots lie one after another in an array, and the parts of a complex
 * entry side by side.
 */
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

  /** The same for integers. */
  public static int[] at(int[] values, int[] indices) {
    return Arrays.stream(indices).map(i -> values[i]).toArray();
  }

  /** One column of a table. */
  public static double[] column(double[][] table, int column) {
    return of(table.length, row -> table[row][column]);
  }

  /** A copy of one snapshot's share of an array. */
  public static double[] part(double[] all, int snapshot, int snapshots) {
    int length = all.length / snapshots;
    return Arrays.copyOfRange(all, snapshot * length, (snapshot + 1) * length);
  }

  /** Writes one snapshot's share of an array. */
  public static void put(double[] part, int snapshot, double[] all) {
    System.arraycopy(part, 0, all, snapshot * part.length, part.length);
  }

  /** The snapshots' arrays, one after another. */
  public static double[] joined(int snapshots, IntFunction<double[]> part) {
    double[] all = part.apply(0);
    all = Arrays.copyOf(all, snapshots * all.length);
    for (int l = 1; l < snapshots; l++) {
      put(part.apply(l), l, all);
    }
    return all;
  }

  /** The indices of the real unknowns that these entries of so many parts consist of. */
  public static int[] unknowns(int[] entries, int parts) {
    return IntStream.range(0, parts * entries.length)
        .map(i -> parts * entries[i / parts] + i % parts)
        .toArray();
  }

  /** Whether an entry of so many parts is zero. */
  public static boolean isZero(double[] signal, int entry, int parts) {
    return signal[parts * entry] == 0 && signal[parts * (entry + 1) - 1] == 0;
  }

  /** A function of a row and a column. */
  public interface Cells {
    double at(int row, int column);
  }

  /** The table of a function's values. */
  public static double[][] table(int rows, int columns, Cells cells) {
    return IntStream.range(0, rows)
        .mapToObj(r -> of(columns, c -> cells.at(r, c)))
        .toArray(double[][]::new);
  }

  /** The entries that are not zero. */
  public static int[] support(double[] signal, int parts) {
    return IntStream.range(0, signal.length / parts)
        .filter(w -> !isZero(signal, w, parts))
        .toArray();
  }
}
