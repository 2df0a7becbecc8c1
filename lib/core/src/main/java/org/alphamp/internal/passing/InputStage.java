package org.alphamp.internal.passing;

import org.alphamp.internal.model.Belief;

/**
 * The prior's side of AMP, which holds the posterior means ξ and variances τ. Column norms are n.
 */
public interface InputStage {
  /**
   * Denoises μ = x + η·correlation/n², which has the variance η/n². x is ξ, damped by the weight.
   */
  void update(double weight, Correlation correlation, double eta);

  /** Writes v − Ψξ. It may neglect less than 1e-4 of its noise's deviation in each entry of ξ. */
  void residual(double[] out);

  /** Σ n²τ: the expected ‖Ψ(b − ξ)‖². */
  double totalVariance();

  /** A floor under the variance of a measurement, which lets σ² be 0. */
  double leastVariance();

  /** How far the last denoising moved. */
  double change();

  /** The posterior, under the prior as learned and under this σ² unless one was told. */
  Belief belief(double noiseVariance);
}
