package org.alphamp.matrix;

import static org.alphamp.Cases.normal;
import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Test;

/** What every matrix must do. */
class MatricesTest {
  @Provide
  Arbitrary<MeasurementMatrix> matrices() {
    return Combinators.combine(
            Arbitraries.of(
                MatrixFamily.rademacher(),
                MatrixFamily.gaussian(),
                MatrixFamily.complexGaussian(),
                MatrixFamily.demodulator(),
                MatrixFamily.subsampledDct()),
            Arbitraries.integers().between(1, 70),
            Arbitraries.integers().between(0, 150),
            Arbitraries.longs())
        .as((family, half, extra, seed) -> family.draw(2 * half, 2 * half + extra, seed));
  }

  @Property(seed = "1", tries = 200)
  void productsAndNormsEqualThoseOfTheDenseForm(@ForAll("matrices") MeasurementMatrix psi) {
    DMatrixRMaj dense = new DMatrixRMaj(psi.toArray());
    double[] x = normal(psi.columns(), 1);
    double[] z = normal(psi.rows(), 2);
    assertThat(psi.apply(x))
        .containsExactly(CommonOps_DDRM.mult(dense, new DMatrixRMaj(x), null).data, within(1e-11));
    assertThat(psi.applyTransposed(z))
        .containsExactly(
            CommonOps_DDRM.multTransA(dense, new DMatrixRMaj(z), null).data, within(1e-11));
    assertThat(psi.columnNorms()).containsExactly(Matrices.of(dense).columnNorms(), within(1e-10));
    assertThat(Arrays.stream(psi.columnNorms()).filter(n -> n > 0))
        .allSatisfy(norm -> assertThat(norm).isCloseTo(1, within(1e-12)));
  }

  @Property(seed = "2")
  void theAdjointIdentityHolds(@ForAll("matrices") MeasurementMatrix psi) {
    double[] x = normal(psi.columns(), 3);
    double[] z = normal(psi.rows(), 4);
    assertThat(dot(psi.apply(x), z)).isCloseTo(dot(x, psi.applyTransposed(z)), within(1e-10));
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  @Test
  void rademacherSignsAreBalancedAndFollowTheSeed() {
    double[][] entries = Matrices.rademacher(100, 400, 1).toArray();
    double[] flat = Arrays.stream(entries).flatMapToDouble(Arrays::stream).toArray();
    assertThat(flat).containsOnly(0.1, -0.1);
    assertThat(Arrays.stream(flat).sum()).isCloseTo(0, within(5 * 20.0)); // five deviations
    assertThat(Matrices.rademacher(100, 400, 1).toArray()).isDeepEqualTo(entries);
    assertThat(Matrices.rademacher(100, 400, 2).row(0)).isNotEqualTo(entries[0]);
  }

  @Test
  void aComplexMatrixMultipliesAsComplexNumbersDo() {
    MeasurementMatrix psi = Matrices.complex(new double[][] {{1, 2, 0, -1}}); // 1+2i, −i
    assertThat(psi.apply(new double[] {3, 4, 1, 1})).containsExactly(-4, 9);
    assertThat(Matrices.forSignals(psi, false).apply(new double[] {3, 1})).containsExactly(3, 5);
    MeasurementMatrix real = Matrices.of(new double[][] {{2, -1}});
    assertThat(Matrices.forSignals(real, true).apply(new double[] {3, 4, 1, 1}))
        .containsExactly(5, 7);
    productsAndNormsEqualThoseOfTheDenseForm(
        Matrices.forSignals(Matrices.complexGaussian(4, 7, 1), false));
    productsAndNormsEqualThoseOfTheDenseForm(
        Matrices.forSignals(Matrices.rademacher(4, 7, 1), true));
    MeasurementMatrix stacked = Matrices.randomDemodulator(1, 5, 1);
    MeasurementMatrix hdf = Matrices.forSignals(stacked, true);
    double[] tone = stacked.apply(new double[] {0, 1, 0, 0, 0});
    assertThat(hdf.apply(new double[] {0, 0, 0, 1, 0, 0, 0, 0, 0, 0}))
        .containsExactly(-tone[1], tone[0]); // times i
    productsAndNormsEqualThoseOfTheDenseForm(
        Matrices.forSignals(Matrices.randomDemodulator(3, 7, 1), true));
    refused(() -> Matrices.complex(new double[][] {{1, 2, 3}}), "even number");
  }

  @Test
  void aSparseMatrixIsItsDenseForm() {
    DMatrixSparseTriplet triplets = new DMatrixSparseTriplet(3, 4, 5);
    triplets.addItem(2, 0, 3);
    triplets.addItem(0, 0, 1);
    triplets.addItem(1, 3, -2);
    triplets.addItem(0, 0, 3);
    DMatrixSparseCSC given = DConvertMatrixStruct.convert(triplets, (DMatrixSparseCSC) null);
    MeasurementMatrix psi = Matrices.of(given);
    given.nz_values[0] = Double.NaN;
    assertThat(psi.toArray())
        .isDeepEqualTo(new double[][] {{4, 0, 0, 0}, {0, 0, 0, -2}, {3, 0, 0, 0}});
    assertThat(psi.columnNorms()).containsExactly(5, 0, 0, 2);
    assertThat(Matrices.unitColumns(psi)).hasToString("sparse matrix, 3 × 4");
    productsAndNormsEqualThoseOfTheDenseForm(Matrices.unitColumns(psi));
    refused(() -> Matrices.of(given), "matrix[2][0]", "NaN");
  }

  @Test
  void aConditionedMatrixHasItsConditionNumber() {
    DMatrixRMaj psi = new DMatrixRMaj(Matrices.conditioned(20, 50, 1000, 1).toArray());
    double[] values = SingularOps_DDRM.singularValues(psi);
    assertThat(values[0] / values[19]).isCloseTo(1000, within(1e-6));
    assertThat(dot(psi.data, psi.data)).isCloseTo(50, within(1e-9));
  }

  @Test
  void anOwnMatrixIsCopied() {
    double[][] rows = {{1, 2}, {3, 4}};
    MeasurementMatrix psi = Matrices.of(rows);
    rows[0][0] = 99;
    psi.row(0)[1] = 99;
    assertThat(psi.apply(new double[] {1, 1})).containsExactly(3, 7);
  }

  @Test
  void badInputNamesItsCause() {
    refused(() -> Matrices.of(new double[][] {{1, 2}, {3}}), "row 1", "length 1");
    refused(() -> Matrices.of(new double[][] {{1, Double.NaN}}), "matrix[0][1]", "NaN");
    refused(() -> Matrices.of(new double[][] {{1 / 0.0}}), "Infinity");
    refused(() -> Matrices.of(new double[0][]), "rows");
    refused(() -> Matrices.rademacher(3, -1, 1), "columns");
    refused(() -> Matrices.gaussian(3, 5, 1).apply(new double[3]), "length 3", "length 5");
    refused(() -> Matrices.randomDemodulator(9, 8, 1), "9 samples exceed its 8 chips");
    refused(() -> MatrixFamily.demodulator().draw(205, 512, 1), "cannot have 205");
  }

  @Test
  void whatCannotFitIsRefused() {
    refused(() -> Matrices.gaussian(20_000, 50_000, 1), "7.5 GB", "Rademacher");
    refused(() -> Matrices.rademacher(1 << 20, 1 << 20, 1), "128.0 GB");
    refused(() -> Matrices.randomDemodulator(1 << 20, 1 << 30, 1), "GB", "-Xmx");
    refused(() -> Matrices.randomDemodulator(1 << 14, 1 << 16, 1).toArray(), "16.0 GB");
  }
}
