package org.alphamp.internal.local;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Logs;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.posterior.Beliefs;

/**
 * Pools independent runs of a sampler. Each may be caught in a mode of its own, so where two differ
 * they count by how likely their signals are.
 */
final class Runs {
  /**
   * A piece's lead in the log-posterior is divided by its size over this, because the mass around a
   * large piece is far less sure than its peak. It is tuned on the calibration benchmark.
   */
  private static final double SMALL_PIECE = 4;

  /**
   * A signal that is this far behind in the log-posterior has odds of about one in a thousand.
   * Derived: ln 1000.
   */
  private static final double RARE = 7;

  /** The entries in which a run has found a symbol that those before it had all but ruled out. */
  final BitSet disputed = new BitSet();

  private final double[][] tallies; // by symbol and entry
  private final double[][] votes; // the same, with each run counted alike
  private MeanField best;
  int count;

  Runs(MeanField start) {
    best = start;
    tallies = new double[start.model.alphabet().size()][start.held.length];
    votes = new double[tallies.length][start.held.length];
  }

  /** The likeliest signal that the pieces of all runs make. */
  int[] best() {
    return best.held;
  }

  /** The entries in which a signal differs from the best. */
  BitSet differing(int[] signal) {
    BitSet differing = new BitSet();
    IntStream.range(0, signal.length).filter(w -> signal[w] != best()[w]).forEach(differing::set);
    return differing;
  }

  /** Adds a run: the field where it ended, and its tallies, which are 0 where it did not sample. */
  void add(MeanField end, double[][] own, double noise) {
    double[] leads = count++ == 0 ? new double[end.held.length] : merge(end, noise);
    best = count == 1 ? end : best;
    for (int w = 0; w < leads.length; w++) {
      double total = total(own, w);
      for (int s = 0; s < tallies.length && total > 0; s++) {
        votes[s][w] += own[s][w] / total;
        tallies[s][w] *= Math.exp(Math.min(0, -leads[w]));
        tallies[s][w] += Math.exp(Math.min(0, leads[w])) * own[s][w];
      }
    }
  }

  /**
   * Takes the likelier of the best signal and another, and then each piece of the loser that helps.
   * It returns the other's lead in and around each piece.
   */
  private double[] merge(MeanField other, double noise) {
    Model model = best.model;
    int[] fresh = other.held.clone();
    int[] old = best().clone();
    List<int[]> pieces = best.graph.pieces(differing(fresh));
    boolean wins = model.logPosterior(other.mean, noise) > model.logPosterior(best.mean, noise);
    best = wins ? other : best;
    double[] leads = new double[old.length];
    for (int[] piece : pieces) {
      double cost = best.take(piece, wins ? old : fresh, noise);
      if (cost >= 0) {
        best.take(piece, wins ? fresh : old, noise);
      }
      double lead = (wins ? cost : -cost) / Math.max(1, piece.length / SMALL_PIECE);
      for (int w : piece) {
        leads[w] = lead;
        Arrays.stream(best.graph.neighbours[w])
            .filter(n -> fresh[n] == old[n])
            .forEach(n -> leads[n] = lead);
        disputed.set(
            w, disputed.get(w) || (lead > -RARE && tallies[fresh[w]][w] < 0.1 * total(tallies, w)));
      }
    }
    return leads;
  }

  private static double total(double[][] table, int entry) {
    return Arrays.stream(table).mapToDouble(row -> row[entry]).sum();
  }

  /** The mean of the runs' posteriors, however likely their signals were. */
  Belief unweighted() {
    return Beliefs.ofLogPosterior(best.model, Logs.normalized(Vectors.map(votes, Math::log)));
  }

  /**
   * The pooled posterior. A symbol that no beam met is as likely as a change of that entry alone
   * makes it.
   */
  Belief belief(Model given, double noise) {
    double[][] logs = new double[tallies.length][best().length];
    double[] costs = new double[tallies.length];
    for (int w = 0; w < best().length; w++) {
      Interrupts.poll();
      best.costs(w, noise, costs);
      for (int s = 0; s < logs.length; s++) {
        double alone = Math.log(tallies[best()[w]][w]) - Math.max(RARE, costs[s]);
        logs[s][w] = Math.max(alone, Math.log(tallies[s][w]));
      }
    }
    return Beliefs.ofLogPosterior(given, Logs.normalized(logs)).withLikeliest(best.mean);
  }
}
