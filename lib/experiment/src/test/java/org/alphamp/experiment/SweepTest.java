package org.alphamp.experiment;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.alphamp.Draws;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.prior.Prior;
import org.alphamp.solver.Solver;
import org.alphamp.solver.Solvers;
import org.alphamp.theory.Bounds;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class SweepTest {
  static final Scenario SMALL = Scenario.paperRademacher().rows(32).sparsity(3).columns(64);
  private static final Sweep SWEEP =
      Sweep.of(SMALL)
          .solvers(Solvers.algorithm1(), Solvers.spgl1())
          .noiseDb(10, 16, 2)
          .untilErrors(40)
          .maxTrials(300);

  static String csv(Curves curves) {
    return curves.table().write().toString("csv");
  }

  @Test
  void theTableIsTheSameOnAnyNumberOfThreads() {
    Curves curves = SWEEP.threads(1).run();
    assertThat(curves.table().columnNames())
        .startsWith(
            "solver", "noise_db", "trials", "errors", "error_rate", "low", "high", "not_converged");
    assertThat(csv(SWEEP.threads(2).run())).isEqualTo(csv(curves));
    assertThat(csv(SWEEP.threads(7).run())).isEqualTo(csv(curves));
    assertThat(csv(SWEEP.seed(2).run())).isNotEqualTo(csv(curves));
  }

  /** A solver of one's own takes its trials one by one. */
  @Test
  void lotsOfTrialsOnAFixedMatrixGiveTheSameTable() {
    MatrixFamily fixed = MatrixFamily.fixed(Matrices.gaussian(205, 512, 1));
    Sweep sweep =
        Sweep.of(Scenario.paperRademacher().matrix(fixed))
            .noiseDb(14, 16, 2)
            .untilErrors(150)
            .maxTrials(203);
    Solver refusing = Solvers.lmmse().withoutNoiseVariance();
    Solver own = problem -> Solvers.amp().solve(problem);
    String expected = csv(sweep.solvers(own.named("AMP"), refusing).run());
    for (int threads : new int[] {1, 3}) {
      assertThat(csv(sweep.solvers(Solvers.amp(), refusing).threads(threads).run()))
          .isEqualTo(expected);
    }
  }

  @Test
  void aPointStopsAtTheTrialThatMeetsItsCountWhateverElseRuns() {
    long trials = 0;
    long errors = 0;
    while (errors < 40) {
      Trial trial = SMALL.noiseDb(14).trial(1, trials++);
      errors += trial.errors(Solvers.spgl1().solve(trial.problem()));
    }
    Table table = SWEEP.minTrials(1).run().only(Solvers.spgl1().name()).table();
    assertThat(table.longColumn("trials").get(2)).isEqualTo(trials);
    assertThat(table.longColumn("errors").get(2)).isEqualTo(errors);
  }

  @Test
  void aCurveEndsBelowWhatTheBudgetCanSee() {
    Sweep sweep = SWEEP.solvers(Solvers.algorithm1()).noiseDb(10, 60, 10).maxTrials(50);
    List<Long> errors = sweep.run().table().longColumn("errors").asList();
    assertThat(errors).hasSizeLessThan(6).endsWith(0L).containsOnlyOnce(0L);
    assertThat(sweep.trials(5).run().table().rowCount()).isEqualTo(6);
    assertThat(sweep.downTo(0.5).run().table().rowCount()).isEqualTo(1);
  }

  @Test
  void aSolverThatThrowsIsCountedAndCostsNoOtherResult() {
    Solver flaky =
        problem -> {
          if (problem.measurements()[0] > 0) {
            throw new ArithmeticException("boom");
          }
          return Solvers.algorithm1().solve(problem);
        };
    Curves both = SWEEP.solvers(Solvers.algorithm1(), Solvers.spgl1(), flaky).run();
    assertThat(csv(both.only("Algorithm 1", Solvers.spgl1().name()))).isEqualTo(csv(SWEEP.run()));
    Table failures = both.failures();
    assertThat(failures.stringColumn("message").get(0)).contains("boom");
    Trial replay = SMALL.noiseDb(10).trial(1, failures.longColumn("first_trial").get(0));
    assertThat(replay.problem().measurements()[0]).isPositive();
    assertThat(both.chart().getSeriesMap().keySet()).anyMatch(name -> name.endsWith("failed)"));
  }

  @Test
  void anInterruptStopsTheWorkersAndKeepsThePartialCurves() throws InterruptedException {
    Thread caller = Thread.currentThread();
    AtomicInteger calls = new AtomicInteger();
    List<Thread> workers = new CopyOnWriteArrayList<>();
    Solver interrupting =
        problem -> {
          workers.add(Thread.currentThread());
          if (calls.incrementAndGet() == 50) {
            caller.interrupt();
          }
          return Solvers.algorithm1().solve(problem);
        };
    List<Progress> reports = new ArrayList<>();
    Sweep endless = SWEEP.solvers(interrupting).trials(Long.MAX_VALUE).watch(reports::add);
    var thrown = catchThrowableOfType(SweepInterruptedException.class, endless::run);
    assertThat(Thread.interrupted()).isTrue();
    for (Thread worker : workers) {
      worker.join(10_000);
      assertThat(worker.isAlive()).isFalse();
    }
    assertThat(reports).last().extracting(Progress::state).isEqualTo(Progress.State.INTERRUPTED);
    assertThat(thrown.partial().chart().getSeriesMap()).containsKey("own solver");
  }

  @Test
  void badInputNamesItsCause() {
    refused(() -> Sweep.of(SMALL).run(), "solvers(");
    refused(() -> Sweep.of(SMALL).solvers(Solvers.spgl1()).run(), "noiseDb(");
    refused(() -> SWEEP.noiseDb(20, 10, 1), "must rise");
    refused(() -> SWEEP.noiseDb(10, 20, 0), "step");
    refused(() -> SWEEP.over("errors", 1, 2), "already have a column");
    refused(() -> SWEEP.rows(8, 16, 8), "already varies noise_db");
    refused(() -> SWEEP.threads(0), "threads");
    refused(() -> SMALL.sparsity(65), "64 entries");
    refused(() -> SMALL.noiseDb(Double.NaN), "NaN");
    refused(
        () ->
            Sweep.of(Scenario.paperDemodulator().rows(7))
                .solvers(Solvers.spgl1())
                .noiseDb(1, 1, 1)
                .run(),
        "cannot have 7");
  }

  @Test
  void decimalStepsReachTheirEnd() {
    Table table = SWEEP.solvers(Solvers.spgl1()).noiseDb(0.1, 0.3, 0.1).trials(1).run().table();
    assertThat(table.doubleColumn("noise_db").asList()).containsExactly(0.1, 0.2, 0.3);
  }

  @Test
  void anyParameterOfAScenarioOrASolverCanBeSwept() {
    Sweep sweep = Sweep.of(SMALL.noiseDb(30)).solvers(Solvers.auto()).trials(30);
    Curves overRows = sweep.rows(8, 48, 40).run();
    assertThat(overRows.errorRate("auto", 8)).isGreaterThan(0.01);
    assertThat(overRows.errorRate("auto", 48)).isZero();
    // An ℓ1 minimiser has no more non-zeros than the 32 rows, so it must fail at K = 40.
    Curves overK =
        Sweep.of(SMALL.noiseDb(30)).solvers(Solvers.spgl1()).trials(30).sparsity(2, 40, 38).run();
    assertThat(overK.table().doubleColumn("vector_error_rate").asList()).containsExactly(0.0, 1.0);
    assertThat(
            sweep.over("r", (base, r) -> base.rows(r.intValue()), 48, 8).run().errorRate("auto", 8))
        .isEqualTo(overRows.errorRate("auto", 8));
    Curves overAlpha =
        sweep
            .solver("l1", Solvers.spgl1()::threshold)
            .solvers(Solvers.amp())
            .over("α", 0.5, 9)
            .run();
    assertThat(overAlpha.errorRate("l1", 9))
        .isEqualTo(3.0 / 64); // nothing passes so high a threshold
    refused(() -> overRows.plus(overK), "rows", "sparsity");
  }

  @Test
  void aSolverCanBeGivenAnotherPrior() {
    Solver unaware = Solvers.amp().assuming(Prior.bernoulliGaussian(20.0 / 512, 1));
    Table table =
        Sweep.of(Scenario.paperRademacher())
            .solvers(Solvers.amp(), unaware)
            .noiseDb(20, 20, 1)
            .trials(20)
            .run()
            .table();
    assertThat(table.doubleColumn("mse").get(1))
        .isGreaterThan(100 * table.doubleColumn("mse").get(0));
    assertThat(table.doubleColumn("error_rate").get(1))
        .isLessThan(1e-3); // rounded to the true symbols
  }

  @Test
  void simulatedL1FollowsTheDonohoTannerCurve() {
    Scenario scenario =
        Scenario.of(MatrixFamily.rademacher(), 1, 200, Prior.bernoulliGaussian(1, 1))
            .noiseDb(Double.POSITIVE_INFINITY);
    PhaseDiagram diagram =
        Sweep.of(scenario).solvers(Solvers.spgl1().iterations(1000)).trials(4).phaseDiagram(5);
    for (double ratio : new double[] {0.1, 0.3, 0.5, 0.7}) {
      assertThat(diagram.boundary(ratio))
          .isCloseTo(Bounds.donohoTanner(ratio), within(0.2)); // one cell
    }
    assertThat(diagram.chart().getSeriesMap()).containsKeys("Donoho-Tanner", "cell 4 4");
  }

  @Test
  void theoryOverlaysAChart() {
    Curves curves =
        Sweep.of(Scenario.paperRademacher())
            .solvers(Solvers.amp())
            .noiseDb(14, 14, 1)
            .run()
            .withStateEvolution()
            .withBound();
    var series = curves.chart().getSeriesMap();
    assertThat(series.get("state evolution").getYData()[0]).isCloseTo(5.08e-3, within(1e-5));
    assertThat(series.get("interference-free bound").getYData()[0])
        .isCloseTo(2.62e-3, within(1e-5));
    assertThat(curves.plot(Measure.VECTOR_ERRORS).chart().getYAxisTitle())
        .isEqualTo("vector error rate");
  }

  @Test
  void theTestsOfTheCoreDrawTheTrialsOfAScenario() {
    Trial trial = Scenario.paperRademacher().noiseDb(12).trial(5, 7);
    Draws.Draw draw = Draws.paperRademacher().noiseDb(12).trial(5, 7);
    assertThat(draw.signal()).isEqualTo(trial.signal());
    assertThat(draw.problem().measurements()).isEqualTo(trial.problem().measurements());
  }
}
