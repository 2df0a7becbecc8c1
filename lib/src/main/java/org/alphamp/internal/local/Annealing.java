package org.alphamp.internal.local;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Rng;

/**
 * A second opinion by simulated annealing, which needs no neighbourhoods and takes any likelihood.
 * Entries are drawn one at a time, while the weight of the likelihood rises from where the signal
 * melts to where it freezes.
 */
final class Annealing {
  private static final double MELTED = 3; // the cost of a typical small change, at the first sweep
  private static final double FROZEN = 14; // and at the last

  /** Nanoseconds for each entry, which is about what the windows take. */
  private static final double EFFORT = 3e4;

  private Annealing() {}

  /**
   * Anneals the signal, and returns the share of the later sweeps that each entry spent at each
   * symbol.
   */
  static double[][] of(Signal signal) {
    int entries = signal.held.length;
    double typical = typicalCost(signal);
    int half =
        (int)
            Math.max(
                1,
                Math.min(
                    500, (EFFORT + 5e5 / entries) / (2 * signal.levels * signal.pricingEffort())));
    Rng random = Rng.of(0, -8);
    double[] weights = new double[signal.levels];
    double[][] shares = new double[signal.levels][entries];
    for (int sweep = 1; sweep <= 2 * half; sweep++) {
      Interrupts.poll();
      double weight =
          Math.min(1, MELTED * Math.pow(FROZEN / MELTED, sweep / (2.0 * half)) / typical);
      for (int w = 0; w < entries; w++) {
        redraw(signal, w, weight, weights, random);
        shares[signal.held[w]][w] += sweep > half ? 1.0 / half : 0;
      }
    }
    return shares;
  }

  /** The median, over some entries, of the least that a change lowers the likelihood. */
  private static double typicalCost(Signal signal) {
    int samples = Math.min(signal.held.length, 63);
    double[] costs = new double[samples];
    for (int k = 0; k < samples; k++) {
      int w = (int) ((long) k * signal.held.length / samples);
      costs[k] =
          IntStream.range(0, signal.levels)
              .filter(s -> s != signal.held[w])
              .mapToDouble(s -> signal.likelihoodCost(w, s))
              .min()
              .orElse(0);
    }
    Arrays.sort(costs);
    return Math.max(1, costs[samples / 2]);
  }

  private static void redraw(
      Signal signal, int entry, double weight, double[] weights, Rng random) {
    double total = 0;
    for (int s = 0; s < weights.length; s++) {
      double cost =
          s == signal.held[entry]
              ? 0
              : signal.priorCost(entry, s) + weight * signal.likelihoodCost(entry, s);
      total += cost == 0 ? 1 : cost < 12 ? Math.exp(Math.min(300, -cost)) : 0;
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
