package org.alphamp.prior;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.alphamp.internal.Memory;

/**
 * A real prior given entry by entry, in three methods. Every solver and sweep accepts one. Message
 * passing first tries its denoiser against its draws, and its variance against η times the slope of
 * its mean, and warns of a mismatch on the standard error stream.
 */
public interface ScalarPrior extends Prior {
  /** The mean and variance before any measurement. */
  Moments moments();

  /** The posterior of an entry, given that μ = b + N(0, η). Solvers pass a finite η above 0. */
  @Override
  Moments denoise(double mu, double eta);

  @Override
  default void denoise(double[] mu, double[] eta, double[] mean, double[] variance) {
    for (int w = 0; w < mu.length; w++) {
      Moments posterior = Double.isInfinite(eta[w]) ? moments() : denoise(mu[w], eta[w]);
      mean[w] = posterior.mean();
      variance[w] = posterior.variance();
    }
  }

  /**
   * ln p(μ), the logarithm of the density of μ = b + N(0, η), with its constant. Override it to
   * make this prior a slab for {@link Prior#sparse(Support, Prior)} or {@link Prior#sparse(double,
   * Prior)}, which then has activities, snapshots and a scale to learn.
   */
  default double logMarginal(double mu, double eta) {
    throw SpikeAndSlab.noEvidence();
  }

  /** One entry. All randomness must come from the generator, so that a trial can be replayed. */
  double draw(RandomGenerator random);

  @Override
  default double[] draw(int entries, RandomGenerator random) {
    double[] signal = Memory.array(entries, 1);
    Arrays.setAll(signal, w -> draw(random));
    return signal;
  }
}
