package org.alphamp.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.alphamp.internal.Rng;
import org.alphamp.internal.Vectors;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Importance sampling: the noise is drawn so that errors are common, and a trial's weight, its true
 * density over the one that it was drawn from, makes up for that.
 *
 * <p>The draws do not depend on the solver. So they are shared among kinds of mistake: those of any
 * good solver, those of a solver that uses K, and those of a linear one.
 */
public final class Importance {
  // All are tuned, and fixed since: the draws of weighted trials depend on them.

  /** The least share of the trials that keep their noise. No weight is above its inverse. */
  public static final double UNSHIFTED = 0.1;

  // The share of the shifted trials for each kind but the first.
  private static final double FURTHER_KIND = 0.28;
  private static final int MOST_INVERTED = 64; // real unknowns

  /**
   * How a trial was drawn.
   *
   * @param plain whether it is among the tenth that stay as they are whatever their signal, and so
   *     are a fair sample of plain trials
   */
  public record Draw(double weight, boolean plain) {}

  private Importance() {}

  /** Shifts a plain draw n of the noise in place. */
  public static Draw shift(Transmission sent, double[] n, Rng random) {
    MeasurementMatrix psi = sent.psi();
    List<ErrorEvents.Change> changes = ErrorEvents.changes(psi, sent);
    List<NoiseProposal> kinds = new ArrayList<>();
    kinds.add(new NoiseProposal(ErrorEvents.any(psi, changes, sent.parts()), sent.noise(), 1));
    if (sent.countsNonZeros()) {
      // Solvers that rank the entries all meet at the same boundary, so their shifts can be
      // narrower.
      ErrorEvents swaps = ErrorEvents.keepingCount(psi, changes, sent.parts());
      kinds.add(new NoiseProposal(swaps, sent.noise(), 0.5));
    }
    linear(sent).ifPresent(kinds::add);
    double pick = random.nextDouble();
    return new Draw(1 / mix(kinds, UNSHIFTED, pick, n, random), pick < UNSHIFTED);
  }

  /** The shifts toward the boundaries of a linear solver, if the matrix has any. */
  static Optional<NoiseProposal> linear(Transmission sent) {
    return nulled(sent.psi())
        .map(own -> ErrorEvents.single(own, ErrorEvents.changes(own, sent), sent.parts()))
        .map(mistakes -> new NoiseProposal(mistakes, sent.noise(), 1));
  }

  /**
   * Shifts n by one of the kinds, and returns the mixture's density at it over the true one.
   *
   * @param least the least share of the draws that keep their noise
   * @param pick a uniform number that picks the kind; one below the least share picks none
   */
  static double mix(List<NoiseProposal> kinds, double least, double pick, double[] n, Rng random) {
    // Where errors are not very rare, more plain trials cost little, and see failures of other
    // kinds.
    double density = kinds.get(0).density();
    double plain = least + 0.6 * density / (density + 0.02);
    double[] shares = new double[kinds.size()];
    Arrays.setAll(
        shares, k -> (1 - plain) * (k > 0 ? FURTHER_KIND : 1 - FURTHER_KIND * (shares.length - 1)));

    double left = pick - plain;
    for (int k = shares.length - 1; k >= 0 && left >= 0; k--) {
      left -= shares[k];
      if (left < 0) {
        kinds.get(k).shift(n, random);
      }
    }
    return plain
        + IntStream.range(0, shares.length)
            .mapToDouble(k -> shares[k] * Math.exp(kinds.get(k).logRatio(n)))
            .sum();
  }

  /**
   * What is left of each column when the others are projected out, which is all that a linear
   * solver has to go by. Empty unless the matrix is small and its columns are independent.
   */
  private static Optional<MeasurementMatrix> nulled(MeasurementMatrix psi) {
    if (psi.columns() > Math.min(psi.rows(), MOST_INVERTED) || psi.rows() > 16 * MOST_INVERTED) {
      return Optional.empty();
    }
    DMatrixRMaj all = new DMatrixRMaj(psi.toArray());
    DMatrixRMaj inverse = CommonOps_DDRM.multTransA(all, all, null);
    double largest = CommonOps_DDRM.elementMaxAbs(inverse);
    if (!CommonOps_DDRM.invertSPD(inverse, inverse)
        || !(largest * CommonOps_DDRM.elementMaxAbs(inverse) < 1e7)) {
      return Optional.empty();
    }
    DMatrixRMaj left = CommonOps_DDRM.mult(all, inverse, null);
    CommonOps_DDRM.divideCols(left, Vectors.of(psi.columns(), w -> inverse.get(w, w)));
    return Optional.of(Matrices.of(left));
  }
}
