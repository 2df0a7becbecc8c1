package org.alphamp.theory;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Vectors;
import org.alphamp.prior.Alphabet;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Two yardsticks for a simulation. */
public final class Bounds {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
  // The directions and the groups are tuned for four digits, and the tables derived from them.
  private static final int DIRECTIONS = 2048;
  private static final double[] COSINES = aroundTheCircle(Math::cos);
  private static final double[] SINES = aroundTheCircle(Math::sin);
  private static final int MOST_GROUPS = 512;

  private Bounds() {}

  /**
   * The symbol error rate of the best decision on b + N(0, σ²): what would be left if every other
   * entry were known. With unit columns and independent entries no solver does better. One that is
   * told K can. After {@link Alphabet#perEntry} it is the mean of the entries' own bounds.
   */
  public static double interferenceFree(Alphabet alphabet, double noiseVariance) {
    return interferenceFree(alphabet, noiseVariance, new double[] {1});
  }

  /**
   * The same for columns of these norms: the mean over them of the bound at σ²/norm². The entry of
   * a zero column can only be guessed. Norms that differ little are pooled, and many distinct ones
   * are interpolated, which keeps about four digits. After {@link Alphabet#perEntry}, the norms are
   * in the order of the entries, for one matrix or for several in turn.
   */
  public static double interferenceFree(
      Alphabet alphabet, double noiseVariance, double[] columnNorms) {
    return interferenceFree(alphabet, noiseVariance, columnNorms, 1);
  }

  /**
   * The same for so many snapshots that are zero in the same entries. Each symbol is decided from
   * all snapshots of its entry.
   */
  public static double interferenceFree(
      Alphabet alphabet, double noiseVariance, double[] columnNorms, int snapshots) {
    Checks.nonNegative("the noise variance", noiseVariance);
    Checks.size("the number of snapshots", snapshots);
    return Groups.of(alphabet, columnNorms, snapshots, MOST_GROUPS).stream()
        .mapToDouble(group -> group.leastErrorRate(noiseVariance))
        .sum();
  }

  /** For an alphabet that is the same at every entry. */
  static double errorRate(Alphabet alphabet, double eta) {
    double[] probabilities = alphabet.probabilities();
    if (eta == 0 || Double.isInfinite(eta)) {
      return eta == 0 ? 0 : 1 - Arrays.stream(probabilities).max().orElseThrow();
    }
    double[] symbols = alphabet.symbols();
    double rate = 0;
    for (int s = 0; s < probabilities.length; s++) {
      Interrupts.poll();
      rate += probabilities[s] > 0 ? probabilities[s] * miss(symbols, probabilities, s, eta) : 0;
    }
    return rate;
  }

  /**
   * The chance that noise takes symbol s out of its decision region. That region is convex, so a
   * ray from the symbol meets it in one interval, and the chance is a mean over directions.
   */
  private static double miss(double[] symbols, double[] probabilities, int s, double eta) {
    int parts = symbols.length / probabilities.length;
    int directions = parts == 2 ? DIRECTIONS : 2;
    int stride = DIRECTIONS / directions;
    double[] from = new double[directions];
    double[] to = Vectors.filled(directions, Double.POSITIVE_INFINITY);
    for (int rival = 0; rival < probabilities.length; rival++) {
      if (rival != s && probabilities[rival] > 0) {
        double re = symbols[parts * rival] - symbols[parts * s];
        double im = parts == 2 ? symbols[2 * rival + 1] - symbols[2 * s + 1] : 0;
        double lead =
            (re * re + im * im) / 2 + eta * Math.log(probabilities[s] / probabilities[rival]);
        for (int d = 0; d < directions; d++) {
          double approach = re * COSINES[d * stride] + im * SINES[d * stride];
          if (approach < 0) {
            from[d] = Math.max(from[d], lead / approach);
          } else {
            to[d] = Math.min(to[d], lead / approach);
          }
        }
      }
    }
    double deviation = Math.sqrt(eta);
    double sum = 0;
    for (int d = 0; d < directions; d++) {
      sum +=
          from[d] < to[d]
              ? 1 - beyond(from[d] / deviation, parts) + beyond(to[d] / deviation, parts)
              : 1;
    }
    return sum / directions;
  }

  private static double[] aroundTheCircle(DoubleUnaryOperator function) {
    return Vectors.of(DIRECTIONS, d -> function.applyAsDouble(2 * Math.PI * d / DIRECTIONS));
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
