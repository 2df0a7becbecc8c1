package org.alphamp.internal.kernel;

/**
 * The messages from every entry to one measurement in Algorithm 1. Those of the next pass are the
 * posterior moments at μ = muAll − ψ·(residual + ψ·ξ) and η = spread − share·τ, which is above 0.
 */
@SuppressWarnings("ArrayRecordComponent") // a view of the solver's own arrays
public record EdgeRow(
    double[] psi, double[] xi, double[] tau, double residual, double spread, double share) {
  double mu(double[] muAll, int i) {
    return muAll[i] - psi[i] * (residual + psi[i] * xi[i]);
  }

  double eta(int i) {
    return spread - share * tau[i];
  }
}
