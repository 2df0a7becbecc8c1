package org.alphamp.internal.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.kernel.Levels;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.reduction.CentredQuadratic;
import org.alphamp.prior.Alphabet;

/**
 * An alphabet's signals as a search sees them: about the prior's mean, and for square QAM with a
 * node for each part, which makes a deeper tree with far fewer branches.
 */
final class SymbolCoding {
  /** A fifth of what makes a beam drop a path. Tuned. */
  private static final double OVERCHARGE = 5;

  final Alphabet alphabet;
  final Choices choices;
  private final int split; // nodes for each entry
  private final int[] symbolAt; // by level, or by levels·(level of re) + (level of im)
  private final int[] indexOf; // the inverse, by symbol

  SymbolCoding(CentredQuadratic quadratic, Alphabet alphabet) {
    this.alphabet = alphabet;
    Model model = quadratic.model;
    int parts = model.parts();
    int zero = alphabet.indexOf(0, 0);
    int nonZeros = model.countsNonZeros() ? model.sparsity().getAsInt() : -1;
    double[] symbols = alphabet.symbols();
    double[] probabilities = alphabet.probabilities();
    Levels levels =
        parts == 2 && zero < 0 && alphabet.entries().isEmpty()
            ? Levels.of(symbols, probabilities).orElse(null)
            : null;
    split = levels == null ? 1 : 2;
    indexOf = new int[alphabet.size()];
    double[] values = levels == null ? symbols.clone() : levels.values().clone();
    double[] costs =
        levels == null
            ? Vectors.map(probabilities, p -> -Math.log(p))
            : Vectors.map(levels.logPrior(), log -> -log);
    symbolAt = new int[levels == null ? costs.length : costs.length * costs.length];
    for (int s = 0; s < indexOf.length; s++) {
      if (probabilities[s] > 0) {
        indexOf[s] =
            levels == null
                ? s
                : costs.length * find(values, symbols[2 * s]) + find(values, symbols[2 * s + 1]);
        symbolAt[indexOf[s]] = s;
      }
    }
    Arrays.setAll(values, i -> values[i] - quadratic.mean[i % (parts / split)]);
    double[][] nodeCosts = new double[split * model.entries()][];
    Arrays.fill(nodeCosts, costs);
    if (alphabet.entries().isPresent()) {
      double[][] rows = model.probabilities();
      Arrays.setAll(nodeCosts, w -> Vectors.map(rows[w], p -> -Math.log(p)));
    }
    choices = new Choices(parts / split, values, nodeCosts, zero, nonZeros);
  }

  private static int find(double[] values, double value) {
    return IntStream.range(0, values.length).filter(i -> values[i] == value).min().orElseThrow();
  }

  /** The index in the alphabet of an entry's symbol. */
  int symbol(int[] levels, int entry) {
    return symbolAt[
        split == 1 ? levels[entry] : choices.levels() * levels[2 * entry] + levels[2 * entry + 1]];
  }

  /** The levels of a signal whose symbols have these indices in the alphabet. */
  int[] levels(int[] indices) {
    int[] levels = new int[split * indices.length];
    for (int w = 0; w < indices.length; w++) {
      int place = indexOf[indices[w]];
      levels[split * w] = place / choices.levels();
      levels[split * (w + 1) - 1] = place % choices.levels();
    }
    return levels;
  }

  /** The index in the alphabet of each entry's symbol. */
  int[] indices(int[] levels) {
    int[] indices = new int[levels.length / split];
    Arrays.setAll(indices, w -> symbol(levels, w));
    return indices;
  }

  /**
   * The least variance of a real unknown's site. Under a narrower one, a rare symbol in an open
   * node would cost far more than its prior says, and a beam would drop the true signal for it.
   */
  double leastVariance(int unknown) {
    int parts = choices.parts();
    double[] costs = choices.costs()[unknown / parts];
    double least = 0;
    for (int s = 0; s < costs.length; s++) {
      double square = 0;
      for (int part = 0; part < parts; part++) {
        square += choices.values()[parts * s + part] * choices.values()[parts * s + part];
      }
      least = Math.max(least, square / (2 * (costs[s] + OVERCHARGE)));
    }
    return least;
  }
}
