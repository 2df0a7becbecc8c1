package org.alphamp.theory;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Task;
import org.alphamp.internal.Text;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.alphamp.prior.Quantiser;
import org.jspecify.annotations.Nullable;

/**
 * AMP's fate on a large random matrix with independent entries of mean zero, for independent
 * entries of b. With unit columns, at each iteration an entry is seen as b + N(0, η), and η ← σ² +
 * mmse(η)·W/R. Through a column of norm n it is seen as b + N(0, η/n²), and η ← σ² + Σ
 * n²·mmse(η/n²)/R, summed over the columns.
 *
 * <p>With a {@linkplain #withQuantiser quantiser}, the new η is divided by the share of its
 * information that a reading keeps. With {@linkplain #withSnapshots snapshots}, mmse is that of
 * their joint denoiser. After {@link Alphabet#perEntry}, it is a mean over the entries. If their
 * rows take more than 16 values, 128 typical entries stand for all, or 48 complex ones.
 *
 * <p>Alphabets and Gaussian mixtures are integrated to about four digits, and the library's other
 * priors to about three. A prior of your own is sampled a million times first, which leaves an
 * error of about a percent.
 */
public final class StateEvolution {
  // Both limits are tuned for time.
  private static final int MOST_STEPS = 10_000;
  private static final int LONGEST_TRAJECTORY = 1_000_000;

  private final Prior prior;
  private final List<Group> groups;
  private final double ratio;
  private final double noiseVariance;
  private final @Nullable Quantiser quantiser;
  private final int snapshots;
  private final @Nullable String caveat;
  private volatile double fixedPoint = Double.NaN; // until it is asked for

  private StateEvolution(
      Prior prior,
      List<Group> groups,
      double ratio,
      double noiseVariance,
      @Nullable Quantiser quantiser,
      int snapshots,
      @Nullable String caveat) {
    this.prior = prior;
    this.groups = groups;
    this.ratio = Checks.positive("R/W", ratio);
    this.noiseVariance = Checks.nonNegative("the noise variance", noiseVariance);
    this.quantiser = quantiser;
    this.snapshots = snapshots;
    this.caveat = caveat;
  }

  /** For the prior, the ratio R/W, σ², and unit columns. */
  public static StateEvolution of(Prior prior, double ratio, double noiseVariance) {
    return of(prior, ratio, noiseVariance, new double[] {1});
  }

  /**
   * The same for columns of these norms. They may be a sample, and some may be 0. After {@link
   * Alphabet#perEntry}, they are in the order of the entries, for one matrix or for several in
   * turn.
   */
  public static StateEvolution of(
      Prior prior, double ratio, double noiseVariance, double[] columnNorms) {
    List<Group> groups = Groups.of(prior, columnNorms, prior.isComplex() ? 48 : 128);
    return new StateEvolution(prior, groups, ratio, noiseVariance, null, 1, null);
  }

  /**
   * The prediction for readings from this quantiser, on which AMP is Rangan's generalised AMP. It
   * takes the rows of the matrix to have equal norms.
   */
  public StateEvolution withQuantiser(Quantiser reader) {
    Objects.requireNonNull(reader, "the quantiser is null");
    return new StateEvolution(prior, groups, ratio, noiseVariance, reader, snapshots, caveat);
  }

  /**
   * The prediction for so many snapshots that are zero in the same entries. The non-zero values
   * must be symmetric about zero, as ±1, QAM and PSK are. If they are not, or the prior is your
   * own, {@link #caveat} says so.
   */
  public StateEvolution withSnapshots(int count) {
    if (Checks.size("the number of snapshots", count) == snapshots) {
      return this;
    }
    List<Group> joint = groups.stream().map(group -> group.withSnapshots(count)).toList();
    return new StateEvolution(prior, joint, ratio, noiseVariance, quantiser, count, caveat);
  }

  /** The same prediction, marked with a reason why it does not apply. */
  public StateEvolution withCaveat(String reason) {
    return new StateEvolution(prior, groups, ratio, noiseVariance, quantiser, snapshots, reason);
  }

  /**
   * Why the prediction does not apply to the scenario that it came from, if it does not. The
   * numbers are then those of a large random matrix with the same proportions and column norms.
   */
  public Optional<String> caveat() {
    if (caveat != null) {
      return Optional.of(caveat);
    }
    if (snapshots > 1 && Component.of(prior).isEmpty()) {
      return Optional.of("a prior of your own has no shared support");
    }
    return groups.stream().anyMatch(Group::repeatsErrors)
        ? Optional.of("the snapshots' non-zero values are not symmetric about zero")
        : Optional.empty();
  }

  /**
   * The least R/W at which AMP recovers the signal exactly when there is no noise: the largest
   * value of mmse(η)/η.
   */
  public static double threshold(Prior prior) {
    StateEvolution noiseless = of(prior, 1, 0); // its map is mmse itself
    double low = Math.log(noiseless.next(Double.POSITIVE_INFINITY)) - 19;
    double high = Math.log(new ScalarChannel(prior).largestSquare()) + 2;
    double peak = (low + high) / 2;
    double best = 0;
    // A scan from far below the variance to above the largest symbol, and then ever finer ones
    // about its best point.
    for (int level = 0; level < 5 && Double.isFinite(peak); level++) {
      double centre = peak;
      int reach = level == 0 ? (int) (high - low) + 1 : 3;
      for (int i = -reach; i <= reach; i++) {
        double log = centre + 0.5 * i / Math.pow(4, level);
        double height = noiseless.next(Math.exp(log)) / Math.exp(log);
        peak = height > best ? log : peak;
        best = Math.max(best, height);
      }
    }
    return best;
  }

  /** The map itself: the η that follows this one. Infinity stands for the start. */
  public double next(double eta) {
    Checks.require(eta >= 0, "the variance η must not be negative, but is %s", eta);
    return read(noiseVariance + sum(group -> group.interference(eta)) / ratio);
  }

  /** The η that the readings give, if each value is predicted with an error of this variance. */
  private double read(double error) {
    return quantiser == null
        ? error
        : QuantisedChannel.equivalent(quantiser, noiseVariance + sum(Group::power) / ratio, error);
  }

  private double sum(ToDoubleFunction<Group> share) {
    return groups.stream().mapToDouble(share).sum();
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
    if (Double.isNaN(fixedPoint)) {
      fixedPoint = settle();
    }
    return fixedPoint;
  }

  private double settle() {
    try (Task task = Task.begin("state evolution")) {
      double eta = next(Double.POSITIVE_INFINITY);
      double negligible = 1e-14 * eta;
      double before = Double.POSITIVE_INFINITY;
      double done = 0; // the share of the nine digits that have settled
      for (int t = 0; t < MOST_STEPS && before - eta > 1e-9 * eta && eta > negligible; t++) {
        task.report(done);
        before = eta;
        eta = next(eta);
        done = Math.max(done, -Math.log10(Math.max(1e-9, 1 - eta / before)) / 9);
      }
      return eta > negligible ? eta : read(noiseVariance);
    }
  }

  /** The mean of |b − estimate|² at the fixed point. */
  public double mse() {
    return mse(fixedPoint());
  }

  /** The mean of |b − estimate|² after denoising at this η. */
  public double mse(double eta) {
    Checks.nonNegative("the variance η", eta);
    return Priors.parts(prior) * sum(group -> group.error(eta));
  }

  /**
   * The symbol error rate at the fixed point.
   *
   * @throws IllegalStateException if the prior is not an alphabet
   */
  public double errorRate() {
    if (prior instanceof Alphabet) {
      return sum(group -> group.errorRate(fixedPoint()));
    }
    throw new IllegalStateException("symbol errors need an alphabet, so use mse(): " + prior);
  }

  @Override
  public String toString() {
    return Text.format(
        "State evolution at R/W = %s and σ² = %s%s%s: η ends at %s, with an MSE of %s%s",
        Text.number(ratio),
        Text.number(noiseVariance),
        snapshots > 1 ? ", " + snapshots + " snapshots" : "",
        quantiser == null ? "" : ", " + quantiser,
        Text.number(fixedPoint()),
        Text.number(mse()),
        caveat().map(reason -> ". It does not apply here: " + reason).orElse(""));
  }
}
