package org.alphamp.solver;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.alphamp.internal.Checks;
import org.alphamp.internal.ComplexArrays;
import org.alphamp.internal.Memory;
import org.alphamp.internal.Text;
import org.alphamp.internal.model.MeasurementChecks;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.model.QuantisedLikelihood;
import org.alphamp.internal.model.Stacked;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Prior;
import org.alphamp.prior.Quantiser;

/** What a solver is told about v = Ψb + n, equation (1). Each setting returns a new problem. */
public final class Problem implements Cloneable {
  private final Model model;

  Problem(Model model) {
    this.model = model;
  }

  /**
   * The matrix Ψ, a copy of the measurements v, and the prior of each entry of b. If the matrix or
   * the prior is complex, v is interleaved as re, im, re, im, ….
   */
  public static Problem of(MeasurementMatrix psi, double[] v, Prior prior) {
    MeasurementMatrix form = Matrices.forSignals(psi, prior.isComplex());
    MeasurementChecks.check("v", v, form, psi);
    return new Problem(new Model(psi, form, v.clone(), prior));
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
    return new Problem(new Model(psi, form, Stacked.joined(vs.length, l -> vs[l]), prior));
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
    return new Problem(model.withNoiseVariance(variance));
  }

  /** Tells K, the exact number of non-zero entries. */
  public Problem withSparsity(int nonZeros) {
    return new Problem(model.withSparsity(nonZeros));
  }

  /**
   * Tells that v holds this quantiser's readings of Ψb + n. A value that it cannot give is refused.
   */
  public Problem withQuantiser(Quantiser quantiser) {
    return new Problem(
        model.withChannel(new QuantisedLikelihood(quantiser, model.measurements(), snapshots())));
  }

  /** The same measurements under another prior. */
  public Problem withPrior(Prior other) {
    return new Problem(model.withPrior(other));
  }

  /** The problem of one snapshot alone, counted from 0. */
  public Problem snapshot(int number) {
    return new Problem(model.snapshot(number));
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

  /** σ², if it was told. */
  public OptionalDouble noiseVariance() {
    return model.noiseVariance();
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
    return model.toString();
  }

  Model model() {
    return model;
  }
}
