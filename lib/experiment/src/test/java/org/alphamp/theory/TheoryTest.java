package org.alphamp.theory;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import org.alphamp.experiment.Curves;
import org.alphamp.experiment.Measure;
import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Sweep;
import org.alphamp.experiment.Trial;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.matrix.MeasurementMatrix;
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

  private static Curves run(Scenario scenario, double db) {
    return Sweep.of(scenario).solvers(Solvers.lmmse()).noiseDb(db, db, 1).trials(20).run();
  }

  private static double drawnBound(Scenario scenario, double db) {
    Curves curves =
        Sweep.of(scenario).solvers(Solvers.exact()).noiseDb(db, db, 1).trials(1000).run();
    return curves.withBound().chart().getSeriesMap().get("interference-free bound").getYData()[0];
  }

  private static MeasurementMatrix scaled(MeasurementMatrix psi, IntToDoubleFunction norm) {
    double[][] a = psi.toArray();
    for (double[] row : a) {
      Arrays.setAll(row, w -> row[w] * norm.applyAsDouble(w));
    }
    return Matrices.of(a);
  }

  @Test
  void theBoundOfAFixedMatrixAveragesItsColumns() {
    MeasurementMatrix psi = Matrices.of(new double[][] {{3, 0, 0}, {0, 1, 0}});
    Scenario scenario = Scenario.of(MatrixFamily.fixed(psi), 2, 3, Prior.uniform(-1, 1));
    assertThat(drawnBound(scenario, 0)) // Q(3), Q(1) and a guess
        .isCloseTo((0.0013499 + 0.1586553 + 0.5) / 3, within(1e-7));
    assertThat(Bounds.interferenceFree(PAPER, 0, new double[] {0, 2}))
        .isCloseTo(10.0 / 512, within(1e-15));
    refused(() -> Bounds.interferenceFree(PAPER, 1, new double[] {-1}), "norm");
  }

  /** One stream of ±1 on L antennas has the error rate of maximum-ratio combining. */
  @ParameterizedTest
  @CsvSource({"1, 0", "1, 13", "2, 0", "2, 10"})
  void theBoundUnderFadingIsJustBelowTheBestDetector(int antennas, double db) {
    double snr = Math.pow(10, db / 10) / (2 * antennas);
    double p = (1 - Math.sqrt(snr / (1 + snr))) / 2;
    double best = antennas == 1 ? p : p * p * (3 - 2 * p);
    assertThat(drawnBound(Scenario.mimo(antennas, 1, Prior.uniform(-1, 1)), db))
        .isBetween(0.9 * best, best);
  }

  @Test
  void aCommonGainIsLessNoise() {
    StateEvolution strong = StateEvolution.of(PAPER, 0.4, 0.36, new double[] {3, 3});
    StateEvolution quiet = StateEvolution.of(PAPER, 0.4, 0.04);
    assertThat(strong.errorRate()).isCloseTo(quiet.errorRate(), withinPercentage(1e-6));
    assertThat(strong.mse()).isCloseTo(quiet.mse(), withinPercentage(1e-6));
    assertThat(strong.fixedPoint()).isCloseTo(9 * quiet.fixedPoint(), withinPercentage(1e-6));
  }

  /** Thousands of errors put 10 % at several standard errors. */
  @Test
  void ampFollowsStateEvolutionOnUnequalColumns() {
    MeasurementMatrix psi = scaled(Matrices.gaussian(600, 1000, 1), w -> w % 10 * 0.4);
    Scenario scenario =
        Scenario.of(MatrixFamily.fixed(psi), 600, 1000, Prior.sparse(0.1, -1, 1)).noiseDb(10);
    var table =
        Sweep.of(scenario).solvers(Solvers.amp()).noiseDb(10, 10, 1).trials(150).run().table();
    StateEvolution theory = scenario.stateEvolution();
    assertThat(theory.caveat()).isEmpty();
    assertThat(table.doubleColumn("error_rate").get(0))
        .isCloseTo(theory.errorRate(), withinPercentage(10));
    assertThat(table.doubleColumn("mse").get(0)).isCloseTo(theory.mse(), withinPercentage(10));
  }

  @Test
  void stateEvolutionSaysWhereItDoesNotApply() {
    Scenario paper = Scenario.paperRademacher();
    for (MatrixFamily family :
        List.of(MatrixFamily.rademacher(), MatrixFamily.gaussian(), MatrixFamily.rayleigh())) {
      for (Scenario scenario :
          List.of(
              paper,
              paper.rows(50).columns(50),
              paper.rows(400).columns(64),
              paper.prior(Prior.qam(4)))) {
        assertThat(scenario.matrix(family).stateEvolution().toString()).doesNotContain("apply");
      }
    }
    MatrixFamily threeInAColumn =
        (rows, columns, seed) -> {
          Random random = new Random(seed);
          double[][] a = new double[rows][columns];
          for (int i = 0; i < 3 * columns; i++) {
            a[random.nextInt(rows)][i / 3] = random.nextBoolean() ? 1 : -1;
          }
          return Matrices.of(a);
        };
    for (MatrixFamily family :
        List.of(
            MatrixFamily.zeroOne(),
            MatrixFamily.conditioned(100),
            MatrixFamily.subsampledDct(),
            MatrixFamily.rayleigh(0.7, 0),
            threeInAColumn)) {
      assertThat(paper.matrix(family).rows(64).columns(128).stateEvolution().toString())
          .contains("does not apply", "not random-like");
    }
    MatrixFamily shadowed =
        (rows, columns, seed) ->
            scaled(Matrices.gaussian(rows, columns, seed), w -> 1 + (double) (seed & 3));
    assertThat(paper.matrix(shadowed).rows(64).columns(128).stateEvolution().toString())
        .contains("gain varies");
    assertThat(Scenario.mimo(8, 8, Prior.qam(4)).stateEvolution().toString()).contains("too small");
  }

  @Test
  void aChartSaysWhereATheoryDoesNotApply() {
    Scenario free = Scenario.of(MatrixFamily.gaussian(), 64, 128, PAPER);
    assertThat(run(free, 10).withStateEvolution().chart().getTitle())
        .endsWith("(no state evolution)");
    Curves curves =
        Sweep.of(free)
            .solvers(Solvers.amp())
            .noiseDb(10, 10, 1)
            .trials(20)
            .run()
            .withBound()
            .withStateEvolution();
    assertThat(curves.chart().getTitle()).isEqualTo("Symbol error rate, Gaussian");
    assertThat(curves.plot(Measure.MSE).chart().getTitle())
        .contains("no interference-free bound")
        .doesNotContain("state evolution");
    assertThat(curves.plot(Measure.VECTOR_ERRORS).chart().getTitle())
        .contains("no state evolution");
    assertThat(run(free.sparsity(5), 10).withBound().chart().getTitle()).contains("told K");
    assertThat(
            curves
                .plus(
                    Sweep.of(free.matrix(MatrixFamily.zeroOne()))
                        .solvers(Solvers.amp())
                        .noiseDb(10, 10, 1)
                        .trials(20)
                        .run())
                .withStateEvolution()
                .chart()
                .getTitle())
        .contains("does not apply", "[0/1]");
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
