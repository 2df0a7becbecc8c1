package org.alphamp.internal.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.alphamp.Cases;
import org.alphamp.internal.kernel.DenseKernels;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Our algebra against EJML's, at sizes on both sides of every block's edge. */
class AlgebraTest {
  private static double[][] columns(DMatrixRMaj a) {
    return Columns.gather(
        a.numRows,
        a.numCols,
        1,
        (row, r) -> System.arraycopy(a.data, r * a.numCols, row, 0, a.numCols));
  }

  private static DMatrixRMaj random(int rows, int columns) {
    return DMatrixRMaj.wrap(rows, columns, Cases.normal(rows * columns, rows));
  }

  private static double[] filled(int length, double value) {
    return DoubleStream.generate(() -> value).limit(length).toArray();
  }

  private static void same(double[][] ours, DMatrixRMaj theirs) {
    double worst = 0;
    for (int i = 0; i < ours.length; i++) {
      for (int j = 0; j < ours.length; j++) {
        worst =
            Math.max(
                worst, Math.abs(ours[i][j] - (theirs.isInBounds(i, j) ? theirs.get(i, j) : 0)));
      }
    }
    assertThat(worst).isLessThan(1e-10);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7, 8, 9, 16, 17, 31, 33, 50, 205})
  void productsAndInversesAreThoseOfEjml(int n) {
    DMatrixRMaj a = random(n, 2 * n + 1);
    DMatrixRMaj scaled = a.copy();
    double[] scales = Cases.normal(a.numCols, 1);
    CommonOps_DDRM.multCols(scaled, scales);
    same(Gram.inner(columns(a), n, scales), CommonOps_DDRM.multInner(scaled, null));
    DMatrixRMaj m = CommonOps_DDRM.multOuter(scaled, null);
    double[][] gram = Gram.outer(columns(a), n, scales);
    same(gram, m);

    int padded = DenseKernels.padded(n);
    Cholesky factor = new Cholesky(gram, n).factor(filled(n, 9)).factor(filled(n, 0.5));
    CommonOps_DDRM.addEquals(m, 0.5, CommonOps_DDRM.identity(n));
    assertThat(CommonOps_DDRM.invert(m)).isTrue();
    same(factor.inverse(), m);
    double[] out = new double[padded];
    factor.inverseDiagonal(out);
    assertThat(Arrays.copyOf(out, n))
        .containsExactly(
            IntStream.range(0, n).mapToDouble(i -> m.get(i, i)).toArray(), within(1e-11));
    double[] b = Cases.normal(n, 2);
    factor.solve(Arrays.copyOf(b, padded), out);
    assertThat(Arrays.copyOf(out, n))
        .containsExactly(CommonOps_DDRM.mult(m, new DMatrixRMaj(b), null).data, within(1e-10));
  }

  @Property(seed = "1", tries = 60)
  void theTridiagonalFormSolvesAtAnyRank(
      @ForAll @IntRange(min = 1, max = 70) int n, @ForAll @IntRange(min = 1, max = 90) int terms) {
    DMatrixRMaj a = random(n, terms);
    DMatrixRMaj gram = CommonOps_DDRM.multOuter(a, null);
    DMatrixRMaj inverse = CommonOps_DDRM.add(0.3, gram, 0.1, CommonOps_DDRM.identity(n), null);
    assertThat(CommonOps_DDRM.invert(inverse)).isTrue();
    double[] b = Cases.normal(n, 2);
    DMatrixRMaj expected = CommonOps_DDRM.mult(inverse, new DMatrixRMaj(b), null);

    Tridiagonal form = new Tridiagonal(Gram.outer(columns(a), n, filled(terms, 1)), n);
    double[] x = new double[n];
    form.rotate(b);
    assertThat(form.solve(0.3, 0.1, b, x))
        .isCloseTo(CommonOps_DDRM.trace(CommonOps_DDRM.mult(gram, inverse, null)), within(1e-8));
    assertThat(form.energy(x))
        .isCloseTo(
            CommonOps_DDRM.dot(expected, CommonOps_DDRM.mult(gram, expected, null)), within(1e-8));
    form.rotateBack(x);
    assertThat(x).containsExactly(expected.data, within(1e-9));
  }

  @Test
  void theInterruptibleQrGivesTheBitsOfEjml() {
    DMatrixRMaj a = random(30, 12);
    var qr = DecompositionFactory_DDRM.qr(30, 12);
    assertThat(qr.decompose(a.copy())).isTrue();
    assertThat(Arrays.stream(Orthonormal.of(a).data).map(Math::abs).toArray())
        .isEqualTo(Arrays.stream(qr.getQ(null, true).data).map(Math::abs).toArray());
  }

  @Test
  void everyDecompositionLooksForAnInterrupt() {
    DMatrixRMaj a = random(9, 9);
    double[][] columns = columns(a);
    double[] ones = filled(9, 1);
    double[][] gram = Gram.inner(columns, 9, ones);
    List<Runnable> all =
        List.of(
            () -> Gram.outer(columns, 9, ones),
            () -> new Cholesky(gram, 9).factor(ones),
            () -> new Tridiagonal(gram, 9),
            () -> Orthonormal.of(a));
    for (Runnable work : all) {
      Thread.currentThread().interrupt();
      try {
        assertThatExceptionOfType(CancellationException.class).isThrownBy(work::run);
      } finally {
        Thread.interrupted();
      }
    }
  }
}
