package org.alphamp.internal.algebra;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.function.Supplier;
import org.alphamp.internal.kernel.EdgePass;

/**
 * A matrix's columns in single precision.
 *
 * @param entries each column, padded to a multiple of {@link EdgePass#PAD}
 * @param peaks the largest magnitude in each
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
public record SingleColumns(float[][] entries, double[] peaks) {
  /** A matrix that has a quicker way to them than its rows. */
  public interface Source {
    SingleColumns singleColumns();
  }

  /** From the matrix itself if it is a {@link Source}, or else from its rows. */
  public static SingleColumns of(Object matrix, Supplier<double[][]> byRows) {
    return matrix instanceof Source source ? source.singleColumns() : ofRows(byRows.get());
  }

  /** Columns of zeros. */
  public static SingleColumns blank(int rows, int columns) {
    int height = (rows + EdgePass.PAD - 1) / EdgePass.PAD * EdgePass.PAD;
    return new SingleColumns(new float[columns][height], new double[columns]);
  }

  /** From columns in double precision. */
  public static SingleColumns narrowed(double[][] columns, int rows) {
    SingleColumns single = blank(rows, columns.length);
    for (int w = 0; w < columns.length; w++) {
      double[] column = columns[w];
      float[] out = single.entries[w];
      for (int r = 0; r < rows; r++) {
        out[r] = (float) column[r];
      }
      single.peaks[w] = KERNELS.maxAbs(column);
    }
    return single;
  }

  /** Four rows at a time. Where they run out, the last one is written again. */
  private static SingleColumns ofRows(double[][] rows) {
    SingleColumns single = blank(rows.length, rows[0].length);
    for (int r = 0; r < rows.length; r += 4) {
      int r1 = Math.min(r + 1, rows.length - 1);
      int r2 = Math.min(r + 2, rows.length - 1);
      int r3 = Math.min(r + 3, rows.length - 1);
      double[] row = rows[r];
      double[] row1 = rows[r1];
      double[] row2 = rows[r2];
      double[] row3 = rows[r3];
      for (int w = 0; w < single.peaks.length; w++) {
        float[] column = single.entries[w];
        column[r] = (float) row[w];
        column[r1] = (float) row1[w];
        column[r2] = (float) row2[w];
        column[r3] = (float) row3[w];
      }
      for (int i = r; i <= r3; i++) {
        KERNELS.raise(single.peaks, rows[i]);
      }
    }
    return single;
  }
}
