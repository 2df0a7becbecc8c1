package org.alphamp.internal.local;

import java.util.Arrays;
import java.util.BitSet;
import java.util.PriorityQueue;

/** Grows a window from a seed, always by the entry that is most tied to those inside. */
final class WindowShapes {
  /** A tree search of fewer entries saves nothing. */
  private static final int SMALLEST = 64;

  /**
   * The most real unknowns at the usual scale. The cost for each entry grows as the square of this.
   */
  static final int LARGEST = 192;

  /** A window is large enough when its edge cuts less than this share of its entries' ties. */
  private static final double CUT = 0.05;

  private record Offer(int entry, double pull) {}

  private final Ties ties;
  private final boolean neighbourhoods;
  private final double[] pulls;
  private final boolean[] inside;

  WindowShapes(Ties ties) {
    this.ties = ties;
    pulls = new double[ties.entries()];
    inside = new boolean[ties.entries()];
    BitSet all = ties.all();
    double cuts = 0;
    for (int quarter = 1; quarter < 4; quarter++) {
      cuts += cut(around(quarter * ties.entries() / 4, 1, all, SMALLEST * 3 / 2));
    }

    neighbourhoods = cuts / 3 < 0.3; // a picture has under 0.2, and random pools over 0.4
  }

  /**
   * The entries in the order in which they joined. Early ones pull harder, which keeps the window
   * round, and it leans toward the entries that are still open.
   *
   * @param scale how many times the usual size it is to have
   */
  int[] around(int seed, int scale, BitSet open) {
    return around(seed, scale, open, LARGEST * scale);
  }

  private int[] around(int seed, int scale, BitSet open, int unknowns) {
    PriorityQueue<Offer> offers = new PriorityQueue<>((a, b) -> Double.compare(b.pull, a.pull));
    offers.add(new Offer(seed, 1));
    int[] window = new int[Math.min(unknowns / ties.parts, ties.entries())];
    int count = 0;
    while (count < window.length && !offers.isEmpty()) {
      int entry = offers.remove().entry;
      if (inside[entry]) {
        continue;
      }
      inside[entry] = true;
      window[count++] = entry;
      for (int k = 0; k < ties.neighbours[entry].length; k++) {
        int other = ties.neighbours[entry][k];
        if (!inside[other]) {
          pulls[other] +=
              Math.sqrt(ties.strengths[entry][k]) * (open.get(other) ? 2 : 1) / (4 + count);
          offers.add(new Offer(other, pulls[other]));
        }
      }
      if (count % (SMALLEST * scale / ties.parts) == 0 && cut(window, count) < CUT / scale) {
        break;
      }
    }
    offers.forEach(offer -> pulls[offer.entry] = 0);
    for (int k = 0; k < count; k++) {
      pulls[window[k]] = 0;
      inside[window[k]] = false;
    }
    return Arrays.copyOf(window, count);
  }

  private double cut(int[] window, int count) {
    double all = 0;
    double cut = 0;
    for (int i = 0; i < count; i++) {
      int[] others = ties.neighbours[window[i]];
      for (int k = 0; k < others.length; k++) {
        all += ties.strengths[window[i]][k];
        cut += inside[others[k]] ? 0 : ties.strengths[window[i]][k];
      }
    }
    return cut / all;
  }

  /** How many of a window's first entries count as solved: half, or all if its edge cuts no tie. */
  int inner(int[] window) {
    return cut(window) > 0 ? window.length / 2 + 1 : window.length;
  }

  private double cut(int[] window) {
    Arrays.stream(window).forEach(entry -> inside[entry] = true);
    double cut = cut(window, window.length);
    Arrays.stream(window).forEach(entry -> inside[entry] = false);
    return cut > 0 ? cut : 0;
  }

  /** Whether a window of modest size holds most of its entries' ties. */
  boolean findsNeighbourhoods() {
    return neighbourhoods;
  }
}
