package org.alphamp.internal.local;

import java.util.Arrays;
import java.util.BitSet;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.algebra.SparseColumns;
import org.alphamp.internal.kernel.Kernels;
import org.alphamp.internal.model.Model;

/**
 * The columns of Ψ, G = ΨᵀΨ, and for each entry the others whose columns overlap most with its own.
 */
final class Ties {
  /** About three rings of a pixel's neighbours, or all who share one of a sample's few pools. */
  private static final int NEIGHBOURS = 40;

  final int parts;
  final SparseColumns psi;
  final SparseColumns gram;
  final double[] squares; // the diagonal of G
  final int[][] neighbours; // the strongest first
  final double[][] strengths; // the squared cosine between the columns
  final double[][] blocks; // for each neighbour, G between this entry's parts and that one's

  Ties(Model model) {
    parts = model.parts();
    psi = model.sparseColumns();
    gram = psi.gram();
    squares =
        Arrays.stream(psi.values())
            .mapToDouble(column -> Kernels.get().dot(column, column))
            .toArray();
    int entries = model.entries();
    neighbours = new int[entries][];
    strengths = new double[entries][];
    blocks = new double[entries][];
    double[][] rows = new double[parts][squares.length];
    double[] overlap = new double[entries];
    for (int w = 0; w < entries; w++) {
      Interrupts.poll();
      for (int part = 0; part < parts; part++) {
        gram.add(parts * w + part, 1, rows[part]);
      }
      choose(w, overlap);
      blocks[w] = new double[parts * parts * neighbours[w].length];
      for (int k = 0; k < blocks[w].length; k++) {
        blocks[w][k] =
            rows[k / parts % parts][parts * neighbours[w][k / (parts * parts)] + k % parts];
      }
      for (int part = 0; part < parts; part++) {
        gram.add(parts * w + part, -1, rows[part]);
      }
    }
  }

  private void choose(int w, double[] overlap) {
    int[] others = gram.rows()[parts * w];
    double[] values = gram.values()[parts * w];
    for (int k = 0; k < others.length; k++) {
      overlap[others[k] / parts] +=
          values[k] * values[k] / (squares[parts * w] * squares[others[k]]);
    }
    int[] best = new int[NEIGHBOURS + 1];
    double[] sizes = new double[NEIGHBOURS + 1];
    int found = 0;
    for (int other : others) {
      double size = overlap[other / parts];
      overlap[other / parts] = 0;
      if (other / parts != w
          && size > Math.max(1e-12, found < NEIGHBOURS ? 0 : sizes[NEIGHBOURS - 1])) {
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

  int entries() {
    return neighbours.length;
  }

  BitSet all() {
    BitSet all = new BitSet();
    all.set(0, entries());
    return all;
  }
}
