package org.alphamp.internal.algebra;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Vectors;

/**
 * The library's one sparse format: the non-zeros of each column. A full column lists its rows in
 * order, and takes the vector kernels.
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
public record SparseColumns(int height, int[][] rows, double[][] values) {
  /**
   * Of a column's largest entry, as an FFT leaves it. A smaller share counts as zero. Derived from
   * a double's 16 digits.
   */
  public static final double ROUNDING = 1e-14;

  /** The columns of a matrix: its own if it is {@link Stored}, or else from a product for each. */
  public static SparseColumns of(
      Object matrix, int height, int width, UnaryOperator<double[]> product) {
    if (matrix instanceof Stored stored) {
      return stored.sparseColumns(height);
    }
    double[] unit = new double[width];
    return of(
        height,
        width,
        w -> {
          unit[w] = 1;
          double[] column = product.apply(unit);
          unit[w] = 0;
          return column;
        });
  }

  /** Each column is the start of an array, which is not kept. */
  public static SparseColumns of(int height, int width, IntFunction<double[]> column) {
    int[] all = IntStream.range(0, height).toArray();
    int[] found = new int[height + 1];
    int[][] rows = new int[width][];
    double[][] values = new double[width][];
    for (int w = 0; w < width; w++) {
      Interrupts.poll();
      double[] dense = column.apply(w);
      double least = ROUNDING * KERNELS.maxAbs(dense);
      int count = 0;
      for (int r = 0; r < height; r++) {
        found[count] = r;
        count += Math.abs(dense[r]) > least ? 1 : 0;
      }
      rows[w] = count == height ? all : Arrays.copyOf(found, count);
      values[w] = Vectors.at(dense, rows[w]);
    }
    return new SparseColumns(height, rows, values);
  }

  /** Puts the rows of every full column in order. */
  public SparseColumns {
    for (int w = 0; w < rows.length; w++) {
      if (rows[w].length == height && (w == 0 || rows[w] != rows[w - 1])) {
        double[] ordered = new double[height];
        for (int k = 0; k < height; k++) {
          ordered[rows[w][k]] = values[w][k];
        }
        Arrays.sort(rows[w]);
        values[w] = ordered;
      }
    }
  }

  public int width() {
    return rows.length;
  }

  /** Adds a multiple of column w to a vector. */
  public void add(int w, double factor, double[] sum) {
    if (rows[w].length == height) {
      KERNELS.addScaled(sum, factor, values[w]);
    } else {
      scatter(w, factor, sum);
    }
  }

  /** The same without the vector kernels, so that a trial's draws have the same bits everywhere. */
  public void scatter(int w, double factor, double[] sum) {
    int[] indices = rows[w];
    double[] column = values[w];
    for (int k = 0; k < indices.length; k++) {
      sum[indices[k]] += factor * column[k];
    }
  }

  /** Every column with its zeros, in arrays of this length. */
  public double[][] dense(int length) {
    double[][] dense = new double[width()][length];
    for (int w = 0; w < dense.length; w++) {
      scatter(w, 1, dense[w]);
    }
    return dense;
  }

  /** The product of column w with a vector. */
  public double dot(int w, double[] z) {
    int[] indices = rows[w];
    double[] column = values[w];
    if (indices.length == height) {
      return KERNELS.dot(column, z);
    }
    double sum = 0;
    for (int k = 0; k < indices.length; k++) {
      sum += column[k] * z[indices[k]];
    }
    return sum;
  }

  /** The rows in which these columns have non-zeros, in order. */
  public int[] rowsOf(int... columns) {
    BitSet touched = new BitSet();
    for (int w : columns) {
      for (int r : rows[w]) {
        touched.set(r);
      }
    }
    return touched.stream().toArray();
  }

  /** Some columns as dense rows. The rows are in order, and must hold all their non-zeros. */
  public double[][] part(int[] indices, int[] columns) {
    double[][] part = new double[Math.max(1, indices.length)][columns.length];
    for (int c = 0; c < columns.length; c++) {
      int[] own = rows[columns[c]];
      for (int k = 0; k < own.length; k++) {
        int row = own.length == height ? k : Arrays.binarySearch(indices, own[k]);
        part[row][c] = values[columns[c]][k];
      }
    }
    return part;
  }

  /** The same real matrix, acting on each part of interleaved complex values. */
  public SparseColumns onBothParts() {
    int[][] where = new int[2 * width()][];
    double[][] what = new double[where.length][];
    Arrays.setAll(where, w -> Arrays.stream(rows[w / 2]).map(r -> 2 * r + w % 2).toArray());
    Arrays.setAll(what, w -> values[w / 2]);
    return new SparseColumns(2 * height, where, what);
  }

  /** ΨᵀΨ. The vector kernels are about thirty times as fast for each term, zeros included. */
  public SparseColumns gram() {
    int[] counts = rowCounts();
    double terms = Arrays.stream(counts).mapToDouble(count -> (double) count * count).sum();
    if (30 * terms < (double) height * width() * width()) {
      return sparseGram(transposed(counts));
    }
    double[][] gram = Gram.inner(dense(height), height, Vectors.filled(width(), 1));
    return of(width(), width(), w -> gram[w]);
  }

  private SparseColumns sparseGram(SparseColumns byRows) {
    int[][] where = new int[width()][];
    double[][] what = new double[width()][];
    double[] sum = new double[width()];
    int[] metBy = new int[width()]; // one more than the last column that met each
    int[] met = new int[width()];
    for (int w = 0; w < width(); w++) {
      Interrupts.poll();
      int count = 0;
      for (int k = 0; k < rows[w].length; k++) {
        for (int other : byRows.rows[rows[w][k]]) {
          if (metBy[other] != w + 1) {
            metBy[other] = w + 1;
            sum[other] = 0;
            met[count++] = other;
          }
        }
        byRows.add(rows[w][k], values[w][k], sum);
      }
      where[w] = Arrays.copyOf(met, count);
      what[w] = Vectors.at(sum, where[w]);
    }
    return new SparseColumns(width(), where, what);
  }

  private int[] rowCounts() {
    int[] counts = new int[height];
    for (int[] indices : rows) {
      for (int r : indices) {
        counts[r]++;
      }
    }
    return counts;
  }

  private SparseColumns transposed(int[] counts) {
    int[][] where = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    double[][] what = Arrays.stream(counts).mapToObj(double[]::new).toArray(double[][]::new);
    int[] filled = new int[height];
    for (int w = 0; w < width(); w++) {
      for (int k = 0; k < rows[w].length; k++) {
        int r = rows[w][k];
        where[r][filled[r]] = w;
        what[r][filled[r]++] = values[w][k];
      }
    }
    return new SparseColumns(width(), where, what);
  }
}
