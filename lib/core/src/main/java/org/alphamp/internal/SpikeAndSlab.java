package org.alphamp.internal;

/**
 * A real prior that is zero or else active, and can weigh the one against the other. That is all
 * that K, shared supports, learning and state evolution need to know of its shape.
 *
 * @param <P> the type of a prior, which this package must not know
 */
public interface SpikeAndSlab<P> {
  /** Takes the nodes of a quadrature. */
  interface Nodes {
    void add(double value, double weight);
  }

  /** The probability that an entry is not zero. */
  double density();

  /** The same active part, with zero at the probability 1 − density. */
  P withDensity(double density);

  /**
   * Writes the moments given μ = b + N(0, η) and that b is not zero, and the log-evidence for that:
   * ln p(μ | b ≠ 0) − ln p(μ | b = 0).
   */
  void denoiseActive(
      double[] mu, double[] eta, double[] mean, double[] variance, double[] evidence);

  /** Gives values that stand for the active part, with weights that sum to 1. */
  void activeNodes(Nodes nodes);
}
