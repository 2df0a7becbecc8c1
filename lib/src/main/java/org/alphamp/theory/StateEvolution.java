package org.alphamp.theory;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.jspecify.annotations.Nullable;

/**
 * AMP's fate on a large random matrix with independent entries of mean zero, for independent
 * entries of b. With unit columns, at each iteration an entry is seen as b + N(0, η), and η ← σ² +
 * mmse(η)·W/R. Through a column of norm n it is seen as b + N(0, η/n²), and η ← σ² + Σ
 * n²·mmse(η/n²)/R, summed over the columns.
 *
 * <p>Alphabets and Gaussian mixtures are integrated to about four digits. A prior of your own is
 * sampled a million times first, which leaves an error of about a percent.
 */
public final class StateEvolution {
  private static final int MOST_STEPS = 10_000;
  private static final int LONGEST_TRAJECTORY = 1_000_000;

  private final Prior prior;
  private final List<Kind> kinds;
  private final DoubleUnaryOperator mmse;
  private final double ratio;
  private final double noiseVariance;
  private final double fixedPoint;
  private final @Nullable String caveat;

  private StateEvolution(Prior prior, double ratio, double noiseVariance, List<Kind> kinds) {
    this.kinds = kinds;
    caveat = null;
    this.prior = prior;
    this.ratio = Checks.positive("R/W", ratio);
    this.noiseVariance = Checks.nonNegative("the noise variance", noiseVariance);
    DoubleUnaryOperator exact = new ScalarChannel(prior)::mmse;
    mmse = kinds.size() > 1 ? new Interpolated(exact) : exact;
    double eta = next(Double.POSITIVE_INFINITY);
    double negligible = 1e-14 * eta;
    double before = Double.POSITIVE_INFINITY;
    for (int t = 0; t < MOST_STEPS && before - eta > 1e-9 * eta && eta > negligible; t++) {
      before = eta;
      eta = next(eta);
    }
    fixedPoint = eta > negligible ? eta : noiseVariance;
  }

  private StateEvolution(StateEvolution other, String caveat) {
    prior = other.prior;
    kinds = other.kinds;
    mmse = other.mmse;
    ratio = other.ratio;
    noiseVariance = other.noiseVariance;
    fixedPoint = other.fixedPoint;
    this.caveat = caveat;
  }

  /** For the prior, the ratio R/W, σ², and unit columns. */
  public static StateEvolution of(Prior prior, double ratio, double noiseVariance) {
    return new StateEvolution(prior, ratio, noiseVariance, Kind.UNIT);
  }

  /** The same for columns of these norms. They may be a sample, and some may be 0. */
  public static StateEvolution of(
      Prior prior, double ratio, double noiseVariance, double[] columnNorms) {
    return new StateEvolution(prior, ratio, noiseVariance, Kind.of(columnNorms));
  }

  /** The same prediction, marked with a reason why it does not apply. */
  public StateEvolution withCaveat(String reason) {
    return new StateEvolution(this, reason);
  }

  /**
   * Why the prediction does not apply to the scenario that it came from, if it does not. The
   * numbers are then those of a large random matrix with the same proportions and column norms.
   */
  public Optional<String> caveat() {
    return Optional.ofNullable(caveat);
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
    double interference = kinds.stream().mapToDouble(k -> k.gain() * error(k, eta)).sum();
    return noiseVariance + interference / ratio;
  }

  /** What a kind adds to the mean squared error of one real part. */
  private double error(Kind kind, double eta) {
    return kind.weight() * mmse.applyAsDouble(kind.seen(eta));
  }

  /** The η that each of the first iterations denoises, for at most a million of them. */
  public double[] trajectory(int iterations) {
    Checks.require(
        iterations <= LONGEST_TRAJECTORY,
        "a trajectory has at most %d iterations, not %d: fixedPoint() tells where it ends",
        LONGEST_TRAJECTORY,
        iterations);
    double[] etas = new double[Checks.positive("the number of iterations", iterations)];
    for (int t = 0; t < iterations; t++) {
      etas[t] = next(t == 0 ? Double.POSITIVE_INFINITY : etas[t - 1]);
      if (t > 0 && etas[t] >= etas[t - 1]) { // η only falls, so it has settled
        Arrays.fill(etas, t, iterations, etas[t - 1]);
        break;
      }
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
    Checks.nonNegative("the variance η", eta);
    return (prior.isComplex() ? 2 : 1) * kinds.stream().mapToDouble(k -> error(k, eta)).sum();
  }

  /**
   * The symbol error rate at the fixed point.
   *
   * @throws IllegalStateException if the prior is not an alphabet
   */
  public double errorRate() {
    if (prior instanceof Alphabet alphabet) {
      return Bounds.errorRate(alphabet, fixedPoint, kinds);
    }
    throw new IllegalStateException("symbol errors need an alphabet, so use mse(): " + prior);
  }

  @Override
  public String toString() {
    return Text.format(
        "State evolution at R/W = %s and σ² = %s: η ends at %s, with an MSE of %s%s",
        Text.number(ratio),
        Text.number(noiseVariance),
        Text.number(fixedPoint),
        Text.number(mse()),
        caveat == null ? "" : ". It does not apply here: " + caveat);
  }
}
