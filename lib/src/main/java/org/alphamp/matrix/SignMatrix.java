package org.alphamp.matrix;

import java.util.Objects;
import java.util.random.RandomGenerator;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Memory;
import org.alphamp.internal.Text;
import org.alphamp.internal.algebra.Batched;
import org.alphamp.internal.algebra.Scrambled;
import org.alphamp.internal.kernel.Kernels;
import org.jspecify.annotations.Nullable;

/** Entries ±1/√R at one bit each, packed as {@link Kernels} describes. */
final class SignMatrix extends CheckedMatrix implements Batched, Scrambled {
  private final long[][] signs;
  private final double scale;
  private volatile @Nullable SinglePrecision rough;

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
    Kernels.get().applySigns(signs, scale, x, out);
  }

  @Override
  void multiplyTransposed(double[] z, double[] out) {
    Kernels.get().applySignsTransposed(signs, scale, z, out);
  }

  /** Unpacking the signs once pays if several snapshots share them. */
  @Override
  public boolean correlate(int snapshots, double[] z, double[] out) {
    if (snapshots < 4 || !SinglePrecision.pays(rows(), columns())) {
      return false;
    }
    SinglePrecision copy = rough;
    if (copy == null) {
      copy = new SinglePrecision(this);
      rough = copy;
    }
    copy.multiplyTransposed(snapshots, z, out);
    return true;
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
    return unitNorms();
  }
}
