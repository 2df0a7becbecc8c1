package org.alphamp.experiment;

import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.alphamp.internal.Checks;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.internal.trial.Noise;
import org.alphamp.internal.trial.Receiver;
import org.alphamp.internal.trial.SignalPower;
import org.alphamp.internal.trial.TrialSource;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.prior.Prior;
import org.alphamp.prior.Quantiser;
import org.alphamp.solver.Likelihood;
import org.alphamp.solver.Solver;
import org.alphamp.theory.StateEvolution;
import org.jspecify.annotations.Nullable;

/**
 * How a trial is drawn: a fresh matrix, a fresh signal and fresh noise. Each setting returns a new
 * scenario.
 */
public final class Scenario {
  // These change only in a fresh copy, before anyone else sees it.
  private MatrixFamily family;
  private int rows;
  private int columns;
  private Prior given;
  private OptionalInt sparsity = OptionalInt.empty();
  private Noise noise = new Noise(20, Noise.Kind.LEVEL);
  private Receiver receiver = Receiver.PLAIN;
  private @Nullable DoubleFunction<Likelihood> channel;

  private @Nullable String name;

  private TrialSource source; // which follows from the others

  private Scenario(MatrixFamily family, int rows, int columns, Prior given) {
    this.family = family;
    this.rows = rows;
    this.columns = columns;
    this.given = given;
    checkAndDerive();
  }

  private Scenario with(Consumer<Scenario> change) {
    Scenario copy = new Scenario(family, rows, columns, given);
    copy.sparsity = sparsity;
    copy.noise = noise;
    copy.receiver = receiver;
    copy.channel = channel;

    copy.name = name;
    change.accept(copy);
    copy.checkAndDerive();
    return copy;
  }

  private void checkAndDerive() {
    Checks.size("the number of rows", rows);
    Checks.size("the number of columns", columns);
    sparsity.ifPresent(k -> Checks.sparsity(k, columns));
    Prior prior =
        sparsity.isPresent()
            ? Priors.withDensity(given, (double) sparsity.getAsInt() / columns)
            : given;
    double variance = noise.variance(new SignalPower(family, rows, columns, prior, sparsity));
    Likelihood likelihood = null;
    if (channel != null) {
      Checks.require(
          !receiver.isQuantised(),
          "a quantiser can be combined with white Gaussian noise only, and not with a channel");
      likelihood =
          Objects.requireNonNull(channel.apply(variance), "the channel gave no likelihood");
    }
    source =
        new TrialSource(
            family, rows, columns, prior, sparsity, noise, variance, receiver, likelihood, false);
  }

  /** R×W matrices of a family, and W entries from the prior, at 20 dB. */
  public static Scenario of(MatrixFamily family, int rows, int columns, Prior prior) {
    return new Scenario(family, rows, columns, prior);
  }

  /** So many streams sent to so many antennas through {@link MatrixFamily#rayleigh()} fading. */
  public static Scenario mimo(int receive, int streams, Prior prior) {
    return mimo(receive, streams, prior, 0);
  }

  /** The same, with a correlation between neighbouring antennas at both ends, from 0 to 1. */
  public static Scenario mimo(int receive, int streams, Prior prior, double correlation) {
    return of(
        MatrixFamily.rayleigh(correlation, correlation),
        Checks.positive("the number of receive antennas", receive),
        Checks.positive("the number of streams", streams),
        prior);
  }

  /** The paper's section 4.1: Rademacher, R = 205, W = 512, and K = 20 entries of ±1. */
  public static Scenario paperRademacher() {
    return of(MatrixFamily.rademacher(), 205, 512, Prior.uniform(-1, +1)).sparsity(20);
  }

  /** The paper's section 4.2: the same signals through a demodulator with R′ = 102. */
  public static Scenario paperDemodulator() {
    return paperRademacher().matrix(MatrixFamily.demodulator()).rows(204);
  }

  /** Draws from another family of matrices. */
  public Scenario matrix(MatrixFamily other) {
    return with(copy -> copy.family = other);
  }

  /** Sets R. */
  public Scenario rows(int count) {
    return with(copy -> copy.rows = count);
  }

  /** R, as the family counts it. */
  public int rows() {
    return rows;
  }

  /** Sets W. A fixed K stays as it is. */
  public Scenario columns(int count) {
    return with(copy -> copy.columns = count);
  }

  /** W, the number of entries of the signal. */
  public int columns() {
    return columns;
  }

  /** Draws the signal from this prior. To fix K again, call {@link #sparsity} after. */
  public Scenario prior(Prior other) {
    return with(
        copy -> {
          copy.given = other;
          copy.sparsity = OptionalInt.empty();
        });
  }

  /** The prior that draws the signal. */
  public Prior prior() {
    return source.prior();
  }

  /**
   * Draws exactly K non-zeros, and tells the solvers so. A library prior gets the density K/W,
   * unless a support couples its entries.
   */
  public Scenario sparsity(int nonZeros) {
    return with(copy -> copy.sparsity = OptionalInt.of(nonZeros));
  }

  /** Sets the noise level −10·log₁₀ σ², which is not a signal-to-noise ratio. +∞ means no noise. */
  public Scenario noiseDb(double level) {
    return with(copy -> copy.noise = new Noise(level, Noise.Kind.LEVEL));
  }

  /**
   * Sets the noise by Eb/N0 instead. Eb is the prior's power over the bits of a symbol, which is
   * the energy received if the columns have a mean square norm of 1, and N0 = 2σ². The prior needs
   * labels. If it is changed later, Eb/N0 stays and σ² follows.
   */
  public Scenario ebN0Db(double ratio) {
    return with(copy -> copy.noise = new Noise(ratio, Noise.Kind.PER_BIT));
  }

  /**
   * Sets the noise by the signal-to-noise ratio E‖Ψb‖²/E‖n‖² instead, in dB. The means are over all
   * trials, which share one σ². If the matrix or the prior is changed later, the ratio stays and σ²
   * follows. E‖Ψb‖² comes from fixed draws of the matrix, and is usually right to 0.02 dB. A {@link
   * #channel} is given this σ², and has this ratio if that is the mean variance of its noise.
   */
  public Scenario snrDb(double ratio) {
    return with(copy -> copy.noise = new Noise(ratio, Noise.Kind.SNR));
  }

  /** σ², on each real measurement. */
  public double noiseVariance() {
    return source.noiseVariance();
  }

  /**
   * Reads the measurements with a uniform quantiser of so many bits, and tells the solvers so. Its
   * step is the one of least mean square error for the variance that the trial's matrix, the prior
   * and the noise give to a reading.
   */
  public Scenario quantised(int bits) {
    Quantiser.uniform(bits, 1); // refuses a number of bits that no quantiser has
    return with(copy -> copy.receiver = new Receiver(snapshots(), bits, null));
  }

  /** The same with one quantiser of your own for all trials. */
  public Scenario quantised(Quantiser quantiser) {
    Objects.requireNonNull(quantiser, "the quantiser is null");
    return with(copy -> copy.receiver = new Receiver(snapshots(), 0, quantiser));
  }

  /**
   * Measures so many signals with the trial's one matrix. They are zero in the same entries, and
   * their other values and their noise are independent. Error rates count every symbol of every
   * snapshot. The first snapshot is the trial that a single one gives.
   */
  public Scenario snapshots(int count) {
    long entries = (long) Checks.size("the number of snapshots", count) * columns;
    Checks.size(
        "the number of entries in all snapshots", (int) Math.min(Integer.MAX_VALUE, entries));
    return with(copy -> copy.receiver = new Receiver(count, receiver.bits(), receiver.fixed()));
  }

  /**
   * Draws the noise from the likelihood that this function gives for the scenario's σ², and tells
   * the solvers so. {@code solver.withoutLikelihood()} shows what that knowledge is worth.
   */
  public Scenario channel(DoubleFunction<Likelihood> forVariance) {
    Objects.requireNonNull(forVariance, "the channel is null");
    return with(copy -> copy.channel = forVariance);
  }

  /** The number of snapshots in a trial. */
  public int snapshots() {
    return receiver.snapshots();
  }

  /** Sets what tables and charts call the scenario. */
  public Scenario named(String label) {
    return with(copy -> copy.name = label);
  }

  /** The name that was given, or else the matrix family's. */
  public String name() {
    return name != null ? name : family.name();
  }

  /**
   * The trial of this number, counted from 0, in any sweep with this seed. At another noise level
   * the same trial has the same matrix and signal, and the same noise scaled.
   */
  public Trial trial(long seed, long number) {
    return new Trial(number, source.trial(seed, number));
  }

  /**
   * What theory predicts of AMP in a large problem with these proportions, column norms, quantiser
   * and snapshots. It ignores a fixed K. If the matrix is small, or far from having independent
   * entries of mean zero, {@link StateEvolution#caveat} says so.
   *
   * <p>State evolution needs at least 50 real rows and columns. For snapshots it needs non-zero
   * values that are symmetric about zero, and with a quantiser it takes the rows to have equal
   * norms.
   */
  public StateEvolution stateEvolution() {
    return source.stateEvolution();
  }

  /**
   * What theory predicts of this solver, as it really runs: with the prior, σ² and likelihood that
   * it assumes, under any noise, and for VAMP on the spectrum of this family. {@link
   * StateEvolution#following} says which solvers it follows.
   *
   * @throws IllegalArgumentException for any other solver
   */
  public StateEvolution stateEvolution(Solver solver) {
    return source.stateEvolution(solver);
  }

  /** Every setting that can change a trial. */
  @Override
  public String toString() {
    return source.toString();
  }

  TrialSource source() {
    return source;
  }
}
