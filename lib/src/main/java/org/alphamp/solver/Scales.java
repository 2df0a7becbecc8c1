package org.alphamp.solver;

import org.alphamp.internal.Checks;
import org.alphamp.internal.kernel.Kernels;

/**
 * The sizes against which message passing measures "small", so that scaling a problem changes no
 * decision.
 *
 * @param amplitude the prior's root mean square
 */
record Scales(double amplitude) {
  static Scales of(Problem problem) {
    double power = Checks.nonNegative("the prior's mean square", problem.prior().power());
    return new Scales(power > 0 ? Math.sqrt(power) : 1);
  }

  /** A floor under the variance of an entry, which lets σ² be 0. */
  double leastVariance() {
    return 1e-20 * amplitude * amplitude;
  }

  /** The largest move of an entry, or of the effective noise's deviation, against the signal. */
  double change(double[] before, double[] after, double etaBefore, double etaAfter) {
    double move = Kernels.get().maxDistance(before, after);
    double noiseMove = Math.abs(Math.sqrt(etaAfter) - Math.sqrt(etaBefore));
    return Math.max(move, noiseMove) / Math.max(amplitude, Kernels.get().maxAbs(after));
  }

  /**
   * A norm that the noise passes with probability below e⁻²⁰, by Laurent and Massart's χ² bound,
   * plus a thousandth of ‖v‖ for an iteration that stopped at its tolerance.
   */
  static double residualBound(Problem problem, double noiseVariance) {
    int rows = problem.matrix().rows();
    return Math.sqrt(noiseVariance * (rows + 2 * Math.sqrt(20.0 * rows) + 40))
        + 1e-3 * problem.norm();
  }
}
