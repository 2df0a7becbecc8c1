package org.alphamp.internal.passing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.alphamp.internal.Vectors;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

/** VAMP's linear half, against the dense formulas with M = tΨΨᵀ + σ²I. */
class LinearStageTest {
  @Property(seed = "1", tries = 30)
  void theDecompositionGivesTheCorrelationAndTheTraceAtAnyShape(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 20) int rows,
      @ForAll @IntRange(min = 2, max = 20) int columns) {
    MeasurementMatrix matrix = Matrices.unitColumns(Matrices.gaussian(rows, columns, seed));
    double[] residual = new Random(seed).doubles(rows, -1, 1).toArray();
    SimpleMatrix psi = new SimpleMatrix(matrix.toArray());
    SimpleMatrix inverse =
        psi.mult(psi.transpose()).scale(0.7).plus(0.1, SimpleMatrix.identity(rows)).invert();
    SimpleMatrix filter = psi.transpose().mult(inverse);

    double[] gains = new double[columns];
    Arrays.fill(gains, 1);
    LinearStage stage = new TridiagonalStage(matrix, gains);
    stage.observe(residual);
    assertThat(stage.solve(0.7, 0.1)).isCloseTo(filter.mult(psi).trace(), within(1e-9));
    double[] correlation = new double[columns];
    stage.correlate(correlation);
    assertThat(correlation)
        .containsExactly(filter.mult(new SimpleMatrix(residual)).getDDRM().data, within(1e-9));
  }

  /** Only the decomposition gives the trace exactly. A sparse matrix this large starts without. */
  @Test
  void aDecompositionTakesOverOnceGradientsHaveCostAsMuch() {
    Random random = new Random(1);
    DMatrixSparseCSC blur = new DMatrixSparseCSC(1100, 1100);
    for (int w = 0; w < 1100; w++) {
      blur.set(w, w, 0.7);
      blur.set((w + 1) % 1100, w, 0.7);
    }
    MeasurementMatrix matrix = Matrices.unitColumns(Matrices.of(blur));
    double[] gains = Vectors.filled(1100, 1);
    double[] residual = random.doubles(1100, -1, 1).toArray();
    LinearStage exact = new TridiagonalStage(matrix, gains);
    LinearStage stage = LinearStage.of(matrix, gains);
    exact.observe(residual);
    stage.observe(residual);
    assertThat(stage.solve(1, 1))
        .isNotEqualTo(exact.solve(1, 1))
        .isCloseTo(exact.solve(1, 1), within(50.0));
    double trace = exact.solve(1, 1e-8);
    assertThat(IntStream.range(0, 50).anyMatch(step -> stage.solve(1, 1e-8) == trace)).isTrue();
    assertThat(stage.energy()).isEqualTo(exact.energy());
  }

  @Test
  void aDenseMatrixIsDecomposedAtOnceAndAHugeOneNever() {
    double[] gains = Vectors.filled(2000, 1);
    assertThat(LinearStage.of(Matrices.gaussian(1100, 2000, 1), gains))
        .isInstanceOf(TridiagonalStage.class);
    assertThat(LinearStage.of(Matrices.rademacher(3000, 12_000, 1), Vectors.filled(12_000, 1)))
        .isInstanceOf(SwitchingStage.class);
  }
}
