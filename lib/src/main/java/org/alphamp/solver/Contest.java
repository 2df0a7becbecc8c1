package org.alphamp.solver;

import org.alphamp.prior.Alphabet;

/** Chooses between two answers to one problem by the true posterior of their decided symbols. */
final class Contest {
  private Contest() {}

  /**
   * The holder, unless the challenger is likelier by more than the holder's own doubt accounts for.
   */
  static Recovery winner(Problem problem, Recovery holder, Recovery challenger) {
    if (holder.stopReason() == StopReason.DIVERGED
        || challenger.stopReason() == StopReason.DIVERGED) {
      return challenger.stopReason() == StopReason.DIVERGED ? holder : challenger;
    }
    if (ambiguous(holder, challenger)) {
      return holder;
    }
    double noise =
        Math.min(holder.noiseVariance(), challenger.noiseVariance())
            + Scales.of(problem).leastVariance();
    double lead = energy(problem, holder, noise) - energy(problem, challenger, noise);
    return lead > 1 + 2 * holder.expectedErrors() ? challenger : holder;
  }

  /**
   * Whether both answers see many signals that are about as likely. Then the likeliest signal has
   * more errors than the likeliest symbols of the holder, and a list of signals understates the
   * doubt.
   */
  static boolean ambiguous(Recovery holder, Recovery challenger) {
    double doubt = holder.expectedErrors();
    return holder.converged() && doubt > 8 && challenger.expectedErrors() > doubt / 6;
  }

  /**
   * −log posterior, but for a constant. Whether an entry is active counts once for all snapshots.
   */
  private static double energy(Problem problem, Recovery result, double noise) {
    Alphabet alphabet = (Alphabet) problem.prior();
    int zero = alphabet.indexOf(0, 0);
    double[] residual = new double[problem.matrix().rows()];
    problem.residual(result.symbols(), residual);
    double energy = -problem.logLikelihood(residual, noise);
    int[] decided = result.decided();
    for (int i = 0; i < decided.length; i++) {
      double idle = zero < 0 ? 0 : alphabet.probabilityAt(i, zero);
      double counted =
          i < problem.entries() ? 1 : decided[i] == zero ? idle : Math.max(1 - idle, 1e-16);
      energy -= Math.log(alphabet.probabilityAt(i, decided[i]) / counted);
    }
    return energy;
  }
}
