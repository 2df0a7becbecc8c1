package org.alphamp.theory;

import org.alphamp.internal.Checks;
import org.alphamp.prior.Alphabet;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Two yardsticks for a simulation. */
public final class Bounds {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
  private static final int DIRECTIONS = 2048;

  private Bounds() {}

  /**
   * The symbol error rate of the best decision on b + N(0, σ²): what would be left if every other
   * entry were known. With unit columns and independent entries no solver does better. One that is
   * told K can.
   */
  public static double interferenceFree(Alphabet alphabet, double noiseVariance) {
    if (Checks.nonNegative("the noise variance", noiseVariance) == 0) {
      return 0;
    }
    double[] probabilities = alphabet.probabilities();
    double[] symbols = alphabet.symbols();
    int directions = alphabet.isComplex() ? DIRECTIONS : 2;
    double rate = 0;
    for (int s = 0; s < probabilities.length; s++) {
      for (int d = 0; d < directions && probabilities[s] > 0; d++) {
        double angle = 2 * Math.PI * d / directions;
        rate +=
            probabilities[s] / directions * miss(symbols, probabilities, s, angle, noiseVariance);
      }
    }
    return rate;
  }

  /**
   * The chance that noise along one direction takes symbol s out of its decision region. That
   * region is convex, so the ray meets it in one interval.
   */
  private static double miss(
      double[] symbols, double[] probabilities, int s, double angle, double eta) {
    int parts = symbols.length / probabilities.length;
    double from = 0;
    double to = Double.POSITIVE_INFINITY;
    for (int rival = 0; rival < probabilities.length; rival++) {
      if (rival != s && probabilities[rival] > 0) {
        double re = symbols[parts * rival] - symbols[parts * s];
        double im = parts == 2 ? symbols[2 * rival + 1] - symbols[2 * s + 1] : 0;
        double lead =
            (re * re + im * im) / 2 + eta * Math.log(probabilities[s] / probabilities[rival]);
        double approach = re * Math.cos(angle) + im * Math.sin(angle);
        to = approach >= 0 ? Math.min(to, lead / approach) : to;
        from = approach < 0 ? Math.max(from, lead / approach) : from;
      }
    }
    double deviation = Math.sqrt(eta);
    return from < to ? 1 - beyond(from / deviation, parts) + beyond(to / deviation, parts) : 1;
  }

  /** The chance that standard normal noise in so many dimensions is longer than this. */
  private static double beyond(double length, int parts) {
    return parts == 2 ? Math.exp(-length * length / 2) : 2 * NORMAL.survivalProbability(length);
  }

  /**
   * Donoho and Tanner's curve: the largest K/R at which ℓ1 minimisation recovers a signed real
   * signal without noise, for a given R/W between 0 and 1.
   */
  public static double donohoTanner(double ratio) {
    if (Checks.fraction("R/W", ratio) == 0) {
      return 0;
    }
    // Both ratios are functions of the soft threshold z, and R/W falls as z rises.
    double low = 0;
    double high = 37;
    double sparsity = 1;
    while (high - low > 1e-13) {
      double z = (low + high) / 2;
      double density = NORMAL.density(z);
      sparsity = 1 - z * NORMAL.survivalProbability(z) / density;
      boolean above = 2 * density / (z + 2 * density * sparsity) > ratio;
      low = above ? z : low;
      high = above ? high : z;
    }
    return sparsity;
  }
}
