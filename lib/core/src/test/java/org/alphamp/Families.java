package org.alphamp;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.LongStream;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.matrix.MeasurementMatrix;
import org.ejml.data.DMatrixSparseCSC;

/** The matrices on which plain message passing breaks. */
public final class Families {
  private Families() {}

  public static Map<String, MatrixFamily> hard() {
    return new TreeMap<>(
        Map.of(
            "condition number 1000",
            MatrixFamily.conditioned(1000),
            "entries 0 or 1",
            MatrixFamily.zeroOne(),
            "a mean of twice the deviation",
            (r, w, seed) -> changed(Matrices.gaussian(r, w, seed), (e, u) -> e + 2 / Math.sqrt(r)),
            "column norms from 0.3 to 3",
            (r, w, seed) ->
                changed(Matrices.gaussian(r, w, seed), (e, u) -> e * 0.3 * Math.pow(10, u))));
  }

  /** So many entries of ±1/√each in every column, in random rows. */
  public static MatrixFamily sparse(int each) {
    return (rows, columns, seed) -> {
      Random random = new Random(seed);
      DMatrixSparseCSC matrix = new DMatrixSparseCSC(rows, columns, each * columns);
      matrix.nz_length = each * columns;
      Arrays.setAll(matrix.col_idx, w -> each * w);
      Arrays.setAll(matrix.nz_rows, k -> random.nextInt(rows));
      Arrays.setAll(matrix.nz_values, k -> (random.nextBoolean() ? 1 : -1) / Math.sqrt(each));
      return Matrices.of(matrix);
    };
  }

  /** The same products, from a matrix that the library knows nothing else about. */
  public static MeasurementMatrix opaque(
      MeasurementMatrix forward, MeasurementMatrix backward, double[] norms) {
    return new MeasurementMatrix() {
      @Override
      public int rows() {
        return forward.rows();
      }

      @Override
      public int columns() {
        return forward.columns();
      }

      @Override
      public void apply(double[] x, double[] out) {
        forward.apply(x, out);
      }

      @Override
      public void applyTransposed(double[] z, double[] out) {
        backward.applyTransposed(z, out);
      }

      @Override
      public double[] columnNorms() {
        return norms.clone();
      }
    };
  }

  /** Few matrices serve many trials, because drawing and decomposing them is the slow part. */
  public static MatrixFamily pool(MatrixFamily family, int count) {
    List<MeasurementMatrix> drawn =
        LongStream.range(0, count).mapToObj(seed -> family.draw(205, 512, seed)).toList();
    return (rows, columns, seed) -> drawn.get(Math.floorMod(seed, count));
  }

  /** The change gets each entry, and a uniform number that belongs to its column. */
  public static MeasurementMatrix changed(MeasurementMatrix matrix, DoubleBinaryOperator change) {
    double[][] entries = matrix.toArray();
    double[] uniform = new Random(1).doubles(matrix.columns()).toArray();
    for (double[] row : entries) {
      Arrays.setAll(row, w -> change.applyAsDouble(row[w], uniform[w]));
    }
    return Matrices.of(entries);
  }
}
