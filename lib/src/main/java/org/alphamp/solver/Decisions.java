package org.alphamp.solver;

import java.util.Arrays;
import org.alphamp.prior.Alphabet;

/** Rounds a sparse estimate to any alphabet, by the two rules of section 4.1 or by its support. */
final class Decisions {
  private final Alphabet alphabet;
  private final double[] x;
  private final double[] sizes;
  private final int parts;

  Decisions(Problem problem, Alphabet alphabet, double[] x) {
    this.alphabet = alphabet;
    this.x = x;
    sizes = problem.l1Norm().sizes(x);
    parts = problem.parts();
  }

  double[] largest(int count) {
    double[] sorted = Arrays.stream(sizes).filter(size -> size > 0).sorted().toArray();
    if (count == 0 || sorted.length == 0) {
      return keep(Double.POSITIVE_INFINITY, 0);
    }
    int from = Math.max(0, sorted.length - count);
    double cut = sorted[from];
    return keep(cut, Arrays.stream(sorted, from, sorted.length).filter(s -> s == cut).count());
  }

  double[] above(double alpha) {
    return keep(alpha, alpha > 0 ? Long.MAX_VALUE : 0);
  }

  double[] aboveHalfASymbol() {
    double[] symbols = alphabet.symbols();
    double[] probabilities = alphabet.probabilities();
    double smallest = Double.POSITIVE_INFINITY;
    for (int s = 0; s < probabilities.length; s++) {
      double size = Math.hypot(symbols[parts * s], parts == 2 ? symbols[2 * s + 1] : 0);
      smallest = size > 0 && probabilities[s] > 0 ? Math.min(smallest, size) : smallest;
    }
    return above(smallest / 2);
  }

  /** Keeps every non-zero entry, except one that points away from its nearest non-zero symbol. */
  double[] onSupport() {
    double[] decided = above(0);
    for (int i = 0; i < x.length && alphabet.density() < 1; i += parts) {
      if (x[i] * decided[i] + (parts == 2 ? x[i + 1] * decided[i + 1] : 0) <= 0) {
        Arrays.fill(decided, i, i + parts, 0);
      }
    }
    return decided;
  }

  /** Keeps the entries above the cut, and so many of those that equal it. */
  private double[] keep(double cut, long ties) {
    if (alphabet.density() == 0 || alphabet.density() == 1) {
      return alphabet.nearest(x); // there is no choice between zero and the rest
    }
    double[] decided = alphabet.withDensity(1).nearest(x);
    for (int w = 0; w < sizes.length; w++) {
      if (sizes[w] < cut || (sizes[w] == cut && ties-- <= 0)) {
        Arrays.fill(decided, parts * w, parts * (w + 1), 0);
      }
    }
    return decided;
  }
}
