package org.alphamp.solver;

import org.alphamp.internal.kernel.Kernels;
import org.alphamp.prior.Alphabet;

/** Whether decided symbols explain v, and what becomes of a result whose symbols do not. */
final class Doubt {
  private Doubt() {}

  /**
   * The sum of so many squared normals that lies so many deviations out, by Wilson and Hilferty.
   */
  static double chiSquared(int rows, double deviations) {
    double spread = 2.0 / (9 * rows);
    double root = 1 - spread + deviations * Math.sqrt(spread);
    return rows * root * root * root;
  }

  /** Whether the noise could leave this much of v. It leaves more once in ten million trials. */
  static boolean explains(Centred model, double misfit, double noise) {
    return misfit <= (noise + model.leastNoise()) * chiSquared(model.rows(), 5.2);
  }

  /** Judges a result by its decided symbols, on any kind of problem. */
  static Recovery judge(Recovery result) {
    if (Polish.fits(result) || result.stopReason() == StopReason.DIVERGED) {
      return result;
    }
    Belief belief = result.belief();
    return judge(
        result.solver(),
        belief,
        result.iterations(),
        new Centred(belief.problem()),
        Polish.misfit(result));
  }

  /** A success if the signal with this misfit explains v. If not, no symbol stays certain. */
  static Recovery judge(
      String solver, Belief belief, int iterations, Centred model, double misfit) {
    double noise = belief.problem().noiseVariance().orElseThrow();
    if (explains(model, misfit, noise)) {
      return new Recovery(
          solver, belief, iterations, StopReason.CONVERGED, Double.POSITIVE_INFINITY);
    }
    // Fresh symbols in a share of the entries would leave twice that share of the signal's power.
    double share = (misfit / model.rows() - noise) / (2 * model.power());
    // A wide matrix lets a signal fit in part by chance, however little it has in common with b.
    double[] prior = ((Alphabet) belief.problem().prior()).probabilities();
    double unrelated = 1 - Kernels.get().dot(prior, prior);
    double free = Math.max(0, 1 - (double) model.rows() / model.size);
    share = Math.max(share, unrelated * free * (1 - noise * model.rows() / misfit));
    double doubt = Math.min(0.9, Math.max(share, Math.max(0.01, 2.0 / belief.problem().entries())));
    return new Recovery(
        solver,
        belief.doubted(doubt),
        iterations,
        StopReason.RESIDUAL_TOO_LARGE,
        Double.POSITIVE_INFINITY);
  }
}
