package org.alphamp.internal.local;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Logs;
import org.alphamp.internal.Rng;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;

/**
 * A sampler of the posterior whose moves are the rivals that the search met. Each move switches a
 * few entries between two sets of symbols, so it crosses barriers that single changes could not.
 * Rivals that exclude each other then share their probability, and others combine.
 *
 * <p>Told K, the count may stray at a price, and only the samples that have K non-zeros are
 * tallied.
 */
final class Sampler {
  /** A dearer rival is left to the sum of weights, which is right for it. */
  private static final double LIVE = 10;

  private static final int ROUNDS = 4;
  private static final int ATTEMPTS = 3;
  private static final double HOT = 0.3; // the weight of the log-posterior while it roams

  /** It is tried in one sweep of so many. */
  private record Move(Change there, Change back, int period) {}

  private final Signal signal;
  private final boolean counts;
  private final DoubleConsumer progress;
  private final double tilt;
  private final Rng random = Rng.of(0, -7);
  private final List<Move> moves = new ArrayList<>();
  private final Set<Set<Change>> known = new HashSet<>();
  private final BitSet live = new BitSet();
  private final int[][] tallies; // by symbol and entry
  private final int[] start;
  private int[] best;
  private double cost; // of the signal, against the start
  private double least;
  private int excess; // of non-zeros
  private int samples;
  private int runs;

  /**
   * The posterior around a signal, which it changes. Between rounds of sampling it roams further,
   * and the chains look for new moves from where it has got to.
   *
   * @param met changes that the chains may not know
   * @param progress is told what share of an attempt is done
   */
  static Belief posterior(
      Model model, Signal signal, Chains chains, List<Change> met, DoubleConsumer progress) {
    boolean counts = model.countsNonZeros();
    double effort = (5e5 + 1e4 * signal.held.length) / ROUNDS; // about what the chains took
    for (int attempt = 1; ; attempt++) {
      Rivals rivals = new Rivals(signal, Stream.concat(chains.rivals(), met.stream()), counts);
      double[][] logOdds = rivals.logOdds();
      Sampler sampler = new Sampler(signal, rivals, counts, progress);
      sampler.run(effort, 1);
      for (int round = 1; round < ROUNDS; round++) {
        sampler.run(effort / 4, HOT);
        List<Change> found =
            sampler.moved().stream().flatMap(seed -> chains.explore(seed).stream()).toList();
        sampler.learn(new Rivals(signal, found.stream(), counts));
        sampler.run(effort, 1);
      }
      if (sampler.least > -2 || attempt == ATTEMPTS) {
        return Belief.ofLogPosterior(model, sampler.logPosterior(logOdds))
            .withLikeliest(model.signal(sampler.best));
      }
      // It has met a far likelier signal, and the odds of rare symbols must be those against that.
      signal.make(Change.between(signal.held, sampler.best));
      met.addAll(Change.between(signal.held, sampler.start).pieces(signal.ties));
      chains.descend(signal.ties.all());
    }
  }

  private Sampler(Signal signal, Rivals rivals, boolean counts, DoubleConsumer progress) {
    this.progress = progress;
    this.signal = signal;
    this.counts = counts;
    tilt = rivals.tilt();
    start = signal.held.clone();
    best = start;
    tallies = new int[signal.levels][start.length];
    learn(rivals);
  }

  /** Adds the moves between the signal as it stands and its cheap rivals. */
  private void learn(Rivals rivals) {
    for (Rivals.Rival rival : rivals.where(one -> one.cost() - tilt * one.added() < LIVE)) {
      Change back = signal.undoing(rival.change());
      if (known.add(Set.of(rival.change(), back))) {
        double rarity = Math.exp(rival.cost() - tilt * rival.added() - 3);
        moves.add(new Move(rival.change(), back, (int) Math.max(1, Math.min(8, rarity))));
        for (int w : back.entries()) {
          tallies[start[w]][w] += live.get(w) ? 0 : samples;
          live.set(w);
        }
      }
    }
  }

  /** The entries that have left the symbol that they started with. */
  private List<Integer> moved() {
    return live.stream().filter(w -> signal.held[w] != start[w]).boxed().toList();
  }

  /**
   * Sweeps over the moves for about so many nanoseconds, as reckoned and not as measured, so that
   * the result is the same on any machine.
   *
   * @param weight of the log-posterior: below 1 it roams further, and tallies nothing
   */
  private void run(double effort, double weight) {
    double each =
        1
            + moves.stream()
                .mapToDouble(
                    move ->
                        2
                            * move.back.length()
                            * signal.effort(move.back.entries()[0])
                            / move.period)
                .sum();
    int sweeps = (int) Math.max(20, Math.min(1000, effort / each));
    int[] entries = live.stream().toArray();
    for (int sweep = 0; sweep < sweeps && entries.length > 0; sweep++) {
      Interrupts.poll();
      progress.accept((runs + (double) sweep / sweeps) / (2 * ROUNDS - 1));
      for (int m = 0; m < moves.size(); m++) {
        if ((sweep + m) % moves.get(m).period == 0) {
          offer(moves.get(m), weight);
        }
      }
      if (excess == 0 && cost < least) {
        least = cost;
        best = signal.held.clone();
      }
      if (excess == 0 && weight == 1 && sweep >= sweeps / 8) { // the first sweeps only cool it down
        samples++;
        for (int w : entries) {
          tallies[signal.held[w]][w]++;
        }
      }
    }
    runs++;
  }

  /** Barker's rule, under which even a move that costs nothing leaves the outcome to chance. */
  private void offer(Move move, double weight) {
    boolean out = signal.holds(move.back);
    if (!out && !signal.holds(move.there)) {
      return;
    }
    Change change = out ? move.there : move.back;
    int added = counts ? signal.added(change) : 0;
    double straying =
        added * (excess + added / 2.0) / 2; // the count's deviation is about √2 at most
    double chance = random.nextDouble();
    double allowed = (Math.log((1 - chance) / chance) - straying) / weight + tilt * added;
    double rise = signal.makeIfBelow(change, out ? move.back : move.there, allowed);
    if (rise < allowed) {
      cost += rise;
      excess += added;
    }
  }

  /**
   * The logarithm of the posterior. A symbol that was sampled too seldom to be counted takes the
   * odds of its rivals, as far as the tally allows.
   */
  private double[][] logPosterior(double[][] logOdds) {
    for (int s = 0; s < tallies.length && samples > 0; s++) {
      for (int w = live.nextSetBit(0); w >= 0; w = live.nextSetBit(w + 1)) {
        double seen = Math.log((double) tallies[s][w] / samples);
        double most = Math.log((tallies[s][w] + 0.5) / samples);
        logOdds[s][w] =
            tallies[s][w] > 3 ? seen : Math.min(most, Math.max(logOdds[s][w], seen - 2));
      }
    }
    return Logs.normalized(logOdds);
  }
}
