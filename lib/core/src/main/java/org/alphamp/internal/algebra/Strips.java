package org.alphamp.internal.algebra;

import static org.alphamp.internal.kernel.KernelChoice.DENSE;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.alphamp.internal.Cores;
import org.alphamp.internal.Memory;
import org.alphamp.internal.kernel.Pass;

/**
 * A matrix in single precision, which halves the memory that a product has to read. It is held in
 * strips of columns, which the cores share. A product is a weighted sum of its rows.
 */
public final class Strips {
  private static final int WIDTH = DENSE.stripWidth();

  /** With more than this share of the rows in use, four sums at a time are quicker. Tuned. */
  private static final double DENSE_SHARE = 0.2;

  private final int[] all; // the numbers of the rows
  private final float[] zeros; // one for each
  private final int count;
  private final IntFunction<float[]> maker;
  private final float[][] kept; // none if the heap has little room

  private Strips(int rows, int columns, IntFunction<float[]> maker, boolean keeps) {
    this.maker = maker;
    all = IntStream.range(0, rows).toArray();
    zeros = new float[rows];
    count = 2 * ((columns - 1) / (2 * WIDTH) + 1);
    kept = new float[keeps ? count : 0][];
    Cores.each(kept.length, 4.0 * rows * columns, s -> kept[s] = maker.apply(s));
  }

  /** The matrix whose columns are the first so many entries of these, times their scales. */
  public static Strips ofColumns(double[][] columns, int length, double[] scales) {
    return ofColumns(columns, length, scales, Memory.fits(8.0 * length * columns.length));
  }

  static Strips ofColumns(double[][] columns, int length, double[] scales, boolean keeps) {
    IntFunction<float[]> maker =
        s -> {
          float[] strip = new float[Math.multiplyExact(length, WIDTH)];
          for (int w = WIDTH * s; w < Math.min(columns.length, WIDTH * (s + 1)); w++) {
            copy(columns[w], 0, length, scales[w], strip, w - WIDTH * s, WIDTH);
          }
          return strip;
        };
    return new Strips(length, columns.length, maker, keeps);
  }

  /** Its transpose. */
  public static Strips ofRows(double[][] rows, int length, double[] scales) {
    IntFunction<float[]> maker =
        s -> {
          float[] strip = new float[Math.multiplyExact(rows.length, WIDTH)];
          for (int r = 0; r < rows.length; r++) {
            copy(
                rows[r],
                WIDTH * s,
                Math.min(WIDTH, length - WIDTH * s),
                scales[r],
                strip,
                WIDTH * r,
                1);
          }
          return strip;
        };
    return new Strips(rows.length, length, maker, Memory.fits(8.0 * length * rows.length));
  }

  private static void copy(
      double[] in, int from, int count, double scale, float[] out, int at, int stride) {
    for (int i = 0; i < count; i++) {
      out[at + stride * i] = Batched.narrow(scale * in[from + i]);
    }
  }

  private float[] packed(float[][] factors, int first) {
    float[] a = factors[first];
    float[] b = factors[first + 1];
    float[] c = factors[first + 2];
    float[] d = factors[first + 3];
    float[] four = new float[4 * all.length];
    for (int r = 0; r < all.length; r++) {
      four[4 * r] = a[r];
      four[4 * r + 1] = b[r];
      four[4 * r + 2] = c[r];
      four[4 * r + 3] = d[r];
    }
    return four;
  }

  /** The rows whose factors are not 0, which it first gathers in the array that it is lent. */
  private int[] nonZeros(float[] factors, int[] used) {
    int found = 0;
    for (int r = 0; r < used.length; r++) {
      int skipped = Arrays.mismatch(factors, r, used.length, zeros, r, used.length);
      if (skipped < 0) {
        break;
      }
      r += skipped;
      used[found++] = r;
    }
    return Arrays.copyOf(used, found);
  }

  /**
   * Writes Σ factors[l][r]·(row r) into each out[l], which is {@link Batched#padded}.
   *
   * @param share about what share of the factors are not 0, which changes only the time
   */
  public void multiply(float[][] factors, double share, float[][] out) {
    int fours = share > DENSE_SHARE ? out.length / 4 * 4 : 0;
    int[][] used = new int[out.length][];
    int[] room = new int[share > 1 - DENSE_SHARE ? 0 : all.length];
    Arrays.setAll(
        used, l -> l < fours || share > 1 - DENSE_SHARE ? all : nonZeros(factors[l], room));
    float[][] packed = new float[fours / 4][];
    Arrays.setAll(packed, group -> packed(factors, 4 * group));
    Cores.ranges(
        count,
        2,
        share * out.length * all.length * count * WIDTH,
        (from, to) -> Pass.apart(() -> sum(from, to, packed, used, factors, out)));
  }

  /** On these strips: first the products whose factors are packed in fours, and then the others. */
  private void sum(
      int from, int to, float[][] packed, int[][] used, float[][] factors, float[][] out) {
    int fours = 4 * packed.length;
    for (int s = from; s < to; s += 2) {
      float[][] strips = kept.length > 0 ? kept : pair(s);
      for (int k = 0; k < 2 * fours; k += 4) {
        DENSE.sumFour(strips, s + k / fours, packed[k % fours / 4], out, k % fours);
      }
      for (int l = fours; l < out.length; l++) {
        DENSE.sumRows(strips, s, used[l], factors[l], out[l]);
      }
    }
  }

  /** Strips that were not kept are made again, so that the answer does not depend on the heap. */
  private float[][] pair(int s) {
    float[][] strips = new float[count][];
    strips[s] = maker.apply(s);
    strips[s + 1] = maker.apply(s + 1);
    return strips;
  }
}
