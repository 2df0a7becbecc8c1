package org.alphamp.internal.denoiser;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import org.alphamp.internal.Checks;
import org.alphamp.internal.SpikeAndSlab;
import org.alphamp.internal.Vectors;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.GaussianMixture;
import org.alphamp.prior.Prior;

/** A prior given that the entry is not zero, and the evidence for that. */
public interface Slab {
  /** The logarithm of each entry's prior odds of being active. */
  double[] logOdds();

  /**
   * Writes the moments of one snapshot, given μ = b + N(0, η) and that b is not zero. It multiplies
   * the odds factor · e^exponent by the likelihood ratio, and the factor grows by at most the
   * number of components.
   */
  void denoise(
      double[] mu,
      double[] eta,
      double[] mean,
      double[] variance,
      double[] exponent,
      double[] factor);

  /** Whether the prior says how likely zero is, as all do but a user's own. */
  static boolean isKnown(Prior prior) {
    return prior instanceof Alphabet
        || prior instanceof GaussianMixture
        || prior instanceof SpikeAndSlab;
  }

  static Slab of(Prior prior, int entries) {
    Checks.require(
        isKnown(prior),
        "a shared support needs one of the library's priors, because a prior of your own does not say how likely zero is. Use Prior.ofDensity, or solver.eachSnapshotAlone()");
    if (!(prior instanceof SpikeAndSlab<?> split)) {
      return Components.of(prior, entries);
    }
    double[] logOdds = Vectors.filled(entries, Math.log(split.density() / (1 - split.density())));
    double[] evidence = new double[entries];
    return new Slab() {
      @Override
      public double[] logOdds() {
        return logOdds;
      }

      @Override
      public void denoise(
          double[] mu,
          double[] eta,
          double[] mean,
          double[] variance,
          double[] exponent,
          double[] factor) {
        split.denoiseActive(mu, eta, mean, variance, evidence);
        KERNELS.addScaled(exponent, 1, evidence);
      }
    };
  }

  /** Whether the prior gives a chance both to zero and to other values. */
  static boolean isOptional(Prior prior) {
    if (prior instanceof Alphabet alphabet) {
      return alphabet.density() > 0 && alphabet.density() < 1;
    }
    return Double.isFinite(of(prior, 1).logOdds()[0]);
  }
}
