package org.alphamp.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Sweep;
import org.alphamp.experiment.Trial;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Moments;
import org.alphamp.prior.Prior;
import org.alphamp.prior.ScalarPrior;
import org.alphamp.solver.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TheoryTest {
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

  /**
   * The noise is set for a rate near 1 %, where 10 % is some four standard errors. Both loads are
   * far from the phase transition, near which no finite W follows the theory.
   */
  @ParameterizedTest
  @CsvSource({"4, 2000, 12", "16, 3000, 19"})
  void simulatedQamFollowsItsStateEvolution(int order, int rows, double db) {
    Scenario scenario =
        Scenario.of(MatrixFamily.rademacher(), rows, 2000, Prior.qam(order)).noiseDb(db);
    var table =
        Sweep.of(scenario).solvers(Solvers.amp()).noiseDb(db, db, 1).trials(100).run().table();
    assertThat(table.doubleColumn("error_rate").get(0))
        .isCloseTo(scenario.stateEvolution().errorRate(), withinPercentage(10));
    assertThat(table.doubleColumn("mse").get(0))
        .isCloseTo(scenario.stateEvolution().mse(), withinPercentage(10));
  }

  @Test
  void aPriorOfOnesOwnFollowsItsTrajectory() {
    Prior inner = Prior.bernoulliGaussian(0.1, 1);
    ScalarPrior own =
        new ScalarPrior() {
          @Override
          public Moments moments() {
            return new Moments(0, 0.1);
          }

          @Override
          public Moments denoise(double mu, double eta) {
            return inner.denoise(mu, eta);
          }

          @Override
          public double draw(RandomGenerator random) {
            return random.nextDouble() < 0.1 ? random.nextGaussian() : 0;
          }
        };
    StateEvolution theory = StateEvolution.of(own, 0.4, 0.001);
    assertThat(theory.mse())
        .isCloseTo(StateEvolution.of(inner, 0.4, 0.001).mse(), withinPercentage(1));
    Trial trial =
        Scenario.of(MatrixFamily.rademacher(), 12_000, 30_000, own).noiseDb(30).trial(1, 0);
    List<Double> simulated = new ArrayList<>();
    Solvers.amp()
        .iterations(3)
        .observe(r -> simulated.add(trial.squaredError(r) / 30_000))
        .solve(trial.problem());
    double[] etas = theory.trajectory(3);
    for (int t = 0; t < 3; t++) {
      assertThat(simulated.get(t)).isCloseTo(theory.mse(etas[t]), withinPercentage(20));
    }
  }
}
