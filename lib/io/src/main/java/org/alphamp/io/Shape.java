package org.alphamp.io;

import java.util.function.Supplier;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Memory;

/** The size that a file claims for a matrix or a vector. */
record Shape(long rows, long columns, boolean complex) {
  /** Zeros, if the heap has room for them and for the matrix that will be made of them. */
  Grid dense() {
    double entry = Math.min(rows, columns) == 1 ? 16.0 * parts() : complex ? 48 : 16;
    return allocate(rows * (columns * entry + (columns > 1 ? 32 : 0)), () -> new DenseGrid(this));
  }

  /** The same for a matrix that stores at most so many entries. */
  Grid sparse(long entries) {
    double bytes = (40.0 * entries * parts() + 16.0 * columns + 8.0 * rows) * parts();
    return allocate(bytes, () -> new SparseGrid(this, entries));
  }

  /** How many numbers make an entry. */
  int parts() {
    return complex ? 2 : 1;
  }

  private Grid allocate(double bytes, Supplier<Grid> grid) {
    Checks.require(rows > 0 && columns > 0, "the array is empty: %s", this);
    return Memory.guard(
        bytes,
        () -> "an array of " + this,
        "",
        () -> {
          Checks.require(
              Math.max(rows, columns) < 1 << 30, "%s is over the limit of 2^30 a side", this);
          return grid.get();
        });
  }

  @Override
  public String toString() {
    return rows + "×" + columns + (complex ? " complex" : "");
  }
}
