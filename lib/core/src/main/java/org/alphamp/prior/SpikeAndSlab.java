package org.alphamp.prior;

import org.alphamp.internal.Checks;
import org.alphamp.internal.Vectors;

/**
 * A prior of independent entries that says how likely zero is: (1 − ρ)·δ₀ + ρ·slab. The spike δ₀
 * lies at zero, ρ is the density, and the slab is the distribution of an entry that is not zero.
 * All of the library's priors are such, unless a {@link Support} couples their entries.
 */
public abstract class SpikeAndSlab implements Prior {
  SpikeAndSlab() {}

  /** Takes a prior of the user's own as a slab, or refuses it. */
  static SpikeAndSlab of(Prior prior) {
    return prior instanceof SpikeAndSlab known ? known : Thinned.of(prior);
  }

  /** The probability that an entry is not zero. */
  public abstract double density();

  /** The same slab, with zero at the probability 1 − density. */
  public abstract SpikeAndSlab withDensity(double density);

  /** One step of expectation-maximisation, in which each entry counts by its weight. */
  abstract SpikeAndSlab learn(double[] mu, double[] eta, double[] weights, boolean shape);

  @Override
  public SpikeAndSlab learnShape(double[] mu, double[] eta) {
    return learn(mu, eta, allAlike(mu), true);
  }

  final double[] allAlike(double[] mu) {
    return Vectors.filled(isComplex() ? mu.length / 2 : mu.length, 1);
  }

  /** Refuses arrays for the moments that do not match μ. */
  static void checkLengths(double[] mu, double[] eta, double[] mean, double[] variance) {
    Checks.length("η", eta, mu.length);
    Checks.length("mean", mean, mu.length);
    Checks.length("variance", variance, mu.length);
  }

  static IllegalArgumentException noEvidence() {
    return new IllegalArgumentException(
        "this prior cannot be made sparse or be scaled, because it does not say how likely a measurement is. A slab has independent entries, and one of your own must override logMarginal(mu, eta), or the denoise that writes evidence");
  }
}
