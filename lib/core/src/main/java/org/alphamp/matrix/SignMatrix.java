package org.alphamp.matrix;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Cores;
import org.alphamp.internal.Memory;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.algebra.Batched;
import org.alphamp.internal.algebra.RandomEnsemble;
import org.alphamp.internal.algebra.SingleColumns;
import org.alphamp.internal.kernel.Kernels;
import org.jspecify.annotations.Nullable;

/** Entries ±1/√R at one bit each, packed as {@link Kernels} describes. */
final class SignMatrix extends CheckedMatrix
    implements Batched, RandomEnsemble, SingleColumns.Source {
  private final long[][] signs;
  private final double scale;
  private volatile int @Nullable [][] shortWords;

  SignMatrix(int rows, int columns, RandomGenerator random) {
    super(
        "Rademacher matrix",
        Checks.size("the number of rows", rows),
        Checks.size("the number of columns", columns));
    int blocks = (rows - 1) / 64 + 1;
    scale = 1 / Math.sqrt(rows);
    signs =
        Memory.guard(
            8.0 * blocks * (columns + 3),
            () -> Text.format("A %d × %d Rademacher matrix", rows, columns),
            "Use the random demodulator, which stores only its chips",
            () -> new long[blocks][columns]);
    for (long[] words : signs) {
      for (int w = 0; w < columns; w++) {
        words[w] = random.nextLong();
      }
    }
  }

  @Override
  void multiply(double[] x, double[] out) {
    KERNELS.applySigns(signs, scale, x, out);
  }

  @Override
  void multiplyTransposed(double[] z, double[] out) {
    KERNELS.applySignsTransposed(signs, scale, z, out);
  }

  @Override
  public boolean hasSinglePrecision() {
    return Batched.pays(rows(), columns());
  }

  @Override
  public void correlate(float[][] z, float[][] out) {
    int[][] words = repacked();
    Cores.ranges(
        words[0].length,
        64,
        0.5 * z.length * rows() * columns(), // a bit costs about half of what a stored entry does
        (from, to) -> {
          for (int l = 0; l < z.length; l++) {
            KERNELS.correlateSigns(words, z[l], from, to, out[l]);
            for (int w = from; w < to; w++) {
              out[l][w] *= (float) scale;
            }
          }
        });
  }

  /** The signs as {@link Kernels#correlateSigns} wants them. */
  private int[][] repacked() {
    int[][] known = shortWords;
    if (known != null) {
      return known;
    }
    int[][] words = new int[(rows() + 29) / 30][(columns() + 63) / 64 * 64];
    for (int row = 0; row < rows(); row += 30) {
      long[] first = signs[row / 64];
      long[] second = signs[Math.min(row / 64 + 1, signs.length - 1)];
      for (int w = 0; w < columns(); w++) {
        long bits = (first[w] >>> (row % 64)) | ((second[w] << 1) << (63 - row % 64));
        words[row / 30][w] = Integer.reverse((int) bits) >>> 1;
      }
    }
    shortWords = words;
    return words;
  }

  /** Eight entries at a time, from a table of what each byte stands for. */
  @Override
  public SingleColumns singleColumns() {
    float[] bytes = new float[8 * 256];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (float) scale * (1 - 2 * (((i / 8) >> (i % 8)) & 1));
    }
    SingleColumns single = SingleColumns.blank(rows(), columns());
    for (int w = 0; w < columns(); w++) {
      float[] column = single.entries()[w];
      for (int r = 0; r < rows(); r += 8) {
        System.arraycopy(bytes, 8 * (int) (signs[r / 64][w] >>> (r % 64) & 255), column, r, 8);
      }
      Arrays.fill(column, rows(), column.length, 0);
    }
    Arrays.fill(single.peaks(), scale);
    return single;
  }

  @Override
  public double[] row(int r) {
    long[] words = signs[Objects.checkIndex(r, rows()) / 64];
    double[] row = new double[columns()];
    double[] values = {scale, -scale};
    for (int w = 0; w < row.length; w++) {
      row[w] = values[(int) (words[w] >>> (r % 64)) & 1];
    }
    return row;
  }

  @Override
  public double[] columnNorms() {
    return Vectors.filled(columns(), 1);
  }
}
