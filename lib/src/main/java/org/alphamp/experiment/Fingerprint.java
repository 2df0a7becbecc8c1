package org.alphamp.experiment;

import java.util.Arrays;
import org.alphamp.internal.Identity;
import org.alphamp.internal.Interrupts;
import org.alphamp.solver.Recovery;
import org.alphamp.solver.Solver;

/**
 * One number that depends on all that a scenario draws and a solver answers in their first trials.
 * It catches an edit to the user's own code for which the revision was not changed.
 */
final class Fingerprint {
  private static final int TRIALS = 8;

  private Fingerprint() {}

  static double of(Scenario scenario, Solver solver, long seed) {
    double sum = 0;
    for (int n = 0; n < TRIALS; n++) {
      Trial trial = scenario.trial(seed, n);
      sum += project(trial.problem().measurements()) + project(trial.signal());
      if (!Identity.of(solver)
          .contains(
              Identity.OWN_CODE)) { // An iteration can amplify another processor's rounding, so ask
        // only the prior.
        sum += denoised(trial, scenario.noiseVariance() + scenario.prior().power() / (1 << n));
        continue;
      }
      try {
        Recovery recovery = solver.solve(trial.problem());
        Tally tally = trial.score(recovery);
        sum +=
            project(recovery.estimate())
                + Math.sqrt(2) * tally.errors()
                + Math.E * tally.notConverged();
      } catch (RuntimeException | AssertionError | StackOverflowError thrown) {
        Interrupts.poll();
        sum += Math.PI * (n + 1);
      }
    }
    return sum;
  }

  private static double denoised(Trial trial, double variance) {
    double[] mu = trial.signal();
    double[] eta = new double[mu.length];
    double[] mean = new double[mu.length];
    double[] spread = new double[mu.length];
    Arrays.setAll(mu, w -> mu[w] + 2 * Math.sqrt(variance) * StrictMath.cos(w));
    Arrays.fill(eta, variance);
    trial.problem().prior().denoise(mu, eta, mean, spread);
    return project(mean) + project(spread);
  }

  /** Allows for the rounding of another processor, and no more. */
  static boolean same(double first, double second) {
    return Math.abs(first - second) < 1e-9;
  }

  /** The size and the direction of a vector, whatever its scale. */
  private static double project(double[] values) {
    double energy = 0;
    double along = 0;
    for (int i = 0; i < values.length; i++) {
      energy += values[i] * values[i];
      along += values[i] * StrictMath.sin(i + 1.0);
    }
    return energy > 0 && Double.isFinite(energy)
        ? StrictMath.log(energy) + along / Math.sqrt(energy)
        : 0;
  }
}
