package org.alphamp.internal.denoiser;

import org.alphamp.internal.kernel.Odds;
import org.alphamp.prior.SparsePrior;

/** A support that works with odds, and so spares a denoiser a logarithm and an exponential. */
public interface DirectOdds {
  /**
   * The posterior odds that each entry is active. Those below e⁻³⁰⁰ or above e³⁰⁰ may be given as
   * others that are as sure. Both arrays may be overwritten, and either may be returned.
   */
  double[] odds(double[] evidence, double[] room);

  /** The same for any support, for a signal whose length suits it. */
  static DirectOdds of(SparsePrior prior) {
    return prior.support() instanceof DirectOdds own
        ? own
        : (evidence, room) -> Odds.ofLogs(prior.logOdds(evidence));
  }
}
