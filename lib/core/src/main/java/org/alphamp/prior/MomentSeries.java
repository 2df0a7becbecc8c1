package org.alphamp.prior;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import org.alphamp.internal.Vectors;

/**
 * The posteriors at any μ and η near those of one quadrature, from that posterior's moments mₖ. A
 * move multiplies the posterior by exp(h·y − δ·y²/2) = Σ cₖyᵏ, where y is the offset from its mean,
 * and (k + 1)·cₖ₊₁ = h·cₖ − δ·cₖ₋₁. So the new integral of yʲ is Σ cₖmₖ₊ⱼ, however many nodes there
 * were.
 */
final class MomentSeries {
  /** Tuned, for seven digits after μ has moved by twice the noise's deviation, and η by a fifth. */
  private static final int TERMS = 56;

  private final Integrand integrand;
  private final double shift; // of the mean from the integrand's origin
  private final double unit; // of y, so that no power overflows
  private final double[] moments = new double[TERMS + 2];

  MomentSeries(Integrand integrand) {
    this.integrand = integrand;
    double[] terms = integrand.terms();
    double[] y = new double[terms.length];
    moments[0] = KERNELS.sum(terms);
    shift = KERNELS.dot(terms, integrand.offsets) / moments[0];
    KERNELS.affine(-shift, 1, integrand.offsets, y);
    unit = KERNELS.maxAbs(y) + Double.MIN_NORMAL;
    KERNELS.affine(0, 1 / unit, y, y);
    double[] power = Vectors.filled(y.length, 1); // yᵏ, which the terms carry too
    for (int k = 0; k < moments.length; k += 2) {
      moments[k] = KERNELS.dot(terms, power);
      for (int n = 0; n < y.length; n++) {
        terms[n] *= y[n];
      }
      moments[k + 1] = KERNELS.dot(terms, power);
      for (int n = 0; n < y.length; n++) {
        power[n] *= y[n];
      }
    }
  }

  /** The means, the variances and the evidence at these pairs of μ and 1/η. */
  double[][] posteriors(double[] mu, double[] precision) {
    int count = mu.length;
    double[] h = new double[count];
    double[] delta = new double[count];
    double[] tilts = new double[count]; // the logarithm of the move's factor at the mean
    double distance = integrand.mu - integrand.origin;
    for (int i = 0; i < count; i++) {
      double added = precision[i] - integrand.precision;
      double slope = precision[i] * (mu[i] - integrand.mu) + added * distance; // at the origin
      tilts[i] = shift * (slope - added * shift / 2) + integrand.evidence(mu[i], precision[i]);
      h[i] = (slope - added * shift) * unit;
      delta[i] = added * unit * unit;
    }
    double[][] sums = sums(h, delta);
    for (int i = 0; i < count; i++) {
      double total = sums[0][i];
      double mean = sums[1][i] / total;
      sums[0][i] = integrand.origin + (shift + unit * mean);
      sums[1][i] = unit * unit * (sums[2][i] / total - mean * mean);
      sums[2][i] = Math.log(total) + tilts[i];
    }
    return sums;
  }

  /** Σ cₖmₖ₊ⱼ, by j and by move. */
  private double[][] sums(double[] h, double[] delta) {
    double[][] sums = new double[3][h.length];
    double[] c = Vectors.filled(h.length, 1);
    double[] before = new double[h.length];
    for (int k = 0; k < TERMS; k++) {
      for (int j = 0; j < 3; j++) {
        KERNELS.addScaled(sums[j], moments[k + j], c);
      }
      double inverse = 1.0 / (k + 1);
      for (int i = 0; i < h.length; i++) {
        before[i] = (h[i] * c[i] - delta[i] * before[i]) * inverse;
      }
      double[] next = before;
      before = c;
      c = next;
    }
    return sums;
  }
}
