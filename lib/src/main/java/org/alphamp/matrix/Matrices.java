package org.alphamp.matrix;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Rng;
import org.ejml.data.DMatrixRMaj;

/**
 * Makes measurement matrices. A random one depends only on its seed, and has unit columns unless it
 * says otherwise.
 */
public final class Matrices {
  private Matrices() {}

  /** Independent entries ±1/√R, stored as one bit each. */
  public static MeasurementMatrix rademacher(int rows, int columns, long seed) {
    return new SignMatrix(rows, columns, random(seed));
  }

  /** Independent normal entries, with each column then scaled to unit norm. */
  public static MeasurementMatrix gaussian(int rows, int columns, long seed) {
    Rng random = random(seed);
    return unitColumns(new DenseMatrix(false, rows, columns, r -> normals(columns, random)));
  }

  /** Independent complex normal entries and unit columns. Its real form is 2R×2W. */
  public static MeasurementMatrix complexGaussian(int rows, int columns, long seed) {
    Rng random = random(seed);
    return unitColumns(complex(rows, columns, r -> normals(2 * columns, random)));
  }

  /** Independent entries 0 or 1, with each column then scaled to unit norm. It breaks AMP. */
  public static MeasurementMatrix zeroOne(int rows, int columns, long seed) {
    Rng random = random(seed);
    return unitColumns(
        new DenseMatrix(
            false,
            rows,
            columns,
            r -> Arrays.stream(signs(columns, random)).map(sign -> (1 + sign) / 2).toArray()));
  }

  /**
   * Random singular vectors, and singular values that fall geometrically by the condition number.
   * The columns have unit norm only in the mean square.
   */
  public static MeasurementMatrix conditioned(int rows, int columns, double condition, long seed) {
    return of(Conditioned.draw(rows, columns, condition, random(seed)));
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
    return new DenseMatrix(false, rows.length, columns, r -> rows[r].clone());
  }

  /** A copy of an EJML matrix. */
  public static MeasurementMatrix of(DMatrixRMaj matrix) {
    int width = matrix.numCols;
    return new DenseMatrix(
        false,
        matrix.numRows,
        width,
        r -> Arrays.copyOfRange(matrix.data, r * width, (r + 1) * width));
  }

  /** A copy of your own complex matrix, with each row given as re, im, re, im, …. */
  public static MeasurementMatrix complex(double[][] rows) {
    int width = rows.length == 0 ? 0 : rows[0].length;
    Checks.require(width % 2 == 0, "a complex row needs an even number of values, not %d", width);
    return complex(
        rows.length,
        width / 2,
        r ->
            Checks.finite(
                "matrix[" + r + "]",
                Checks.length("row " + r + " of the matrix", rows[r].clone(), width)));
  }

  /** Entry a + ib becomes the block with rows (a, −b) and (b, a). */
  private static MeasurementMatrix complex(int rows, int columns, IntFunction<double[]> row) {
    double[][] current = new double[1][];
    return new DenseMatrix(
        true,
        2 * rows,
        2 * columns,
        r -> {
          double[] values = r % 2 == 0 ? row.apply(r / 2) : current[0];
          current[0] = values;
          return IntStream.range(0, values.length)
              .mapToDouble(i -> r % 2 == 1 ? values[i ^ 1] : i % 2 == 0 ? values[i] : -values[i])
              .toArray();
        });
  }

  /**
   * The form of the matrix that measures complex signals, or real ones. A real matrix measures the
   * two parts of a complex signal apart, but a demodulator becomes HDF itself. A complex matrix
   * takes a real signal to complex values. Problems and scenarios call this by themselves.
   */
  public static MeasurementMatrix forSignals(MeasurementMatrix matrix, boolean complex) {
    return matrix.isComplex() == complex ? matrix : ComplexForms.other(matrix);
  }

  /** A dense copy with each column divided by its norm. A column of zeros stays as it is. */
  public static MeasurementMatrix unitColumns(MeasurementMatrix matrix) {
    double[] norms = matrix.columnNorms();
    return new DenseMatrix(
        matrix.isComplex(),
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

  private static double[] normals(int count, Rng random) {
    return DoubleStream.generate(random::nextGaussian).limit(count).toArray();
  }

  private static double[] signs(int count, Rng random) {
    double[] signs = new double[Checks.positive("the number of columns", count)];
    Arrays.setAll(signs, n -> 1 - 2 * (random.nextLong() >>> 63));
    return signs;
  }
}
