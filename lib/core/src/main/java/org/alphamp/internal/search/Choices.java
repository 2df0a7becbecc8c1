package org.alphamp.internal.search;

import java.util.Arrays;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.denoiser.Priors;

/**
 * The signals that a search may visit. A signal is a row of nodes, and each node takes one of a few
 * levels. A level is one real number, or two if the parts of a complex symbol go together.
 *
 * @param values the parts of each level, side by side
 * @param costs −log of the prior, by node and level; infinite where a level is ruled out
 * @param zero the level that counts as zero, or −1
 * @param nonZeros how many nodes must be other than zero, or −1 for any number
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
record Choices(int parts, double[] values, double[][] costs, int zero, int nonZeros) {
  int nodes() {
    return costs.length;
  }

  int levels() {
    return values.length / parts;
  }

  /** The real vector that these levels stand for. */
  double[] vector(int[] levels) {
    return Priors.signal(values, parts, levels);
  }

  double cost(int[] levels) {
    double sum = 0;
    for (int node = 0; node < levels.length; node++) {
      sum += costs[node][levels[node]];
    }
    return sum;
  }

  /** What a level adds to the count that must be kept: 1 or 0. */
  int count(int level) {
    return nonZeros >= 0 && level != zero ? 1 : 0;
  }

  /** Whether these levels have the count that must be kept. */
  boolean allows(int[] levels) {
    return Arrays.stream(levels).map(this::count).sum() == Math.max(0, nonZeros);
  }

  /** The same, with one node held to one level. */
  Choices held(int node, int level) {
    double[][] fewer = costs.clone();
    fewer[node] = Vectors.of(levels(), s -> s == level ? costs[node][s] : Double.POSITIVE_INFINITY);
    return new Choices(parts, values, fewer, zero, nonZeros);
  }
}
