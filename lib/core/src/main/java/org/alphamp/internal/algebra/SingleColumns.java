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

  /**
   * From the matrix itself if it is a {@link Source}, or else from its columns in double precision.
   */
  public static SingleColumns of(Object matrix, int rows, Supplier<double[][]> doubles) {
    if (matrix instanceof Source source) {
      return source.singleColumns();
    }
    double[][] columns = doubles.get();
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

  /** Columns of zeros. */
  public static SingleColumns blank(int rows, int columns) {
    int height = (rows + EdgePass.PAD - 1) / EdgePass.PAD * EdgePass.PAD;
    return new SingleColumns(new float[columns][height], new double[columns]);
  }
}
