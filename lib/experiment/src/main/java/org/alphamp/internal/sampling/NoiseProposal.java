package org.alphamp.internal.sampling;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Rng;
import org.alphamp.internal.sampling.ErrorEvents.Change;

/**
 * A mixture of normal distributions for the noise, with components for each mistake d. Their mean
 * c·Ψd is the point of the decision boundary between b and b + d that is nearest to zero, and their
 * share is in proportion to the noise's true density there.
 *
 * <p>Along Ψd one component is narrow, because nearly all of an error rate comes from close to the
 * boundary, and iterative solvers begin to err just before it. The other is wider, for the solvers
 * whose boundary lies elsewhere.
 */
final class NoiseProposal {
  // All are tuned but the last, and fixed since: the draws of weighted trials depend on them.
  // A term this far below the largest logarithm adds nothing.
  private static final double NEGLIGIBLE = 30;

  private static final double NARROW = 0.3; // its deviation, in units of σ
  // How far before the boundary it lies, in the same units.
  private static final double EARLY = 0.15;
  private static final double NARROW_SHARE = 0.75;
  private static final double LOG_NARROW = Math.log(NARROW_SHARE / NARROW);

  private final ErrorEvents mistakes;
  private final double noise;
  private final double wide;
  private final double logTotal; // of the densities

  /** The wide components have this deviation, in units of σ. */
  NoiseProposal(ErrorEvents mistakes, double noiseVariance, double wide) {
    this.wide = wide;
    this.mistakes = mistakes;
    noise = noiseVariance;
    LogSum total = new LogSum();
    mistakes.forEach((first, second, energy) -> total.add(logDensity(first, second, energy)));
    logTotal = total.value();
  }

  /**
   * The sum of the true density over the boundary points, as a share of its peak: a rough bound on
   * the chance of a mistake.
   */
  double density() {
    return Math.exp(logTotal);
  }

  /** c. The boundary lies halfway, and further where the prior speaks against the mistake. */
  private double reach(Change first, Change second, double energy) {
    return reach(first.cost() + second.cost(), energy, noise);
  }

  private static double reach(double cost, double energy, double noise) {
    return energy > 0 ? Math.max(0, 0.5 + noise * cost / energy) : 0;
  }

  private double logDensity(Change first, Change second, double energy) {
    return logDensity(first.cost() + second.cost(), energy, noise);
  }

  /** The logarithm of the true density at a mistake's boundary, as a share of its peak. */
  static double logDensity(double cost, double energy, double noise) {
    // If v cannot tell the two signals apart, the prior decides whatever the noise.
    if (!(energy > 0)) {
      return cost > 0 ? Double.NEGATIVE_INFINITY : 0;
    }
    double c = reach(cost, energy, noise);
    return -c * c * energy / (2 * noise);
  }

  /** Turns a plain draw of the noise into one from the mixture. */
  void shift(double[] n, Rng random) {
    double[] left = {random.nextDouble()};
    boolean narrow = random.nextDouble() < NARROW_SHARE;
    mistakes.forEach(
        (first, second, energy) -> {
          if (left[0] >= 0) {
            left[0] -= Math.exp(logDensity(first, second, energy) - logTotal);
            if (left[0] < 0 && energy > 0) {
              double[] image = checked(mistakes.image(first, second), first, second, energy);
              double along = dot(n, image) / energy;
              double squeeze =
                  narrow
                      ? (NARROW - 1) * along - EARLY * Math.sqrt(noise / energy)
                      : (wide - 1) * along;
              double factor = reach(first, second, energy) + squeeze;
              Arrays.setAll(n, r -> n[r] + factor * image[r]);
            }
          }
        });
  }

  /** The weights are right only if the matrix's column norms are. */
  private double[] checked(double[] image, Change first, Change second, double energy) {
    Checks.require(
        Math.abs(dot(image, image) - energy) <= 1e-6 * (first.energy() + second.energy()),
        "importance sampling needs exact column norms, but the matrix's columnNorms() disagrees with its product at entry %d",
        first.entry());
    return image;
  }

  /** The logarithm of the mixture's density over the true one, at this noise. */
  double logRatio(double[] n) {
    if (logTotal == Double.NEGATIVE_INFINITY) {
      return 0;
    } // no component: the noise stays as it is
    double[] matched = mistakes.matched(n);
    LogSum sum = new LogSum();
    double logWide = Math.log((1 - NARROW_SHARE) / wide);
    double sharpness = 1 / (wide * wide);
    mistakes.forEach(
        (first, second, energy) -> {
          double share = logDensity(first, second, energy);
          if (!(energy > 0)) {
            sum.add(share);
            return;
          }
          // In units of σ along Ψd: where the noise is, and how far that is beyond the boundary.
          double unit = 1 / Math.sqrt(noise * energy);
          double along =
              unit * (first.dot(matched, mistakes.parts) + second.dot(matched, mistakes.parts));
          double beyond = along - unit * reach(first, second, energy) * energy;
          double narrowed = (beyond + EARLY) * (1 / NARROW);
          sum.add(share + LOG_NARROW + (along * along - narrowed * narrowed) / 2);
          sum.add(share + logWide + (along * along - sharpness * beyond * beyond) / 2);
        });
    return sum.value() - logTotal;
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(r -> a[r] * b[r]).sum();
  }

  /** The logarithm of a sum whose terms come as logarithms. */
  private static final class LogSum {
    private double largest = Double.NEGATIVE_INFINITY;
    private double sum;

    void add(double log) {
      if (log > largest) {
        sum = 1 + sum * Math.exp(largest - log);
        largest = log;
      } else if (log > largest - NEGLIGIBLE) {
        sum += Math.exp(log - largest);
      }
    }

    double value() {
      return largest + Math.log(sum);
    }
  }
}
