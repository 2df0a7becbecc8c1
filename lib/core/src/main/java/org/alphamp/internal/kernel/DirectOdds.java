package org.alphamp.internal.kernel;

import java.util.function.UnaryOperator;

/** A support that works with odds, and so spares a denoiser a logarithm and an exponential. */
public interface DirectOdds {
  /**
   * The posterior odds that each entry is active. Those below e⁻³⁰⁰ or above e³⁰⁰ may be given as
   * others that are as sure. Both arrays may be overwritten, and either may be returned.
   */
  double[] odds(double[] evidence, double[] room);

  /** The same for any support, which has these log-odds, for a signal whose length suits it. */
  static DirectOdds of(Object support, UnaryOperator<double[]> logOdds) {
    return support instanceof DirectOdds own
        ? own
        : (evidence, room) -> Odds.ofLogs(logOdds.apply(evidence));
  }
}
