package org.alphamp.internal.passing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;
import org.ejml.simple.SimpleMatrix;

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
}
