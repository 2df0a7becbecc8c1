package org.alphamp.internal.algebra;

/** What a matrix that holds its entries can tell the solvers, beyond its two products. */
public interface Stored {
  /** How many entries it holds, counted in its real form. */
  long held();

  /** The columns of its real form, {@link DenseKernels#padded}. They must not be changed. */
  double[][] denseColumns();

  /** The non-zeros of its real form, which has so many rows. */
  default SparseColumns sparseColumns(int rows) {
    double[][] dense = denseColumns();
    return SparseColumns.of(rows, dense.length, w -> dense[w]);
  }
}
