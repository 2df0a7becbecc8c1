package org.alphamp.internal.model;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import org.alphamp.internal.Checks;
import org.alphamp.internal.algebra.Columns;
import org.alphamp.internal.algebra.SparseColumns;
import org.alphamp.internal.algebra.Stored;
import org.alphamp.matrix.MeasurementMatrix;

/**
 * Ψ in the three forms that solvers need.
 *
 * @param given as the user gave it
 * @param single in the real form that takes one snapshot's signal, real or complex, to its v
 * @param stacked the same, acting on all snapshots
 */
public record Operator(
    MeasurementMatrix given, MeasurementMatrix single, MeasurementMatrix stacked) {
  public Operator(MeasurementMatrix given, MeasurementMatrix single, int snapshots) {
    this(given, single, Stacked.of(single, snapshots));
  }

  public int snapshots() {
    return stacked.rows() / single.rows();
  }

  /** Whether the matrix leaves most of its entries unstored. */
  public boolean isSparse() {
    return single instanceof Stored stored
        && 4.0 * stored.held() < (double) single.rows() * single.columns();
  }

  /** About how many non-zeros Ψ has, by one of its columns. */
  public double nonZeros() {
    double[] column = column(single.columns() / 2);
    double least = SparseColumns.ROUNDING * KERNELS.maxAbs(column);
    long filled = Arrays.stream(column).filter(entry -> Math.abs(entry) > least).count();
    double all = (double) filled * single.columns();
    return single instanceof Stored stored ? Math.min((double) stored.held(), 2 * all) : all;
  }

  /** Whether a real matrix measures each part of a complex signal. */
  public boolean partsApart() {
    return single.rows() > given.rows();
  }

  /** A copy, because a matrix of the user's own may hand out the array that it keeps. */
  public double[] columnNorms() {
    double[] norms =
        Checks.length("the array from columnNorms()", stacked.columnNorms(), stacked.columns())
            .clone();
    for (int w = 0; w < norms.length; w++) {
      if (!(norms[w] >= 0 && norms[w] < Double.POSITIVE_INFINITY)) {
        Checks.nonNegative("the norm of column " + w, norms[w]);
      }
    }
    return norms;
  }

  /**
   * The non-zeros of Ψ for one snapshot. Unless Ψ is stored, that takes a product for each column.
   */
  public SparseColumns sparseColumns() {
    return SparseColumns.of(single, single.rows(), single.columns(), single::apply);
  }

  /** One column of Ψ for one snapshot. */
  public double[] column(int w) {
    double[] unit = new double[single.columns()];
    unit[w] = 1;
    double[] column = new double[single.rows()];
    single.apply(unit, column);
    return column;
  }

  /** The columns of Ψ for one snapshot, padded. They must not be changed. */
  public double[][] denseColumns() {
    if (single instanceof Stored stored) {
      return stored.denseColumns();
    }
    double[][] rows = single.toArray(); // which a fast transform may form quicker than row by row
    return Columns.of(single, rows.length, single.columns(), r -> rows[r]);
  }
}
