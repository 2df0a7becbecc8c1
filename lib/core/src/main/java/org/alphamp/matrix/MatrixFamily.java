package org.alphamp.matrix;

import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;

/**
 * A rule for drawing a matrix, which a sweep calls once for each trial. A lambda will do. The same
 * arguments must give the same matrix.
 */
@FunctionalInterface
public interface MatrixFamily {
  /** Draws {@link Matrices#rademacher}. */
  static MatrixFamily rademacher() {
    return new NamedFamily("Rademacher", Matrices::rademacher);
  }

  /** Draws {@link Matrices#gaussian}. */
  static MatrixFamily gaussian() {
    return new NamedFamily("Gaussian", Matrices::gaussian);
  }

  /** Draws a {@link RandomDemodulator}. The rows are R = 2R′, so their number must be even. */
  static MatrixFamily demodulator() {
    return new NamedFamily(
        "demodulator",
        (rows, columns, seed) -> {
          Checks.require(
              rows % 2 == 0,
              "the demodulator has two rows for each sample, so it cannot have %d",
              rows);
          return Matrices.randomDemodulator(rows / 2, columns, seed);
        });
  }

  /** Draws {@link Matrices#subsampledDct}. */
  static MatrixFamily subsampledDct() {
    return new NamedFamily("DCT", Matrices::subsampledDct);
  }

  /** Draws {@link Matrices#complexGaussian}. Rows and columns count complex values. */
  static MatrixFamily complexGaussian() {
    return new NamedFamily("complex Gaussian", Matrices::complexGaussian);
  }

  /**
   * Rayleigh fading: independent entries CN(0, 1/R). Columns have norm 1 only in the mean square.
   */
  static MatrixFamily rayleigh() {
    return rayleigh(0, 0);
  }

  /**
   * Rayleigh fading in the exponential Kronecker model: entries i rows and j columns apart have the
   * correlation receiveⁱ·transmitʲ. Both lie between 0 and 1.
   */
  static MatrixFamily rayleigh(double receive, double transmit) {
    return new Rayleigh(receive, transmit);
  }

  /** Draws {@link Matrices#zeroOne}. */
  static MatrixFamily zeroOne() {
    return new NamedFamily("0/1", Matrices::zeroOne);
  }

  /** Draws {@link Matrices#conditioned}. */
  static MatrixFamily conditioned(double condition) {
    return new NamedFamily(
        "condition " + Text.exact(condition),
        (rows, columns, seed) -> Matrices.conditioned(rows, columns, condition, seed));
  }

  /** The same matrix in every trial, so that only the signal and the noise vary. */
  static MatrixFamily fixed(MeasurementMatrix matrix) {
    int parts = matrix.isComplex() ? 2 : 1;
    return (rows, columns, seed) -> {
      Checks.require(
          parts * rows == matrix.rows() && parts * columns == matrix.columns(),
          "the scenario asks for %d × %d, but its fixed matrix is %d × %d",
          rows,
          columns,
          matrix.rows() / parts,
          matrix.columns() / parts);
      return matrix;
    };
  }

  /** One matrix of this shape. */
  MeasurementMatrix draw(int rows, int columns, long seed);

  /** What tables and charts call the family. */
  default String name() {
    return "own matrix";
  }
}
