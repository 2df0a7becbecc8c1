package org.alphamp.internal;

import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Seeded draws that are the same on every JDK, which the JDK's default methods do not promise. */
public final class Rng implements RandomGenerator {
  private final UniformRandomProvider bits;
  private final ZigguratSampler.NormalizedGaussian gaussian;

  private Rng(SplitMix64 seeds) {
    bits = new XoShiRo256PlusPlus(seeds.next(), seeds.next(), seeds.next(), seeds.next());
    gaussian = ZigguratSampler.NormalizedGaussian.of(bits);
  }

  /** One of the seed's independent streams. */
  public static Rng of(long seed, long stream) {
    long mixed = new SplitMix64(new SplitMix64(seed).next() + stream).next();
    return new Rng(new SplitMix64(mixed));
  }

  @Override
  public long nextLong() {
    return bits.nextLong();
  }

  @Override
  public int nextInt(int bound) {
    return bits.nextInt(bound);
  }

  @Override
  public double nextDouble() {
    return bits.nextDouble();
  }

  @Override
  public double nextGaussian() {
    return gaussian.sample();
  }

  /**
   * A place in the array, with a probability in proportion to its weight. They sum to the total.
   */
  public int pick(double[] weights, double total) {
    int place = 0;
    for (double rest = total * nextDouble();
        place + 1 < weights.length && weights[place] <= rest;
        place++) {
      rest -= weights[place];
    }
    return place;
  }

  /** The next normal draws, in order. */
  public void fillGaussian(double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = gaussian.sample();
    }
  }
}
