package org.alphamp.experiment;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Identity;
import org.alphamp.internal.Memory;
import org.alphamp.internal.Rng;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.internal.ensemble.ColumnNormSample;
import org.alphamp.internal.sampling.Audit;
import org.alphamp.internal.sampling.Importance;
import org.alphamp.internal.sampling.TinyProposal;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.alphamp.prior.Quantiser;
import org.alphamp.solver.Likelihood;
import org.alphamp.solver.Problem;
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
  private Noise noise = new Noise(20, false);
  private Receiver receiver = Receiver.PLAIN;
  private @Nullable DoubleFunction<Likelihood> channel;
  private boolean weighted;
  private @Nullable String name;

  // These follow from the others.
  private Prior prior;
  private double noiseVariance;
  private @Nullable Likelihood likelihood;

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
    copy.weighted = weighted;
    copy.name = name;
    change.accept(copy);
    copy.checkAndDerive();
    return copy;
  }

  private void checkAndDerive() {
    Checks.size("the number of rows", rows);
    Checks.size("the number of columns", columns);
    sparsity.ifPresent(k -> Checks.sparsity(k, columns));
    prior =
        sparsity.isPresent()
            ? Priors.withDensity(given, (double) sparsity.getAsInt() / columns)
            : given;
    noiseVariance = noise.variance(prior);
    if (channel != null) {
      Checks.require(
          receiver.bits() == 0 && receiver.fixed() == null,
          "a quantiser can be combined with white Gaussian noise only, and not with a channel");
      likelihood =
          Objects.requireNonNull(channel.apply(noiseVariance), "the channel gave no likelihood");
    }
  }

  /** R×W matrices of a family, and W independent entries from the prior, at 20 dB. */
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

  /** Draws independent entries from this prior. To fix K again, call {@link #sparsity} after. */
  public Scenario prior(Prior other) {
    return with(
        copy -> {
          copy.given = other;
          copy.sparsity = OptionalInt.empty();
        });
  }

  /** The prior of one entry. */
  public Prior prior() {
    return prior;
  }

  /** Draws exactly K non-zeros, and tells the solvers so. A library prior gets the density K/W. */
  public Scenario sparsity(int nonZeros) {
    return with(copy -> copy.sparsity = OptionalInt.of(nonZeros));
  }

  /** Sets the noise level −10·log₁₀ σ², which is not a signal-to-noise ratio. +∞ means no noise. */
  public Scenario noiseDb(double level) {
    return with(copy -> copy.noise = new Noise(level, false));
  }

  /**
   * Sets the noise by Eb/N0 instead. Eb is the prior's power over the bits of a symbol, which is
   * the energy received if the columns have a mean square norm of 1, and N0 = 2σ². The prior needs
   * labels. If it is changed later, Eb/N0 stays and σ² follows.
   */
  public Scenario ebN0Db(double ratio) {
    return with(copy -> copy.noise = new Noise(ratio, true));
  }

  /** σ², on each real measurement. */
  public double noiseVariance() {
    return noiseVariance;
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
    Checks.size(
        "the number of entries in all snapshots",
        (int)
            Math.min(
                Integer.MAX_VALUE, (long) Checks.size("the number of snapshots", count) * columns));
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

  /** Why the theory does not hold for this scenario's noise, if it does not. */
  Optional<String> noiseCaveat() {
    return channel == null ? Optional.empty() : Optional.of("the noise is not white and Gaussian");
  }

  /** The number of snapshots in a trial. */
  public int snapshots() {
    return receiver.snapshots();
  }

  /**
   * The same matrices, with the signals and the noise of importance sampling. It refuses a scenario
   * whose errors no shift of the noise leads to.
   */
  Scenario weighted() {
    Checks.require(
        prior instanceof Alphabet,
        "importance sampling needs an alphabet, because it aims at the boundaries between symbols");
    Checks.require(noiseVariance > 0, "importance sampling needs noise to shift, but σ² is 0");
    Checks.require(
        snapshots() == 1,
        "importance sampling cannot handle snapshots, whose mistakes change an entry in all of them at once");
    Checks.require(
        receiver.equals(Receiver.PLAIN),
        "importance sampling cannot handle a quantiser, whose rounding makes errors that no shift of the noise leads to");
    Checks.require(
        channel == null,
        "importance sampling cannot handle a channel, because it shifts white Gaussian noise");
    return with(copy -> copy.weighted = true);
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
    Checks.require(number >= 0, "trials count from 0, so there is no trial %d", number);
    Memory.require(
        (32.0 * rows + 48.0 * columns) * snapshots(),
        () -> Text.format("A trial with R = %d and W = %d", rows, columns));
    return draw(Rng.of(seed, number), number);
  }

  /** The user's prior and matrix may keep the arrays that they return, so those are copied. */
  private Trial draw(Rng random, long number) {
    MeasurementMatrix psi = drawMatrix(random);
    MeasurementMatrix form = Matrices.forSignals(psi, prior.isComplex());
    int length = prior.isComplex() ? 2 * columns : columns;
    Checks.require(
        form.columns() == length,
        "the matrix family gave %d real columns for a signal of %d real values",
        form.columns(),
        length);
    double[] drawn =
        sparsity.isPresent()
            ? prior.drawSparse(columns, sparsity.getAsInt(), random)
            : prior.draw(columns, random);
    double[][] b = new double[snapshots()][];
    double[][] v = new double[snapshots()][];
    double deviation = Math.sqrt(noiseVariance);
    Weighted.Sample sample = null;
    for (int l = 0; l < b.length; l++) {
      b[l] =
          copy(
              "the prior's draw",
              l == 0 ? drawn : Receiver.onSameSupport(b[0], prior, random),
              length);
      if (likelihood != null) {
        v[l] = copy("the likelihood's draw", likelihood.measure(psi, b[l], random), form.rows());
        continue;
      }
      double[] n = Vectors.of(form.rows(), r -> deviation * random.nextGaussian());
      if (weighted) {
        sample = reweigh(form, b[l], n, random, number);
      }
      v[l] = copy("the matrix's product", form.apply(b[l].clone()), form.rows());
      for (int r = 0; r < n.length; r++) {
        v[l][r] += n[r];
      }
    }
    Problem read = receiver.read(psi, v, prior, noiseVariance);
    Problem problem = likelihood == null ? read : read.withLikelihood(likelihood);
    double[] signal =
        b.length == 1 ? b[0] : Arrays.stream(b).flatMapToDouble(Arrays::stream).toArray();
    return new Trial(
        number,
        signal,
        sparsity.isPresent() ? problem.withSparsity(sparsity.getAsInt()) : problem,
        sample);
  }

  /** Turns plain draws of b and n into those of importance sampling. */
  private Weighted.Sample reweigh(
      MeasurementMatrix form, double[] b, double[] n, Rng random, long number) {
    Alphabet alphabet = (Alphabet) prior;
    boolean tiny = isTiny();
    return new Weighted.Sample(
        tiny
            ? TinyProposal.draw(form, alphabet, noiseVariance, tellsSparsity(), b, n, random)
            : Importance.shift(form, alphabet, noiseVariance, tellsSparsity(), b, n, random),
        Audit.of(form, alphabet, noiseVariance, sparsity, tiny, b, number));
  }

  private boolean isTiny() {
    return weighted && TinyProposal.suits(rows, columns, (Alphabet) prior);
  }

  private static double[] copy(String name, double[] values, int length) {
    Checks.require(values != null, "%s is null", name);
    return Checks.finite(name, Checks.length(name, values.clone(), length));
  }

  /** A trial's first draw. */
  MeasurementMatrix drawMatrix(Rng random) {
    MeasurementMatrix psi = family.draw(rows, columns, random.nextLong());
    Checks.require(psi != null, "the matrix family returned null");
    return psi;
  }

  boolean hasOwnMatrix() {
    return Identity.of(family).equals(Identity.OWN_CODE);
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
    ColumnNormSample norms = columnNorms();
    StateEvolution white = norms.stateEvolution(prior, noiseVariance).withSnapshots(snapshots());
    StateEvolution exact = noiseCaveat().map(white::withCaveat).orElse(white);
    return receiver
        .quantiser(() -> norms.signalVariance(prior) + noiseVariance)
        .map(exact::withQuantiser)
        .orElse(exact);
  }

  ColumnNormSample columnNorms() {
    return ColumnNormSample.of(family, rows, columns, prior.isComplex());
  }

  boolean tellsSparsity() {
    return sparsity.isPresent();
  }

  /** Every setting that can change a trial. */
  boolean isQuantised() {
    return receiver.bits() > 0 || receiver.fixed() != null;
  }

  @Override
  public String toString() {
    return withoutProposal() + (isTiny() ? " over all signals" : "");
  }

  /** What release 1.1.0, which drew a tiny problem like any other, called this scenario. */
  String withoutProposal() {
    return Text.format(
        "%s, R = %d, W = %d, %s, %s, %s%s%s",
        Identity.of(family),
        rows,
        columns,
        sparsity.isPresent() ? "K = " + sparsity.getAsInt() : "independent entries",
        noise,
        Identity.of(prior),
        receiver + (likelihood == null ? "" : ", " + likelihood),
        weighted ? ", importance sampling" : "");
  }
}
