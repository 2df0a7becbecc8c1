package org.alphamp.internal;

/**
 * A real prior (1 − ρ)·δ₀ + ρ·slab: a spike at zero, and the slab, which is its distribution given
 * that it is active. It can weigh the one against the other. That is all that K, shared supports,
 * learning and state evolution need to know of its shape.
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

  /** The same slab, with zero at the probability 1 − density. */
  P withDensity(double density);

  /**
   * Writes the moments given μ = b + N(0, η) and that b is not zero, and the log-evidence for that:
   * ln p(μ | b ≠ 0) − ln p(μ | b = 0).
   */
  void denoiseSlab(double[] mu, double[] eta, double[] mean, double[] variance, double[] evidence);

  /** Gives values that stand for the slab, with weights that sum to 1. */
  void slabNodes(Nodes nodes);
}
