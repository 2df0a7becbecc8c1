package org.alphamp.io;

import org.alphamp.internal.Checks;
import org.alphamp.internal.Memory;

/** The size that a file claims for an array. */
record Shape(long rows, long columns, boolean complex) {
  /** Whether this is a proper vector, or a proper matrix. A scalar is neither. */
  boolean fits(boolean vector) {
    return Math.max(rows, columns) > 1
        && (vector ? Math.min(rows, columns) == 1 : Math.min(rows, columns) > 1);
  }

  /** Zeros, if the heap has room for them and for the matrix that will be made of them. */
  Grid allocate() {
    Checks.require(rows > 0 && columns > 0, "the array is empty: %s", this);
    double bytes = rows * (columns * (complex ? 48.0 : 16.0) + 32);
    return Memory.guard(
        bytes,
        () -> "an array of " + this,
        "",
        () -> {
          Checks.require(
              Math.max(rows, columns) < 1 << 30, "%s is over the limit of 2^30 a side", this);
          return new Grid(this, new double[(int) rows][(int) columns * (complex ? 2 : 1)]);
        });
  }

  @Override
  public String toString() {
    return rows + "×" + columns + (complex ? " complex" : "");
  }
}
