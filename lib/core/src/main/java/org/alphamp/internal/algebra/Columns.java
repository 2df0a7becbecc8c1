package org.alphamp.internal.algebra;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.kernel.DenseKernels;

/**
 * Gathers a matrix's rows into padded columns, and back. Eight rows at a time stay in the cache.
 */
public final class Columns {
  /** Derived: the doubles in a cache line. */
  private static final int STRIP = 8;

  private Columns() {}

  /** The columns of a matrix: its own if it is {@link Stored}, or else from its rows. */
  public static double[][] of(Object matrix, int rows, int columns, IntFunction<double[]> row) {
    return matrix instanceof Stored stored
        ? stored.denseColumns()
        : gather(rows, columns, 1, (out, r) -> System.arraycopy(row.apply(r), 0, out, 0, columns));
  }

  /**
   * The source writes each row in turn. A row has so many values of so many parts, and the parts of
   * a value stay side by side in its column.
   */
  public static double[][] gather(
      int rows, int columns, int parts, ObjIntConsumer<double[]> source) {
    double[][] gathered = new double[columns][DenseKernels.padded(parts * rows)];
    double[][] strip = new double[Math.min(rows, STRIP)][parts * columns];
    for (int first = 0; first < rows; first += STRIP) {
      Interrupts.poll();
      int count = Math.min(STRIP, rows - first);
      for (int i = 0; i < count; i++) {
        source.accept(strip[i], first + i);
      }
      insert(strip, first, count, parts, gathered);
    }
    return gathered;
  }

  /** The rows of the matrix that has these columns, with no padding. */
  public static double[][] transposed(double[][] columns, int rows) {
    double[][] out = new double[rows][columns.length];
    for (int first = 0; first < columns.length; first += STRIP) {
      int count = Math.min(STRIP, columns.length - first);
      insert(Arrays.copyOfRange(columns, first, first + count), first, count, 1, out);
    }
    return out;
  }

  private static void insert(
      double[][] strip, int first, int count, int parts, double[][] columns) {
    if (parts == 1 && count == STRIP) {
      insertEight(strip, first, columns);
      return;
    }
    for (int w = 0; w < columns.length; w++) {
      double[] column = columns[w];
      for (int i = 0; i < count; i++) {
        column[parts * (first + i)] = strip[i][parts * w];
        column[parts * (first + i + 1) - 1] = strip[i][parts * (w + 1) - 1];
      }
    }
  }

  private static void insertEight(double[][] strip, int first, double[][] columns) {
    double[] row0 = strip[0];
    double[] row1 = strip[1];
    double[] row2 = strip[2];
    double[] row3 = strip[3];
    double[] row4 = strip[4];
    double[] row5 = strip[5];
    double[] row6 = strip[6];
    double[] row7 = strip[7];
    for (int w = 0; w < columns.length; w++) {
      double[] column = columns[w];
      column[first] = row0[w];
      column[first + 1] = row1[w];
      column[first + 2] = row2[w];
      column[first + 3] = row3[w];
      column[first + 4] = row4[w];
      column[first + 5] = row5[w];
      column[first + 6] = row6[w];
      column[first + 7] = row7[w];
    }
  }

  /** i·x, for interleaved complex values. */
  public static double[] turned(double[] x) {
    double[] out = new double[x.length];
    for (int i = 0; i < x.length; i += 2) {
      out[i] = -x[i + 1];
      out[i + 1] = x[i];
    }
    return out;
  }
}
