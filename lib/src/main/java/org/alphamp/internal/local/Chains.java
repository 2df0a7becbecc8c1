package org.alphamp.internal.local;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Task;
import org.jspecify.annotations.Nullable;

/**
 * Looks for changes of several entries that cost little together, in the way of Lin and Kernighan
 * (1973). From each entry it follows chains in which each change partly undoes those before. A
 * chain that raises the posterior is made. The other cheap ones are the signal's rivals.
 */
final class Chains {
  /** A rival that costs more than this has no share in any probability that matters. */
  static final double RIVAL = 14;

  /** How many changes are tried at each depth. Far along a chain, the best one is mostly right. */
  private static final int[] BRANCHES = {4, 8, 4, 2, 2, 1, 1, 1};

  /** A change that costs this much more than the best next one is not tried. */
  private static final double BEHIND = 10;

  /**
   * Nanoseconds of changes from each entry. It binds where a change is dear, as under a quantiser.
   */
  private static final double EFFORT = 3e4;

  /** This binds in heavy doubt, where nearly every chain is cheap. */
  private static final int MOST_CHANGES = 160;

  /**
   * The end of a chain so far.
   *
   * @param key the same for the same changes in any order
   * @param bound the cost beyond which it is given up
   */
  private record Link(double cost, int added, long key, double bound) {}

  private final Signal signal;
  private final Ties ties;
  private final int parts;
  private final int[] entries = new int[BRANCHES.length]; // the chain so far
  private final int[] symbols = new int[BRANCHES.length];
  private final boolean[] inChain;
  private final double[] field; // the overlap of each column with what the chain has changed
  private final int[] reached; // how many of the chain's entries each is a neighbour of
  private final int[] near; // the entries that have been reached
  private int nearCount;
  private final long[] visited = new long[1 << 10]; // the same changes in another order count once
  private final Map<Integer, List<Change>> rivals = new HashMap<>();
  private List<Change> met = new ArrayList<>();
  private @Nullable Change best;
  private double least;
  private boolean keepsCount;
  private long visit;

  Chains(Signal signal) {
    this.signal = signal;
    ties = signal.ties;
    parts = signal.parts;
    inChain = new boolean[ties.entries()];
    field = new double[parts * ties.entries()];
    reached = new int[ties.entries()];
    near = new int[ties.entries()];
  }

  /** From now on, a chain is made only if it leaves the number of non-zeros as it is. */
  void keepCount() {
    keepsCount = true;
  }

  /** Starts from each of these entries, and again from those around every chain that is made. */
  void descend(BitSet seeds) {
    try (Task task = Task.begin("chains")) {
      for (int seed = seeds.nextSetBit(0); seed >= 0; seed = next(seeds, seed)) {
        task.report((double) seed / inChain.length);
        seeds.clear(seed);
        explore(seed);
        if (best != null) {
          signal.make(best);
          mark(best, seeds);
        }
      }
    }
  }

  private static int next(BitSet seeds, int last) {
    int later = seeds.nextSetBit(last + 1);
    return later >= 0 ? later : seeds.nextSetBit(0);
  }

  /** Marks the entries of a change, and their neighbours. */
  void mark(Change change, BitSet seeds) {
    for (int entry : change.entries()) {
      seeds.set(entry);
      for (int other : ties.neighbours[entry]) {
        seeds.set(other);
      }
    }
  }

  /** The cheap chains of several entries that start here. */
  List<Change> explore(int seed) {
    Interrupts.poll();
    met = new ArrayList<>();
    best = null;

    visit += 0x9E3779B97F4A7C15L;
    Moves firsts = new Moves(BRANCHES[0]);
    for (int s = 0; s < signal.levels; s++) {
      if (s != signal.held[seed]) {
        firsts.offer(seed, s, signal.priorCost(seed, s) + signal.roughLikelihoodCost(seed, s));
      }
    }
    // A gain must exceed the rounding of the costs, or equal columns would be exchanged for ever.
    least = -1e-6 - 1e-11 * Math.abs(firsts.costs[0]);
    for (int k = 0; k < firsts.count; k++) {
      follow(
          0,
          seed,
          firsts.symbols[k],
          new Link(0, 0, visit, Double.POSITIVE_INFINITY),
          Math.min(MOST_CHANGES, EFFORT / signal.effort(seed)) / firsts.count);
    }
    if (met.isEmpty()) {
      rivals.remove(seed);
    } else {
      rivals.put(seed, met);
    }
    return met;
  }

  /** The cheap chains that were met, when each entry was last started from. */
  Stream<Change> rivals() {
    return rivals.values().stream().flatMap(List::stream);
  }

  /**
   * Makes one more change, follows the best ways on from there, and takes it back.
   *
   * @param changes how many it may try in all
   * @return how many it tried
   */
  private int follow(int depth, int entry, int symbol, Link before, double changes) {
    long key = before.key + mixed((long) entry * signal.levels + symbol + 1);
    int slot = (int) (key >>> 54);
    if (visited[slot] == key) {
      return 0;
    }
    visited[slot] = key;
    int former = signal.held[entry];
    int added = before.added + signal.added(entry, symbol);
    entries[depth] = entry;
    symbols[depth] = symbol;
    spread(entry, symbol, +1);
    double cost = before.cost + signal.set(entry, symbol);
    // On its way to a rival, a chain may climb only so far above its lowest point.
    Link link =
        new Link(cost, added, key, Math.min(before.bound, 1.25 * Math.max(0, cost) + RIVAL));
    note(depth + 1, cost, added);
    int tried = 1;
    if (depth + 1 < BRANCHES.length && cost < link.bound && (depth == 0 || changes >= 2)) {
      Moves next = undoing(BRANCHES[depth + 1], link.bound - cost);
      for (int k = 0;
          k < next.count && (k == 0 || tried < changes) && next.costs[k] < next.costs[0] + BEHIND;
          k++) {
        tried +=
            follow(
                depth + 1,
                next.entries[k],
                next.symbols[k],
                link,
                (changes - tried) / Math.min(2, next.count - k));
      }
    }
    spread(entry, former, -1);
    signal.set(entry, former);
    return tried;
  }

  private void note(int length, double cost, int added) {
    if (cost < least && !(keepsCount && added != 0)) {
      least = cost;
      best = Change.of(entries, symbols, length);
    }
    if (cost < RIVAL && length > 1) {
      met.add(Change.of(entries, symbols, length));
    }
  }

  /** Adds a change that is about to be made to its neighbours' fields, as a link comes or goes. */
  private void spread(int entry, int symbol, int links) {
    inChain[entry] = links > 0;
    int[] others = ties.neighbours[entry];
    double[] blocks = ties.blocks[entry];
    double re = signal.step(entry, symbol, 0);
    double im = signal.step(entry, symbol, parts - 1);
    for (int k = 0; k < others.length; k++) {
      int other = others[k];
      if (parts == 1) {
        field[other] += re * blocks[k];
      } else {
        field[2 * other] += re * blocks[4 * k] + im * blocks[4 * k + 2];
        field[2 * other + 1] += re * blocks[4 * k + 1] + im * blocks[4 * k + 3];
      }
      if (reached[other] == 0) {
        near[nearCount++] = other;
      }
      reached[other] += links;
      nearCount -= reached[other] == 0 ? 1 : 0; // links go in the reverse of the order they came
    }
  }

  /** The cheapest changes that the chain so far has made cheaper, by a factor of e at least. */
  private Moves undoing(int most, double limit) {
    Moves moves = new Moves(most);
    for (int k = 0; k < nearCount; k++) {
      int entry = near[k];
      for (int s = 0; s < signal.levels && !inChain[entry]; s++) {
        double overlap = signal.step(entry, s, 0) * field[parts * entry];
        overlap += parts == 2 ? signal.step(entry, s, 1) * field[2 * entry + 1] : 0;
        if (overlap < -signal.noise) {
          double cost = signal.priorCost(entry, s) + signal.roughLikelihoodCost(entry, s);
          if (cost < limit) {
            moves.offer(entry, s, cost);
          }
        }
      }
    }
    return moves;
  }

  private static long mixed(long value) {
    long bits = value * 0xBF58476D1CE4E5B9L;
    return (bits ^ (bits >>> 29)) * 0x94D049BB133111EBL;
  }

  /** The cheapest few of the single changes that are offered. */
  private static final class Moves {
    final int[] entries;
    final int[] symbols;
    final double[] costs;
    int count;

    Moves(int most) {
      entries = new int[most];
      symbols = new int[most];
      costs = new double[most];
    }

    void offer(int entry, int symbol, double cost) {
      if (cost < (count < costs.length ? Double.POSITIVE_INFINITY : costs[count - 1])) {
        count = Math.min(costs.length, count + 1);
        int at = count - 1;
        for (; at > 0 && costs[at - 1] > cost; at--) {
          entries[at] = entries[at - 1];
          symbols[at] = symbols[at - 1];
          costs[at] = costs[at - 1];
        }
        entries[at] = entry;
        symbols[at] = symbol;
        costs[at] = cost;
      }
    }
  }
}
