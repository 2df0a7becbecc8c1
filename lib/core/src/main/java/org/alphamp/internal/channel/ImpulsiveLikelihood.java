package org.alphamp.internal.channel;

import org.alphamp.internal.Logs;

/**
 * Normal noise, to which a share of the measurements adds a burst.
 *
 * @param burst the variance that a burst adds
 * @param quiet the σ² that was told, against which the test of fit judges a residual
 */
public record ImpulsiveLikelihood(double share, double burst, double quiet)
    implements OutputChannel {
  @Override
  public double logLikelihood(int row, double residual, double noise) {
    return Logs.sum(log(1 - share, residual, noise), log(share, residual, noise + burst));
  }

  private static double log(double weight, double residual, double variance) {
    return Math.log(weight / Math.sqrt(variance)) - residual * residual / (2 * variance);
  }

  /** The probability that a residual holds a burst. */
  private double hit(double residual, double variance) {
    double exponent = residual * residual / 2 * burst / (variance * (variance + burst));
    return share
        / (share
            + (1 - share) * Math.sqrt(1 + burst / variance) * Math.exp(-Math.min(700, exponent)));
  }

  @Override
  public OutputMoments moments(int row, double residual, double variance) {
    double hit = hit(residual, variance);
    double lost = burst / (variance + burst); // of a quiet measurement's information
    double kept = 1 - hit * lost;
    double deviations = residual / Math.sqrt(variance);
    return new OutputMoments(
        kept * deviations, kept - hit * (1 - hit) * Math.pow(lost * deviations, 2));
  }

  /** Its square is the residual's over the variance of the likely case, and so has the mean σ². */
  @Override
  public double unexplained(int row, double residual) {
    return residual * Math.sqrt(1 - hit(residual, quiet) * burst / (quiet + burst));
  }

  @Override
  public double distortion() {
    return share * burst;
  }

  @Override
  public String toString() {
    return " with bursts";
  }
}
