package org.alphamp.internal.local;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Rng;
import org.alphamp.internal.kernel.Kernels;

/**
 * A second opinion by simulated annealing, which needs no neighbourhoods and takes any likelihood.
 * Entries are drawn one at a time, while σ² falls from where the signal melts to where it freezes.
 */
final class Annealing {
  private static final double MELTED = 3; // the cost of a typical small change, at the first sweep
  private static final double FROZEN = 14; // and at the last

  private static final int LONG = 1000; // sweeps, beyond which a run gains little
  private static final int SMALL = 160; // entries, of all the runs on a small problem together
  private static final int DISPUTED = 4000; // the same, while the runs disagree
  private static final int QUENCH = 2; // sweeps at the true σ², which end a run
  private static final int MOST_RUNS = 16;

  private Annealing() {}

  /**
   * Anneals a signal, several times if it is short or if a run ends far from the best signal.
   *
   * @param agrees is shown the end of each run, and says whether that is near the best signal
   * @return the share of the cooler sweeps that each entry spent at each symbol
   */
  static double[][] of(Signal signal, Predicate<int[]> agrees, DoubleConsumer progress) {
    int entries = signal.held.length;
    double move = leastMove(signal);
    double noise = signal.noise;
    // The time is about what the windows take, or for a small problem what enumeration may.
    double affordable = (3e4 + 1e7 / entries) / (signal.levels * signal.pricingEffort());
    int runs = Math.max(1, Math.min(MOST_RUNS, SMALL / entries));
    int sweeps = (int) Math.max(4, Math.min(LONG, affordable / runs));
    Rng random = Rng.of(0, -8);
    double[] weights = new double[signal.levels];
    double[][] shares = new double[signal.levels][entries];
    int cool = sweeps / 2;
    int run = 0;
    for (boolean more = true; more; ) {
      for (int sweep = 1; sweep <= sweeps + QUENCH; sweep++) {
        Interrupts.poll();
        progress.accept((double) sweep / (sweeps + QUENCH));
        double cost = MELTED * Math.pow(FROZEN / MELTED, (double) sweep / sweeps);
        signal.assume(sweep > sweeps ? noise : Math.max(noise, move / (2 * cost)));
        for (int w = 0; w < entries; w++) {
          redraw(signal, w, weights, random);
          shares[signal.held[w]][w] += sweep > sweeps - cool && sweep <= sweeps ? 1 : 0;
        }
      }
      run++;
      more =
          (!agrees.test(signal.held.clone()) && run < Math.min(MOST_RUNS, DISPUTED / entries))
              || run < runs;
    }
    for (double[] row : shares) {
      Kernels.get().affine(0, 1.0 / (run * cool), row, row);
    }
    return shares;
  }

  /** The squared distance by which the least change of a typical entry moves Ψb. */
  private static double leastMove(Signal signal) {
    double least = Double.POSITIVE_INFINITY;
    for (int s = 0; s < signal.levels; s++) {
      double square = 0;
      for (int part = 0; part < signal.parts; part++) {
        square += Math.pow(signal.step(0, s, part), 2);
      }
      least = square > 0 ? Math.min(least, square) : least;
    }
    double[] squares = Arrays.stream(signal.ties.squares).sorted().toArray();
    return Double.isFinite(least) ? least * squares[squares.length / 2] : 0;
  }

  private static void redraw(Signal signal, int entry, double[] weights, Rng random) {
    double total = 0;
    for (int s = 0; s < weights.length; s++) {
      double cost = s == signal.held[entry] ? 0 : signal.cost(entry, s);
      total += cost == 0 ? 1 : cost < 12 ? Math.exp(Math.min(600, -cost)) : 0;
      weights[s] = total;
    }
    if (total > 1) {
      double draw = total * random.nextDouble();
      int symbol = 0;
      while (symbol + 1 < weights.length && weights[symbol] <= draw) {
        symbol++;
      }
      signal.set(entry, symbol);
    }
  }
}
