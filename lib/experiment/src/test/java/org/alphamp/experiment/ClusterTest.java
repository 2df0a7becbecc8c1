package org.alphamp.experiment;

import static org.alphamp.experiment.SweepTest.SMALL;
import static org.alphamp.experiment.SweepTest.csv;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.alphamp.internal.Task;
import org.alphamp.internal.cluster.Cluster;
import org.alphamp.internal.cluster.RangeOutcomes;
import org.alphamp.internal.sweep.Outcome;
import org.alphamp.internal.tally.Failure;
import org.alphamp.internal.tally.Tally;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.solver.Solver;
import org.alphamp.solver.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a sweep does with a cluster, here one of threads. The Spark module tests the real one. */
class ClusterTest {
  private static final Solver FLAKY =
      problem -> {
        if (problem.measurements()[0] > 0.3) {
          throw new ArithmeticException("boom");
        }
        return Solvers.amp().solve(problem);
      };
  private static final Sweep SWEEP =
      Sweep.of(SMALL)
          .solvers(Solvers.amp(), Solvers.omp(), FLAKY)
          .noiseDb(8, 28, 4)
          .untilErrors(40)
          .downTo(0.005)
          .maxTrials(200);

  @TempDir Path folder;

  /** Holds every third task back, so that the ranges end out of order. */
  private record Threads(Sweep copy, int cores, List<CompletableFuture<byte[]>> started)
      implements Cluster {
    @Override
    public CompletableFuture<byte[]> start(Task task) {
      var later =
          CompletableFuture.delayedExecutor(
              started.size() % 3 == 0 ? 20 : 0, TimeUnit.MILLISECONDS);
      var future = CompletableFuture.supplyAsync(() -> task.run(copy, () -> false), later);
      started.add(future);
      return future;
    }
  }

  private static Sweep on(int cores, Sweep sweep) {
    return on(new Threads(sweep, cores, new CopyOnWriteArrayList<>()), sweep);
  }

  private static Sweep on(Cluster cluster, Sweep sweep) {
    return Cluster.Hook.attach(Sweep.class, sweep, cluster);
  }

  private Sweep saved(Sweep sweep, String name) {
    return sweep.results(folder.resolve(name), "v1");
  }

  private void assertSameFiles() throws IOException {
    assertThat(Files.readString(folder.resolve("cluster")))
        .isEqualTo(Files.readString(folder.resolve("local")));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 40})
  void theResultsFileIsTheLocalOne(int cores) throws IOException {
    Curves local = saved(SWEEP, "local").run();
    assertThat(local.table().rowCount()).as("some curve ends early").isLessThan(18);
    assertThat(local.failures().rowCount()).isPositive();
    Threads cluster = new Threads(SWEEP, cores, new CopyOnWriteArrayList<>());
    assertThat(csv(on(cluster, saved(SWEEP, "cluster")).run())).isEqualTo(csv(local));
    assertSameFiles();
    assertThat(cluster.started()).isNotEmpty();
  }

  @Test
  void metricsOverTheIterationAreTheLocalOnes() throws IOException {
    Sweep sweep = Sweep.of(SMALL).solvers(Solvers.amp(), FLAKY).overIterations(6).trials(30);
    Sweep recording = sweep.record(Metric.NMSE, Metric.MISSED);
    saved(recording, "local").run();
    saved(sweep.trials(11), "cluster").run();
    on(3, saved(recording, "cluster")).run();
    assertSameFiles();
  }

  @Test
  void solversGoOnFromWhereEachStopped() throws IOException {
    saved(SWEEP, "local").run();
    saved(SWEEP.untilErrors(15).minTrials(3).maxTrials(70).noiseDb(8, 16, 4), "cluster").run();
    on(3, saved(SWEEP, "cluster")).run();
    assertSameFiles();
  }

  @Test
  void weightedTrialsAreTheLocalOnes() throws IOException {
    Sweep sweep =
        SWEEP
            .solvers(Solvers.amp())
            .noiseDb(18, 22, 4)
            .downTo(1e-20)
            .importanceSampling()
            .untilPrecision(0.3);
    saved(sweep, "local").run();
    on(3, saved(sweep, "cluster")).run();
    assertSameFiles();
  }

  @Test
  void trialsThatShareAMatrixAreTheLocalOnes() throws IOException {
    Scenario fixed =
        Scenario.paperRademacher().matrix(MatrixFamily.fixed(Matrices.gaussian(205, 512, 1)));
    Sweep sweep = Sweep.of(fixed).solvers(Solvers.amp(), FLAKY).noiseDb(14, 16, 2).trials(150);
    saved(sweep, "local").run();
    on(1, saved(sweep, "cluster")).run();
    assertSameFiles();
  }

  @Test
  void aPhaseDiagramIsTheLocalOne() {
    Sweep sweep = Sweep.of(SMALL.noiseDb(30)).solvers(Solvers.amp()).trials(6);
    assertThat(on(8, sweep).phaseDiagram(4).table().write().toString("csv"))
        .isEqualTo(sweep.phaseDiagram(4).table().write().toString("csv"));
  }

  @Test
  void anotherSweepOnTheClusterIsRefused() {
    Cluster other = new Threads(SWEEP.seed(2), 2, new CopyOnWriteArrayList<>());
    assertThatThrownBy(on(other, SWEEP)::run)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("the same sweep on every machine", "seed 1", "seed 2");
  }

  @Test
  void anInterruptCancelsTheRanges() {
    Thread caller = Thread.currentThread();
    CompletableFuture<byte[]> never = new CompletableFuture<>();
    Cluster stuck =
        new Cluster() {
          @Override
          public int cores() {
            return 1;
          }

          @Override
          public CompletableFuture<byte[]> start(Task task) {
            return never;
          }
        };
    Sweep sweep = on(stuck, SWEEP).watch(progress -> caller.interrupt());
    assertThatThrownBy(sweep::run).isInstanceOf(SweepInterruptedException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(never.handle((bytes, thrown) -> never.isCancelled()))
        .succeedsWithin(1, TimeUnit.MINUTES)
        .isEqualTo(true);
  }

  @Test
  void outcomesSurviveTheJourney() {
    Tally tally = Tally.ofTrial(300, 0.1 + 0.2, false, true).with("a", 1e-300).with("β", -0.0);
    Outcome[][] outcomes = {
      {new Outcome(tally, Map.of("NMSE", 0.5), new Failure(1L << 40, "γ failed"), 127), null},
      {
        null,
        new Outcome(Tally.ofTrial(0, Double.NaN, true, false).with("β", 3), Map.of(), null, 128)
      }
    };
    RangeOutcomes arrived = RangeOutcomes.of(new RangeOutcomes(outcomes, 999).toBytes());
    assertThat(arrived.outcomes()).isDeepEqualTo(outcomes);
    assertThat(arrived.nanos()).isEqualTo(999);
  }
}
