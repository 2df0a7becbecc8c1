package org.alphamp.matrix;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RayleighTest {
  /**
   * A product has a variance of at most 2, so 5 deviations give 1,000 checks a 0.1 % false alarm.
   */
  @ParameterizedTest
  @CsvSource({"0, 0", "0.8, 0.3", "0, 0.9"})
  void entriesHaveTheKroneckerCovariance(double receive, double transmit) {
    int rows = 3;
    int width = 6;
    int draws = 20_000;
    double[][] covariance = new double[rows * width][rows * width];
    for (int seed = 0; seed < draws; seed++) {
      MeasurementMatrix h = MatrixFamily.rayleigh(receive, transmit).draw(rows, width / 2, seed);
      double[][] parts = {h.row(0), h.row(2), h.row(4)};
      for (int a = 0; a < covariance.length; a++) {
        for (int b = 0; b <= a; b++) {
          covariance[a][b] +=
              2 * rows * parts[a / width][a % width] * parts[b / width][b % width] / draws;
        }
      }
    }
    for (int a = 0; a < covariance.length; a++) {
      for (int b = 0; b <= a; b++) {
        int down = a / width - b / width;
        int across = Math.abs(a % width / 2 - b % width / 2);
        double expected = a % 2 == b % 2 ? Math.pow(receive, down) * Math.pow(transmit, across) : 0;
        assertThat(covariance[a][b]).isCloseTo(expected, within(5 * Math.sqrt(2.0 / draws)));
      }
    }
  }

  @Test
  void theNameTellsTheCorrelations() {
    assertThat(
            Stream.of(
                    MatrixFamily.rayleigh(),
                    MatrixFamily.rayleigh(0.5, 0.5),
                    MatrixFamily.rayleigh(0.5, 0))
                .map(Object::toString))
        .containsExactly(
            "Rayleigh",
            "Rayleigh (correlation 0.5)",
            "Rayleigh (receive correlation 0.5, transmit 0)");
    refused(() -> MatrixFamily.rayleigh(0, 1.5), "transmitter", "1.5");
    refused(() -> MatrixFamily.rayleigh(Double.NaN, 0), "receiver", "NaN");
  }
}
