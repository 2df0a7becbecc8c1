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
  /** A matrix that has a quicker way to them than its columns. */
  public interface Source {
    SingleColumns singleColumns();
  }

  /** From the matrix itself if it is a {@link Source}, or else from its columns or its rows. */
  public static SingleColumns of(
      Object matrix, int rows, int columns, Supplier<double[][]> allRows) {
    if (matrix instanceof Source source) {
      return source.singleColumns();
    }
    SingleColumns single = blank(rows, columns);
    if (matrix instanceof Stored stored) {
      single.takeColumns(stored.denseColumns(), rows);
    } else {
      single.takeRows(allRows.get());
    }
    return single;
  }

  private void takeColumns(double[][] columns, int rows) {
    for (int w = 0; w < columns.length; w++) {
      double[] column = columns[w];
      float[] out = entries[w];
      for (int r = 0; r < rows; r++) {
        out[r] = (float) column[r];
      }
      peaks[w] = KERNELS.maxAbs(column);
    }
  }

  /** Four at a time, so that each column is visited less often. Its padding takes the rest. */
  private void takeRows(double[][] rows) {
    double[] zeros = new double[peaks.length];
    for (int r = 0; r < rows.length; r += 4) {
      double[] a = rows[r];
      double[] b = r + 1 < rows.length ? rows[r + 1] : zeros;
      double[] c = r + 2 < rows.length ? rows[r + 2] : zeros;
      double[] d = r + 3 < rows.length ? rows[r + 3] : zeros;
      for (int w = 0; w < peaks.length; w++) {
        float[] out = entries[w];
        out[r] = (float) a[w];
        out[r + 1] = (float) b[w];
        out[r + 2] = (float) c[w];
        out[r + 3] = (float) d[w];
      }
    }
    for (double[] row : rows) {
      for (int w = 0; w < peaks.length; w++) {
        peaks[w] = Math.max(peaks[w], Math.abs(row[w]));
      }
    }
  }

  /** Columns of zeros. */
  public static SingleColumns blank(int rows, int columns) {
    int height = (rows + EdgePass.PAD - 1) / EdgePass.PAD * EdgePass.PAD;
    return new SingleColumns(new float[columns][height], new double[columns]);
  }
}
