package org.alphamp.solver;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;
import org.alphamp.internal.algebra.L1Norm;
import org.alphamp.internal.algebra.Stored;
import org.alphamp.internal.kernel.Kernels;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;

/** What a solver is told about v = Ψb + n, equation (1). Each setting returns a new problem. */
public final class Problem {
  private final MeasurementMatrix matrix;
  private final MeasurementMatrix given; // before it took the form that the prior needs
  private final double[] v;
  private final Prior prior;
  private final OptionalDouble noiseVariance;
  private final OptionalInt sparsity;

  private Problem(
      MeasurementMatrix matrix,
      MeasurementMatrix given,
      double[] v,
      Prior prior,
      OptionalDouble noiseVariance,
      OptionalInt sparsity) {
    this.matrix = matrix;
    this.given = given;
    this.v = v;
    this.prior = prior;
    this.noiseVariance = noiseVariance;
    this.sparsity = sparsity;
  }

  /**
   * The matrix Ψ, a copy of the measurements v, and the prior of each entry of b. If the matrix or
   * the prior is complex, v is interleaved as re, im, re, im, ….
   */
  public static Problem of(MeasurementMatrix psi, double[] v, Prior prior) {
    MeasurementMatrix matrix = Matrices.forSignals(psi, prior.isComplex());
    Checks.require(
        v.length == matrix.rows(),
        "v has %d entries, but the matrix has %d rows%s",
        v.length,
        matrix.rows(),
        hint(matrix, psi, v.length));
    return new Problem(
        matrix,
        psi,
        Checks.finite("v", v.clone()),
        prior,
        OptionalDouble.empty(),
        OptionalInt.empty());
  }

  private static String hint(MeasurementMatrix matrix, MeasurementMatrix psi, int length) {
    int apart = Math.abs(length - matrix.rows());
    if (apart == 1 || (apart == 2 && (psi.isComplex() || matrix.isComplex()))) {
      return Text.format(
          ". If %s came from a file whose header is numbers, such as 0, 1, 2, that was read as data: read it with TextFormat.detect().header(true)%s",
          length > matrix.rows() ? "v" : "the matrix",
          length == matrix.columns() ? ". Or is the matrix transposed?" : "");
    }
    if (length == matrix.columns()) {
      return ". It has that many columns: is it transposed?";
    }
    if (length == 2 * matrix.rows()) {
      return ". If v is complex, the prior or the matrix must be so too";
    }
    return 2 * length == matrix.rows()
        ? ". If the problem is complex, v needs both parts of each value"
        : "";
  }

  /** Tells σ², the variance of the noise on each real measurement. It may be 0. */
  public Problem withNoiseVariance(double variance) {
    var known = OptionalDouble.of(Checks.nonNegative("the noise variance", variance));
    return new Problem(matrix, given, v, prior, known, sparsity);
  }

  /** Tells K, the exact number of non-zero entries. */
  public Problem withSparsity(int nonZeros) {
    var known = OptionalInt.of(Checks.sparsity(nonZeros, entries()));
    return new Problem(matrix, given, v, prior, noiseVariance, known);
  }

  /** The same measurements under another prior. */
  public Problem withPrior(Prior other) {
    Checks.require(
        other.isComplex() == prior.isComplex(),
        "a real prior and a complex one cannot replace each other");
    return new Problem(matrix, given, v, other, noiseVariance, sparsity);
  }

  Problem withoutNoiseVariance() {
    return new Problem(matrix, given, v, prior, OptionalDouble.empty(), sparsity);
  }

  Problem withoutSparsity() {
    return new Problem(matrix, given, v, prior, noiseVariance, OptionalInt.empty());
  }

  /** Ψ, in the real form that maps the unknown array to v. */
  public MeasurementMatrix matrix() {
    return matrix;
  }

  /** A copy of v. */
  public double[] measurements() {
    return v.clone();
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

  @Override
  public String toString() {
    return Text.format(
        "Problem with %d measurements of %d entries, σ² %s, K %s, %s",
        v.length,
        entries(),
        noiseVariance.isPresent() ? "= " + Text.number(noiseVariance.getAsDouble()) : "unknown",
        sparsity.isPresent() ? "= " + sparsity.getAsInt() : "unknown",
        prior);
  }

  /** How many places of an array an entry takes. */
  int parts() {
    return prior.isComplex() ? 2 : 1;
  }

  int entries() {
    return matrix.columns() / parts();
  }

  /** Whether the matrix leaves most of its entries unstored. */
  boolean isSparse() {
    return matrix instanceof Stored stored
        && 4.0 * stored.held() < (double) matrix.rows() * matrix.columns();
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
    }
  }

  L1Norm l1Norm() {
    return new L1Norm(entries(), parts());
  }

  double norm() {
    return Math.sqrt(Kernels.get().dot(v, v));
  }

  /** Writes Ψᵀz to at least six digits, which is all that an iteration's next guess needs. */
  void correlate(double[] z, double[] out) {
    if (matrix instanceof Stored stored) {
      stored.correlate(z, out);
    } else {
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

  /** Whether a real matrix measures each part of a complex signal. */
  boolean partsApart() {
    return matrix.rows() > given.rows();
  }

  /** Where the parts are apart, the real problem that one of them makes. */
  Problem asReal(double[] part, Prior real) {
    return new Problem(given, given, part, real, noiseVariance, sparsity);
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

  double noiseVarianceFor(String solver) {
    return noiseVariance.orElseThrow(
        () ->
            new IllegalArgumentException(
                solver
                    + " needs the noise variance: give it with withNoiseVariance(σ²), or let Solvers.auto() learn it"));
  }
}
