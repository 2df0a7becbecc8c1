package org.alphamp.solver;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Sweep;
import org.alphamp.experiment.Trial;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.junit.jupiter.api.Test;

/** Problems on which message passing alone gives wrong symbols, and is sure of them. */
class AutoHardCasesTest {
  private static final Alphabet TERNARY = Prior.sparse(0.1, -1, 1);

  private static int errors(Solver solver, Scenario scenario, int trials) {
    return IntStream.range(0, trials)
        .mapToObj(n -> scenario.trial(1, n))
        .mapToInt(trial -> trial.errors(solver.solve(trial.problem())))
        .sum();
  }

  private static double[] noisy(double[] x, double variance, long seed) {
    Random random = new Random(seed);
    return Arrays.stream(x).map(e -> e + Math.sqrt(variance) * random.nextGaussian()).toArray();
  }

  private static double[] twinSignal(int columns) {
    double[] b = new double[columns];
    b[0] = 1;
    b[9] = -1;
    return b;
  }

  /** A Gaussian matrix whose second column leans on the first, at 40 dB. */
  private static Problem twins(int columns, double correlation, long seed) {
    double[][] rows = Matrices.gaussian(columns / 2, columns, seed).toArray();
    for (double[] row : rows) {
      row[1] = correlation * row[0] + Math.sqrt(1 - correlation * correlation) * row[1];
    }
    MeasurementMatrix psi = Matrices.of(rows);
    return Problem.of(psi, noisy(psi.apply(twinSignal(columns)), 1e-4, seed), TERNARY)
        .withNoiseVariance(1e-4);
  }

  /** Unit columns, in which rows i and j have the correlation ρ^|i − j|. */
  private static MatrixFamily correlatedRows(double rho) {
    return (rows, columns, seed) -> {
      double[][] a = Matrices.gaussian(rows, columns, seed).toArray();
      for (int r = 1; r < rows; r++) {
        for (int w = 0; w < columns; w++) {
          a[r][w] = rho * a[r - 1][w] + Math.sqrt(1 - rho * rho) * a[r][w];
        }
      }
      return Matrices.unitColumns(Matrices.of(a));
    };
  }

  @Test
  void aUnitaryChannelGivesTheNearestSymbols() {
    Alphabet qam = Prior.qam(16);
    double[][] identity = new double[64][128];
    for (int r = 0; r < 64; r++) {
      identity[r][2 * r] = 1;
    }
    for (int seed = 0; seed < 10; seed++) {
      double[] v = noisy(qam.draw(64, new Random(seed)), 0.02, seed);
      Problem problem = Problem.of(Matrices.complex(identity), v, qam).withNoiseVariance(0.02);
      assertThat(Solvers.auto().solve(problem).symbols()).isEqualTo(qam.nearest(v));
    }
  }

  @Test
  void anOffsetOfTheSymbolsChangesNoDecision() {
    Scenario scenario = Scenario.of(MatrixFamily.zeroOne(), 160, 200, TERNARY).noiseDb(30);
    for (double low : new double[] {0, 1000}) {
      assertThat(errors(Solvers.auto(), scenario.prior(Prior.uniform(low, low + 1)), 5)).isZero();
    }
  }

  @Test
  void columnsOfCorrelation99PercentAreToldApart() {
    for (int seed = 0; seed < 40; seed++) {
      assertThat(Solvers.auto().solve(twins(64, 0.99, seed)).symbols()).isEqualTo(twinSignal(64));
    }
  }

  @Test
  void equalColumnsHaveEvenChances() {
    Recovery recovery = Solvers.auto().solve(twins(64, 1, 0));
    assertThat(recovery.probability(0, 1)).isCloseTo(0.5, within(0.01));
    assertThat(recovery.probability(1, 1)).isCloseTo(0.5, within(0.01));
  }

  @Test
  void rowsCorrelatedBy95PercentDoNoHarm() {
    Scenario scenario = Scenario.of(correlatedRows(0.95), 170, 400, TERNARY).noiseDb(40);
    assertThat(errors(Solvers.auto(), scenario, 10)).isZero();
  }

  @Test
  void aKThatThePriorCannotHaveIsRefused() {
    Problem problem =
        Scenario.of(MatrixFamily.gaussian(), 4, 4, Prior.pam(2)).trial(1, 0).problem();
    for (Solver solver : List.of(Solvers.auto(), Solvers.search(), Solvers.exact())) {
      refused(() -> solver.solve(problem.withSparsity(2)), "no signal with K non-zeros");
      assertThat(solver.solve(problem.withSparsity(4)).converged()).isTrue();
    }
  }

  @Test
  void notToldTheNoiseThereIsNoErrorFloor() {
    Solver untold = Solvers.auto().withoutNoiseVariance();
    assertThat(errors(untold, Scenario.mimo(2, 2, Prior.qam(4)).noiseDb(100), 1000)).isZero();
    assertThat(errors(untold, Scenario.mimo(8, 8, Prior.qam(16), 0.7).noiseDb(100), 100)).isZero();
    Scenario sparse = Scenario.of(MatrixFamily.gaussian(), 16, 32, TERNARY).noiseDb(100);
    assertThat(errors(untold, sparse, 100)).isZero();
    assertThat(errors(untold, sparse.rows(350).columns(700), 2)).isZero();
  }

  @Test
  void twinColumnsInALargeRandomMatrixAreToldApart() {
    for (int seed = 0; seed < 2; seed++) {
      Problem problem = twins(700, 0.99, seed);
      Recovery recovery = Solvers.auto().solve(problem);
      assertThat(recovery.symbols()).isEqualTo(twinSignal(700));
      assertThat(recovery.converged()).isTrue();
    }
  }

  /** There are too few rows for any solver that we have, though the noise is slight. */
  @Test
  void decisionsThatDoNotExplainTheMeasurementsClaimNoSuccess() {
    for (int columns : new int[] {120, 300, 700}) {
      Scenario scenario = Scenario.of(MatrixFamily.gaussian(), columns / 4, columns, Prior.pam(4));
      Trial trial = scenario.noiseDb(60).trial(1, 0);
      Recovery recovery = Solvers.auto().solve(trial.problem());
      assertThat(trial.errors(recovery)).isPositive();
      assertThat(recovery.stopReason()).isEqualTo(StopReason.RESIDUAL_TOO_LARGE);
      assertThat(Arrays.stream(recovery.confidence()).max().orElseThrow()).isLessThan(0.999);
    }
  }

  /** The gate lets AMP stand: a search would end on other digits. */
  @Test
  void largeRandomProblemsGetTheAnswerOfAmp() {
    for (Scenario large :
        List.of(
            Scenario.paperRademacher(),
            Scenario.paperDemodulator(),
            Scenario.of(MatrixFamily.gaussian(), 500, 1000, TERNARY).noiseDb(25),
            Scenario.mimo(400, 200, Prior.qam(4)))) {
      for (int n = 0; n < 4; n++) {
        Problem problem = large.noiseDb(16).trial(1, n).problem().withoutSparsity();
        assertThat(Solvers.auto().solve(problem).estimate())
            .as(large.name())
            .isEqualTo(Solvers.amp().solve(problem).estimate());
      }
    }
  }

  @Test
  void toldKItUndoesASwapOfTwoOverlappingColumns() {
    Sweep swaps = Sweep.of(Scenario.paperRademacher()).noiseDb(20, 20, 1).importanceSampling();
    for (int t = 0; t < 400; t++) {
      Trial trial = swaps.trial(20, t);
      Recovery recovery = Solvers.auto().solve(trial.problem());
      // A wrong answer must fit v about as well as the truth: here within a factor of e³ in
      // likelihood.
      double excess =
          Math.pow(Recovery.of(trial.problem(), recovery.symbols()).residualNorm(), 2)
              - Math.pow(Recovery.of(trial.problem(), trial.signal()).residualNorm(), 2);
      assertThat(trial.errors(recovery) < 2 ? 0 : excess / 0.02).isLessThan(3);
    }
  }
}
