package org.alphamp.theory;

import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;

/**
 * AMP's fate on a large random matrix with unit columns and independent entries of b. At each
 * iteration an entry is seen as b + N(0, η), and η ← σ² + mmse(η)·W/R.
 *
 * <p>Alphabets and Gaussian mixtures are integrated to about four digits. A prior of your own is
 * sampled a million times first, which leaves an error of about a percent.
 */
public final class StateEvolution {
  private static final int MOST_STEPS = 10_000;

  private final Prior prior;
  private final ScalarChannel channel;
  private final double ratio;
  private final double noiseVariance;
  private final double fixedPoint;

  private StateEvolution(Prior prior, double ratio, double noiseVariance) {
    this.prior = prior;
    this.ratio = Checks.positive("R/W", ratio);
    this.noiseVariance = Checks.nonNegative("the noise variance", noiseVariance);
    channel = new ScalarChannel(prior);
    double eta = next(Double.POSITIVE_INFINITY);
    double negligible = 1e-14 * eta;
    double before = Double.POSITIVE_INFINITY;
    for (int t = 0; t < MOST_STEPS && before - eta > 1e-9 * eta && eta > negligible; t++) {
      before = eta;
      eta = next(eta);
    }
    fixedPoint = eta > negligible ? eta : noiseVariance;
  }

  /** For the prior, the ratio R/W, and σ². */
  public static StateEvolution of(Prior prior, double ratio, double noiseVariance) {
    return new StateEvolution(prior, ratio, noiseVariance);
  }

  /**
   * The least R/W at which AMP recovers the signal exactly when there is no noise: the largest
   * value of mmse(η)/η.
   */
  public static double threshold(Prior prior) {
    ScalarChannel channel = new ScalarChannel(prior);
    double low = Math.log(channel.mmse(Double.POSITIVE_INFINITY)) - 19;
    double high = Math.log(channel.largestSquare()) + 2;
    double peak = (low + high) / 2;
    double best = 0;
    // A scan from far below the variance to above the largest symbol, and then ever finer ones
    // about its best point.
    for (int level = 0; level < 5 && Double.isFinite(peak); level++) {
      double centre = peak;
      int reach = level == 0 ? (int) (high - low) + 1 : 3;
      for (int i = -reach; i <= reach; i++) {
        double log = centre + 0.5 * i / Math.pow(4, level);
        double height = channel.mmse(Math.exp(log)) / Math.exp(log);
        peak = height > best ? log : peak;
        best = Math.max(best, height);
      }
    }
    return best;
  }

  /** The map itself: the η that follows this one. Infinity stands for the start. */
  public double next(double eta) {
    Checks.require(eta >= 0, "the variance η must not be negative, but is %s", eta);
    return noiseVariance + channel.mmse(eta) / ratio;
  }

  /** The η that each of the first iterations denoises. */
  public double[] trajectory(int iterations) {
    double[] etas = new double[Checks.positive("the number of iterations", iterations)];
    for (int t = 0; t < iterations; t++) {
      etas[t] = next(t == 0 ? Double.POSITIVE_INFINITY : etas[t - 1]);
    }
    return etas;
  }

  /** The η at which the trajectory ends. */
  public double fixedPoint() {
    return fixedPoint;
  }

  /** The mean of |b − estimate|² at the fixed point. */
  public double mse() {
    return mse(fixedPoint);
  }

  /** The mean of |b − estimate|² after denoising at this η. */
  public double mse(double eta) {
    return (prior.isComplex() ? 2 : 1) * channel.mmse(Checks.nonNegative("the variance η", eta));
  }

  /**
   * The symbol error rate at the fixed point.
   *
   * @throws IllegalStateException if the prior is not an alphabet
   */
  public double errorRate() {
    if (prior instanceof Alphabet alphabet) {
      return Bounds.interferenceFree(alphabet, fixedPoint);
    }
    throw new IllegalStateException("symbol errors need an alphabet, so use mse(): " + prior);
  }

  @Override
  public String toString() {
    return Text.format(
        "State evolution at R/W = %s and σ² = %s: η ends at %s, with an MSE of %s",
        Text.number(ratio),
        Text.number(noiseVariance),
        Text.number(fixedPoint),
        Text.number(mse()));
  }
}
