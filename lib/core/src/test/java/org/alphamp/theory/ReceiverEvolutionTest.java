package org.alphamp.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.alphamp.prior.Quantiser;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReceiverEvolutionTest {
  private static final Alphabet TERNARY = Prior.sparse(0.1, -1, 1);
  private static final double[] UNIT = {1};

  private static Alphabet perEntry(Alphabet alphabet, int entries, IntToDoubleFunction density) {
    return alphabet.perEntry(
        IntStream.range(0, entries)
            .mapToObj(w -> alphabet.withDensity(density.applyAsDouble(w)).probabilities())
            .toArray(double[][]::new));
  }

  @Test
  void aFineQuantiserAndNearlyEqualRowsGiveThePlainValues() {
    StateEvolution plain = StateEvolution.of(TERNARY, 0.5, 0.03);
    for (StateEvolution same :
        List.of(
            plain.withQuantiser(Quantiser.forVariance(12, 0.23)),
            plain.withQuantiser(Quantiser.forVariance(24, 0.23)),
            plain.withSnapshots(3).withSnapshots(1),
            StateEvolution.of(perEntry(TERNARY, 99, w -> 0.1 + 1e-8 * w), 0.5, 0.03))) {
      assertThat(same.mse()).isCloseTo(plain.mse(), withinPercentage(0.01));
      assertThat(same.errorRate()).isCloseTo(plain.errorRate(), withinPercentage(0.01));
    }
  }

  @Test
  void oneBitKeepsTwoOverPiOfAWeakSignal() {
    StateEvolution plain = StateEvolution.of(TERNARY, 0.5, 1000);
    assertThat(plain.fixedPoint() / plain.withQuantiser(Quantiser.of(0)).fixedPoint())
        .isCloseTo(2 / Math.PI, withinPercentage(0.01));
  }

  @Test
  void narrowCellsAddTheVarianceOfRounding() {
    StateEvolution theory =
        StateEvolution.of(TERNARY, 0.5, 1e-4).withQuantiser(Quantiser.uniform(16, 0.005));
    assertThat(theory.fixedPoint() - 1e-4).isCloseTo(0.005 * 0.005 / 12, withinPercentage(1));
  }

  /** With one active symbol, the snapshots' mean says all that they do. */
  @ParameterizedTest
  @CsvSource({"2, 0.2", "2, 0.02", "8, 0.08", "500, 6"})
  void repeatsOfOneSymbolDivideTheNoise(int snapshots, double noise) {
    for (Alphabet onOff :
        List.of(
            Prior.sparse(0.1, 1),
            Prior.complex(new double[] {0, 0, 0, 1}, new double[] {0.9, 0.1}))) {
      double deviation = Math.sqrt(noise / snapshots);
      double threshold = 0.5 + deviation * deviation * Math.log(9);
      NormalDistribution normal = NormalDistribution.of(0, deviation);
      double rate =
          0.9 * normal.survivalProbability(threshold)
              + 0.1 * normal.survivalProbability(1 - threshold);
      assertThat(Bounds.interferenceFree(onOff, noise, UNIT, snapshots))
          .isCloseTo(rate, withinPercentage(0.5));
      StateEvolution single = StateEvolution.of(onOff, 1e9, noise);
      StateEvolution joint = single.withSnapshots(snapshots);
      assertThat(joint.errorRate()).isCloseTo(rate, withinPercentage(0.5));
      assertThat(joint.mse()).isCloseTo(single.mse(noise / snapshots), withinPercentage(0.5));
      assertThat(joint.caveat().orElseThrow()).contains("not symmetric");
    }
  }

  @Test
  void manyRowsGiveTheMeanOfTheirOwnValues() {
    IntToDoubleFunction density = w -> Math.pow(w / 999.0, 4);
    Alphabet prior = perEntry(TERNARY, 1000, density);
    double mse = 0;
    double bound = 0;
    for (int w = 0; w < 1000; w++) {
      Alphabet own = TERNARY.withDensity(density.applyAsDouble(w));
      mse += StateEvolution.of(own, 1, 0).mse(0.05) / 1000;
      bound += Bounds.interferenceFree(own, 0.05) / 1000;
    }
    assertThat(StateEvolution.of(prior, 1, 0).mse(0.05)).isCloseTo(mse, withinPercentage(0.3));
    assertThat(Bounds.interferenceFree(prior, 0.05)).isCloseTo(bound, withinPercentage(0.1));
  }

  @Test
  void eachEntryMeetsItsOwnColumn() {
    Alphabet prior = perEntry(TERNARY, 2, w -> 0.2 * w);
    assertThat(Bounds.interferenceFree(prior, 0.2, new double[] {0, 2}))
        .isCloseTo(
            Bounds.interferenceFree(TERNARY.withDensity(0.2), 0.05) / 2, withinPercentage(1e-6));
    assertThatThrownBy(() -> StateEvolution.of(prior, 1, 0.1, new double[3]))
        .hasMessageContaining("2 entries, but there are 3 column norms");
  }

  @Test
  void snapshotsCopeWithNoNoiseAndWithZeroColumns() {
    StateEvolution theory =
        StateEvolution.of(TERNARY, 0.5, 0, new double[] {0, 1}).withSnapshots(3);
    assertThat(theory.errorRate()).isCloseTo(0.05, withinPercentage(0.01));
    assertThat(theory.mse()).isCloseTo(0.05, withinPercentage(0.01));
  }
}
