package org.alphamp.internal.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Logs;
import org.alphamp.internal.Rng;
import org.jspecify.annotations.Nullable;

/**
 * A Metropolis sampler of the posterior whose moves are the rivals that the search met. Each move
 * switches a few entries between two sets of symbols, so it crosses barriers that single changes
 * could not. Rivals that exclude each other then share their probability, and others combine.
 */
final class Sampler {
  /** A dearer rival is left to the sum of weights, which is right for it. */
  static final double LIVE = Double.parseDouble(System.getProperty("live", "9"));

  private record Move(Change there, Change back, int added, int period) {}

  private final Signal signal;
  private final Rng random = Rng.of(0, -7);
  private final List<Move> moves = new ArrayList<>();
  private final List<Move> counting = new ArrayList<>(); // told K, these go in pairs
  private final Set<Set<Change>> known = new HashSet<>();
  private final BitSet live = new BitSet();
  private final int[][] counts; // by symbol and entry
  private final int[] start;
  private int sweeps;

  Sampler(Signal signal) {
    this.signal = signal;
    start = signal.held.clone();
    counts = new int[signal.levels][start.length];
  }

  /** Adds the moves between the signal as it stands and its cheap rivals. Returns how many are new. */
  int learn(Rivals rivals) {
    int before = known.size();
    for (Rivals.Rival rival : rivals.where(one -> rivals.wholeCost(one) < LIVE)) {
      Change back = signal.undoing(rival.change());
      if (known.add(Set.of(rival.change(), back))) {
        int period = (int) Math.max(1, Math.min(8, Math.exp(rivals.wholeCost(rival) - 3))); // the unlikely are tried less
        (rival.added() == 0 ? moves : counting).add(new Move(rival.change(), back, rival.added(), period));
        for (int w : back.entries()) {
          counts[start[w]][w] += live.get(w) ? 0 : sweeps;
          live.set(w);
        }
      }
    }
    return known.size() - before;
  }

  /** The entries that have left the symbol that they started with. */
  BitSet moved() {
    BitSet moved = new BitSet();
    live.stream().filter(w -> signal.held[w] != start[w]).forEach(moved::set);
    return moved;
  }

  /** About how many nanoseconds a sweep takes. */
  double effort() {
    return 1 + Stream.concat(moves.stream(), counting.stream())
        .mapToDouble(move -> 2 * move.back.length() * signal.effort(move.back.entries()[0]) / move.period)
        .sum();
  }

  void run(int count) {
    int[] entries = live.stream().toArray();
    for (int end = sweeps + count; sweeps < end && entries.length > 0; sweeps++) {
      Interrupts.poll();
      for (int m = 0; m < moves.size(); m++) {
        if ((sweeps + m) % moves.get(m).period == 0) {
          offer(moves.get(m), null);
        }
      }
      for (int m = 0; m < counting.size(); m++) {
        Move other = counting.get(random.nextInt(counting.size()));
        if ((sweeps + m) % counting.get(m).period == 0 || other.period == 1) {
          offer(counting.get(m), other);
        }
      }
      for (int w : entries) {
        counts[signal.held[w]][w]++;
      }
    }
  }

  /** Barker's rule, under which even a move that costs nothing leaves the outcome to chance. */
  private void offer(Move move, @Nullable Move partner) {
    Change first = target(move);
    if (first == null) {
      return;
    }
    Change second = partner == null ? null : target(partner);
    if (partner != null && (second == null || signal.added(first) + signal.added(second) != 0 || overlap(first, second))) {
      return;
    }
    double chance = random.nextDouble();
    double allowed = Math.log((1 - chance) / chance);
    if (second == null && first.length() == 1) {
      if (signal.cost(first) < allowed) {
        signal.make(first);
      }
    } else if (!(signal.make(first) + (second == null ? 0 : signal.make(second)) < allowed)) {
      signal.make(Objects.requireNonNull(target(move)));
      if (partner != null) {
        signal.make(Objects.requireNonNull(target(partner)));
      }
    }
  }

  private static boolean overlap(Change one, Change other) {
    return Arrays.stream(one.entries()).anyMatch(w -> Arrays.binarySearch(other.entries(), w) >= 0);
  }

  /** The other end of a move, if the signal is at one of its ends. */
  private @Nullable Change target(Move move) {
    return signal.holds(move.back) ? move.there : signal.holds(move.there) ? move.back : null;
  }

  /**
   * The logarithm of the posterior. A symbol that was sampled too seldom to be counted takes the
   * odds of its rivals.
   */
  double[][] logPosterior(double[][] logOdds) {
    double seldom = Math.log(3.0 / Math.max(3, sweeps));
    for (int s = 0; s < counts.length; s++) {
      for (int w = live.nextSetBit(0); w >= 0; w = live.nextSetBit(w + 1)) {
        double seen = Math.log((double) counts[s][w] / sweeps);
        logOdds[s][w] = seen > seldom ? seen : Math.min(seldom, Math.max(logOdds[s][w], seen - 2));
      }
    }
    return Logs.normalized(logOdds);
  }
}
