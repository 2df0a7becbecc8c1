package org.alphamp.experiment;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.alphamp.internal.Vectors;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.prior.Prior;
import org.alphamp.solver.IterativeSolver;
import org.alphamp.solver.Problem;
import org.alphamp.solver.Recovery;
import org.alphamp.solver.Solver;
import org.alphamp.solver.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class IterationsTest {
  private static final Scenario SCENARIO = SweepTest.SMALL.noiseDb(22);
  private static final Sweep SWEEP = Sweep.of(SCENARIO).record(Metric.NMSE).trials(12);

  static Stream<IterativeSolver<?>> solvers() {
    return Stream.of(
        Solvers.amp(),
        Solvers.algorithm1(),
        Solvers.vamp().learnPrior(),
        Solvers.ep(),
        Solvers.spgl1(),
        Solvers.ampBpdn().multiplier(1.2));
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void eachPointIsTheAnswerUnderThatLimit(IterativeSolver<?> solver) {
    Curves traced = SWEEP.solvers(solver.withoutSparsity().named("s")).overIterations(60).run();
    Curves limited =
        SWEEP
            .solver("s", t -> solver.iterations((int) t).withoutSparsity())
            .over("limit", 1, 2, 7, 60)
            .run();
    assertThat(traced.x("s")).hasSize(60).startsWith(1, 2);
    for (int i = 0; i < 4; i++) {
      int t = (int) limited.x("s")[i];
      assertThat(traced.y("s", Metric.NMSE)[t - 1]).isEqualTo(limited.y("s", Metric.NMSE)[i]);
      assertThat(traced.y("s")[t - 1]).isEqualTo(limited.y("s")[i]);
    }
  }

  @Test
  void aTrialIsSolvedOnceAndResumesToMoreIterations(@TempDir Path folder) throws IOException {
    AtomicInteger solves = new AtomicInteger();
    Solver counted =
        problem -> {
          solves.incrementAndGet();
          return Solvers.amp().solve(problem);
        };
    Sweep sweep = SWEEP.solvers(counted, Solvers.lmmse(), Solvers.vamp().iterations(2));
    Curves curves = sweep.overIterations(9).run();
    assertThat(solves).hasValue(12);
    assertThat(Arrays.stream(curves.y("LMMSE", Metric.NMSE)).distinct()).hasSize(1);
    assertThat(Arrays.stream(curves.y("VAMP", Metric.NMSE)).distinct()).hasSize(2);

    sweep.overIterations(4).trials(5).results(folder.resolve("resumed"), "v1").run();
    sweep.overIterations(9).results(folder.resolve("resumed"), "v1").run();
    sweep.overIterations(9).results(folder.resolve("whole"), "v1").run();
    assertThat(Files.readString(folder.resolve("resumed")))
        .isEqualTo(Files.readString(folder.resolve("whole")));
  }

  @Test
  void stateEvolutionFollowsEachIteration() {
    Scenario large =
        Scenario.of(MatrixFamily.rademacher(), 1000, 2000, Prior.bernoulliGaussian(0.1, 1))
            .snrDb(30);
    Curves curves =
        Sweep.of(large)
            .solvers(Solvers.ampBpdn().multiplier(1.2))
            .record(Metric.NMSE)
            .overIterations(8)
            .trials(30)
            .run();
    var series = curves.withStateEvolution().plot(Metric.NMSE.decibels()).chart().getSeriesMap();
    assertThat(Objects.requireNonNull(series.get("state evolution")).getYData())
        .containsExactly(curves.y("AMP-BPDN (1.2 × RMS)", Metric.NMSE.decibels()), within(0.7));
  }

  @Test
  void theDefaultMultiplierIsOneOfTheSettings() {
    Problem problem = SCENARIO.trial(1, 0).problem();
    assertThat(Solvers.ampBpdn().lambda(3).multiplier(1.4).solve(problem).estimate())
        .isEqualTo(Solvers.ampBpdn().solve(problem).estimate())
        .isNotEqualTo(Solvers.ampBpdn().multiplier(2).solve(problem).estimate());
    refused(() -> Solvers.ampBpdn().multiplier(0), "multiplier");
  }

  @Test
  void aSolverThatCannotBeFollowedIsRefusedByName() {
    Solver halved =
        problem ->
            Recovery.of(problem, Vectors.map(Solvers.amp().solve(problem).estimate(), x -> x / 2));
    for (Solver solver : List.of(Solvers.auto(), halved)) {
      refused(
          Sweep.of(Scenario.paperRademacher()).solvers(solver).overIterations(5)::run,
          "cannot follow \"" + solver.name());
    }
    refused(
        Sweep.of(SCENARIO.snapshots(2)).solvers(Solvers.amp().eachSnapshotAlone()).overIterations(5)
            ::run,
        "cannot follow");
    refused(SWEEP.solver("s", t -> Solvers.amp()).overIterations(5)::run, "solvers(…)");
    refused(() -> SWEEP.noiseDb(1, 2, 1).overIterations(5), "varies one thing");
  }
}
