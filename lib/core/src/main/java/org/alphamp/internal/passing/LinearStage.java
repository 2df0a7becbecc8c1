package org.alphamp.internal.passing;

import org.alphamp.matrix.MeasurementMatrix;

/**
 * VAMP's linear half, for one solve. With A the matrix scaled to unit columns, a residual r has the
 * covariance M = t·AAᵀ + σ²I when each entry is off by a variance t.
 */
public interface LinearStage {
  /** Takes the residual for the calls that follow. */
  void observe(double[] residual);

  /** Solves for M⁻¹r, and returns the trace of AᵀM⁻¹A. */
  double solve(double t, double noise);

  /** ‖AᵀM⁻¹r‖², which on average equals that trace. */
  double energy();

  /** Writes ΨᵀM⁻¹r. */
  void correlate(double[] out);

  /** By decomposition or by conjugate gradients, whichever is cheaper. The gains are 1/n². */
  static LinearStage of(MeasurementMatrix matrix, double[] gains) {
    return SwitchingStage.of(matrix, gains);
  }
}
