package org.alphamp.prior;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.List;

/**
 * A quadrature of p(x)·N(x; μ, η). It serves for any η nearby too, which only tilts the exponents.
 */
final class Integrand {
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

  final double origin;
  final double mu;
  final double precision; // 1/η
  final double[] offsets; // y, at each node
  private final double[] weights;
  private final double[] exponents;
  private final double logUnit; // the logarithm of what a term of 1 stands for

  Integrand(List<Panel> panels, double origin, double mu, double eta, double logUnit) {
    this.origin = origin;
    this.mu = mu;
    this.logUnit = logUnit;
    precision = 1 / eta;
    int count = 0;
    for (Panel panel : panels) {
      count += panel.places.length;
    }
    offsets = new double[count];
    weights = new double[count];
    exponents = new double[count];
    double bend = 0.5 / eta;
    int n = 0;
    for (Panel panel : panels) {
      for (int i = 0; i < panel.places.length; i++, n++) {
        double t = panel.from + panel.half * (1 + panel.places[i]);
        offsets[n] = panel.start + panel.side * t;
        weights[n] = panel.height * panel.weights[i];
        exponents[n] = -t * (panel.rate + t * bend);
      }
    }
  }

  /** The term of each node, in a new array. */
  double[] terms() {
    double[] terms = exponents.clone();
    KERNELS.exp(terms);
    for (int n = 0; n < terms.length; n++) {
      terms[n] *= weights[n];
    }
    return terms;
  }

  /** {@link Pieces#posterior} for each of these additions to 1/η. */
  double[][] posteriors(double... additions) {
    double[] first = new double[offsets.length];
    double[] second = new double[offsets.length];
    double[] tilts = new double[offsets.length]; // (x − μ)²/2, less that at the origin
    double distance = origin - mu;
    for (int n = 0; n < offsets.length; n++) {
      first[n] = weights[n] * offsets[n];
      second[n] = first[n] * offsets[n];
      tilts[n] = offsets[n] * (offsets[n] * 0.5 + distance);
    }
    double[] heights = new double[offsets.length];
    double[][] answers = new double[additions.length][];
    for (int j = 0; j < answers.length; j++) {
      KERNELS.combine(-additions[j], tilts, 1, exponents, heights);
      KERNELS.exp(heights);
      double total = Math.max(KERNELS.dot(heights, weights), Double.MIN_NORMAL);
      double shift = KERNELS.dot(heights, first) / total;
      double variance = Math.max(0, KERNELS.dot(heights, second) / total - shift * shift);
      answers[j] =
          new double[] {
            origin + shift, variance, Math.log(total) + evidence(mu, precision + additions[j])
          };
    }
    return answers;
  }

  /** The evidence if the terms sum to 1, for any μ and 1/η. */
  double evidence(double anyMu, double anyPrecision) {
    return logUnit + origin * (anyMu - origin / 2) * anyPrecision;
  }
}
