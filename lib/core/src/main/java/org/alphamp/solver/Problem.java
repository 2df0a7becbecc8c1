package org.alphamp.solver;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.alphamp.internal.Checks;
import org.alphamp.internal.ComplexArrays;
import org.alphamp.internal.Memory;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.channel.QuantisedLikelihood;
import org.alphamp.internal.model.MeasurementChecks;
import org.alphamp.internal.model.Model;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Prior;
import org.alphamp.prior.Quantiser;
import org.jspecify.annotations.Nullable;

/** What a solver is told about v = Ψb + n, equation (1). Each setting returns a new problem. */
public final class Problem implements Cloneable {
  private final Model model; // before the likelihood and the distortion are put in
  private final @Nullable Likelihood likelihood;
  private final double distortion;
  private final boolean withheld; // whether the likelihood's own variance is to be learned
  private volatile @Nullable Model whole; // until a solver asks

  Problem(Model model) {
    this(model, null, 0, false);
  }

  private Problem(
      Model model, @Nullable Likelihood likelihood, double distortion, boolean withheld) {
    Checks.require(
        model.channel().isGaussian() || (likelihood == null && distortion == 0),
        "a quantiser can be combined with white Gaussian noise only, and not with variances, a covariance, distortion or another likelihood");
    Checks.require(
        distortion == 0 || likelihood == null || likelihood instanceof ColouredNoise,
        "distortion can be combined with Gaussian noise only, and not with %s",
        String.valueOf(likelihood));
    this.model = model;
    this.likelihood = likelihood;
    this.distortion = distortion;
    this.withheld = withheld;
  }

  private Problem with(Model other) {
    return new Problem(other, likelihood, distortion, withheld);
  }

  /**
   * The matrix Ψ, a copy of the measurements v, and the prior of each entry of b. If the matrix or
   * the prior is complex, v is interleaved as re, im, re, im, ….
   */
  public static Problem of(MeasurementMatrix psi, double[] v, Prior prior) {
    MeasurementMatrix form = Matrices.forSignals(psi, prior.isComplex());
    MeasurementChecks.check("v", v, form, psi);
    return new Problem(Model.of(psi, form, v.clone(), prior));
  }

  /**
   * Several snapshots vs[l] = Ψb[l] + n[l], whose signals are zero in the same entries. Their other
   * symbols and their noise are independent, and K counts the entries of one. Wherever an array
   * holds all snapshots, they lie one after another.
   */
  public static Problem ofSnapshots(MeasurementMatrix psi, double[][] vs, Prior prior) {
    MeasurementMatrix form = Matrices.forSignals(psi, prior.isComplex());
    Checks.require(vs.length > 0, "there must be at least one snapshot");
    Memory.require(
        32.0 * vs.length * ((double) form.rows() + form.columns()),
        () -> Text.format("%d snapshots of a %s", vs.length, psi));
    for (int l = 0; l < vs.length; l++) {
      Checks.require(vs[l] != null, "snapshot %d is null", l);
      Checks.require(
          vs[l].length == vs[0].length,
          "the snapshots are ragged: snapshot %d has %d entries, but snapshot 0 has %d",
          l,
          vs[l].length,
          vs[0].length);
    }
    Checks.require(
        vs[0].length == form.rows() || vs.length != form.rows(),
        "each snapshot has %d entries, but the matrix has %d rows. There are that many snapshots: are they transposed?",
        vs[0].length,
        form.rows());
    for (int l = 0; l < vs.length; l++) {
      MeasurementChecks.check("snapshot " + l, vs[l], form, psi);
    }
    return new Problem(Model.of(psi, form, Vectors.joined(vs.length, l -> vs[l]), prior));
  }

  /**
   * The same for a matrix, such as one from a file, with a snapshot in each column. If only its
   * rows have the right length, they are the snapshots.
   */
  public static Problem ofSnapshots(MeasurementMatrix psi, MeasurementMatrix vs, Prior prior) {
    return ofSnapshots(
        psi,
        MeasurementChecks.snapshots(vs, Matrices.forSignals(psi, prior.isComplex()).rows()),
        prior);
  }

  /** Tells σ², the variance of the noise on each real measurement. It may be 0. */
  public Problem withNoiseVariance(double variance) {
    return new Problem(model.withNoiseVariance(variance), null, distortion, false);
  }

  /** Tells a variance for each of the R measurements, as {@link Likelihood#variances} does. */
  public Problem withNoiseVariances(double[] variances) {
    return withLikelihood(Likelihood.variances(variances)).withDistortion(distortion);
  }

  /** Tells the R × R covariance of the noise, as {@link Likelihood#covariance} does. */
  public Problem withNoiseCovariance(MeasurementMatrix covariance) {
    return withLikelihood(Likelihood.covariance(covariance)).withDistortion(distortion);
  }

  /**
   * Tells that the symbols are distorted before the matrix: v = Ψ(b + e) + n, where e is white and
   * normal, with the variance κ on each real part. The noise n must be told too.
   */
  public Problem withDistortion(double kappa) {
    return new Problem(model, likelihood, Checks.nonNegative("the distortion κ", kappa), withheld);
  }

  /**
   * Tells all about the noise, in place of whatever σ² or likelihood was told before. A κ from
   * {@link #withDistortion} stays, unless this likelihood has its own.
   */
  public Problem withLikelihood(Likelihood noise) {
    boolean replaced =
        likelihood instanceof ColouredNoise old && old.distortion().orElse(-1) == distortion;
    double kappa = replaced ? 0 : distortion;
    if (Objects.requireNonNull(noise, "the likelihood is null") instanceof ColouredNoise coloured) {
      coloured.stride(model.single().rows(), model.isComplex());
      kappa = coloured.distortion().orElse(kappa);
    }
    return new Problem(model.withoutNoiseVariance(), noise, kappa, false);
  }

  /** Not told σ², nor anything else about Gaussian noise. */
  Problem withoutNoiseVariance() {
    boolean gaussian = likelihood == null || likelihood instanceof ColouredNoise;
    return new Problem(model.withoutNoiseVariance(), gaussian ? null : likelihood, 0, !gaussian);
  }

  /** With white Gaussian noise of about the same variance. */
  Problem withoutLikelihood() {

    OptionalDouble variance = noiseVariance();
    return new Problem(
        variance.isPresent() ? model.withNoiseVariance(variance.getAsDouble()) : model);
  }

  Problem withoutSparsity() {
    return with(model.withoutSparsity());
  }

  /**
   * Tells K, the exact number of non-zero entries.
   *
   * <p>A wrong K forces wrong symbols, and one that is only slightly wrong may go unreported.
   */
  public Problem withSparsity(int nonZeros) {
    return with(model.withSparsity(nonZeros));
  }

  /**
   * Tells that v holds this quantiser's readings of Ψb + n. A value that it cannot give is refused.
   *
   * <p>The noise is added before the quantiser, so σ² does not include the rounding. Signs hardly
   * show how much noise there was, so with one bit a solver that uses the quantiser asks for σ².
   */
  public Problem withQuantiser(Quantiser quantiser) {
    return with(
        model.withChannel(new QuantisedLikelihood(quantiser, model.measurements(), snapshots())));
  }

  /** The same measurements under another prior. */
  public Problem withPrior(Prior other) {
    return with(model.withPrior(other));
  }

  /** The problem of one snapshot alone, counted from 0. */
  public Problem snapshot(int number) {
    return with(model.snapshot(number));
  }

  /** The same, sharing the work that has gone into this problem's {@link #model}. */
  Problem sharedSnapshot(int number) {
    Problem part = snapshot(number);
    part.whole = model().snapshot(number);
    return part;
  }

  /**
   * Ψ, in the real form that maps the unknown array to v. With several snapshots it acts on each.
   */
  public MeasurementMatrix matrix() {
    return model.matrix();
  }

  /** A copy of v. */
  public double[] measurements() {
    return ComplexArrays.marked(model.measurements(), model.isComplex());
  }

  /** What the solver should believe of each entry. */
  public Prior prior() {
    return model.prior();
  }

  /**
   * σ², if it was told. For noise that is not white and Gaussian, this is its mean variance, if
   * that is known.
   */
  public OptionalDouble noiseVariance() {
    return likelihood == null || withheld ? model.noiseVariance() : likelihood.variance();
  }

  /**
   * The noise, with any distortion, unless it is plain white Gaussian noise or was not told. {@link
   * #withLikelihood} tells it to another problem.
   */
  public Optional<Likelihood> likelihood() {
    Likelihood noise =
        likelihood == null && distortion > 0 && model.noiseVariance().isPresent()
            ? ColouredNoise.white(model.noiseVariance().getAsDouble())
            : likelihood;
    return Optional.ofNullable(
        noise instanceof ColouredNoise coloured ? coloured.withDistortion(distortion) : noise);
  }

  /** K, if it was told. */
  public OptionalInt sparsity() {
    return model.sparsity();
  }

  /** The number of snapshots, which is 1 for an ordinary problem. */
  public int snapshots() {
    return model.snapshots();
  }

  /** The quantiser, if one was told. */
  public Optional<Quantiser> quantiser() {
    return model.channel() instanceof QuantisedLikelihood readings
        ? Optional.of(readings.quantiser())
        : Optional.empty();
  }

  @Override
  public String toString() {
    String text = model.toString();
    return (likelihood == null ? text : text.replace("σ² unknown", likelihood.toString()))
        + (likelihood == null && distortion > 0
            ? ", distortion of variance " + Text.number(distortion)
            : "");
  }

  /** The model that solvers see, in which Gaussian noise is white. */
  Model model() {
    if (likelihood == null && distortion == 0) {
      return model;
    }
    Model known = whole;
    if (known == null) {
      Checks.require(
          likelihood().isPresent(),
          "withDistortion(κ) needs the noise too: give it with withNoiseVariance(σ²)");
      Model inner = likelihood().orElseThrow().applyTo(model);
      known =
          (withheld ? inner.withoutNoiseVariance() : inner)
              .transformed(inner.psi(), inner.v(), withoutLikelihood().model);
      whole = known;
    }
    return known;
  }
}
