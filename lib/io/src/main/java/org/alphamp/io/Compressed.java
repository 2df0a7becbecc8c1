package org.alphamp.io;

import java.io.IOException;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;

/**
 * The layout of a sparse matrix that MATLAB and SciPy share: one line's entries after another's.
 */
final class Compressed {
  private Compressed() {}

  /** The number of entries, given where each of so many lines starts and where the last ends. */
  static int count(int[] starts, long lines, long held) {
    Checks.require(
        starts.length == lines + 1
            && starts[0] == 0
            && starts[starts.length - 1] <= held
            && IntStream.range(1, starts.length).allMatch(n -> starts[n - 1] <= starts[n]),
        "the file is damaged: the index of its sparse matrix does not fit the entries");
    return starts[starts.length - 1];
  }

  /** Adds the entries to the grid. A line is a column or a row, and a place lies within it. */
  static Grid fill(
      Grid grid, boolean byColumn, int[] starts, int[] places, Numbers real, Numbers imaginary)
      throws IOException {
    for (int line = 0; line + 1 < starts.length; line++) {
      for (int k = starts[line]; k < starts[line + 1]; k++) {
        grid.add(
            byColumn ? places[k] : line,
            byColumn ? line : places[k],
            real.next(),
            imaginary.next());
      }
    }
    return grid;
  }
}
