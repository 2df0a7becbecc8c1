package org.alphamp.internal.local;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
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
  private final DoubleSummaryStatistics cuts = new DoubleSummaryStatistics();
  private final double[] pulls;
  private final boolean[] inside;

  WindowShapes(Ties ties) {
    this.ties = ties;
    pulls = new double[ties.entries()];
    inside = new boolean[ties.entries()];
  }

  /**
   * The entries in the order in which they joined. Early ones pull harder, which keeps the window
   * round, and it leans toward the entries that are still open.
   *
   * @param scale how many times the usual size it is to have
   */
  int[] around(int seed, int scale, BitSet open) {
    PriorityQueue<Offer> offers = new PriorityQueue<>((a, b) -> Double.compare(b.pull, a.pull));
    offers.add(new Offer(seed, 1));
    int[] window = new int[Math.min(LARGEST * scale / ties.parts, ties.entries())];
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

  /**
   * The entries of a window that count as solved: its inner half, or all if its edge cuts no tie.
   */
  boolean[] inner(int[] window) {
    for (int entry : window) {
      inside[entry] = true;
    }
    double cut = cut(window, window.length);
    boolean closed = !(cut > 0);
    cuts.accept(closed ? 0 : cut);
    boolean[] inner = new boolean[window.length];
    for (int k = 0; k < window.length; k++) {
      inside[window[k]] = false;
      inner[k] = closed || 2 * k <= window.length;
    }
    return inner;
  }

  /** Whether the windows so far have held most of their entries' ties. */
  boolean findsNeighbourhoods() {
    return cuts.getAverage() < 0.5;
  }
}
