package org.alphamp.internal.search;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.BitSet;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Logs;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.denoiser.Patterns;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.internal.model.Model;
import org.alphamp.prior.Alphabet;
import org.jspecify.annotations.Nullable;

/**
 * A depth-first walk through all the signals of one snapshot. Weights are kept as logarithms, so
 * that the least of them still has a size.
 */
final class SignalEnumerator {
  private final double[][] columns;
  private final double[][] residuals; // after each number of entries
  private final double[] symbols;
  private final double[][] logPrior; // by entry and symbol
  private final double[] logZeros; // of zeros from each entry on
  private final Model model;
  private final BitSet support = new BitSet();
  private final Reweighing reweighing;
  private final int zero;
  private final int parts;
  private final int sparsity; // −1 if unknown
  private final double noise;
  private final int entries;
  private final int[] path;
  private final int[] best;
  private double highest = Double.NEGATIVE_INFINITY;
  private final double[][] sums;
  private final double[] ends; // of the signals that are zero from each entry on

  /** Sees each signal's support and weight, and returns the weight that is to count. */
  interface Reweighing {
    double of(BitSet support, double logWeight);
  }

  SignalEnumerator(Model model, double noise, Reweighing reweighing) {
    this.model = model;
    this.reweighing = reweighing;
    Alphabet alphabet = model.alphabet();
    columns = new double[model.matrix().columns()][];
    Arrays.setAll(columns, model.psi()::column);
    entries = model.entries();
    residuals = new double[entries + 1][model.matrix().rows()];
    residuals[0] = model.measurements();
    symbols = alphabet.symbols();
    zero = alphabet.indexOf(0, 0);
    // A support that couples entries gives the probability of the pattern, which leaves the slab's.
    double[][] rows = model.probabilities();
    for (int w = 0; model.isCoupled() && w < entries; w++) {
      rows[w] = Priors.withOdds(rows[w], zero, Double.POSITIVE_INFINITY);
      rows[w][zero] = 1;
    }
    logPrior = Vectors.map(rows, Math::log);
    logZeros = new double[entries + 1];
    for (int w = entries - 1; w >= 0 && zero >= 0; w--) {
      logZeros[w] = logZeros[w + 1] + logPrior[w][zero];
    }
    parts = model.parts();
    sparsity = model.sparsity().orElse(-1);
    this.noise = noise;
    sums = Vectors.table(alphabet.size(), entries, (s, w) -> Double.NEGATIVE_INFINITY);
    ends = Vectors.filled(entries + 1, Double.NEGATIVE_INFINITY);
    path = new int[entries];
    best = new int[entries];
  }

  double[][] logPosterior() {
    visit(
        0, 0, 0, model.isCoupled() ? Patterns.of(model.prior(), entries).orElseThrow().root : null);
    double ended = Double.NEGATIVE_INFINITY;
    for (int w = 0; zero >= 0 && w < entries; w++) {
      ended = Logs.sum(ended, ends[w]);
      sums[zero][w] = Logs.sum(sums[zero][w], ended);
    }
    return Logs.normalized(sums);
  }

  /** The weight of all the signals that begin as this one does before entry w. */
  private double visit(int w, int nonZeros, double chance, Patterns.@Nullable Node pattern) {
    if (w == entries || (nonZeros == sparsity && pattern == null)) {
      double logChance = chance + (pattern == null ? 0 : pattern.log());
      double logLikelihood = model.channel().logLikelihood(residuals[w], noise);
      double weight = reweighing.of(support, logChance + logZeros[w] + logLikelihood);
      ends[w] = w == entries ? 0 : Logs.sum(ends[w], weight);
      if (weight > highest) {
        highest = weight;
        Arrays.setAll(best, i -> i < w ? path[i] : zero);
      }
      return weight;
    }
    Interrupts.poll();
    double total = Double.NEGATIVE_INFINITY;
    for (int s = 0; s < sums.length; s++) {
      int count = nonZeros + (s == zero ? 0 : 1);
      boolean allowed = sparsity < 0 || (count <= sparsity && count + entries - w > sparsity);
      Patterns.Node next = pattern == null ? null : s == zero ? pattern.idle() : pattern.active();
      if (allowed && Double.isFinite(logPrior[w][s]) && (pattern == null || next != null)) {

        for (int part = 0; part < parts; part++) {
          double[] before = residuals[w + part];
          double value = symbols[parts * s + part];
          KERNELS.combine(1, before, -value, columns[parts * w + part], residuals[w + 1]);
        }
        support.set(w, s != zero);
        path[w] = s;
        double weight = visit(w + 1, count, chance + logPrior[w][s], next);
        support.clear(w);
        sums[s][w] = Logs.sum(sums[s][w], weight);
        total = Logs.sum(total, weight);
      }
    }
    return total;
  }

  /** The signal of the highest weight, once they have all been weighed. */
  double[] likeliest() {
    return model.signal(best);
  }
}
