package org.alphamp.internal.search;

import java.util.Arrays;
import org.alphamp.internal.Rng;
import org.alphamp.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Picks the survivors among a beam's children, by a histogram of their costs, and counts what it
 * drops. It takes the cheapest, or else resamples as Fearnhead and Clifford (2003) do: a child of
 * weight w survives with the probability min(1, w/c), and then stands for the dropped ones too.
 */
final class Selection {
  // The number of bins is tuned for speed, and the rest is derived from it.
  private static final int BINS = 200;
  private static final double PER_COST = BINS / Beam.CUT;
  private static final double[] WEIGHTS = Vectors.of(BINS, bin -> Math.exp(-bin / PER_COST));

  private final int width;
  private final int usable; // bins
  private final boolean full; // whether spare room goes to costs beyond the bins
  private final int[] histogram = new int[BINS];
  private final @Nullable Rng random;
  private double kept = 1;
  private double cheapest; // this and the next two are of the latest selection
  private double dropped; // in units of the best child's weight
  private double threshold; // c, in the same units

  /**
   * A selection that resamples if it is given random numbers.
   *
   * @param cut how far behind the best a child may be: at most {@link Beam#CUT}, or infinite
   */
  Selection(int width, double cut, @Nullable Rng random) {
    this.random = random;
    usable = (int) Math.min(BINS, Math.ceil(PER_COST * cut));
    full = cut > Beam.CUT;
    this.width = width;
  }

  /**
   * The indices of at most {@code width} finite costs. The loops count by arithmetic, because the
   * processor could not predict a branch.
   */
  int[] best(double[] costs) {
    double least = Double.POSITIVE_INFINITY;
    for (double cost : costs) {
      least = cost < least ? cost : least;
    }
    cheapest = least;
    dropped = 0;
    threshold = 0;
    int[] indices = new int[costs.length + 1];
    int[] bins = new int[costs.length + 1];
    int count = 0;
    for (int c = 0; least < Double.POSITIVE_INFINITY && c < costs.length; c++) {
      indices[count] = c;
      bins[count] = (int) (PER_COST * (costs[c] - least));
      count += below(bins[count], usable);
    }
    if (full && count < width) {
      return Arrays.copyOf(indices, fill(costs, indices));
    }
    return Arrays.copyOf(indices, count <= width ? count : thin(indices, bins, count));
  }

  private int fill(double[] costs, int[] indices) {
    double[] sorted = costs.clone();
    Arrays.sort(sorted);
    double most = costs.length > width ? sorted[width] : Double.POSITIVE_INFINITY;
    int taken = 0;
    for (int c = 0; c < costs.length; c++) {
      indices[taken] = c;
      taken += costs[c] < most ? 1 : 0;
    }
    return taken;
  }

  private int thin(int[] indices, int[] bins, int count) {
    Arrays.fill(histogram, 0);
    double all = 0;
    for (int c = 0; c < count; c++) {
      histogram[bins[c]]++;
      all += WEIGHTS[bins[c]];
    }
    int taken =
        random == null ? cut(indices, bins, count) : draw(indices, bins, count, all, random);
    double inside = 0;
    for (int c = 0; c < taken; c++) {
      inside += WEIGHTS[bins[c]];
    }
    kept *= inside / all;
    dropped = Math.max(0, all - inside);
    return taken;
  }

  private int cut(int[] indices, int[] bins, int count) {
    int last = 0;
    int room = width;
    for (; histogram[last] < room; last++) {
      room -= histogram[last];
    }
    int taken = 0;
    for (int c = 0; c < count; c++) {
      int bin = bins[c];
      indices[taken] = indices[c];
      bins[taken] = bin;
      taken += below(bin, last + below(0, room));
      room -= below(bin, last + 1) - below(bin, last);
    }
    return taken;
  }

  /** Systematic resampling, with the c at which the probabilities sum to the width. */
  private int draw(int[] indices, int[] bins, int count, double all, Rng random) {
    int room = width;
    double rest = all;
    for (int bin = 0; histogram[bin] < room && WEIGHTS[bin] * room > rest; bin++) {
      room -= histogram[bin];
      rest -= histogram[bin] * WEIGHTS[bin];
    }
    threshold = rest / room;
    double position = random.nextDouble();
    int taken = 0;
    for (int c = 0; c < count; c++) {
      int bin = bins[c];
      indices[taken] = indices[c];
      bins[taken] = bin;
      position += WEIGHTS[bin] < threshold ? WEIGHTS[bin] / threshold : 1;
      taken = (int) position;
    }
    return taken;
  }

  boolean resamples() {
    return random != null;
  }

  /** The logarithm of how many children a survivor of this cost stands for. */
  double logCopies(double cost) {
    double weight = threshold > 0 ? WEIGHTS[(int) (PER_COST * (cost - cheapest))] : 1;
    return weight < threshold ? Math.log(threshold / weight) : 0;
  }

  /** ln Σ exp(−cost) over the children that the latest selection had no room for. */
  double logDropped() {
    return Math.log(dropped) - cheapest;
  }

  /** 1 if a < b, and otherwise 0. */
  private static int below(int a, int b) {
    return (a - b) >>> 31;
  }

  /** The share of the probability that the selections so far have dropped. */
  double loss() {
    return 1 - kept;
  }
}
