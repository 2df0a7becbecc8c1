package org.alphamp.internal.search;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Picks the cheapest of a beam's children, by a histogram of their costs, and counts what it drops.
 */
final class Selection {
  private static final int BINS = 200;
  private static final double PER_COST = BINS / Beam.CUT;
  private static final double[] WEIGHTS =
      IntStream.range(0, BINS).mapToDouble(bin -> Math.exp(-bin / PER_COST)).toArray();

  private final int width;
  private final boolean full; // whether spare room goes to costs beyond the cut
  private final int[] histogram = new int[BINS];
  private double kept = 1;

  Selection(int width, boolean full) {
    this.full = full;
    this.width = width;
  }

  /** The places of at most {@code width} finite costs, in rising order of place. */
  int[] best(double[] costs) {
    double least = Double.POSITIVE_INFINITY;
    for (double cost : costs) {
      least = cost < least ? cost : least;
    }
    int[] places = new int[costs.length + 1];
    int count = 0;
    for (int c = 0; c < costs.length; c++) {
      places[count] = c;
      count += costs[c] - least < Beam.CUT ? 1 : 0;
    }
    if (full && count < width) {
      return Arrays.copyOf(places, fill(costs, places));
    }
    return Arrays.copyOf(places, count <= width ? count : thin(costs, least, places, count));
  }

  private int fill(double[] costs, int[] places) {
    double[] sorted = costs.clone();
    Arrays.sort(sorted);
    double most = costs.length > width ? sorted[width] : Double.POSITIVE_INFINITY;
    int taken = 0;
    for (int c = 0; c < costs.length; c++) {
      places[taken] = c;
      taken += costs[c] < most ? 1 : 0;
    }
    return taken;
  }

  private int thin(double[] costs, double least, int[] places, int count) {
    Arrays.fill(histogram, 0);
    for (int c = 0; c < count; c++) {
      histogram[bin(costs[places[c]] - least)]++;
    }
    int last = 0;
    int room = width;
    double inside = 0;
    for (; histogram[last] < room; last++) {
      room -= histogram[last];
      inside += histogram[last] * WEIGHTS[last];
    }
    double all = inside;
    for (int bin = last; bin < BINS; bin++) {
      all += histogram[bin] * WEIGHTS[bin];
    }
    kept *= (inside + room * WEIGHTS[last]) / all;
    int taken = 0;
    for (int c = 0; c < count; c++) {
      int bin = bin(costs[places[c]] - least);
      if (bin < last || (bin == last && room-- > 0)) {
        places[taken++] = places[c];
      }
    }
    return taken;
  }

  private static int bin(double excess) {
    return Math.min(BINS - 1, (int) (PER_COST * excess));
  }

  /** The share of the probability that the selections so far have dropped. */
  double loss() {
    return 1 - kept;
  }
}
