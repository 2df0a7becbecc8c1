package org.alphamp.internal.l1;

import java.util.BitSet;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.model.Model;
import org.alphamp.prior.Alphabet;

/**
 * Rounds a sparse estimate to any alphabet, by the two rules of section 4.1. An entry x that is
 * kept becomes the nearest of the non-zero symbols a that it points toward, which are those with
 * x·a > 0.
 */
public final class Decisions {
  private final Alphabet alphabet;
  private final double[] x;
  private final double[] sizes;
  private final int parts;
  private final int snapshots;
  private final double[] rounded;
  private final double[] gains; // |x|² − |x − a|², or −∞ if there is no such symbol

  public Decisions(Model model, double[] x) {
    alphabet = model.alphabet();
    this.x = x;
    sizes = L1Norm.of(model).sizes(x);
    parts = model.parts();
    snapshots = model.snapshots();
    rounded = new double[x.length];
    gains = new double[sizes.length];
    double[] symbols = alphabet.symbols();
    int zero = alphabet.indexOf(0, 0);

    for (int w = 0; w < gains.length; w++) {
      boolean points = false;
      double gain = 0;
      boolean certain = zero >= 0 && alphabet.probabilityAt(w, zero) == 0; // to be active
      for (int l = 0; l < snapshots && (sizes[w] > 0 || certain); l++) {
        int at = parts * (l * gains.length + w);
        double best = round(at, symbols, true);
        points |= Double.isFinite(best);
        // An entry that is kept is kept in all snapshots, even in one that points away.
        gain += Double.isFinite(best) ? best : round(at, symbols, false);
      }
      gains[w] = certain ? Double.MAX_VALUE : points ? gain : Double.NEGATIVE_INFINITY;
    }
  }

  /** Rounds the value at a place to a non-zero symbol, and returns the gain. */
  private double round(int at, double[] symbols, boolean mustPoint) {
    double best = Double.NEGATIVE_INFINITY;
    for (int s = 0; s < alphabet.size(); s++) {
      double toward = 0;
      double energy = 0;
      for (int part = 0; part < parts; part++) {
        toward += x[at + part] * symbols[parts * s + part];
        energy += symbols[parts * s + part] * symbols[parts * s + part];
      }
      if (alphabet.probabilityAt(at / parts, s) > 0
          && (mustPoint ? toward > 0 : energy > 0)
          && 2 * toward - energy > best) {
        best = 2 * toward - energy;
        System.arraycopy(symbols, parts * s, rounded, at, parts);
      }
    }
    return best;
  }

  public double[] largest(int count) {
    BitSet kept = new BitSet();
    IntStream.range(0, gains.length)
        .filter(w -> Double.isFinite(gains[w]))
        .boxed()
        .sorted(Comparator.comparingDouble(w -> -gains[w]))
        .limit(count)
        .forEach(kept::set);
    return keep(kept::get);
  }

  public double[] above(double alpha) {
    return keep(w -> sizes[w] >= alpha * Math.sqrt(snapshots) || gains[w] == Double.MAX_VALUE);
  }

  public double[] nearest() {
    return keep(w -> gains[w] >= 0);
  }

  private double[] keep(IntPredicate kept) {
    if (alphabet.density() == 0 || alphabet.density() == 1) {
      return alphabet.nearest(x); // there is no choice between zero and the rest
    }
    IntPredicate active = w -> kept.test(w) && Double.isFinite(gains[w]);
    return Vectors.of(x.length, i -> active.test(i / parts % gains.length) ? rounded[i] : 0);
  }
}
