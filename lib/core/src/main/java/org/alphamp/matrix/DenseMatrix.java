package org.alphamp.matrix;

import static org.alphamp.internal.kernel.KernelChoice.DENSE;
import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Cores;
import org.alphamp.internal.Memory;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.algebra.Batched;
import org.alphamp.internal.algebra.Columns;
import org.alphamp.internal.algebra.Stored;
import org.alphamp.internal.algebra.Strips;
import org.alphamp.internal.kernel.DenseKernels;
import org.jspecify.annotations.Nullable;

/**
 * A real or complex matrix with every entry stored, column by column. So Ψx reads only the columns
 * where x is not 0, which for a sparse estimate are few. A complex column is interleaved.
 */
final class DenseMatrix extends CheckedMatrix implements Stored, Batched {
  /** Complex columns serve twice while they are in the cache. Tuned for speed. */
  private static final int BLOCK = 16;

  /** The fewest rows of a column that are worth a core of their own. Tuned for speed. */
  private static final int SHORTEST = 128;

  /**
   * Up to so many entries, a second copy in single precision is worth its room. Tuned for speed.
   */
  private static final int TWICE = 1 << 21;

  private final double[][] entries;
  private final double[] norms;
  private final int parts;
  private final int height;
  private @Nullable Strips strips; // each is made when it is first needed, and never replaced
  private @Nullable Strips transposed;

  /** The source writes the rows in order, a complex one interleaved. The sizes count values. */
  static DenseMatrix of(
      boolean complex,
      int rows,
      int columns,
      boolean unitColumns,
      ObjIntConsumer<double[]> source) {
    int parts = complex ? 2 : 1;
    Checks.size("the number of rows", rows);
    Checks.size("the number of columns", columns);
    return Memory.guard(
        8.0 * parts * (rows + 24.0) * columns,
        () -> Text.format("A dense %d × %d matrix", rows, columns),
        "Use a sparse, Rademacher or demodulator matrix, which stores far less",
        () -> new DenseMatrix(parts, rows, columns, unitColumns, source));
  }

  private DenseMatrix(
      int parts, int rows, int columns, boolean unitColumns, ObjIntConsumer<double[]> source) {
    super(
        parts == 2 ? "complex matrix in real form" : "dense matrix", parts * rows, parts * columns);
    this.parts = parts;
    height = DenseKernels.padded(parts * rows);
    double[] squares = new double[parts * columns];
    entries =
        Columns.gather(
            rows,
            columns,
            parts,
            (row, r) -> {
              source.accept(row, r);

              KERNELS.addSquares(squares, row);
            });
    if (!Double.isFinite(KERNELS.sum(squares))) {
      requireFinite();
    }
    norms = new double[squares.length];
    for (int w = 0; w < columns; w++) {
      double norm = Math.sqrt(parts == 1 ? squares[w] : squaresInOrder(entries[w]));
      if (unitColumns && norm > 0) {
        divide(entries[w], norm);
        norm = 1;
      }
      Arrays.fill(norms, parts * w, parts * (w + 1), norm);
    }
  }

  private void requireFinite() {
    for (int r = 0; r < rows(); r += parts) {
      double[] row = row(r);
      Checks.finite("matrix[" + r / parts + "]", row);
    }
  }

  /** The order of this sum decides the last bit of a seed's matrix. */
  static double squaresInOrder(double[] column) {
    double sum = 0;
    for (double entry : column) {
      sum += entry * entry;
    }
    return sum;
  }

  private static void divide(double[] column, double norm) {
    for (int r = 0; r < column.length; r++) {
      column[r] /= norm;
    }
  }

  @Override
  void multiply(double[] x, double[] out) {
    double[] sum = new double[height];
    double work = height < 2 * SHORTEST ? 0 : (double) height * nonZeros(x);
    if (parts == 1) {
      Cores.ranges(
          height,
          DenseKernels.PAD,
          work,
          (start, end) -> DENSE.addAll(entries, 0, entries.length, x, sum, start, end));
    } else {
      double[] re = ComplexForms.part(x, 0);
      double[] im = ComplexForms.part(x, 1);
      double[] other = new double[height];
      Cores.ranges(
          height,
          DenseKernels.PAD,
          work,
          (start, end) -> {
            for (int from = 0; from < entries.length; from += BLOCK) {
              int to = Math.min(entries.length, from + BLOCK);
              DENSE.addAll(entries, from, to, re, sum, start, end);
              DENSE.addAll(entries, from, to, im, other, start, end);
            }
          });
      KERNELS.addScaled(sum, 1, Columns.turned(other));
    }
    System.arraycopy(sum, 0, out, 0, out.length);
  }

  private static int nonZeros(double[] x) {
    int count = 0;
    for (double entry : x) {
      count += entry != 0 ? 1 : 0;
    }
    return count;
  }

  @Override
  void multiplyTransposed(double[] z, double[] out) {
    double[] padded = Arrays.copyOf(z, height);
    if (parts == 1) {
      Cores.ranges(
          entries.length,
          BLOCK,
          (double) held(),
          (from, to) -> DENSE.dots(entries, from, to, padded, out));
      return;
    }
    double[] turned = Columns.turned(padded);
    double[] re = new double[entries.length];
    double[] im = new double[entries.length];
    Cores.ranges(
        entries.length,
        BLOCK,
        (double) held(),
        (first, end) -> {
          for (int from = first; from < end; from += BLOCK) {
            int to = Math.min(end, from + BLOCK);
            DENSE.dots(entries, from, to, padded, re);
            DENSE.dots(entries, from, to, turned, im);
          }
        });
    for (int w = 0; w < entries.length; w++) {
      out[2 * w] = re[w];
      out[2 * w + 1] = -im[w];
    }
  }

  @Override
  public boolean hasSinglePrecision() {
    return parts == 1 && Batched.pays(rows(), columns());
  }

  @Override
  public void correlate(float[][] z, float[][] out) {
    synchronized (this) {
      strips = strips != null ? strips : Strips.ofColumns(entries, rows(), inverseNorms());
    }
    strips.multiply(z, 1, out);
  }

  @Override
  public boolean predict(float[][] x, double share, float[][] out) {
    if (held() > TWICE) {
      return false;
    }
    synchronized (this) {
      transposed = transposed != null ? transposed : Strips.ofRows(entries, rows(), inverseNorms());
    }
    transposed.multiply(x, share, out);
    return true;
  }

  private double[] inverseNorms() {
    return Vectors.map(norms, norm -> norm > 0 ? 1 / norm : 0);
  }

  @Override
  public long held() {
    return (long) rows() * columns();
  }

  @Override
  public double[][] denseColumns() {
    if (parts == 1) {
      return entries;
    }
    double[][] real = new double[columns()][];
    Arrays.setAll(real, w -> w % 2 == 0 ? entries[w / 2] : Columns.turned(entries[w / 2]));
    return real;
  }

  /** Entry a + ib stands for the block with rows (a, −b) and (b, a). */
  @Override
  public double[] row(int r) {
    Objects.checkIndex(r, rows());
    double[] row = new double[columns()];
    for (int w = 0; w < entries.length; w++) {
      row[parts * w] = entries[w][r];
    }
    for (int w = 0; parts == 2 && w < entries.length; w++) {
      row[2 * w + 1] = r % 2 == 0 ? -entries[w][r + 1] : entries[w][r - 1];
    }
    return row;
  }

  @Override
  public double[][] toArray() {
    if (parts == 2) {
      return super.toArray();
    }
    return Memory.guard(
        8.0 * held(),
        () -> "Copying a " + this,
        "Use its products",
        () -> Columns.transposed(entries, rows()));
  }

  @Override
  public double[] columnNorms() {
    return norms.clone();
  }

  @Override
  public boolean isComplex() {
    return parts == 2;
  }
}
