package org.alphamp.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubsampledDctTest {
  @ParameterizedTest
  @CsvSource({"16, 16", "13, 31", "40, 100", "64, 128", "50, 223"})
  void equalsTheCosinesWrittenOutUpToColumnSigns(int rows, int width) {
    SubsampledDct dct = (SubsampledDct) Matrices.subsampledDct(rows, width, 1);
    int[] frequencies = IntStream.range(0, rows).map(dct::frequency).toArray();
    assertThat(frequencies).doesNotHaveDuplicates();
    double[][] cosines = new double[rows][width];
    for (int r = 0; r < rows; r++) {
      int k = frequencies[r];
      Arrays.setAll(
          cosines[r],
          w -> k == 0 ? Math.sqrt(0.5) : Math.cos(Math.PI * k * (2 * w + 1) / (2 * width)));
    }
    MeasurementMatrix expected = Matrices.unitColumns(Matrices.of(cosines));
    double[] signs = new double[width];
    for (int w = 0; w < width; w++) {
      double[] unit = new double[width];
      unit[w] = 1;
      double[] column = dct.apply(unit);
      signs[w] = unit[w] = Math.signum(expected.applyTransposed(column)[w]);
      assertThat(column).containsExactly(expected.apply(unit), within(1e-12));
    }
    assertThat(signs).contains(-1, 1);
  }
}
