package org.alphamp.internal.local;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.algebra.SparseColumns;
import org.alphamp.internal.model.Model;

/**
 * The columns of Ψ, and for each entry its neighbours: the entries whose columns overlap most with
 * its own. The coupling of two entries is the squared cosine between their columns, and blocks of
 * entries grow along the strongest.
 */
final class CouplingGraph {
  /**
   * About three rings of a pixel's neighbours, or all who share one of a sample's few pools. Tuned
   * on the large families.
   */
  private static final int NEIGHBOURS = 40;

  final int parts;
  final SparseColumns psi;
  final double[] squares; // of the norms of the columns
  final int[][] rows; // that each entry touches
  final int[][] neighbours; // the strongest first
  private final double[][] strengths; // the squared cosine between the columns
  private final double[] scores; // these two are all 0 between the calls that use them
  private final double[] weights;

  CouplingGraph(Model model) {
    parts = model.parts();
    psi = model.psi().sparseColumns();
    squares = Arrays.stream(psi.values()).mapToDouble(c -> KERNELS.dot(c, c)).toArray();
    neighbours = new int[model.entries()][];
    strengths = new double[neighbours.length][];
    scores = new double[neighbours.length];
    weights = new double[neighbours.length];
    rows = new int[neighbours.length][];
    Arrays.setAll(rows, w -> parts == 1 ? psi.rows()[w] : psi.rowsOf(2 * w, 2 * w + 1));
    SparseColumns gram = psi.gram();
    for (int w = 0; w < neighbours.length; w++) {
      Interrupts.poll();
      choose(w, gram.rows()[parts * w], gram.values()[parts * w]);
    }
  }

  /** From the entry's column of ΨᵀΨ. */
  private void choose(int w, int[] others, double[] values) {
    for (int k = 0; k < others.length; k++) {
      scores[others[k] / parts] +=
          values[k] * values[k] / (squares[parts * w] * squares[others[k]]);
    }
    int[] best = new int[NEIGHBOURS + 1];
    double[] sizes = new double[NEIGHBOURS + 1];
    int found = 0;
    for (int other : others) {
      double size = scores[other / parts];
      scores[other / parts] = 0;
      if (other / parts != w && size > Math.max(1e-12, sizes[NEIGHBOURS - 1])) {
        int at = found;
        for (; at > 0 && sizes[at - 1] < size; at--) {
          best[at] = best[at - 1];
          sizes[at] = sizes[at - 1];
        }
        best[at] = other / parts;
        sizes[at] = size;
        found = Math.min(NEIGHBOURS, found + 1);
      }
    }
    neighbours[w] = Arrays.copyOf(best, found);
    strengths[w] = Arrays.copyOf(sizes, found);
  }

  /**
   * Grows a block of at most so many entries, always by the one whose couplings to those inside,
   * times its weight, are strongest. Early members count more, which keeps the block round.
   */
  int[] block(int seed, int size, IntToDoubleFunction weight) {
    int[] met = new int[size * NEIGHBOURS + 1]; // the members, and then their other neighbours
    int count = 0;
    int end = 1;
    met[0] = seed;
    weights[seed] = 1;
    while (count < Math.min(size, end)) {
      int best = count;
      for (int k = count + 1; k < end; k++) {
        best = scores[met[k]] > scores[met[best]] ? k : best;
      }
      int entry = met[best];
      met[best] = met[count];
      met[count++] = entry;
      for (int k = 0; k < neighbours[entry].length; k++) {
        int other = neighbours[entry][k];
        if (weights[other] == 0) {
          weights[other] = weight.applyAsDouble(other);
          met[end++] = other;
        }
        scores[other] += weights[other] * Math.sqrt(strengths[entry][k]) / (4 + count);
      }
    }
    for (int k = 0; k < end; k++) {
      scores[met[k]] = 0;
      weights[met[k]] = 0;
    }
    return Arrays.copyOf(met, count);
  }

  /** The share of a block's couplings that lead out of it. */
  double cut(int[] block) {
    Arrays.stream(block).forEach(entry -> scores[entry] = 1);
    double all = Double.MIN_NORMAL;
    double outside = 0;
    for (int entry : block) {
      for (int k = 0; k < neighbours[entry].length; k++) {
        all += strengths[entry][k];
        outside += (1 - scores[neighbours[entry][k]]) * strengths[entry][k];
      }
    }
    Arrays.stream(block).forEach(entry -> scores[entry] = 0);
    return outside / all;
  }

  /** The pieces of a set of entries between which there is no coupling. */
  List<int[]> pieces(BitSet entries) {
    BitSet left = (BitSet) entries.clone();
    List<int[]> pieces = new ArrayList<>();
    int[] piece = new int[left.cardinality()];
    for (int first = left.nextSetBit(0); first >= 0; first = left.nextSetBit(first)) {
      left.clear(first);
      piece[0] = first;
      int count = 1;
      for (int next = 0; next < count; next++) {
        for (int other : neighbours[piece[next]]) {
          if (left.get(other)) {
            left.clear(other);
            piece[count++] = other;
          }
        }
      }
      pieces.add(Arrays.copyOf(piece, count));
    }
    return pieces;
  }
}
