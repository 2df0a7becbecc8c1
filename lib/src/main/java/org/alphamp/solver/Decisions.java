package org.alphamp.solver;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.alphamp.prior.Alphabet;

/**
 * Rounds a sparse estimate to any alphabet, by the two rules of section 4.1. An entry x that is
 * kept becomes the nearest of the non-zero symbols a that it points toward, which are those with
 * x·a > 0.
 */
final class Decisions {
  private final Alphabet alphabet;
  private final double[] x;
  private final double[] sizes;
  private final int parts;
  private final int snapshots;
  private final double[] rounded;
  private final double[] gains; // |x|² − |x − a|², or −∞ if there is no such symbol

  Decisions(Problem problem, Alphabet alphabet, double[] x) {
    this.alphabet = alphabet;
    this.x = x;
    sizes = problem.l1Norm().sizes(x);
    parts = problem.parts();
    snapshots = problem.snapshots();
    rounded = new double[x.length];
    gains = new double[sizes.length];
    double[] symbols = alphabet.symbols();
    double[] probabilities = alphabet.probabilities();
    for (int w = 0; w < gains.length; w++) {
      boolean points = false;
      double gain = 0;
      for (int l = 0; l < snapshots && sizes[w] > 0; l++) {
        int at = parts * (l * gains.length + w);
        double best = round(at, symbols, probabilities, true);
        points |= Double.isFinite(best);
        // An entry that is kept is kept in all snapshots, even in one that points away.
        gain += Double.isFinite(best) ? best : round(at, symbols, probabilities, false);
      }
      gains[w] = points ? gain : Double.NEGATIVE_INFINITY;
    }
  }

  /** Rounds the value at a place to a non-zero symbol, and returns the gain. */
  private double round(int at, double[] symbols, double[] probabilities, boolean mustPoint) {
    double best = Double.NEGATIVE_INFINITY;
    for (int s = 0; s < probabilities.length; s++) {
      double toward = 0;
      double energy = 0;
      for (int part = 0; part < parts; part++) {
        toward += x[at + part] * symbols[parts * s + part];
        energy += symbols[parts * s + part] * symbols[parts * s + part];
      }
      if (probabilities[s] > 0
          && (mustPoint ? toward > 0 : energy > 0)
          && 2 * toward - energy > best) {
        best = 2 * toward - energy;
        System.arraycopy(symbols, parts * s, rounded, at, parts);
      }
    }
    return best;
  }

  double[] largest(int count) {
    BitSet kept = new BitSet();
    IntStream.range(0, gains.length)
        .filter(w -> Double.isFinite(gains[w]))
        .boxed()
        .sorted(Comparator.comparingDouble(w -> -gains[w]))
        .limit(count)
        .forEach(kept::set);
    return keep(kept::get);
  }

  double[] above(double alpha) {
    return keep(w -> sizes[w] >= alpha * Math.sqrt(snapshots));
  }

  double[] nearest() {
    return keep(w -> gains[w] >= 0);
  }

  private double[] keep(IntPredicate kept) {
    if (alphabet.density() == 0 || alphabet.density() == 1) {
      return alphabet.nearest(x); // there is no choice between zero and the rest
    }
    double[] decided = new double[x.length];
    Arrays.setAll(
        decided,
        i ->
            kept.test(i / parts % gains.length) && Double.isFinite(gains[i / parts % gains.length])
                ? rounded[i]
                : 0);
    return decided;
  }
}
