package org.alphamp.experiment;

import static org.alphamp.Refusals.refused;
import static org.alphamp.experiment.SweepTest.SMALL;
import static org.alphamp.experiment.SweepTest.csv;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.alphamp.solver.Solver;
import org.alphamp.solver.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Table;

@Timeout(60)
class FailurePolicyTest {
  private static final Sweep SWEEP =
      Sweep.of(SMALL).solvers(Solvers.amp()).noiseDb(10, 12, 2).trials(10);

  @TempDir Path folder;

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private static <T, E extends Throwable> T sneak(Throwable thrown) throws E {
    throw (E) thrown;
  }

  static Stream<Throwable> failures() {
    Exception circle = new Exception("outer");
    circle.initCause(new Exception("the root", circle));
    return Stream.of(
        new IOException("the root"),
        new InterruptedException("the root"),
        new CancellationException("the root"),
        new AssertionError("the root"),
        new StackOverflowError("the root"),
        new Throwable("the root"),
        new IllegalStateException(
            "long ".repeat(999), new Exception("middle", new Error("the root"))),
        circle);
  }

  static Stream<Throwable> errors() {
    return Stream.of(
        new OutOfMemoryError("the root"),
        new ExceptionInInitializerError(new ArithmeticException("the root")));
  }

  @ParameterizedTest
  @MethodSource("failures")
  void aSolverThatAlwaysThrowsHasACauseAndNoRate(Throwable thrown) {
    Solver broken = problem -> sneak(thrown);
    Path file = folder.resolve("run.txt");
    Sweep sweep = SWEEP.solvers(Solvers.amp(), broken.named("broken")).results(file, "v1");
    for (Curves curves : List.of(sweep.run(), sweep.run(), Curves.read(file))) {
      assertThat(curves.failures().stringColumn("message").get(0)).contains("the root");
      refused(() -> curves.errorRate("broken", 10), "broken", "all 10 trials", "the root");
      refused(() -> curves.gapDb("broken", "AMP", 0.01), "the root");
      Table table = curves.only("broken").table();
      for (String name :
          List.of("errors", "error_rate", "low", "high", "vector_error_rate", "mse")) {
        assertThat(table.column(name).countMissing()).as(name).isEqualTo(2);
      }
      assertThat(curves.gaps("broken", 0.01).column("gap_db").countMissing()).isEqualTo(2);
      assertThat(curves.chart().getSeriesMap().get("broken (all 20 failed)").getYData())
          .containsOnly(Double.NaN);
    }
  }

  @ParameterizedTest
  @MethodSource({"failures", "errors"})
  void whatEndsASweepShowsItsRootCause(Throwable thrown) {
    Sweep family =
        Sweep.of(SMALL.matrix((r, w, seed) -> sneak(thrown)))
            .solvers(Solvers.amp())
            .noiseDb(1, 1, 1);
    for (Sweep sweep :
        List.of(
            family,
            family.results(folder.resolve("run.txt"), "v1"),
            family.watch(progress -> sneak(new Exception("a later fault"))),
            SWEEP.solver("made", x -> sneak(thrown)),
            SWEEP.watch(progress -> sneak(thrown)))) {
      assertThatThrownBy(sweep::run)
          .hasMessageContaining("the root")
          .isNotInstanceOf(CancellationException.class);
      Thread.interrupted(); // a watcher's InterruptedException may be a true one
    }
  }

  @ParameterizedTest
  @MethodSource("errors")
  void anErrorOfTheMachineInASolverEndsTheSweep(Throwable thrown) {
    Sweep sweep = SWEEP.solvers(problem -> sneak(thrown));
    assertThatThrownBy(sweep::run).hasMessageContaining("the root");
    assertThatThrownBy(sweep.results(folder.resolve("run.txt"), "v1")::run)
        .hasMessageContaining("the root");
  }

  @Test
  void aSolverThatInterruptsItselfCostsNoOtherResult() {
    Solver rude =
        problem -> {
          Thread.currentThread().interrupt();
          return Solvers.amp().solve(problem);
        };
    Curves curves =
        SWEEP.solvers(rude, Solvers.amp()).results(folder.resolve("run.txt"), "v1").run();
    assertThat(csv(curves.only("AMP"))).isEqualTo(csv(SWEEP.run()));
    assertThat(Thread.interrupted()).isFalse();
  }

  @Test
  void nullIsNamed() {
    Curves curves = SWEEP.solvers(problem -> null).run();
    refused(() -> curves.errorRate("own solver", 10), "the solver returned null");
    Export.chart(curves.chart(), folder.resolve("empty.png"));
    refused(() -> SMALL.matrix((r, w, seed) -> null).trial(1, 0), "family returned null");
    refused(SWEEP.solver("made", x -> null)::run, "made is null");
  }

  @Test
  void aPhaseDiagramMarksTheCellsThatFailed() {
    Solver picky =
        problem ->
            problem.matrix().rows() > 32
                ? sneak(new IOException("too tall"))
                : Solvers.amp().solve(problem);
    PhaseDiagram diagram = Sweep.of(SMALL).solvers(picky).trials(2).phaseDiagram(2);
    assertThat(diagram.table().column("recovered").countMissing()).isEqualTo(2);
    assertThat(diagram.chart().getSeriesMap())
        .containsKeys("cell 0 0", "every trial failed")
        .doesNotContainKey("cell 1 0");
    refused(() -> diagram.boundary(0.75), "too tall");
  }
}
