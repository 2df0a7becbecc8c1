package org.alphamp.theory;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StateEvolutionTest {
  private static final Alphabet PAPER = Prior.sparse(20.0 / 512, -1, 1);

  @ParameterizedTest
  @CsvSource({"14, 5.08e-3, 2.62e-3", "16, 4.45e-4, 3.74e-4", "18, 1.79e-5, 1.75e-5"})
  void errorRatesMatchTheKnownTable(double db, double predicted, double bound) {
    double noise = Math.pow(10, -db / 10);
    assertThat(StateEvolution.of(PAPER, 205.0 / 512, noise).errorRate())
        .isCloseTo(predicted, withinPercentage(0.3));
    assertThat(Bounds.interferenceFree(PAPER, noise)).isCloseTo(bound, withinPercentage(0.3));
  }

  @Test
  void thresholdsMatchTheKnownOnes() {
    assertThat(StateEvolution.threshold(PAPER)).isCloseTo(0.1524, within(1e-4));
    assertThat(StateEvolution.threshold(Prior.uniform(-1, 1))).isCloseTo(0.4795, within(1e-4));
    assertThat(1 / StateEvolution.threshold(Prior.qam(16))).isCloseTo(1.363, within(1e-3));
    assertThat(1 / StateEvolution.threshold(Prior.qam(64))).isCloseTo(1.157, within(1e-3));
  }

  /** From Tree-AMP's published table. */
  @ParameterizedTest
  @CsvSource({"0.05, 0.1187", "0.1, 0.2075", "0.2, 0.3560"})
  void bernoulliGaussianThresholdsMatch(double density, double threshold) {
    assertThat(StateEvolution.threshold(Prior.bernoulliGaussian(density, 1)))
        .isCloseTo(threshold, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({"0.1, 0.1894", "0.3, 0.2908", "0.5, 0.3857", "0.7, 0.4988", "1, 1"})
  void donohoTannerMatches(double ratio, double sparsity) {
    assertThat(Bounds.donohoTanner(ratio)).isCloseTo(sparsity, within(1e-4));
  }

  @Test
  void theThresholdDividesSuccessFromFailure() {
    for (Prior prior : List.of(PAPER, Prior.sparse(1e-5, -1, 1))) {
      double threshold = StateEvolution.threshold(prior);
      assertThat(StateEvolution.of(prior, 1.01 * threshold, 0).mse()).isZero();
      assertThat(StateEvolution.of(prior, 0.99 * threshold, 0).mse())
          .isGreaterThan(prior.power() / 4);
    }
  }

  @Test
  void aComplexBoundIsThatOfItsTwoParts() {
    double part = Bounds.interferenceFree(Prior.uniform(-Math.sqrt(0.5), Math.sqrt(0.5)), 0.05);
    assertThat(Bounds.interferenceFree(Prior.qam(4), 0.05))
        .isCloseTo(1 - (1 - part) * (1 - part), withinPercentage(0.01));
  }

  @ParameterizedTest
  @CsvSource({"1", "0.03", "0.003"})
  void manyGainsKeepFourDigits(double noise) {
    double[] norms = new Random(1).doubles(200, 0.5, 3).toArray();
    for (Alphabet alphabet : List.of(PAPER, Prior.qam(4))) {
      double sum =
          Arrays.stream(norms).map(n -> Bounds.interferenceFree(alphabet, noise / (n * n))).sum();
      assertThat(Bounds.interferenceFree(alphabet, noise, norms))
          .isCloseTo(sum / norms.length, withinPercentage(0.02));
    }
  }

  @Test
  void aTrajectoryHasALimit() {
    StateEvolution theory = StateEvolution.of(PAPER, 0.4, 0.04);
    assertThat(theory.trajectory(1_000_000)[999_999])
        .isCloseTo(theory.fixedPoint(), withinPercentage(1e-6));
    refused(() -> theory.trajectory(Integer.MAX_VALUE), "at most 1000000");
  }
}
