package org.alphamp.matrix;

import org.alphamp.internal.Checks;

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
  static MatrixFamily dct() {
    return new NamedFamily("DCT", Matrices::subsampledDct);
  }

  /** One matrix of this shape. */
  MeasurementMatrix draw(int rows, int columns, long seed);

  /** What tables and charts call the family. */
  default String name() {
    return "own matrix";
  }
}
