package org.alphamp.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;
import org.alphamp.internal.denoiser.Capabilities;
import org.alphamp.prior.Prior;
import org.alphamp.prior.Quantiser;
import org.alphamp.solver.Problem;
import org.alphamp.solver.Solver;
import org.jspecify.annotations.Nullable;

/**
 * AMP's fate on a large random matrix with independent entries of mean zero. With unit columns, at
 * each iteration an entry is seen as b + N(0, η), and η ← σ² + mse(η)·W/R, where mse is the error
 * that the denoiser leaves. Through a column of norm n it is seen as b + N(0, η/n²), and η ← σ² + Σ
 * n²·mse(η/n²)/R, summed over the columns.
 *
 * <p>With a {@linkplain #withQuantiser quantiser}, the new η is divided by the share of its
 * information that a reading keeps. With {@linkplain #withSnapshots snapshots}, mse is that of
 * their joint denoiser. After {@link org.alphamp.prior.Alphabet#perEntry}, it is a mean over the
 * entries. If their rows take more than 16 values, 128 typical entries stand for all, or 48 complex
 * ones. {@link #following} gives the prediction for another solver, or for one that is told
 * something wrong.
 *
 * <p>For independent entries and a solver that is right about everything, alphabets and Gaussian
 * mixtures are integrated to about four digits, and the library's other priors to about three. In
 * any other case signals are drawn and their real errors measured, to a percent or two where those
 * are common. See {@link #isResolved}.
 */
public final class StateEvolution {
  /** Tuned for time. */
  private static final int LONGEST_TRAJECTORY = 1_000_000;

  private final Setting setting;
  private final Recursion recursion;
  private final boolean follows; // a solver, and not the setting's own AMP
  private final @Nullable String caveat;
  private final List<Recursion.State> path = new ArrayList<>(List.of(Recursion.START));
  private boolean moving = true; // whether the path goes on beyond its last state
  private volatile Recursion.@Nullable State end; // until it is asked for

  private StateEvolution(
      Setting setting, Recursion recursion, boolean follows, @Nullable String caveat) {
    this.setting = setting;
    this.recursion = recursion;
    this.follows = follows;
    this.caveat = caveat;
  }

  /** For the prior, the ratio R/W, σ², and unit columns. */
  public static StateEvolution of(Prior prior, double ratio, double noiseVariance) {
    return of(prior, ratio, noiseVariance, new double[] {1});
  }

  /**
   * The same for columns of these norms. They may be a sample, and some may be 0. After {@link
   * org.alphamp.prior.Alphabet#perEntry}, they are in the order of the entries, for one matrix or
   * for several in turn.
   */
  public static StateEvolution of(
      Prior prior, double ratio, double noiseVariance, double[] columnNorms) {
    Setting setting = new Setting(prior, columnNorms.clone(), ratio, noiseVariance, null, 1);
    return new StateEvolution(setting, setting.recursion(), false, null);
  }

  /**
   * The prediction for readings from this quantiser, on which AMP is Rangan's generalised AMP. It
   * takes the rows of the matrix to have equal norms.
   */
  public StateEvolution withQuantiser(Quantiser reader) {
    return with(Objects.requireNonNull(reader, "the quantiser is null"), setting.snapshots());
  }

  /**
   * The prediction for so many snapshots that are zero in the same entries. The non-zero values
   * must be symmetric about zero, as ±1, QAM and PSK are. If they are not, or the prior is your
   * own, {@link #caveat} says so.
   */
  public StateEvolution withSnapshots(int count) {
    return Checks.size("the number of snapshots", count) == setting.snapshots()
        ? this
        : with(setting.quantiser(), count);
  }

  private StateEvolution with(@Nullable Quantiser quantiser, int snapshots) {
    Checks.require(!follows, "give the quantiser and the snapshots before following a solver");
    Setting other = setting.with(quantiser, snapshots);
    return new StateEvolution(other, other.recursion(), false, caveat);
  }

  /**
   * The prediction for a solver as it really runs: with the prior, σ² and likelihood that it
   * assumes, with what it learns, and for no more than its iterations. It ignores K, unless a soft
   * threshold decides by that. A scenario's {@code stateEvolution(solver)} calls this.
   *
   * <p>It follows AMP, Algorithm 1 and AMP with a soft threshold, and VAMP and EP on the spectrum
   * of the matrix. For {@code auto()} it takes whichever of AMP and VAMP suits. A solver of your
   * own is followed if it only passes a problem on to one of those.
   *
   * @param entries W
   * @param measure makes the true problem of a signal, with fresh noise, on one typical matrix
   * @throws IllegalArgumentException for any other solver
   */
  public StateEvolution following(Solver solver, int entries, Function<double[], Problem> measure) {
    Following found = new Following(setting, solver, entries, measure, Optional.ofNullable(caveat));
    return new StateEvolution(setting, found.recursion, true, found.caveat.orElse(null));
  }

  /** The same prediction, marked with a reason why it does not apply. */
  public StateEvolution withCaveat(String reason) {
    return new StateEvolution(setting, recursion, follows, reason);
  }

  /**
   * Why the prediction does not apply to the scenario that it came from, if it does not. The
   * numbers are then those of a large random matrix with the same proportions and column norms.
   */
  public Optional<String> caveat() {
    if (caveat != null || setting.snapshots() == 1) {
      return Optional.ofNullable(caveat);
    }
    if (Capabilities.split(setting.prior()).isEmpty()) {
      return Optional.of("a prior of your own has no shared support");
    }
    return JointChannel.repeatsErrors(setting.prior())
        ? Optional.of("the snapshots' non-zero values are not symmetric about zero")
        : Optional.empty();
  }

  /**
   * Whether {@link #mse} and {@link #errorRate} are known. Where signals are drawn, errors that
   * strike fewer than about one entry in 10⁵ are too rare to be measured, and may come out as 0.
   */
  public boolean isResolved() {
    return recursion.input().resolves(end().seen(), end().learned());
  }

  /**
   * The least R/W at which AMP recovers the signal exactly when there is no noise: the largest
   * value of mmse(η)/η.
   */
  public static double threshold(Prior prior) {
    StateEvolution noiseless = of(prior, 1, 0); // its map is mmse itself
    double low = Math.log(noiseless.next(Double.POSITIVE_INFINITY)) - 19;
    double high = Math.log(Component.largestSquare(prior)) + 2;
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

  /**
   * The map itself: the η that follows this one. Infinity stands for the start.
   *
   * @throws IllegalStateException for a solver that may be wrong about η, whose state is more than
   *     that
   */
  public double next(double eta) {
    Checks.require(eta >= 0, "the variance η must not be negative, but is %s", eta);
    return recursion.step(at(eta)).seen().eta();
  }

  private Recursion.State at(double eta) {
    if (follows && !recursion.matched()) {
      throw new IllegalStateException(
          "this solver's state is more than η: use trajectory(…) and mse()");
    }
    return new Recursion.State(Seen.matched(eta), null);
  }

  /** The true η that each of the first iterations denoises, for at most a million of them. */
  public double[] trajectory(int iterations) {
    Checks.require(
        iterations <= LONGEST_TRAJECTORY,
        "a trajectory has at most %d iterations, not %d: fixedPoint() tells where it ends",
        LONGEST_TRAJECTORY,
        iterations);
    double[] etas = new double[Checks.positive("the number of iterations", iterations)];
    Arrays.setAll(etas, t -> state(t + 1).seen().eta());
    return etas;
  }

  /**
   * The prediction for the answer after so many undamped iterations. Its {@link #mse()} and {@link
   * #errorRate} are those of that answer, and not of the fixed point.
   */
  public StateEvolution after(int iterations) {
    StateEvolution cut = new StateEvolution(setting, recursion, follows, caveat);
    cut.end = state(Checks.size("the number of iterations", iterations, LONGEST_TRAJECTORY));
    return cut;
  }

  private synchronized Recursion.State state(int iteration) {
    while (moving && path.size() <= iteration) {
      Recursion.State last = path.get(path.size() - 1);
      Recursion.State next = recursion.step(last);
      // Under the true model η only falls.
      moving =
          recursion.matched()
              ? next.seen().eta() < last.seen().eta()
              : Recursion.change(last, next) > recursion.input().tolerance();
      path.add(moving || !recursion.matched() ? next : last);
    }
    return path.get(Math.min(iteration, path.size() - 1));
  }

  /** The η at which the trajectory ends. */
  public double fixedPoint() {
    return end().seen().eta();
  }

  private Recursion.State end() {
    Recursion.State known = end;
    if (known == null) {
      known = recursion.end();
      end = known;
    }
    return known;
  }

  /** The mean of |b − estimate|² at the fixed point. */
  public double mse() {
    return recursion.input().mse(end().seen(), end().learned());
  }

  /**
   * The mean of |b − estimate|² after denoising at this η. It is refused where {@link #next} is.
   */
  public double mse(double eta) {
    return recursion.input().mse(at(Checks.nonNegative("the variance η", eta)).seen(), null);
  }

  /**
   * The symbol error rate at the fixed point.
   *
   * @throws IllegalStateException if the prior is not an alphabet
   */
  public double errorRate() {
    if (Capabilities.alphabet(setting.prior()).isEmpty()) {
      throw new IllegalStateException(
          "symbol errors need an alphabet, so use mse(): " + setting.prior());
    }
    return recursion.input().errorRate(end().seen(), end().learned());
  }

  @Override
  public String toString() {
    return Text.format(
        "State evolution at R/W = %s and σ² = %s%s%s: η ends at %s, with an MSE %s%s",
        Text.number(setting.ratio()),
        Text.number(setting.noise()),
        setting.snapshots() > 1 ? ", " + setting.snapshots() + " snapshots" : "",
        setting.quantiser() == null ? "" : ", " + setting.quantiser(),
        Text.number(fixedPoint()),
        isResolved() ? "of " + Text.number(mse()) : "too small to measure",
        caveat().map(reason -> ". It does not apply here: " + reason).orElse(""));
  }
}
