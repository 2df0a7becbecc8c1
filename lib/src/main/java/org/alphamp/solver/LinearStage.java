package org.alphamp.solver;

import org.alphamp.matrix.MeasurementMatrix;

/**
 * VAMP's linear half. With A the matrix scaled to unit columns, a residual has the covariance M =
 * t·AAᵀ + σ²I when each entry is off by a variance t.
 */
interface LinearStage {
  /**
   * Writes M⁻¹·residual, or anything that differs from it only where Aᵀ is blind.
   *
   * @return the trace of AᵀM⁻¹A
   */
  double solve(double[] residual, double t, double noise, double[] out);

  /** By decomposition if the matrix is small enough, or else by conjugate gradients. */
  static LinearStage of(MeasurementMatrix matrix, double[] gains) {
    return Spectrum.affordable(matrix) ? Spectrum.of(matrix) : new ProductsOnly(matrix, gains);
  }
}
