package org.alphamp.internal.search;

import org.alphamp.internal.Vectors;

/** Told K, a path also pays for how unlikely the open nodes are to make up the count. */
final class CountLookahead {
  private final double[][] costs; // by depth, and by how many non-zeros there are so far

  CountLookahead(Choices choices, int[] order) {
    int wanted = choices.nonZeros();
    costs = new double[wanted < 0 ? 0 : order.length + 1][];
    double[] chances = Vectors.of(wanted + 2, count -> count == wanted ? 1 : 0);
    for (int depth = costs.length - 1; depth >= 0; depth--) {
      double off =
          depth == order.length ? 1 : Math.exp(-choices.costs()[order[depth]][choices.zero()]);
      for (int count = 0; count <= wanted; count++) {
        boolean possible = (off > 0 && chances[count] > 0) || (off < 1 && chances[count + 1] > 0);
        double chance = off * chances[count] + (1 - off) * chances[count + 1];
        chances[count] = possible ? Math.max(1e-300, chance) : 0;
      }
      costs[depth] = Vectors.map(chances, chance -> -Math.log(chance));
    }
  }

  /** What a path with so many non-zeros pays for a step that adds one more, or none. */
  double change(int depth, int count, int added) {
    return costs[depth + 1][count + added] - costs[depth][count];
  }
}
