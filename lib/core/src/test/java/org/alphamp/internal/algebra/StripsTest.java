package org.alphamp.internal.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.alphamp.internal.Vectors;

class StripsTest {
  /** The share changes which kernel runs, and a small heap makes the strips anew each time. */
  @Property(seed = "1", tries = 20)
  void aProductHasTheSameBitsOnEveryRoute(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 40) int rows,
      @ForAll @IntRange(min = 1, max = 300) int columns) {
    Random random = new Random(seed);
    double[][] entries = Vectors.table(columns, rows, (w, r) -> random.nextGaussian());
    double[] scales = Vectors.of(columns, w -> random.nextDouble());
    float[][] factors = new float[5][rows];
    for (int i = 0; i < 2 * rows; i++) {
      factors[random.nextInt(5)][random.nextInt(rows)] = random.nextFloat();
    }
    float[][][] out = new float[4][5][Batched.padded(columns)];
    Strips.ofColumns(entries, rows, scales).multiply(factors, 1, out[0]);
    Strips.ofColumns(entries, rows, scales).multiply(factors, 0.1, out[1]);
    Strips.ofColumns(entries, rows, scales, false).multiply(factors, 1, out[2]);
    double[][] byRow = Vectors.table(rows, columns, (r, w) -> scales[w] * entries[w][r]);
    Strips.ofRows(byRow, columns, Vectors.filled(rows, 1)).multiply(factors, 1, out[3]);
    for (float[][] other : out) {
      assertThat(other).isDeepEqualTo(out[0]);
    }
    for (int i = 0; i < 5 * columns; i++) {
      double sum = 0;
      for (int r = 0; r < rows; r++) {
        sum += factors[i % 5][r] * byRow[r][i / 5];
      }
      assertThat((double) out[0][i % 5][i / 5]).isCloseTo(sum, within(1e-5));
    }
  }
}
