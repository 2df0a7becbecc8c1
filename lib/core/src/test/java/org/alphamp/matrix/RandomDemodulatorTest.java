package org.alphamp.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import java.util.Arrays;
import org.alphamp.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RandomDemodulatorTest {
  @Test
  void matchesTheKnownCase() {
    JsonElement known = Cases.json("demodulator.json");
    RandomDemodulator psi = Matrices.randomDemodulator(4, Cases.vector(known, "chips"));
    assertClose(psi.integrator().toArray(), Cases.matrix(known, "h"));
    assertClose(psi.toArray(), Cases.matrix(known, "psi"));
  }

  /** Powers of two, smooth numbers and primes each take another FFT algorithm. */
  @ParameterizedTest
  @ValueSource(ints = {5, 14, 64, 77, 100, 211, 512, 1009, 1030})
  void equalsHdfWrittenOut(int chips) {
    int samples = chips / 5;
    RandomDemodulator psi = Matrices.randomDemodulator(samples, chips, 1).linearShares();
    double[][] h = psi.integrator().toArray();
    double[] d = psi.chips();
    double[] scales = psi.columnScales();
    double[][] expected = new double[2 * samples][chips];
    for (int r = 0; r < samples; r++) {
      for (int n = 0; n < chips; n++) {
        for (int w = 0; h[r][n] != 0 && w < chips; w++) {
          double size = h[r][n] * d[n] * scales[w] / Math.sqrt(chips);
          double angle = -2 * Math.PI * (n * w % chips) / chips;
          expected[r][w] += size * Math.cos(angle);
          expected[samples + r][w] += size * Math.sin(angle);
        }
      }
    }
    assertClose(psi.toArray(), expected);
  }

  @Test
  void linearSharesSplitAChip() {
    double[][] h = Matrices.randomDemodulator(2, 5, 1).linearShares().integrator().toArray();
    assertClose(h, new double[][] {{1, 1, 0.5, 0, 0}, {0, 0, 0.5, 1, 1}});
  }

  @Test
  void aToneThatTheChipsCancelHasAZeroColumn() {
    double[] chips = new double[8];
    Arrays.fill(chips, 1);
    assertThat(Matrices.randomDemodulator(4, chips).columnNorms())
        .containsExactly(1, 1, 1, 1, 0, 1, 1, 1);
  }

  private static void assertClose(double[][] actual, double[][] expected) {
    assertThat(actual.length).isEqualTo(expected.length);
    for (int r = 0; r < actual.length; r++) {
      assertThat(actual[r]).containsExactly(expected[r], within(1e-12));
    }
  }
}
