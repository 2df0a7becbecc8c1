package org.alphamp.internal.local;

import java.util.Arrays;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Rng;
import org.alphamp.internal.Task;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.denoiser.Scales;

/**
 * A second opinion by simulated annealing, which needs no neighbourhoods and takes any likelihood.
 * Entries are drawn one at a time, while σ² falls from where the signal melts to where it freezes.
 */
final class Annealing {
  // All are tuned. The pools of the large benchmark show their effect.
  private static final double MELTED = 3; // the cost of a typical small change, at the first sweep
  private static final double FROZEN = 14; // and at the last

  private static final int LONG = 1000; // sweeps, beyond which a run gains little
  private static final int QUENCH = 2; // sweeps at the true σ², which end a run

  private Annealing() {}

  /**
   * Anneals a signal that has this σ² in the end.
   *
   * @return the share of the cooler sweeps that each entry spent away from its last symbol
   */
  static double[] run(MeanField signal, double noise, Rng random) {
    int entries = signal.held.length;
    // The squared distance by which the least change of a typical entry moves Ψb.
    double square = Arrays.stream(signal.graph.squares).sorted().toArray()[signal.mean.length / 2];
    double move = square * Scales.leastSquaredDistance(signal.model.alphabet());
    double[] weights = new double[signal.model.alphabet().size()];
    // The sweeps fill a budget of nanoseconds, as reckoned and not as measured, so that the result
    // is the same on any machine.
    int rows = signal.graph.rows[entries / 2].length;
    double visit =
        weights.length * (signal.model.channel().isGaussian() ? 8 + rows / 8.0 : 60.0 * rows);
    int sweeps = (int) Math.max(4, Math.min(LONG, (3e4 + 2e6 / entries) / visit));
    double[][] shares = new double[weights.length][entries];
    int cool = sweeps / 2;
    try (Task task = Task.begin("annealing")) {
      for (int sweep = 1; sweep <= sweeps + QUENCH; sweep++) {
        Interrupts.poll();
        task.report((double) sweep / (sweeps + QUENCH));
        double cost = MELTED * Math.pow(FROZEN / MELTED, (double) sweep / sweeps);
        double heated = sweep > sweeps ? noise : Math.max(noise, move / (2 * cost));
        for (int w = 0; w < entries; w++) {
          signal.costs(w, heated, weights);
          signal.hold(w, draw(weights, signal.held[w], random));
          shares[signal.held[w]][w] += sweep > sweeps - cool && sweep <= sweeps ? 1.0 / cool : 0;
        }
      }
    }
    return Vectors.of(entries, w -> Math.max(0, 1 - shares[signal.held[w]][w]));
  }

  /** Draws a symbol with a probability in proportion to exp(−cost). It overwrites the costs. */
  private static int draw(double[] costs, int held, Rng random) {
    double total = 0;
    for (int s = 0; s < costs.length; s++) {
      costs[s] = costs[s] == 0 ? 1 : costs[s] < 12 ? Math.exp(Math.min(600, -costs[s])) : 0;
      total += costs[s];
    }
    return total > 1 ? random.pick(costs, total) : held;
  }
}
