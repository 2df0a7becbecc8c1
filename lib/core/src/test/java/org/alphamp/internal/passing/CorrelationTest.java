package org.alphamp.internal.passing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.alphamp.Families;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.model.Operator;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;
import org.junit.jupiter.api.Test;

class CorrelationTest {
  private static void assertSixDigits(MeasurementMatrix matrix, int snapshots, double scale) {
    Operator psi = new Operator(matrix, matrix, snapshots);
    Random random = new Random(1);
    double[] z = Vectors.of(psi.stacked().rows(), r -> scale * random.nextGaussian());
    Correlation correlation = new Correlation(psi, z, true);
    Correlation.multiply(correlation);
    double[] rough = new double[psi.stacked().columns()];
    correlation.writeTo(rough);
    double[] exact = psi.stacked().applyTransposed(z);
    assertThat(rough).containsExactly(exact, within(3e-6)).isNotEqualTo(exact);
  }

  @Test
  void singlePrecisionKeepsSixDigitsInEachSnapshot() {
    for (int rows : new int[] {128, 205, 271}) {
      for (MeasurementMatrix psi :
          List.of(Matrices.rademacher(rows, 515, rows), Matrices.gaussian(rows, 515, rows))) {
        assertSixDigits(psi, 1, 1);
        assertSixDigits(psi, 5, 1);
      }
    }
  }

  @Test
  void singlePrecisionKeepsSixDigitsAtAnyScale() {
    for (double scale : new double[] {1e-100, 1, 1e100}) {
      assertSixDigits(
          Families.changed(Matrices.gaussian(205, 515, 1), (entry, u) -> scale * entry),
          1,
          1 / scale);
    }
  }
}
