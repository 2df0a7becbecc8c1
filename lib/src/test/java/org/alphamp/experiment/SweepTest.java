package org.alphamp.experiment;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.alphamp.solver.Solver;
import org.alphamp.solver.Solvers;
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
}
