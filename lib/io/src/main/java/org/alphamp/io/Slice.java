package org.alphamp.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;

/** The matrix or vector to be read from an array of any number of dimensions. */
final class Slice {
  /** Stands for a whole side. Derived: no index is negative. */
  private static final long ALL = -1;

  private final Variable variable;
  private final long[] sides;
  private final long[] picks;

  /** The dimensions that give the rows and the columns. */
  private final List<Integer> free = new ArrayList<>();

  /** The subscript is empty, or like (:,:,1) counted from 1, or like [0,:,:] counted from 0. */
  Slice(Variable variable, String subscript) {
    this.variable = variable;
    sides = variable.sides().stream().mapToLong(side -> side).toArray();
    picks = new long[sides.length];
    Arrays.fill(picks, ALL);
    if (!subscript.isEmpty()) {
      pick(subscript);
    }
    IntStream.range(0, sides.length).filter(d -> picks[d] == ALL).forEach(free::add);
    for (int d = 0; d < sides.length && free.size() > 2; d++) {
      if (sides[d] == 1) {
        free.remove(Integer.valueOf(d));
      }
    }
  }

  private void pick(String subscript) {
    int first = subscript.startsWith("(") ? 1 : 0;
    String[] places = subscript.substring(1, subscript.length() - 1).split(",", -1);
    Checks.require(
        first == 0 ? places.length <= sides.length : places.length == sides.length,
        "%s needs one place or colon for each dimension of %s",
        subscript,
        variable);
    for (int d = 0; d < places.length; d++) {
      String place = places[d].strip();
      if (!place.equals(":")) {
        picks[d] = place.matches("\\d{1,9}") ? Long.parseLong(place) - first : ALL;
        Checks.require(
            picks[d] >= 0 && picks[d] < sides[d],
            "in %s, '%s' must be a colon or a number from %d to %d",
            subscript,
            place,
            first,
            sides[d] - 1 + first);
      }
    }
  }

  /** The subscript of the first matrix or vector of a stack, as MATLAB or NumPy would write it. */
  static String first(List<Long> sides, boolean vector, boolean matlab) {
    String[] places = new String[sides.size()];
    int left = vector ? 1 : 2;
    for (int n = 0; n < places.length; n++) {
      int d = matlab ? n : places.length - 1 - n;
      places[d] = sides.get(d) > 1 && left-- > 0 ? ":" : matlab ? "1" : "0";
    }
    return (matlab ? "(" : "[") + String.join(",", places) + (matlab ? ")" : "]");
  }

  boolean isStack() {
    return free.size() > 2;
  }

  /** One dimension counts as a column. */
  Shape shape() {
    Checks.require(!variable.sides().contains(0L), "the array is empty: %s", variable);
    return new Shape(
        free.isEmpty() ? 1 : sides[free.get(0)],
        free.size() < 2 ? 1 : sides[free.get(1)],
        variable.complex());
  }

  /** The shape of a sparse matrix, which is read only as a whole. */
  Shape whole() {
    Checks.require(
        free.size() == sides.length, "a sparse matrix is read whole: leave the subscript out");
    return shape();
  }

  /** Runs through all the entries of the array, and adds those of the slice to the grid. */
  Grid fill(Grid grid, boolean firstFastest, Numbers real, Numbers imaginary) throws IOException {
    int last = sides.length;
    int down = free.isEmpty() ? last : free.get(0);
    int across = free.size() < 2 ? last : free.get(1);
    long[] at = new long[last + 1];
    do {
      double re = real.next();
      double im = imaginary.next();
      if (holds(at)) {
        grid.add((int) at[down], (int) at[across], re, im);
      }
    } while (advance(at, firstFastest));
    return grid;
  }

  private boolean holds(long[] at) {
    for (int d = 0; d < picks.length; d++) {
      if (picks[d] != ALL && picks[d] != at[d]) {
        return false;
      }
    }
    return true;
  }

  private boolean advance(long[] at, boolean firstFastest) {
    for (int n = 0; n < sides.length; n++) {
      int d = firstFastest ? n : sides.length - 1 - n;
      if (++at[d] < sides[d]) {
        return true;
      }
      at[d] = 0;
    }
    return false;
  }
}
