package org.alphamp.internal.model;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.channel.GaussianLikelihood;
import org.alphamp.internal.channel.OutputChannel;
import org.alphamp.internal.denoiser.Capabilities;
import org.alphamp.internal.denoiser.Denoiser;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.internal.denoiser.Scales;
import org.alphamp.internal.denoiser.SparseDenoiser;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.jspecify.annotations.Nullable;

/**
 * The posterior p(b | v) ∝ p(b) · p(v | Ψb), which every solver approximates. Each setting returns
 * a new model.
 *
 * @param v the snapshots one after another. The array is never changed
 * @param noiseVariance σ², if it was told
 * @param sparsity K, if it was told
 * @param untransformed the model in the user's own terms, with the σ² that the user told, if this
 *     one is in others
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
public record Model(
    Operator psi,
    double[] v,
    Prior prior,
    OutputChannel channel,
    OptionalDouble noiseVariance,
    OptionalInt sparsity,
    @Nullable Model untransformed) {
  public Model {
    int entries = psi.single().columns() / Priors.parts(prior);
    int described =
        Capabilities.alphabet(prior).map(own -> own.entries().orElse(entries)).orElse(entries);
    Checks.require(
        described == entries,
        "the prior has probabilities for %d entries, but the matrix measures %d",
        described,
        entries);
    int period = Capabilities.sparse(prior).map(own -> own.support().period()).orElse(1);
    Checks.require(
        entries % period == 0,
        "the prior's support has parts of %d entries, but the matrix measures %d, which is no multiple of that",
        period,
        entries);
  }

  /**
   * With Gaussian noise, and told neither σ² nor K. The matrices are those of an {@link Operator}.
   */
  public static Model of(
      MeasurementMatrix given, MeasurementMatrix single, double[] v, Prior prior) {
    Operator psi = new Operator(given, single, v.length / single.rows());
    OutputChannel white = GaussianLikelihood.INSTANCE;
    return new Model(psi, v, prior, white, OptionalDouble.empty(), OptionalInt.empty(), null);
  }

  /** Tells σ², the variance of the noise on each real measurement. It may be 0. */
  public Model withNoiseVariance(double variance) {
    var known = OptionalDouble.of(Checks.nonNegative("the noise variance", variance));
    return new Model(psi, v, prior, channel, known, sparsity, untransformed);
  }

  /** Tells K, the exact number of non-zero entries. */
  public Model withSparsity(int nonZeros) {
    var known = OptionalInt.of(Checks.sparsity(nonZeros, entries()));
    return new Model(psi, v, prior, channel, noiseVariance, known, untransformed);
  }

  /** The same measurements under another prior. */
  public Model withPrior(Prior other) {
    Checks.require(
        other.isComplex() == prior.isComplex(),
        "a real prior and a complex one cannot replace each other");
    return new Model(psi, v, other, channel, noiseVariance, sparsity, untransformed);
  }

  public Model withoutNoiseVariance() {
    return new Model(psi, v, prior, channel, OptionalDouble.empty(), sparsity, untransformed);
  }

  public Model withoutSparsity() {
    return new Model(psi, v, prior, channel, noiseVariance, OptionalInt.empty(), untransformed);
  }

  public Model withChannel(OutputChannel other) {
    return new Model(psi, v, prior, other, noiseVariance, sparsity, untransformed);
  }

  /** The same model, with this σ² unless one was told. */
  public Model withLearnedNoise(double variance) {
    return noiseVariance.isPresent() ? this : withNoiseVariance(variance);
  }

  /** Other measurements of the same signal, which have Gaussian noise. */
  public Model withMeasurements(double[] exact) {
    OutputChannel white = GaussianLikelihood.INSTANCE;
    return new Model(psi, exact, prior, white, noiseVariance, sparsity, untransformed);
  }

  /** The same posterior in other terms, such as with its noise whitened. */
  public Model transformed(Operator other, double[] values, @Nullable Model inUsersTerms) {
    return new Model(other, values, prior, channel, noiseVariance, sparsity, inUsersTerms);
  }

  /** The model in the user's own terms, in which a residual is shown. */
  public Model original() {
    return untransformed == null ? this : untransformed;
  }

  /** The model of one snapshot alone, counted from 0. */
  public Model snapshot(int number) {
    int rows = single().rows();
    int first = checkedSnapshot(number) * rows;
    Model own = part(psi.given(), single(), IntStream.range(first, first + rows).toArray(), prior);
    return untransformed == null
        ? own
        : own.transformed(own.psi, own.v, untransformed.snapshot(number));
  }

  /** The model of these rows of v alone, which another matrix and prior describe. */
  public Model part(MeasurementMatrix given, MeasurementMatrix single, int[] rows, Prior itsPrior) {
    Operator own = new Operator(given, single, rows.length / single.rows());
    double[] values = Vectors.at(v, rows);
    return new Model(own, values, itsPrior, channel.rows(rows), noiseVariance, sparsity, null);
  }

  /**
   * Other Gaussian measurements, of another matrix and prior, that keep what was told of σ² and K.
   */
  public Model restated(MeasurementMatrix matrix, double[] values, Prior itsPrior) {
    Operator own = new Operator(matrix, matrix, values.length / matrix.rows());
    OutputChannel white = GaussianLikelihood.INSTANCE;
    return new Model(own, values, itsPrior, white, noiseVariance, sparsity, null);
  }

  public int checkedSnapshot(int number) {
    Checks.require(
        number >= 0 && number < snapshots(),
        "there is no snapshot %d: they run from 0 to %d",
        number,
        snapshots() - 1);
    return number;
  }

  /** Ψ in its real form, acting on all snapshots. */
  public MeasurementMatrix matrix() {
    return psi.stacked();
  }

  /** Ψ in its real form, for one snapshot. */
  public MeasurementMatrix single() {
    return psi.single();
  }

  /** A copy of v. */
  public double[] measurements() {
    return v.clone();
  }

  /** Whether an entry has finitely many values. */
  public boolean hasAlphabet() {
    return Capabilities.alphabet(prior).isPresent();
  }

  /** The prior of an entry by itself, for a caller that knows it to be an alphabet. */
  public Alphabet alphabet() {
    return Capabilities.alphabet(prior).orElseThrow();
  }

  /** Whether the prior's support ties entries to each other. */
  public boolean isCoupled() {
    return Capabilities.isCoupled(prior);
  }

  /** The prior of these entries alone. */
  public Prior priorOf(int[] entries) {
    return Capabilities.isPerEntry(prior) ? alphabet().perEntry(probabilities(entries)) : prior;
  }

  public int snapshots() {
    return psi.snapshots();
  }

  /** Whether v holds complex values. */
  public boolean isComplex() {
    return prior.isComplex() || psi.given().isComplex();
  }

  /** How many values of an array an entry takes. */
  public int parts() {
    return Priors.parts(prior);
  }

  /** W, the entries of one snapshot. */
  public int entries() {
    return single().columns() / parts();
  }

  /**
   * Whether K is told and can matter: the prior is an alphabet of independent entries that has both
   * zero and other symbols.
   */
  public boolean countsNonZeros() {
    return sparsity.isPresent() && hasAlphabet() && Capabilities.isOptional(prior) && !isCoupled();
  }

  /**
   * Whether the snapshots say anything about each other: there are several, and an entry may be
   * zero or not.
   */
  public boolean sharesSupport() {
    return snapshots() > 1 && Capabilities.isOptional(prior);
  }

  /**
   * Whether there is more to the prior than each entry's own: snapshots that share a support, or a
   * coupling.
   */
  public boolean isJoint() {
    return sharesSupport() || isCoupled();
  }

  /** The prior's denoiser for all snapshots at once. */
  public Denoiser denoiser() {
    return sharesSupport() ? new SparseDenoiser(prior, entries(), snapshots()) : prior::denoise;
  }

  /** Refuses a K that no signal of the alphabet has. */
  public void checkSparsity() {
    if (sparsity.isPresent() && hasAlphabet() && !Capabilities.isOptional(prior)) {
      Alphabet alphabet = alphabet();
      Checks.require(
          sparsity.getAsInt() == (alphabet.density() > 0 ? entries() : 0),
          "the prior allows no signal with K non-zeros, because its entries are %s zero: %s",
          alphabet.density() > 0 ? "never" : "always",
          this);
    } else if (sparsity.isPresent() && Capabilities.isPerEntry(prior)) {
      // This refuses a K that the entries of which the prior is certain rule out.
      alphabet().withDensity((double) sparsity.getAsInt() / entries());
    }
  }

  /** The alphabet's probabilities, by entry and symbol. */
  public double[][] probabilities() {
    return probabilities(IntStream.range(0, entries()).toArray());
  }

  private double[][] probabilities(int[] entries) {
    return Vectors.table(
        entries.length, alphabet().size(), (k, s) -> alphabet().probabilityAt(entries[k], s));
  }

  /** A floor under the variance of a measurement, which lets σ² be 0. */
  public double leastNoise() {
    double[] norms = psi.columnNorms();
    double meanSquare = KERNELS.dot(norms, norms) / norms.length;
    return Scales.of(prior).leastVariance() * (meanSquare > 0 ? meanSquare : 1);
  }

  public double norm() {
    return KERNELS.norm(v);
  }

  /** Writes v − Ψx. */
  public void residual(double[] x, double[] out) {
    matrix().apply(x, out);
    for (int r = 0; r < v.length; r++) {
      out[r] = v[r] - out[r];
    }
  }

  /** v − Ψx. */
  public double[] residual(double[] x) {
    double[] residual = new double[v.length];
    residual(x, residual);
    return residual;
  }

  /** The signal whose entries have these indices in the alphabet. */
  public double[] signal(int[] indices) {
    return Priors.signal(alphabet().symbols(), parts(), indices);
  }

  /**
   * ln p(b | v) for a signal of symbols, but for a constant. Whether an entry is active counts once
   * for all snapshots. K only rules signals out, which is left to the caller.
   */
  public double logPosterior(double[] signal, double noise) {
    int zero = alphabet().indexOf(0, 0);
    int[] indices = Priors.indices(alphabet(), signal);
    double log = channel.logLikelihood(residual(signal), noise);
    for (int i = 0; i < indices.length; i++) {
      double idle = zero < 0 ? 0 : alphabet().probabilityAt(i, zero);
      double counted = i < entries() ? 1 : indices[i] == zero ? idle : Math.max(1 - idle, 1e-16);
      log += Math.log(alphabet().probabilityAt(i, indices[i]) / counted);
    }
    return log;
  }

  /** Refuses to learn σ² from measurements that do not show it. */
  public void checkNoiseIsLearnable() {
    if (noiseVariance.isEmpty()) {
      channel.checkNoiseIsLearnable();
    }
  }

  public double noiseVarianceFor(String solver) {
    return noiseVariance.orElseThrow(
        () ->
            new IllegalArgumentException(
                solver
                    + " needs the noise variance: give it with withNoiseVariance(σ²), or let Solvers.auto() learn it"));
  }

  @Override
  public String toString() {
    return Text.format(
        "Problem with %s%d measurements of %d entries%s, σ² %s, K %s, %s",
        snapshots() > 1 ? snapshots() + " snapshots of " : "",
        single().rows(),
        entries(),
        channel,
        noiseVariance.isPresent() ? "= " + Text.number(noiseVariance.getAsDouble()) : "unknown",
        sparsity.isPresent() ? "= " + sparsity.getAsInt() : "unknown",
        prior);
  }
}
