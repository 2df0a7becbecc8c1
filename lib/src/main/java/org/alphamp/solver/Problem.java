package org.alphamp.solver;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.alphamp.internal.Checks;
import org.alphamp.internal.ComplexArrays;
import org.alphamp.internal.Memory;
import org.alphamp.internal.Text;
import org.alphamp.internal.algebra.Batched;
import org.alphamp.internal.algebra.L1Norm;
import org.alphamp.internal.algebra.Stored;
import org.alphamp.internal.kernel.Kernels;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.alphamp.prior.Quantiser;
import org.jspecify.annotations.Nullable;

/** What a solver is told about v = Ψb + n, equation (1). Each setting returns a new problem. */
public final class Problem implements Cloneable {
  // These change only in a fresh copy, before anyone else sees it.
  private final MeasurementMatrix given; // before it took the form that the prior needs
  private final MeasurementMatrix single; // in that form, for one snapshot
  private MeasurementMatrix matrix;
  private double[] v;
  private Prior prior;
  private OptionalDouble noiseVariance = OptionalDouble.empty();
  private OptionalInt sparsity = OptionalInt.empty();
  private @Nullable Readings readings;

  private Problem(MeasurementMatrix given, MeasurementMatrix single, double[] v, Prior prior) {
    this.given = given;
    this.single = single;
    this.v = v;
    matrix = Stacked.of(single, v.length / single.rows());
    this.prior = prior;
    checkPrior();
  }

  /**
   * The matrix Ψ, a copy of the measurements v, and the prior of each entry of b. If the matrix or
   * the prior is complex, v is interleaved as re, im, re, im, ….
   */
  public static Problem of(MeasurementMatrix psi, double[] v, Prior prior) {
    MeasurementMatrix form = Matrices.forSignals(psi, prior.isComplex());
    Shapes.check("v", v, form, psi);
    return new Problem(psi, form, v.clone(), prior);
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
      Shapes.check("snapshot " + l, vs[l], form, psi);
    }
    return new Problem(psi, form, Stacked.joined(vs.length, l -> vs[l]), prior);
  }

  /**
   * The same for a matrix, such as one from a file, with a snapshot in each column. If only its
   * rows have the right length, they are the snapshots.
   */
  public static Problem ofSnapshots(MeasurementMatrix psi, MeasurementMatrix vs, Prior prior) {
    return ofSnapshots(
        psi, Shapes.snapshots(vs, Matrices.forSignals(psi, prior.isComplex()).rows()), prior);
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
  public Problem withNoiseVariance(double variance) {
    var known = OptionalDouble.of(Checks.nonNegative("the noise variance", variance));
    return with(copy -> copy.noiseVariance = known);
  }

  /** Tells K, the exact number of non-zero entries. */
  public Problem withSparsity(int nonZeros) {
    var known = OptionalInt.of(Checks.sparsity(nonZeros, entries()));
    return with(copy -> copy.sparsity = known);
  }

  /**
   * Tells that v holds this quantiser's readings of Ψb + n. A value that it cannot give is refused.
   */
  public Problem withQuantiser(Quantiser quantiser) {
    Readings cells = new Readings(quantiser, v, snapshots());
    return with(copy -> copy.readings = cells);
  }

  /** The same measurements under another prior. */
  public Problem withPrior(Prior other) {
    Checks.require(
        other.isComplex() == prior.isComplex(),
        "a real prior and a complex one cannot replace each other");
    Problem changed = with(copy -> copy.prior = other);
    changed.checkPrior();
    return changed;
  }

  /** The problem of one snapshot alone, counted from 0. */
  public Problem snapshot(int number) {
    double[] own = Stacked.part(v, checkedSnapshot(number), snapshots());
    Readings cells = readings == null ? null : new Readings(readings.quantiser, own, 1);
    return with(
        copy -> {
          copy.matrix = single;
          copy.v = own;
          copy.readings = cells;
        });
  }

  int checkedSnapshot(int number) {
    Checks.require(
        number >= 0 && number < snapshots(),
        "there is no snapshot %d: they run from 0 to %d",
        number,
        snapshots() - 1);
    return number;
  }

  /**
   * Takes the readings, with the quantiser's gain undone, as exact, and their rounding as more
   * noise.
   */
  Problem withoutQuantiser() {
    if (readings == null) {
      return this;
    }
    Bussgang line = Bussgang.of(this, readings);
    Problem plain =
        with(
            copy -> {
              copy.readings = null;
              copy.v = line.undo(v);
            });
    return noiseVariance.isPresent()
        ? plain.withNoiseVariance(noiseVariance.getAsDouble() + line.distortion())
        : plain;
  }

  private Problem with(Consumer<Problem> change) {
    try {
      Problem copy = (Problem) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  Problem withoutNoiseVariance() {
    return with(copy -> copy.noiseVariance = OptionalDouble.empty());
  }

  Problem withoutSparsity() {
    return with(copy -> copy.sparsity = OptionalInt.empty());
  }

  /**
   * Ψ, in the real form that maps the unknown array to v. With several snapshots it acts on each.
   */
  public MeasurementMatrix matrix() {
    return matrix;
  }

  /** A copy of v. */
  public double[] measurements() {
    return ComplexArrays.marked(v.clone(), isComplex());
  }

  /** What the solver should believe of each entry. */
  public Prior prior() {
    return prior;
  }

  /** σ², if it was told. */
  public OptionalDouble noiseVariance() {
    return noiseVariance;
  }

  /** K, if it was told. */
  public OptionalInt sparsity() {
    return sparsity;
  }

  /** The number of snapshots, which is 1 for an ordinary problem. */
  public int snapshots() {
    return v.length / single.rows();
  }

  /** The quantiser, if one was told. */
  public Optional<Quantiser> quantiser() {
    return Optional.ofNullable(readings).map(cells -> cells.quantiser);
  }

  @Override
  public String toString() {
    return Text.format(
        "Problem with %s%d measurements of %d entries%s, σ² %s, K %s, %s",
        snapshots() > 1 ? snapshots() + " snapshots of " : "",
        single.rows(),
        entries(),
        quantiser().map(q -> " from a " + q).orElse(""),
        noiseVariance.isPresent() ? "= " + Text.number(noiseVariance.getAsDouble()) : "unknown",
        sparsity.isPresent() ? "= " + sparsity.getAsInt() : "unknown",
        prior);
  }

  /** Whether v holds complex values. */
  boolean isComplex() {
    return prior.isComplex() || given.isComplex();
  }

  /** How many places of an array an entry takes. */
  int parts() {
    return prior.isComplex() ? 2 : 1;
  }

  /** W, the entries of one snapshot. */
  int entries() {
    return single.columns() / parts();
  }

  /** Ψ in its real form, for one snapshot. */
  MeasurementMatrix single() {
    return single;
  }

  @Nullable Readings readings() {
    return readings;
  }

  /** Whether the matrix leaves most of its entries unstored. */
  boolean isSparse() {
    return single instanceof Stored stored
        && 4.0 * stored.held() < (double) single.rows() * single.columns();
  }

  /**
   * Whether K is told and can matter: the prior is an alphabet that has both zero and other
   * symbols.
   */
  boolean countsNonZeros() {
    return sparsity.isPresent()
        && prior instanceof Alphabet alphabet
        && alphabet.density() > 0
        && alphabet.density() < 1;
  }

  /** Refuses a K that no signal of the alphabet has. */
  void checkSparsity() {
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
  double[][] probabilities() {
    Alphabet alphabet = (Alphabet) prior;
    double[][] rows = new double[entries()][alphabet.size()];
    for (int w = 0; w < rows.length; w++) {
      for (int s = 0; s < rows[w].length; s++) {
        rows[w][s] = alphabet.probabilityAt(w, s);
      }
    }
    return rows;
  }

  L1Norm l1Norm() {
    return new L1Norm(entries(), parts(), snapshots());
  }

  double norm() {
    return Math.sqrt(Kernels.get().dot(v, v));
  }

  /** Writes Ψᵀz to at least six digits, which is all that an iteration's next guess needs. */
  void correlate(double[] z, double[] out) {
    if (!(single instanceof Batched batched && batched.correlate(snapshots(), z, out))) {
      matrix.applyTransposed(z, out);
    }
  }

  /** Writes v − Ψx. */
  void residual(double[] x, double[] out) {
    matrix.apply(x, out);
    for (int r = 0; r < v.length; r++) {
      out[r] = v[r] - out[r];
    }
  }

  /** The squared norm of a residual. With a quantiser, only the distance to each cell counts. */
  double misfit(double[] residual) {
    double[] left = readings == null ? residual : readings.outside(residual);
    return Kernels.get().dot(left, left);
  }

  /** The logarithm of the likelihood of a signal that has this residual, but for a constant. */
  double logLikelihood(double[] residual, double noise) {
    return readings != null
        ? readings.logLikelihood(residual, noise)
        : -Kernels.get().dot(residual, residual) / (2 * noise);
  }

  /** Whether a real matrix measures each part of a complex signal. */
  boolean partsApart() {
    return single.rows() > given.rows();
  }

  /** Where the parts are apart, the real problem that one of them makes. */
  Problem asReal(double[] part, Prior real) {
    return new Problem(given, given, part, real)
        .with(
            copy -> {
              copy.noiseVariance = noiseVariance;
              copy.sparsity = sparsity;
            });
  }

  /** A copy, because a matrix of the user's own may hand out the array that it keeps. */
  double[] columnNorms() {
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

  /** Signs alone hardly show how much noise there was. */
  void checkNoiseIsLearnable() {
    Checks.require(
        noiseVariance.isPresent() || readings == null || readings.quantiser.cells() > 2,
        "the noise variance cannot be learned from 1-bit readings: give it with withNoiseVariance(σ²)");
  }

  double noiseVarianceFor(String solver) {
    return noiseVariance.orElseThrow(
        () ->
            new IllegalArgumentException(
                solver
                    + " needs the noise variance: give it with withNoiseVariance(σ²), or let Solvers.auto() learn it"));
  }
}
