package org.alphamp.internal.kernel;

import static org.alphamp.Cases.normal;
import static org.alphamp.internal.kernel.KernelChoice.DENSE;
import static org.alphamp.internal.kernel.KernelChoice.KERNELS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The vector kernels against their scalar twins. It fails, and never skips, without the module. */
class KernelsTest {
  private static final Kernels VECTOR = KERNELS;
  private static final Kernels SCALAR = new ScalarKernels();
  private static final int[] LENGTHS =
      IntStream.concat(IntStream.rangeClosed(1, 70), IntStream.of(127, 128, 129, 205, 512, 1001))
          .toArray();

  @BeforeAll
  static void theVectorPathRuns() {
    assertThat(VECTOR.vectorized()).isTrue();
  }

  @Test
  void reductionsAndUpdatesAgree() {
    for (int n : LENGTHS) {
      double[] a = normal(n, n);
      double[] b = normal(n, -n);
      assertThat(VECTOR.sum(a)).isCloseTo(SCALAR.sum(a), within(1e-12));
      assertThat(VECTOR.dot(a, b)).isCloseTo(SCALAR.dot(a, b), within(1e-12));
      assertThat(VECTOR.maxAbs(a)).isEqualTo(SCALAR.maxAbs(a));
      assertThat(VECTOR.maxDistance(a, b)).isEqualTo(SCALAR.maxDistance(a, b));
      agree(n, (kernels, out) -> kernels.combine(2, a, -0.3, b, out));
      agree(n, (kernels, out) -> kernels.addScaled(out, -0.3, b));
      agree(n, (kernels, out) -> kernels.affine(2, -0.3, b, out));
      agree(n, (kernels, out) -> kernels.lower(out, a));

      agree(n, (kernels, out) -> kernels.addSquares(out, a));
      agree(n, (kernels, out) -> kernels.prune(a, 2, b, out));
      EdgeRow row = new EdgeRow(a, b, normal(n, 1), 0.2, 0.5, 0.1);
      agree(n, (kernels, out) -> kernels.edgeEvidence(a, row, out, new double[n]));
      agree(n, (kernels, out) -> kernels.edgeEvidence(a, row, new double[n], out));
      agree(
          n,
          (kernels, out) -> {
            EdgeSums sums = kernels.sumEdges(a, b, row.tau(), out);
            out[0] += (sums.fit() + 2 * sums.variance()) / n;
          });
    }
  }

  private static void agree(int length, BiConsumer<Kernels, double[]> kernel) {
    double[] expected = normal(length, 0);
    double[] actual = expected.clone();
    kernel.accept(SCALAR, expected);
    kernel.accept(VECTOR, actual);
    assertThat(actual).containsExactly(expected, within(1e-13));
  }

  @Test
  void aNanIsNeverLost() {
    for (Kernels kernels : new Kernels[] {VECTOR, SCALAR}) {
      for (int at = 0; at < 19; at++) {
        double[] a = normal(19, at);
        a[at] = Double.NaN;
        assertThat(kernels.maxAbs(a)).isNaN();
        assertThat(kernels.maxDistance(new double[19], a)).isNaN();
        kernels.exp(a);
        assertThat(a[at]).isNaN();
      }
    }
  }

  @Test
  void exponentialsAgreeOverTheWholeRange() {
    for (int n : LENGTHS) {
      double[] a = new Random(n).doubles(n, -320, 320).toArray();
      a[0] = n % 2 == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      double[] expected = a.clone();
      SCALAR.exp(expected);
      VECTOR.exp(a);
      for (int i = 0; i < n; i++) {
        assertThat(a[i]).isCloseTo(expected[i], withinPercentage(1e-11));
      }
    }
  }

  @Test
  void logarithmsAgreeOverTheWholeRange() {
    for (int n : LENGTHS) {
      double[] x = new Random(n).doubles(n, -1, 1).map(u -> Math.exp(690 * u * u * u)).toArray();
      double[][] sums = {normal(n, 1), normal(n, 1)};
      SCALAR.addLogs(sums[0], x);
      VECTOR.addLogs(sums[1], x);
      assertThat(sums[1]).containsExactly(sums[0], within(3e-13));
    }
  }

  @Test
  void ternaryDenoisersAgree() {
    for (int n : LENGTHS) {
      double[] mu = Arrays.stream(normal(n, n)).map(m -> 2 * m).toArray();
      double[] eta = Arrays.stream(normal(n, -n)).map(e -> Math.exp(4 * e)).toArray();
      eta[0] = n % 2 == 0 ? 0 : Double.POSITIVE_INFINITY;
      double[][] out = new double[4][n];
      Ternary prior = new Ternary(1.5, -3);
      SCALAR.denoiseTernary(prior, mu, eta, out[0], out[1]);
      VECTOR.denoiseTernary(prior, mu, eta, out[2], out[3]);
      assertThat(out[2]).containsExactly(out[0], within(1e-12));
      assertThat(out[3]).containsExactly(out[1], within(1e-12));
    }
  }

  @Test
  void columnsOfMessagesAgree() {
    for (int n = EdgePass.PAD; n <= 224; n += EdgePass.PAD) {
      Random random = new Random(n);
      float[] psi = floats(n, () -> 0.1 * random.nextGaussian());
      float[] residual = floats(n, random::nextGaussian);
      float[] spread = floats(n, () -> Math.exp(-8 * random.nextDouble()) + 0.01);
      spread[0] = 1e-20f;
      var last =
          new EdgePass.Messages(floats(n, random::nextDouble), floats(n, random::nextDouble));
      last.tau()[0] = 0;
      float mu = (float) random.nextGaussian();
      float[][][] out = new float[2][4][n];
      double[] own = new double[2];
      for (int k = 0; k < 2; k++) {
        var pass =
            new EdgePass(-3, 0.01f, residual, spread, out[k][0], out[k][1], new float[2 * n]);
        own[k] =
            (k == 0 ? SCALAR : VECTOR)
                .passColumn(pass, psi, mu, 1, last, new EdgePass.Messages(out[k][2], out[k][3]));
      }
      assertThat(own[1]).isCloseTo(own[0], within(1e-6));
      for (int part = 0; part < 4; part++) {
        assertThat(out[1][part]).containsExactly(out[0][part], within(3e-6f));
      }
    }
  }

  private static float[] floats(int length, DoubleSupplier source) {
    float[] values = new float[length];
    IntStream.range(0, length).forEach(i -> values[i] = (float) source.getAsDouble());
    return values;
  }

  @Test
  void signProductsInSinglePrecisionAgree() {
    for (int rows = 2; rows < 130; rows += 2) {
      Random random = new Random(rows);
      int[][] signs = new int[(rows + 29) / 30][];
      Arrays.setAll(signs, block -> random.ints(128).toArray());
      float[] z = floats(rows, () -> 2 * random.nextDouble() - 1);
      float[][] out = {floats(128, () -> 1), floats(128, () -> 2)};
      SCALAR.correlateSigns(signs, z, 0, 128, out[0]);
      VECTOR.correlateSigns(signs, z, 64, 128, out[1]);
      VECTOR.correlateSigns(signs, z, 0, 64, out[1]);
      assertThat(out[1]).containsExactly(out[0], within(2e-5f));
    }
  }

  @Test
  void denoisersOfAnyLevelsAgree() {
    for (int n : LENGTHS) {
      int count = 1 + n % 9;
      Levels prior =
          new Levels(normal(count, n), Arrays.stream(normal(count, -n)).map(l -> 9 * l).toArray());
      double[] mu = normal(n, 1);
      double[] eta = Arrays.stream(normal(n, -n)).map(e -> Math.exp(6 * e)).toArray();
      eta[0] = n % 2 == 0 ? 0 : Double.POSITIVE_INFINITY;
      double[][] out = new double[6][n];
      SCALAR.denoiseLevels(prior, mu, eta, out[0], out[1], out[4]);
      VECTOR.denoiseLevels(prior, mu, eta, out[2], out[3], out[5]);
      assertThat(out[2]).containsExactly(out[0], within(1e-11));
      for (int i = 0; i < n; i++) {
        assertThat(out[3][i])
            .isCloseTo(out[1][i], within(1e-8 * out[1][i] + (count > 5 ? 1e-120 : 1e-14)));
        assertThat(out[5][i]).isCloseTo(out[4][i], within(1e-11 * (1 + Math.abs(out[4][i]))));
      }
    }
  }

  @Test
  void denseKernelsAgree() {
    for (int n = 8; n <= 72; n += 8) {
      int length = n;
      int count = 1 + n / 5;
      double[][] vectors =
          IntStream.range(0, count).mapToObj(k -> normal(length, k)).toArray(double[][]::new);
      double[] factors = Arrays.stream(normal(n, -1)).map(f -> f > 0.5 ? 0 : f).toArray();
      agreeDense(n, (kernels, out) -> kernels.dots(vectors, 1, count, factors, out));
      agreeDense(n, (kernels, out) -> kernels.addAll(vectors, 1, count, factors, out));
      agreeDense(
          n, (kernels, out) -> kernels.subtractAll(vectors, 1, count, factors, out, 8, length));
      agreeDense(
          n,
          (kernels, out) -> {
            double[][] a = {normal(length, 1), normal(length, 2)};
            double[] dots = new double[2];
            kernels.reflectRows(
                a,
                0,
                length,
                new DenseKernels.Reflection(vectors[0], vectors[1], factors, dots, out));
            SCALAR.combine(dots[0] / 9, a[0], 1, out, out);
            SCALAR.combine(dots[1] / 9, a[1], 1, out, out);
          });
    }
  }

  @Test
  void stripsAgreeWithPlainSums() {
    Random random = new Random(1);
    for (DenseKernels kernels : List.of(new ScalarDense(), DENSE)) {
      int width = kernels.stripWidth();
      float[][] strips = {
        floats(7 * width, random::nextDouble), floats(7 * width, random::nextDouble)
      };
      float[] four = floats(4 * 7, random::nextDouble);
      float[][] out = new float[5][2 * width];
      kernels.sumFour(strips, 0, four, out, 1);
      kernels.sumFour(strips, 1, four, out, 1);
      kernels.sumRows(strips, 0, new int[] {1, 6}, four, out[0]);
      for (int w = 0; w < 2 * width; w++) {
        float[] strip = strips[w / width];
        float[] sums = {
          four[1] * strip[width + w % width] + four[6] * strip[6 * width + w % width], 0, 0, 0, 0
        };
        for (int i = 0; i < four.length; i++) {
          sums[1 + i % 4] += four[i] * strip[i / 4 * width + w % width];
        }
        for (int l = 0; l < sums.length; l++) {
          assertThat(out[l][w]).isCloseTo(sums[l], within(1e-5f));
        }
      }
    }
  }

  @Test
  void stepsOfAmpInSinglePrecisionAgree() {
    Random random = new Random(1);
    float[] norms = floats(48, () -> 2 * random.nextDouble());
    float[] last = floats(48, () -> 2 * random.nextDouble() - 1);
    float[] sums = floats(48, random::nextGaussian);
    for (float precision : new float[] {0, 3, 1e12f}) {
      var step =
          new SingleTernary(-2, precision, precision, norms, sums, new float[48], new float[48]);
      float[][] out = new float[4][48];
      SingleTernary.Summary plain = denoised(SCALAR, step, last, out[0]);
      SingleTernary.Summary quick = denoised(VECTOR, step, last, out[1]);
      assertThat(out[1]).containsExactly(out[0], within(2e-6f));
      assertThat(new double[] {quick.variance(), quick.move(), quick.largest()})
          .containsExactly(
              new double[] {plain.variance(), plain.move(), plain.largest()}, within(2e-5));
      assertThat(VECTOR.findMoves(last, last, norms, 0.3f, out[3]))
          .isEqualTo(SCALAR.findMoves(last, last, norms, 0.3f, out[2]))
          .isBetween(1, 47);
      assertThat(out[3]).containsExactly(out[2]);
    }
  }

  private static SingleTernary.Summary denoised(
      Kernels kernels, SingleTernary step, float[] last, float[] next) {
    kernels.exponentsSingle(step, last);
    kernels.powers(step.plus());
    kernels.powers(step.minus());
    return kernels.denoiseSingle(step, last, next);
  }

  private static void agreeDense(int length, BiConsumer<DenseKernels, double[]> kernel) {
    agree(
        length,
        (kernels, out) -> kernel.accept(kernels.vectorized() ? DENSE : new ScalarDense(), out));
  }

  @Test
  void signProductsAgree() {
    for (int rows : LENGTHS) {
      int columns = LENGTHS[rows * 7 % LENGTHS.length];
      Random random = new Random(rows);
      long[][] signs = new long[(rows + 63) / 64][];
      Arrays.setAll(signs, block -> random.longs(columns).toArray());
      double[] x = Arrays.stream(normal(columns, 1)).map(e -> e > 0.5 ? 0 : e).toArray();
      double[][] forward = {normal(rows, 2), normal(rows, 3)};
      SCALAR.applySigns(signs, 0.5, x, forward[0]);
      VECTOR.applySigns(signs, 0.5, x, forward[1]);
      assertThat(forward[1]).containsExactly(forward[0], within(1e-11));
      double[][] back = {normal(columns, 4), normal(columns, 5)};
      SCALAR.applySignsTransposed(signs, 0.5, forward[0], back[0]);
      VECTOR.applySignsTransposed(signs, 0.5, forward[0], back[1]);
      assertThat(back[1]).containsExactly(back[0], within(1e-10));
    }
  }
}
