package org.alphamp.prior;

import org.alphamp.internal.Vectors;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** Interpolation and quadrature on [−1, 1], with the same bits on every processor. */
final class Polynomials {
  private Polynomials() {}

  /** The n nodes of the Gauss-Legendre rule, and their weights, which sum to 2. */
  static double[][] legendre(int n) {
    GaussIntegrator rule = new GaussIntegratorFactory().legendre(n);
    return new double[][] {Vectors.of(n, rule::getPoint), Vectors.of(n, rule::getWeight)};
  }

  /** Chebyshev's nodes, rising. They leave out the ends. */
  static double[] chebyshev(int count) {
    return Vectors.of(count, i -> -StrictMath.cos(Math.PI * (i + 0.5) / count));
  }

  /** The coefficients of 1, u, u², … in the polynomial through these points. */
  static double[] through(double[] nodes, double[] values) {
    double[][] c = Vectors.table(values.length, 1, (i, only) -> values[i]);
    through(nodes, c);
    return Vectors.column(c, 0);
  }

  /** The same for each column of a table, in place. */
  static void through(double[] nodes, double[][] c) {
    int last = c.length - 1;
    for (int k = 1; k <= last; k++) { // Newton's divided differences
      for (int i = last; i >= k; i--) {
        double gap = nodes[i] - nodes[i - k];
        for (int n = 0; n < c[i].length; n++) {
          c[i][n] = (c[i][n] - c[i - 1][n]) / gap;
        }
      }
    }
    for (int k = last - 1; k >= 0; k--) {
      for (int i = k; i < last; i++) {
        for (int n = 0; n < c[i].length; n++) {
          c[i][n] -= nodes[k] * c[i + 1][n];
        }
      }
    }
  }

  static double value(double[] coefficients, double u) {
    double sum = 0;
    for (int i = coefficients.length - 1; i >= 0; i--) {
      sum = sum * u + coefficients[i];
    }
    return sum;
  }

  /** The same at many points, in loops that vectorize. */
  static double[] values(double[] coefficients, double[] u) {
    double[] sums = new double[u.length];
    for (int i = coefficients.length - 1; i >= 0; i--) {
      double next = coefficients[i];
      for (int n = 0; n < u.length; n++) {
        sums[n] = sums[n] * u[n] + next;
      }
    }
    return sums;
  }
}
