package org.alphamp.internal.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** New symbols for a few entries, which are in rising order. Symbols are places in the alphabet. */
@SuppressWarnings("ArrayRecordComponent") // compared by content
record Change(int[] entries, int[] symbols) {
  /** The first so many of these entries, in any order, with their new symbols. */
  static Change of(int[] entries, int[] symbols, int length) {
    long[] pairs = new long[length];
    for (int k = 0; k < length; k++) {
      pairs[k] = (long) entries[k] << Integer.SIZE | symbols[k];
    }
    Arrays.sort(pairs);
    Change change = new Change(new int[length], new int[length]);
    for (int k = 0; k < length; k++) {
      change.entries[k] = (int) (pairs[k] >> Integer.SIZE);
      change.symbols[k] = (int) pairs[k];
    }
    return change;
  }

  /** What takes these entries from one list of symbols to another. */
  static Change between(int[] entries, int[] from, int[] to) {
    int[] changed = new int[entries.length];
    int[] symbols = new int[entries.length];
    int length = 0;
    for (int k = 0; k < entries.length; k++) {
      changed[length] = entries[k];
      symbols[length] = to[k];
      length += from[k] == to[k] ? 0 : 1;
    }
    return of(changed, symbols, length);
  }

  int length() {
    return entries.length;
  }

  /** The pieces between which there is no tie, and which can so be made one without another. */
  List<Change> pieces(Ties ties) {
    List<Change> pieces = new ArrayList<>();
    boolean[] taken = new boolean[length()];
    int[] members = new int[length()];
    int[] theirs = new int[length()];
    for (int first = 0; first < length(); first++) {
      int count = 0;
      if (!taken[first]) {
        taken[first] = true;
        members[0] = entries[first];
        theirs[count++] = symbols[first];
      }
      for (int next = 0; next < count; next++) {
        for (int other : ties.neighbours[members[next]]) {
          int k = Arrays.binarySearch(entries, other);
          if (k >= 0 && !taken[k]) {
            taken[k] = true;
            members[count] = other;
            theirs[count++] = symbols[k];
          }
        }
      }
      if (count > 0) {
        pieces.add(of(members, theirs, count));
      }
    }
    return pieces;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Change that
        && Arrays.equals(entries, that.entries)
        && Arrays.equals(symbols, that.symbols);
  }

  @Override
  public int hashCode() {
    return 1_000_003 * Arrays.hashCode(entries) + Arrays.hashCode(symbols);
  }

  /** What takes one whole signal to another. */
  static Change between(int[] from, int[] to) {
    return between(IntStream.range(0, from.length).toArray(), from, to);
  }
}
