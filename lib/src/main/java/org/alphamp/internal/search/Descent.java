package org.alphamp.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.model.CentredQuadratic;

/**
 * Walks downhill from a signal by the best change of one node or of two. Told K, it keeps the
 * count. A pair starts with one of the most promising changes, and may end with any.
 */
public final class Descent {
  private static final double GAIN = 1e-9; // a step must lower the energy by this much

  private final Choices choices;
  private final CentredQuadratic quadratic;
  private final double precision;
  private final int parts;
  private final int levels;
  private final int[] now;
  private final double[] pull;
  private final double[] alone; // the change of energy for each move: levels·node + level

  /** A change of one node or two, each as levels·node + level. The second may be −1. */
  private record Move(int first, int second, double change) {}

  public Descent(Choices choices, CentredQuadratic quadratic, double noise, int[] start) {
    this.choices = choices;
    this.quadratic = quadratic;
    precision = 1 / noise;
    parts = choices.parts();
    levels = choices.levels();
    now = start.clone();
    pull = quadratic.pull(choices.vector(now));
    alone = new double[levels * now.length];
    weighMoves();
  }

  /** Takes at most so many steps, trying pairs from about so many first changes in each. */
  public Candidate run(int steps, int firsts) {
    for (int step = 0; step < steps; step++) {
      Move best = new Move(-1, -1, -GAIN);
      for (int m = 0; m < alone.length; m++) {
        best = alone[m] < best.change && added(m) == 0 ? new Move(m, -1, alone[m]) : best;
      }
      if (best.first < 0) {
        for (int first : promising(firsts)) {
          Move pair = bestPair(first);
          best = pair.change < best.change ? pair : best;
        }
      }
      if (best.first < 0) {
        break;
      }
      make(best.first);
      if (best.second >= 0) {
        make(best.second);
      }
      weighMoves();
    }
    return Candidate.of(now.clone(), choices, quadratic);
  }

  /**
   * Told K: for each change that alters the count, the signal in which another best undoes that.
   */
  public List<Candidate> swaps(Candidate here) {
    List<Candidate> swaps = new ArrayList<>();
    for (int m = 0; m < alone.length; m++) {
      Move pair = added(m) != 0 && Double.isFinite(alone[m]) ? bestPair(m) : null;
      if (pair != null && pair.second >= 0) {
        int[] other = now.clone();
        other[pair.first / levels] = pair.first % levels;
        other[pair.second / levels] = pair.second % levels;
        double cost = choices.cost(other);
        swaps.add(
            new Candidate(
                other,
                Math.max(0, here.misfit() + 2 * (pair.change - cost + here.cost()) / precision),
                cost));
      }
    }
    return swaps;
  }

  private void weighMoves() {
    Interrupts.poll();
    for (int node = 0; node < now.length; node++) {
      double[] costs = choices.costs()[node];
      for (int s = 0; s < levels; s++) {
        double change = 0;
        for (int part = 0; part < parts; part++) {
          int i = parts * node + part;
          double step = step(node, s, part);
          change += step * (step * quadratic.gramDiagonal(i) / 2 - pull[i]);
        }
        alone[levels * node + s] =
            s == now[node]
                ? Double.POSITIVE_INFINITY
                : precision * change + costs[s] - costs[now[node]];
      }
    }
  }

  /** The cheapest moves, and as many that clear a node, for a column's twin may take its place. */
  private int[] promising(int count) {
    IntPredicate clears = m -> m % levels == choices.zero();
    return IntStream.concat(cheapest(count, clears), cheapest(count, clears.negate())).toArray();
  }

  private IntStream cheapest(int count, IntPredicate kind) {
    int[] sorted = new int[count + 1];
    int found = 0;
    for (int m = 0; m < alone.length; m++) {
      if (alone[m] < (found < count ? Double.POSITIVE_INFINITY : alone[sorted[count - 1]])
          && kind.test(m)) {
        int at = found;
        for (; at > 0 && alone[sorted[at - 1]] > alone[m]; at--) {
          sorted[at] = sorted[at - 1];
        }
        sorted[at] = m;
        found = Math.min(count, found + 1);
      }
    }
    return Arrays.stream(sorted, 0, found);
  }

  private Move bestPair(int first) {
    Interrupts.poll();
    int node = first / levels;
    double[] shift = new double[parts * now.length]; // of the gradient, by the first change
    for (int part = 0; part < parts; part++) {
      double[] row = quadratic.gramRow(parts * node + part);
      double factor = precision * step(node, first % levels, part);
      for (int i = 0; i < shift.length; i++) {
        shift[i] += factor * row[i];
      }
    }
    int undo = -added(first);
    int second = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int other = 0; other < now.length; other++) {
      for (int s = 0; other != node && s < levels; s++) {
        double change = alone[levels * other + s] + step(other, s, 0) * shift[parts * other];
        change += parts == 2 ? step(other, s, 1) * shift[2 * other + 1] : 0;
        if (change < least && choices.count(s) - choices.count(now[other]) == undo) {
          least = change;
          second = levels * other + s;
        }
      }
    }
    return new Move(first, second, alone[first] + least);
  }

  private void make(int move) {
    int node = move / levels;
    for (int part = 0; part < parts; part++) {
      double[] row = quadratic.gramRow(parts * node + part);
      double step = step(node, move % levels, part);
      for (int i = 0; i < parts * now.length; i++) {
        pull[i] -= step * row[i];
      }
    }
    now[node] = move % levels;
  }

  private double step(int node, int level, int part) {
    return choices.values()[parts * level + part] - choices.values()[parts * now[node] + part];
  }

  private int added(int move) {
    return choices.count(move % levels) - choices.count(now[move / levels]);
  }
}
