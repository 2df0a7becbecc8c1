package org.alphamp.prior;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.List;

/**
 * A quadrature of p(x)·N(x; μ, η). It serves for any η nearby too, which only tilts the exponents.
 */
final class Integrand {
  private Integrand() {}

  /**
   * Nodes at t = from + half·(1 + place), which lie at y = start + side·t from the origin. Each has
   * the term height·weight·exp(−t·(rate + t/2η)).
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared or changed
  record Panel(
      double[] places,
      double[] weights,
      double height,
      double start,
      int side,
      double from,
      double half,
      double rate) {}

  /**
   * The integrals of 1, y and y², for each of these additions to 1/η.
   *
   * @param distance the origin less μ
   */
  static double[][] moments(List<Panel> panels, double eta, double distance, double[] additions) {
    int count = 0;
    for (Panel panel : panels) {
      count += panel.places.length;
    }
    double[][] terms = new double[3][count];
    double[] exponents = new double[count];
    double[] tilts = new double[count]; // (x − μ)²/2, less that at the origin
    double bend = 0.5 / eta;
    int n = 0;
    for (Panel panel : panels) {
      for (int i = 0; i < panel.places.length; i++, n++) {
        double t = panel.from + panel.half * (1 + panel.places[i]);
        double y = panel.start + panel.side * t;
        double weight = panel.height * panel.weights[i];
        terms[0][n] = weight;
        terms[1][n] = weight * y;
        terms[2][n] = weight * y * y;
        exponents[n] = -t * (panel.rate + t * bend);
        tilts[n] = y * (y / 2 + distance);
      }
    }
    double[] heights = new double[count];
    double[][] moments = new double[additions.length][terms.length];
    for (int j = 0; j < moments.length; j++) {
      KERNELS.combine(-additions[j], tilts, 1, exponents, heights);
      KERNELS.exp(heights);
      for (int k = 0; k < terms.length; k++) {
        moments[j][k] = KERNELS.dot(heights, terms[k]);
      }
    }
    return moments;
  }
}
