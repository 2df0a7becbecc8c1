package org.alphamp.internal.model;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.algebra.Batched;
import org.alphamp.internal.algebra.SparseColumns;
import org.alphamp.internal.algebra.Stored;
import org.alphamp.internal.channel.GaussianLikelihood;
import org.alphamp.internal.channel.OutputChannel;
import org.alphamp.internal.reduction.Gain;
import org.alphamp.internal.reduction.ScaledMatrix;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.jspecify.annotations.Nullable;

/**
 * The posterior p(b | v) ∝ p(b) · p(v | Ψb), which every solver approximates: the matrix, the prior
 * with K and the snapshots, and the likelihood. Each setting returns a new model.
 */
public final class Model implements Cloneable {
  // These change only in a fresh copy, before anyone else sees it.
  private MeasurementMatrix given; // before it took the form that the prior needs
  private MeasurementMatrix single; // in that form, for one snapshot
  private MeasurementMatrix matrix;
  private double[] v;
  private Prior prior;
  private OutputChannel channel = GaussianLikelihood.INSTANCE;
  private OptionalDouble noiseVariance = OptionalDouble.empty();
  private OptionalInt sparsity = OptionalInt.empty();
  private @Nullable Model original; // before it was transformed

  /** It keeps v, which holds the snapshots one after another. */
  public Model(MeasurementMatrix given, MeasurementMatrix single, double[] v, Prior prior) {
    this.given = given;
    this.single = single;
    this.v = v;
    matrix = Stacked.of(single, v.length / single.rows());
    this.prior = prior;
    checkPrior();
  }

  private void checkPrior() {
    if (prior instanceof Alphabet alphabet && alphabet.entries().isPresent()) {
      Checks.require(
          alphabet.entries().getAsInt() == entries(),
          "the prior has probabilities for %d entries, but the matrix measures %d",
          alphabet.entries().getAsInt(),
          entries());
    }
  }

  /** Tells σ², the variance of the noise on each real measurement. It may be 0. */
  public Model withNoiseVariance(double variance) {
    var known = OptionalDouble.of(Checks.nonNegative("the noise variance", variance));
    return with(copy -> copy.noiseVariance = known);
  }

  /** Tells K, the exact number of non-zero entries. */
  public Model withSparsity(int nonZeros) {
    var known = OptionalInt.of(Checks.sparsity(nonZeros, entries()));
    return with(copy -> copy.sparsity = known);
  }

  /** The same measurements under another prior. */
  public Model withPrior(Prior other) {
    Checks.require(
        other.isComplex() == prior.isComplex(),
        "a real prior and a complex one cannot replace each other");
    Model changed = with(copy -> copy.prior = other);
    changed.checkPrior();
    return changed;
  }

  public Model withoutNoiseVariance() {
    return with(copy -> copy.noiseVariance = OptionalDouble.empty());
  }

  public Model withoutSparsity() {
    return with(copy -> copy.sparsity = OptionalInt.empty());
  }

  public Model withChannel(OutputChannel other) {
    return with(copy -> copy.channel = other);
  }

  /** The same model, with this σ² unless one was told. */
  public Model withLearnedNoise(double variance) {
    return noiseVariance.isPresent() ? this : withNoiseVariance(variance);
  }

  /** Other measurements of the same signal, which have Gaussian noise. */
  public Model withMeasurements(double[] exact) {
    return with(copy -> copy.v = exact).withChannel(GaussianLikelihood.INSTANCE);
  }

  /** The same posterior in other terms, such as with its noise whitened. */
  public Model transformed(MeasurementMatrix psi, MeasurementMatrix form, double[] measurements) {
    return with(
        copy -> {
          copy.original = original();
          copy.given = psi;
          copy.single = form;
          copy.matrix = Stacked.of(form, snapshots());
          copy.v = measurements;
        });
  }

  /** The model in the user's own terms, in which a residual is shown. */
  public Model original() {
    return original == null ? this : original;
  }

  /** The model in which the signal has this gain, given as one value or as re and im. */
  public Model withGain(double[] gain) {
    double[] conjugate = gain.length == 1 ? gain : new double[] {gain[0], -gain[1]};
    MeasurementMatrix form =
        new ScaledMatrix(single, z -> Gain.multiply(z, gain), z -> Gain.multiply(z, conjugate));
    Model scaled = transformed(given, form, v);
    scaled.original = original == null ? null : original.withGain(gain);
    return scaled;
  }

  /** The model of one snapshot alone, counted from 0. */
  public Model snapshot(int number) {
    int first = checkedSnapshot(number) * single.rows();
    return part(given, single, IntStream.range(first, first + single.rows()).toArray(), prior);
  }

  /** The model of these places of v alone, which another matrix and prior describe. */
  public Model part(MeasurementMatrix psi, MeasurementMatrix form, int[] rows, Prior itsPrior) {
    return with(
        copy -> {
          copy.given = psi;
          copy.single = form;
          copy.matrix = Stacked.of(form, rows.length / form.rows());
          copy.v = Vectors.at(v, rows);
          copy.prior = itsPrior;
          copy.original = null;
          copy.channel = channel.rows(rows);
        });
  }

  /**
   * For one snapshot in Gaussian noise: the model of these entries, if the rest is as in a signal.
   */
  public Model conditionedOn(double[] signal, int[] entries) {
    double[] rest = signal.clone();
    double[][] block = new double[single.rows()][parts() * entries.length];
    for (int c = 0; c < block[0].length; c++) {
      int unknown = parts() * entries[c / parts()] + c % parts();
      rest[unknown] = 0;
      double[] column = column(unknown);
      for (int r = 0; r < block.length; r++) {
        block[r][c] = column[r];
      }
    }
    MeasurementMatrix psi = Matrices.of(block);
    return new Model(psi, psi, residual(rest), priorOf(entries))
        .with(copy -> copy.noiseVariance = noiseVariance);
  }

  /** Where the parts are apart, the real model that one of them makes. */
  public Model asReal(double[] part, Prior real) {
    return new Model(given, given, part, real)
        .with(
            copy -> {
              copy.noiseVariance = noiseVariance;
              copy.sparsity = sparsity;
            });
  }

  public int checkedSnapshot(int number) {
    Checks.require(
        number >= 0 && number < snapshots(),
        "there is no snapshot %d: they run from 0 to %d",
        number,
        snapshots() - 1);
    return number;
  }

  private Model with(Consumer<Model> change) {
    try {
      Model copy = (Model) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** Ψ in its real form, acting on all snapshots. */
  public MeasurementMatrix matrix() {
    return matrix;
  }

  /** Ψ as the user gave it. */
  public MeasurementMatrix given() {
    return given;
  }

  /** Ψ in its real form, for one snapshot. */
  public MeasurementMatrix single() {
    return single;
  }

  /** A copy of v. */
  public double[] measurements() {
    return v.clone();
  }

  public Prior prior() {
    return prior;
  }

  /** The prior, for a caller that knows it to be an alphabet. */
  public Alphabet alphabet() {
    return (Alphabet) prior;
  }

  /** The prior of these entries alone. */
  public Prior priorOf(int[] entries) {
    if (prior instanceof Alphabet alphabet && alphabet.entries().isPresent()) {
      return alphabet.perEntry(
          Arrays.stream(entries).mapToObj(this::probabilities).toArray(double[][]::new));
    }
    return prior;
  }

  public OutputChannel channel() {
    return channel;
  }

  /** σ², if it was told. */
  public OptionalDouble noiseVariance() {
    return noiseVariance;
  }

  /** K, if it was told. */
  public OptionalInt sparsity() {
    return sparsity;
  }

  public int snapshots() {
    return v.length / single.rows();
  }

  /** Whether v holds complex values. */
  public boolean isComplex() {
    return prior.isComplex() || given.isComplex();
  }

  /** How many places of an array an entry takes. */
  public int parts() {
    return prior.isComplex() ? 2 : 1;
  }

  /** W, the entries of one snapshot. */
  public int entries() {
    return single.columns() / parts();
  }

  /** Whether the matrix leaves most of its entries unstored. */
  public boolean isSparse() {
    return single instanceof Stored stored
        && 4.0 * stored.held() < (double) single.rows() * single.columns();
  }

  /** About how many non-zeros Ψ has, by one of its columns. */
  public double matrixNonZeros() {
    double[] column = column(single.columns() / 2);
    double least = 1e-14 * KERNELS.maxAbs(column);
    long filled = Arrays.stream(column).filter(entry -> Math.abs(entry) > least).count();
    double all = (double) filled * single.columns();
    return single instanceof Stored stored ? Math.min((double) stored.held(), 2 * all) : all;
  }

  /** Whether a real matrix measures each part of a complex signal. */
  public boolean partsApart() {
    return single.rows() > given.rows();
  }

  /**
   * Whether K is told and can matter: the prior is an alphabet that has both zero and other
   * symbols.
   */
  public boolean countsNonZeros() {
    return sparsity.isPresent()
        && prior instanceof Alphabet alphabet
        && alphabet.density() > 0
        && alphabet.density() < 1;
  }

  /** Refuses a K that no signal of the alphabet has. */
  public void checkSparsity() {
    if (sparsity.isPresent() && prior instanceof Alphabet alphabet && !countsNonZeros()) {
      Checks.require(
          sparsity.getAsInt() == (alphabet.density() > 0 ? entries() : 0),
          "the prior allows no signal with K non-zeros, because its entries are %s zero: %s",
          alphabet.density() > 0 ? "never" : "always",
          this);
    } else if (sparsity.isPresent()
        && prior instanceof Alphabet alphabet
        && alphabet.entries().isPresent()) {
      alphabet.withDensity(
          (double) sparsity.getAsInt() / entries()); // refuses what certain entries rule out
    }
  }

  /** The alphabet's probabilities, by entry and symbol. */
  public double[][] probabilities() {
    return IntStream.range(0, entries()).mapToObj(this::probabilities).toArray(double[][]::new);
  }

  private double[] probabilities(int entry) {
    return Vectors.of(alphabet().size(), s -> alphabet().probabilityAt(entry, s));
  }

  public double norm() {
    return KERNELS.norm(v);
  }

  /** Writes Ψᵀz, if rough then only to six digits, which is all that a next guess needs. */
  public void correlate(double[] z, double[] out, boolean rough) {
    if (!(rough && single instanceof Batched batched && batched.correlate(snapshots(), z, out))) {
      matrix.applyTransposed(z, out);
    }
  }

  /** Writes v − Ψx. */
  public void residual(double[] x, double[] out) {
    matrix.apply(x, out);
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

  /** The place in the alphabet of each entry of a signal. */
  public int[] places(double[] signal) {
    int parts = parts();
    int[] places = new int[signal.length / parts];
    Arrays.setAll(
        places, i -> alphabet().indexOf(signal[parts * i], parts == 2 ? signal[2 * i + 1] : 0));
    return places;
  }

  /** The signal whose entries have these places in the alphabet. */
  public double[] signal(int[] places) {
    int parts = parts();
    double[] symbols = alphabet().symbols();
    return Vectors.of(parts * places.length, i -> symbols[parts * places[i / parts] + i % parts]);
  }

  /**
   * ln p(b | v) for a signal of symbols, but for a constant. Whether an entry is active counts once
   * for all snapshots. K only rules signals out, which is left to the caller.
   */
  public double logPosterior(double[] signal, double noise) {
    int zero = alphabet().indexOf(0, 0);
    int[] places = places(signal);
    double log = channel.logLikelihood(residual(signal), noise);
    for (int i = 0; i < places.length; i++) {
      double idle = zero < 0 ? 0 : alphabet().probabilityAt(i, zero);
      double counted = i < entries() ? 1 : places[i] == zero ? idle : Math.max(1 - idle, 1e-16);
      log += Math.log(alphabet().probabilityAt(i, places[i]) / counted);
    }
    return log;
  }

  /** A copy, because a matrix of the user's own may hand out the array that it keeps. */
  public double[] columnNorms() {
    double[] norms =
        Checks.length("the array from columnNorms()", matrix.columnNorms(), matrix.columns())
            .clone();
    for (int w = 0; w < norms.length; w++) {
      if (!(norms[w] >= 0 && norms[w] < Double.POSITIVE_INFINITY)) {
        Checks.nonNegative("the norm of column " + w, norms[w]);
      }
    }
    return norms;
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
        single.rows(),
        entries(),
        channel,
        noiseVariance.isPresent() ? "= " + Text.number(noiseVariance.getAsDouble()) : "unknown",
        sparsity.isPresent() ? "= " + sparsity.getAsInt() : "unknown",
        prior);
  }

  /**
   * The non-zeros of Ψ for one snapshot. Unless Ψ is stored, that takes a product for each column.
   */
  public SparseColumns sparseColumns() {
    return SparseColumns.of(single, single.rows(), single.columns(), single::apply);
  }

  /** One column of Ψ for one snapshot. */
  public double[] column(int w) {
    double[] unit = new double[single.columns()];
    unit[w] = 1;
    double[] column = new double[single.rows()];
    single.apply(unit, column);
    return column;
  }
}
