package org.alphamp.matrix;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Memory;
import org.alphamp.internal.Rng;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;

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
    return DenseMatrix.of(false, rows, columns, true, (row, r) -> random.fillGaussian(row));
  }

  /** Independent complex normal entries and unit columns. Its real form is 2R×2W. */
  public static MeasurementMatrix complexGaussian(int rows, int columns, long seed) {
    Rng random = random(seed);
    return DenseMatrix.of(true, rows, columns, true, (row, r) -> random.fillGaussian(row));
  }

  /** Independent entries 0 or 1, with each column then scaled to unit norm. It breaks AMP. */
  public static MeasurementMatrix zeroOne(int rows, int columns, long seed) {
    Rng random = random(seed);
    return DenseMatrix.of(
        false,
        rows,
        columns,
        true,
        (row, r) -> Arrays.setAll(row, w -> (double) (~random.nextLong() >>> 63)));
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
    return DenseMatrix.of(false, rows.length, columns, false, copier(rows));
  }

  /** A copy of an EJML matrix. */
  public static MeasurementMatrix of(DMatrixRMaj matrix) {
    int width = matrix.numCols;
    return DenseMatrix.of(
        false,
        matrix.numRows,
        width,
        false,
        (row, r) -> System.arraycopy(matrix.data, r * width, row, 0, width));
  }

  /**
   * A copy of a sparse EJML matrix. It stays sparse, so products cost one step for each non-zero.
   */
  public static MeasurementMatrix of(DMatrixSparseCSC matrix) {
    return Memory.guard(
        12.0 * matrix.nz_length + 56.0 * matrix.numCols + 16.0 * matrix.numRows,
        () -> Text.format("A sparse %d × %d matrix", matrix.numRows, matrix.numCols),
        "",
        () -> SparseMatrix.of(matrix));
  }

  /** A copy of your own complex matrix, with each row given as re, im, re, im, …. */
  public static MeasurementMatrix complex(double[][] rows) {
    int width = rows.length == 0 ? 0 : rows[0].length;
    Checks.require(width % 2 == 0, "a complex row needs an even number of values, not %d", width);
    return DenseMatrix.of(true, rows.length, width / 2, false, copier(rows));
  }

  private static ObjIntConsumer<double[]> copier(double[][] rows) {
    return (row, r) -> {
      if (rows[r].length != row.length) {
        Checks.length("row " + r + " of the matrix", rows[r], row.length);
      }
      System.arraycopy(rows[r], 0, row, 0, row.length);
    };
  }

  /**
   * The form of the matrix that measures complex signals, or real ones. A real matrix measures the
   * two parts of a complex signal apart, but a demodulator becomes HDF itself. A complex matrix
   * takes a real signal to complex values. Problems and scenarios call this by themselves.
   *
   * @throws IllegalArgumentException if the two products of a matrix of your own disagree
   */
  public static MeasurementMatrix forSignals(MeasurementMatrix matrix, boolean complex) {
    OwnOperators.verify(matrix);
    return matrix.isComplex() == complex ? matrix : ComplexForms.other(matrix);
  }

  /**
   * A copy with each column divided by its norm. A column of zeros stays as it is. The copy is
   * dense, unless the matrix is sparse.
   */
  public static MeasurementMatrix unitColumns(MeasurementMatrix matrix) {
    if (matrix instanceof SparseMatrix sparse) {
      return sparse.unitColumns();
    }
    int parts = matrix.isComplex() ? 2 : 1;
    return DenseMatrix.of(
        matrix.isComplex(),
        matrix.rows() / parts,
        matrix.columns() / parts,
        true,
        (row, r) -> {
          double[] real = matrix.row(parts * r); // of a complex row, its conjugate
          Arrays.setAll(row, w -> w % parts == 0 ? real[w] : -real[w]);
        });
  }

  private static Rng random(long seed) {
    return Rng.of(seed, -1);
  }

  private static double[] signs(int count, Rng random) {
    return Vectors.of(
        Checks.positive("the number of columns", count), n -> 1 - 2 * (random.nextLong() >>> 63));
  }
}
