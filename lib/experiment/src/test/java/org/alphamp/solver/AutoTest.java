package org.alphamp.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.alphamp.Cases;
import org.alphamp.Families;
import org.alphamp.experiment.Curves;
import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Sweep;
import org.alphamp.experiment.Trial;
import org.alphamp.internal.passing.CgStage;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.junit.jupiter.api.Test;

/** Quick versions of the long runs in ./lab bench, and VAMP, which auto() falls back on. */
class AutoTest {
  private static final Scenario PAPER = Scenario.paperRademacher();

  @Test
  void solvesTheCaseOnWhichAmpDiverges() {
    for (Solver solver : List.of(Solvers.auto(), Solvers.auto().withoutNoiseVariance())) {
      Recovery rescued = solver.solve(AmpTest.divergingCase());
      assertThat(rescued.converged()).isTrue();
      assertThat(rescued.symbols()).isEqualTo(Cases.vector(Cases.json("amp-diverges.json"), "b"));
    }
  }

  @Test
  void aKThatTheMeasurementsRuleOutIsNoSuccess() {
    Problem problem = PAPER.noiseDb(30).trial(1, 0).problem();
    for (int k : new int[] {0, 5, 40, 512}) {
      assertThat(Solvers.auto().solve(problem.withSparsity(k)).stopReason())
          .isEqualTo(StopReason.RESIDUAL_TOO_LARGE);
    }
  }

  @Test
  void symbolsOnALineWorkOnAnyMatrix() {
    Scenario bpsk = PAPER.prior(Prior.psk(2)).sparsity(20).noiseDb(22);
    assertThat(bpsk.trial(1, 0).errors(Solvers.auto().solve(bpsk.trial(1, 0).problem()))).isZero();
    Trial trial = bpsk.matrix(MatrixFamily.complexGaussian()).trial(1, 0);
    assertThat(trial.errors(Solvers.auto().solve(trial.problem()))).isZero();
  }

  @Test
  void holdsWhereAmpBreaks() {
    Families.hard()
        .forEach(
            (name, family) -> {
              Sweep sweep = Sweep.of(PAPER.matrix(Families.pool(family, 2))).noiseDb(40, 40, 1);
              var table =
                  sweep
                      .solvers(Solvers.auto(), Solvers.auto().withoutNoiseVariance())
                      .trials(25)
                      .run()
                      .table();
              assertThat(table.doubleColumn("vector_error_rate").max()).as(name).isZero();
            });
  }

  @Test
  void knowingKHalvesTheErrorsAt17Db() {
    Curves curves =
        Sweep.of(PAPER)
            .solvers(Solvers.auto(), Solvers.amp())
            .noiseDb(17, 17, 1)
            .trials(4000)
            .run();
    assertThat(curves.errorRate("auto", 17)).isLessThan(curves.errorRate("AMP", 17) / 2);
  }

  @Test
  void learningCostsLittleAndFindsTheTruth() {
    Solver learner =
        Solvers.auto()
            .learnPrior()
            .assuming(Prior.uniform(-1, 0, 1))
            .withoutSparsity()
            .withoutNoiseVariance();
    Curves curves =
        Sweep.of(PAPER).solvers(Solvers.amp(), learner).noiseDb(16, 16, 1).trials(1500).run();
    assertThat(curves.errorRate(learner.name(), 16)).isLessThan(1.3 * curves.errorRate("AMP", 16));

    Alphabet truth = Prior.of(new double[] {0, 1, 3}, new double[] {0.90, 0.08, 0.02});
    Problem large =
        Scenario.of(MatrixFamily.subsampledDct(), 8000, 16_000, truth).trial(1, 0).problem();
    for (Solver solver : List.of(Solvers.auto().learnPrior(), Solvers.vamp().learnPrior())) {
      Recovery recovery =
          solver.assuming(Prior.uniform(0, 1, 3)).withoutNoiseVariance().solve(large);
      assertThat(((Alphabet) recovery.prior()).probabilities())
          .containsExactly(truth.probabilities(), within(0.01));
      assertThat(recovery.noiseVariance()).isCloseTo(0.01, withinPercentage(7)); // four deviations
    }
  }

  /** Four standard errors of the count, and the hundredth that a finite W accounts for. */
  @Test
  void ofTheEntriesGivenNinetyPercentAboutNinetyPercentAreRight() {
    double promised = 0;
    int right = 0;
    int count = 0;
    for (int n = 0; n < 500; n++) {
      Trial trial = PAPER.noiseDb(12).trial(1, n);
      Recovery recovery = Solvers.auto().solve(trial.problem());
      double[] confidence = recovery.confidence();
      double[] decided = recovery.symbols();
      double[] b = trial.signal();
      for (int w = 0; w < b.length; w++) {
        if (Math.abs(confidence[w] - 0.9) < 0.05) {
          promised += confidence[w];
          right += decided[w] == b[w] ? 1 : 0;
          count++;
        }
      }
    }
    assertThat(count).isGreaterThan(3000);
    assertThat((double) right / count)
        .isCloseTo(promised / count, within(4 * Math.sqrt(0.09 / count) + 0.01));
  }

  /** For a Gaussian prior the posterior mean is linear, and must satisfy Ψᵀr = σ²x. */
  @Test
  void vampGivesTheLinearEstimateForAGaussianPriorAtAnyShape() {
    for (int rows : new int[] {20, 50}) {
      MeasurementMatrix psi = Matrices.conditioned(rows, 30, 100, 1);
      Problem problem =
          Problem.of(psi, Cases.normal(rows, 1), Prior.bernoulliGaussian(1, 1))
              .withNoiseVariance(0.5);
      for (Vamp vamp : List.of(Solvers.vamp(), new Vamp(CgStage::new))) {
        Recovery recovery = vamp.tolerance(1e-8).iterations(1000).solve(problem);
        double[] gradient = psi.applyTransposed(recovery.residual());
        double[] x = recovery.estimate();
        for (int w = 0; w < x.length; w++) {
          assertThat(gradient[w]).isCloseTo(0.5 * x[w], within(1e-4));
        }
      }
    }
  }

  @Test
  void conjugateGradientsHoldOnAHardMatrixToo() {
    Trial trial = PAPER.matrix(MatrixFamily.conditioned(100)).noiseDb(40).trial(1, 0);
    assertThat(new Vamp(CgStage::new).solve(trial.problem()).symbols()).isEqualTo(trial.signal());
  }

  @Test
  void aMatrixIsDecomposedOnce() {
    MeasurementMatrix dense = Matrices.gaussian(10, 20, 1);
    AtomicInteger rowsRead = new AtomicInteger();
    MeasurementMatrix counting =
        new MeasurementMatrix() {
          @Override
          public int rows() {
            return 10;
          }

          @Override
          public int columns() {
            return 20;
          }

          @Override
          public void apply(double[] x, double[] out) {
            dense.apply(x, out);
          }

          @Override
          public void applyTransposed(double[] z, double[] out) {
            dense.applyTransposed(z, out);
          }

          @Override
          public double[] columnNorms() {
            return dense.columnNorms();
          }

          @Override
          public double[] row(int r) {
            rowsRead.incrementAndGet();
            return dense.row(r);
          }
        };
    for (int seed = 0; seed < 3; seed++) {
      Solvers.vamp().solve(Problem.of(counting, Cases.normal(10, seed), Prior.sparse(0.2, 1)));
    }
    assertThat(rowsRead).hasValue(10);
  }
}
