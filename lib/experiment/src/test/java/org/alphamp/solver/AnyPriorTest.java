package org.alphamp.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.alphamp.experiment.Curves;
import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Sweep;
import org.alphamp.internal.Rng;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.prior.Prior;
import org.alphamp.theory.StateEvolution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Priors from a density or from samples, wherever a prior goes. */
class AnyPriorTest {
  private static final Prior GIVEN =
      Prior.sparse(0.1, Prior.ofDensity(x -> Math.exp(-x * x / 2), -9, 9));
  private static final Prior CLOSED = Prior.bernoulliGaussian(0.1, 1);
  private static final Scenario SMALL = Scenario.of(MatrixFamily.rademacher(), 64, 128, CLOSED);

  static Stream<Prior> priors() {
    Prior spiky = Prior.sparse(0.1, Prior.laplace(1));
    return Stream.of(
        Prior.laplace(1),
        spiky,
        Prior.sparse(0.1, Prior.ofDensity(x -> x, 1, 2)),
        Prior.ofSamples(spiky.draw(5000, Rng.of(1, 0))));
  }

  @ParameterizedTest
  @MethodSource("priors")
  void ampFollowsStateEvolution(Prior prior) {
    Scenario scenario = Scenario.of(MatrixFamily.rademacher(), 1000, 2000, prior).noiseDb(15);
    double measured =
        Sweep.of(scenario)
            .solvers(Solvers.amp().named("AMP"))
            .noiseDb(15, 15, 1)
            .trials(60)
            .run()
            .y("AMP")[0];
    // One trial varies by under 20 %, so this is four standard errors.
    assertThat(measured).isCloseTo(scenario.stateEvolution().mse(), withinPercentage(10));
  }

  static Stream<Solver> solvers() {
    return Stream.of(
        Solvers.auto(),
        Solvers.amp(),
        Solvers.vamp(),
        Solvers.ep(),
        Solvers.algorithm1(),
        Solvers.lmmse(),
        Solvers.omp(),
        Solvers.spgl1(),
        Solvers.ampBpdn(),
        Solvers.amp().learnPrior(),
        Solvers.auto().learnPrior());
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void aNormalDensityIsSolvedAsBernoulliGaussianIs(Solver solver) {
    Problem problem = SMALL.trial(1, 0).problem();
    assertThat(solver.solve(problem.withPrior(GIVEN)).estimate())
        .containsExactly(solver.solve(problem).estimate(), within(1e-4));
  }

  @Test
  void soAreSnapshotsAndK() {
    for (int snapshots : new int[] {1, 4}) {
      Problem problem =
          SMALL.snapshots(snapshots).sparsity(12).trial(1, 0).problem().withSparsity(12);
      Recovery given = Solvers.auto().solve(problem.withPrior(GIVEN));
      Recovery closed = Solvers.auto().solve(problem.withPrior(CLOSED));
      assertThat(given.estimate()).containsExactly(closed.estimate(), within(1e-4));
      assertThat(given.activity()).containsExactly(closed.activity(), within(1e-4));
      assertThat(Arrays.stream(given.activity()).sum()).isCloseTo(12, within(0.01));
    }
  }

  @Test
  void soIsStateEvolution() {
    for (int snapshots : new int[] {1, 4}) {
      for (double noise : new double[] {1, 1e-2, 1e-5}) {
        StateEvolution given = StateEvolution.of(GIVEN, 0.4, noise).withSnapshots(snapshots);
        assertThat(given.caveat()).isEmpty();
        assertThat(given.mse())
            .isCloseTo(
                StateEvolution.of(CLOSED, 0.4, noise).withSnapshots(snapshots).mse(),
                withinPercentage(0.3));
      }
    }
    assertThat(StateEvolution.threshold(GIVEN))
        .isCloseTo(StateEvolution.threshold(CLOSED), withinPercentage(0.3));
  }

  @Test
  void aScenarioSetsTheDensityFromK() {
    Scenario scenario = SMALL.prior(Prior.laplace(1)).sparsity(16);
    assertThat(scenario.prior()).hasToString("Sparse{density 0.125, Laplace{scale 1}}");
    assertThat(Arrays.stream(scenario.trial(1, 0).signal()).filter(b -> b != 0).count())
        .isEqualTo(16);
  }

  @Test
  void theResultsOfTwoDensitiesAreNotAddedUp(@TempDir Path folder) {
    Path file = folder.resolve("results.csv");
    double[] first = saved(Prior.ofDensity(x -> x, 1, 2), file).y("AMP");
    assertThat(saved(Prior.ofDensity(x -> x, 1, 2), file).y("AMP"))
        .containsExactly(first, within(1e-12));
    assertThatThrownBy(() -> saved(Prior.ofDensity(x -> x * x, 1, 2), file))
        .hasMessageContaining("checksum");
  }

  private static Curves saved(Prior prior, Path file) {
    return Sweep.of(SMALL.prior(prior).sparsity(8).named("band"))
        .solvers(Solvers.amp().named("AMP"))
        .noiseDb(20, 20, 1)
        .trials(4)
        .results(file)
        .run();
  }
}
