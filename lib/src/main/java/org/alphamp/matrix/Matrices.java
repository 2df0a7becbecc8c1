package org.alphamp.matrix;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Rng;
import org.ejml.data.DMatrixRMaj;

/** Makes measurement matrices. A random one has unit columns, and depends only on its seed. */
public final class Matrices {
  private Matrices() {}

  /** Independent entries ±1/√R, stored as one bit each. */
  public static MeasurementMatrix rademacher(int rows, int columns, long seed) {
    return new SignMatrix(rows, columns, random(seed));
  }

  /** Independent normal entries, with each column then scaled to unit norm. */
  public static MeasurementMatrix gaussian(int rows, int columns, long seed) {
    Rng random = random(seed);
    return unitColumns(
        new DenseMatrix(
            "Gaussian matrix",
            rows,
            columns,
            r -> DoubleStream.generate(random::nextGaussian).limit(columns).toArray()));
  }

  /** A demodulator with W random chips ±1 and R′ complex samples, and so 2R′ rows. */
  public static RandomDemodulator randomDemodulator(int samples, int columns, long seed) {
    return Fourier.guard(
        columns, () -> new RandomDemodulator(samples, signs(columns, random(seed)), false));
  }

  /** A demodulator with the given chips, one for each column. */
  public static RandomDemodulator randomDemodulator(int samples, double[] chips) {
    return Fourier.guard(chips.length, () -> new RandomDemodulator(samples, chips, false));
  }

  /** R random rows of the DCT, with a random sign on each column. It is never formed. */
  public static MeasurementMatrix subsampledDct(int rows, int columns, long seed) {
    Rng random = random(seed);
    return Fourier.guard(columns, () -> new SubsampledDct(rows, signs(columns, random), random));
  }

  /** A copy of your own matrix, given row by row. */
  public static MeasurementMatrix of(double[][] rows) {
    int columns = rows.length == 0 ? 0 : rows[0].length;
    return new DenseMatrix("dense matrix", rows.length, columns, r -> rows[r].clone());
  }

  /** A copy of an EJML matrix. */
  public static MeasurementMatrix of(DMatrixRMaj matrix) {
    int width = matrix.numCols;
    return new DenseMatrix(
        "dense matrix",
        matrix.numRows,
        width,
        r -> Arrays.copyOfRange(matrix.data, r * width, (r + 1) * width));
  }

  /** A dense copy with each column divided by its norm. A column of zeros stays as it is. */
  public static MeasurementMatrix unitColumns(MeasurementMatrix matrix) {
    double[] norms = matrix.columnNorms();
    return new DenseMatrix(
        "dense matrix",
        matrix.rows(),
        matrix.columns(),
        r -> {
          double[] row = matrix.row(r);
          Arrays.setAll(row, w -> norms[w] == 0 ? 0 : row[w] / norms[w]);
          return row;
        });
  }

  private static Rng random(long seed) {
    return Rng.of(seed, -1);
  }

  private static double[] signs(int count, Rng random) {
    double[] signs = new double[Checks.positive("the number of columns", count)];
    Arrays.setAll(signs, n -> 1 - 2 * (random.nextLong() >>> 63));
    return signs;
  }
}
