package org.alphamp.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Sweep;
import org.alphamp.internal.Task.Report;
import org.alphamp.solver.Problem;
import org.alphamp.solver.Solver;
import org.alphamp.solver.Solvers;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated // there is one watcher
class TaskTest {
  private final List<Report> heard = new CopyOnWriteArrayList<>();
  private final Scenario scenario = Scenario.paperRademacher().noiseDb(20);
  private final Problem problem = scenario.trial(1, 0).problem();
  private final Solver slow = Solvers.amp().iterations(2).observe(now -> pause());

  @BeforeEach
  void watch() {
    Task.watch(heard::add);
  }

  @AfterEach
  void stopWatching() {
    Task.watch(null);
  }

  /** Lasts until the next report is due. */
  private static void pause() {
    long end = System.nanoTime() + 260_000_000;
    while (System.nanoTime() < end) {
      LockSupport.parkNanos(end - System.nanoTime());
    }
  }

  private static int stage(String name, double share) {
    try (Task task = Task.begin(name)) {
      pause();
      task.report(share);
      task.report(1); // too soon to be heard
    }
    return 0;
  }

  @Test
  void aQuickTaskIsNotHeard() {
    try (Task task = Task.begin("quick")) {
      task.report(0.5);
    }
    assertThat(heard).isEmpty();
  }

  @Test
  void stagesShareAHeadingAClockAndOneEnd() {
    Task.inStages("auto", () -> stage("chains", 0.2) + stage("sampling", 0.1));
    assertThat(heard)
        .extracting(Report::name, Report::share, Report::running)
        .containsExactly(
            tuple("auto, chains", 0.2, true),
            tuple("auto, sampling", 0.1, true),
            tuple("auto", 1.0, false));
    assertThat(heard.get(1).elapsed().toMillis()).isGreaterThan(500);
  }

  @Test
  void theOutermostShareIsTheOneThatIsHeard() {
    try (Task task = Task.begin("parts")) {
      task.report(0.5);
      stage("inner", 0.1);
    }
    assertThat(heard)
        .extracting(Report::name, Report::share, Report::running)
        .containsExactly(tuple("parts", 0.5, true), tuple("parts", 1.0, false));
  }

  @Test
  void anIterativeSolverReportsItsShareOfTheLimit() {
    slow.solve(problem);
    assertThat(heard)
        .extracting(Report::name, Report::share, Report::running)
        .endsWith(tuple("AMP", 0.5, true), tuple("AMP", 1.0, false));
  }

  @Test
  void snapshotsThatAreSolvedAloneReportAsParts() {
    slow.eachSnapshotAlone().solve(scenario.snapshots(2).trial(1, 0).problem());
    assertThat(heard).extracting(Report::name).containsOnly("part by part");
    assertThat(heard).extracting(Report::share).containsSubsequence(0.0, 0.5, 1.0);
  }

  @Test
  void anInterruptEndsTheTaskAndTheNextStartsAfresh() {
    Task.watch(
        report -> {
          heard.add(report);
          Thread.currentThread().interrupt();
        });
    Solver longer = Solvers.amp().tolerance(0).observe(now -> pause());
    try {
      assertThatThrownBy(() -> longer.solve(problem)).isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    Task.watch(heard::add);
    stage("next", 0.5);
    assertThat(heard)
        .extracting(Report::name, Report::running)
        .containsExactly(
            tuple("AMP", true), tuple("AMP", false), tuple("next", true), tuple("next", false));
  }

  @Test
  void theSolvesOfASweepAreNotHeard() {
    Sweep.of(scenario).solvers(slow).noiseDb(20, 20, 1).trials(1).run();
    assertThat(heard).isEmpty();
  }
}
