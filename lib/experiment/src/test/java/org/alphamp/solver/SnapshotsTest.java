package org.alphamp.solver;

import static org.alphamp.solver.StopReason.CONVERGED;
import static org.alphamp.solver.StopReason.DIVERGED;
import static org.alphamp.solver.StopReason.ITERATION_LIMIT;
import static org.alphamp.solver.StopReason.RESIDUAL_TOO_LARGE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Trial;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.GaussianMixture;
import org.alphamp.prior.Prior;
import org.junit.jupiter.api.Test;

/** What {@code auto()} makes of snapshots, and how the answers for single snapshots are joined. */
class SnapshotsTest {
  private static final List<StopReason> BEST_TO_WORST =
      List.of(CONVERGED, ITERATION_LIMIT, StopReason.UNVERIFIED, RESIDUAL_TOO_LARGE, DIVERGED);

  private static Scenario ternary(int rows, int columns, double density) {
    return Scenario.of(MatrixFamily.gaussian(), rows, columns, Prior.sparse(density, -1, 1))
        .noiseDb(20);
  }

  private static void autoDoesAsWellAsAmp(Trial trial) {
    int ampErrors = trial.errors(Solvers.amp().solve(trial.problem()));
    Recovery recovery = Solvers.auto().solve(trial.problem());
    assertThat(trial.errors(recovery)).as("%s", recovery).isLessThanOrEqualTo(ampErrors);
    assertThat(recovery.stopReason()).isEqualTo(CONVERGED);
  }

  private static double[] mean(int count, IntFunction<double[]> arrays) {
    List<double[]> all = IntStream.range(0, count).mapToObj(arrays).toList();
    return IntStream.range(0, all.get(0).length)
        .mapToDouble(i -> all.stream().mapToDouble(array -> array[i]).sum() / count)
        .toArray();
  }

  @Test
  void autoAnswersATinyProblemWithTooManySnapshotsToEnumerate() {
    autoDoesAsWellAsAmp(ternary(6, 8, 0.25).snapshots(305).trial(1, 0));
  }

  @Test
  void autoAnswersThousandsOfSnapshotsOfASmallProblem() {
    autoDoesAsWellAsAmp(ternary(100, 256, 10.0 / 256).sparsity(10).snapshots(2000).trial(1, 0));
  }

  @Test
  void autoDoesAsWellAsAmpOnAFewSnapshotsOfASmallProblem() {
    autoDoesAsWellAsAmp(ternary(24, 64, 0.125).sparsity(8).snapshots(4).noiseDb(14).trial(1, 14));
  }

  @Test
  void theActivityOfAMixtureSolvedSnapshotBySnapshotIsTheMean() {
    Problem problem =
        ternary(60, 100, 0.1)
            .prior(Prior.bernoulliGaussian(0.1, 1))
            .snapshots(3)
            .trial(1, 0)
            .problem();
    double[] expected = mean(3, l -> Solvers.amp().solve(problem.snapshot(l)).activity());
    assertThat(Solvers.amp().eachSnapshotAlone().solve(problem).activity())
        .containsExactly(expected, within(1e-9));
  }

  @Test
  void anAlphabetLearnedSnapshotBySnapshotIsTheMeanInEitherOrder() {
    learnsTheMean(Prior.sparse(0.1, -1, 1), prior -> ((Alphabet) prior).probabilities());
  }

  @Test
  void aMixtureLearnedSnapshotBySnapshotIsTheMeanInEitherOrder() {
    learnsTheMean(Prior.bernoulliGaussian(0.1, 1), prior -> ((GaussianMixture) prior).weights());
  }

  /** One snapshot has 2 non-zeros, and the other has 40. */
  private static void learnsTheMean(Prior prior, Function<Prior, double[]> weights) {
    MeasurementMatrix psi = Matrices.gaussian(150, 200, 1);
    Random random = new Random(1);
    double[] sparse = psi.measure(prior.drawSparse(200, 2, random), 1e-3, random);
    double[] dense = psi.measure(prior.drawSparse(200, 40, random), 1e-3, random);
    Solver learner = Solvers.amp().learnPrior();
    for (double[][] vs : new double[][][] {{sparse, dense}, {dense, sparse}}) {
      Problem problem = Problem.ofSnapshots(psi, vs, prior).withNoiseVariance(1e-3);
      double[] expected = mean(2, l -> weights.apply(learner.solve(problem.snapshot(l)).prior()));
      assertThat(weights.apply(learner.eachSnapshotAlone().solve(problem).prior()))
          .containsExactly(expected, within(1e-9));
    }
  }

  @Test
  void anObserverSeesAllSnapshotsEvenIfTheSolverTakesEachAlone() {
    Trial trial = ternary(50, 100, 0.05).snapshots(3).trial(1, 0);
    List<Recovery> seen = new ArrayList<>();
    Recovery result = Solvers.algorithm1().observe(seen::add).solve(trial.problem());
    assertThat(seen.stream().map(recovery -> recovery.estimate().length)).containsOnly(300);
    Recovery last = seen.get(seen.size() - 1);
    assertThat(last.estimate()).containsExactly(result.estimate());
    assertThat(trial.errors(last)).isEqualTo(trial.errors(result));
  }

  @Property(tries = 64)
  void theWorstStopReasonOfAnySnapshotIsThatOfTheWhole(
      @ForAll StopReason first, @ForAll StopReason second, @ForAll StopReason third) {
    List<StopReason> reasons = List.of(first, second, third);
    // Each snapshot measures its own number, which tells the solver how to stop.
    Solver scripted =
        one -> Recovery.of(one, one.measurements(), 1, reasons.get((int) one.measurements()[0]));
    Problem problem =
        Problem.ofSnapshots(
            Matrices.of(new double[][] {{1}}),
            new double[][] {{0}, {1}, {2}},
            Prior.uniform(0, 1, 2));
    int worst = reasons.stream().mapToInt(BEST_TO_WORST::indexOf).max().orElseThrow();
    assertThat(scripted.eachSnapshotAlone().solve(problem).stopReason())
        .isEqualTo(BEST_TO_WORST.get(worst));
  }
}
