package org.alphamp.solver;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.alphamp.LargeFamilies;
import org.alphamp.experiment.Curves;
import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Sweep;
import org.alphamp.experiment.Trial;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Prior;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A researcher's own solver, written with the public API alone, and the record of the ladder. */
class OwnSolverTest {
  private static final Scenario SCENARIO =
      Scenario.of(MatrixFamily.rademacher(), 200, 400, Prior.sparse(0.05, -1, 1)).noiseDb(18);
  private static final Problem PROBLEM = SCENARIO.trial(1, 0).problem();
  private static final OwnIteration MINE = Solvers.iterative("my AMP", OwnSolverTest::amp);

  /** Two signs, each measured directly. */
  private static final Problem PAIR =
      Problem.of(
              Matrices.of(new double[][] {{1, 0}, {0, 1}}),
              new double[] {1, -1},
              Prior.uniform(-1, 1))
          .withNoiseVariance(0.01);

  /** AMP as a textbook has it, for unit columns and a prior with a mean of zero. */
  private static Supplier<Recovery> amp(Problem problem) {
    MeasurementMatrix psi = problem.matrix();
    double noise = problem.noiseVariance().orElseThrow();
    double[] v = problem.measurements();
    double[] mean = new double[psi.columns()];
    double[] variance = filled(psi.columns(), problem.prior().power());
    double[] scaled = new double[v.length]; // the last z over the last η
    return () -> {
      double spread = Arrays.stream(variance).sum() / v.length;
      double[] fit = psi.apply(mean);
      double[] z = new double[v.length];
      Arrays.setAll(z, r -> v[r] - fit[r] + spread * scaled[r]);
      double[] mu = psi.applyTransposed(z);
      Arrays.setAll(mu, w -> mu[w] + mean[w]);
      double[] eta = filled(mu.length, noise + spread);
      Arrays.setAll(scaled, r -> z[r] / eta[0]);
      problem.prior().denoise(mu, eta, mean, variance);
      return Recovery.ofEvidence(problem, mu, eta);
    };
  }

  private static double[] filled(int length, double value) {
    double[] array = new double[length];
    Arrays.fill(array, value);
    return array;
  }

  @Test
  void aHandWrittenAmpAgreesWithTheLibrarys() {
    for (int n = 0; n < 5; n++) {
      Problem problem = SCENARIO.trial(1, n).problem();
      Recovery mine = MINE.solve(problem);
      Recovery theirs = Solvers.amp().solve(problem);
      assertThat(mine.stopReason()).isEqualTo(StopReason.CONVERGED);
      assertThat(mine.solver()).isEqualTo("my AMP");
      assertThat(mine.symbols()).containsExactly(theirs.symbols());
      assertThat(mine.estimate()).containsExactly(theirs.estimate(), within(1e-3));
      assertThat(mine.confidence()).containsExactly(theirs.confidence(), within(1e-3));
    }
  }

  @Test
  void anObserverSeesEveryIteration() {
    List<Recovery> seen = new ArrayList<>();
    Recovery result = MINE.observe(seen::add).solve(PROBLEM);
    assertThat(seen)
        .extracting(Recovery::iterations)
        .isEqualTo(IntStream.rangeClosed(1, result.iterations()).boxed().toList());
    assertThat(seen.subList(0, seen.size() - 1)).isNotEmpty().noneMatch(Recovery::converged);
    assertThat(seen.get(seen.size() - 1).estimate()).containsExactly(result.estimate());
    assertThat(seen.get(1).estimate())
        .containsExactly(MINE.iterations(2).solve(PROBLEM).estimate());
  }

  @Test
  void theLimitAndTheToleranceEndTheLoop() {
    Recovery cut = MINE.iterations(2).solve(PROBLEM);
    assertThat(cut.stopReason()).isEqualTo(StopReason.ITERATION_LIMIT);
    assertThat(cut.iterations()).isEqualTo(2);
    assertThat(MINE.tolerance(0).iterations(70).solve(PROBLEM).iterations()).isEqualTo(70);
    assertThat(MINE.tolerance(0.1).solve(PROBLEM).iterations())
        .isLessThan(MINE.solve(PROBLEM).iterations());
    refused(() -> MINE.iterations(0), "iterations");
  }

  @Test
  void aStepThatBlowsUpHasDiverged() {
    Solver growing =
        Solvers.iterative(
            "growing",
            problem -> {
              double[] mu = {1, -1};
              Iterator<Double> values = List.of(10.0, -1000.0, Double.POSITIVE_INFINITY).iterator();
              return () -> {
                mu[0] = values.next();
                return Recovery.ofEvidence(problem, mu, filled(2, 1));
              };
            });
    Recovery recovery = growing.solve(PAIR);
    assertThat(recovery.stopReason()).isEqualTo(StopReason.DIVERGED);
    assertThat(recovery.iterations()).isEqualTo(3);
    assertThat(recovery.confidence()).containsExactly(filled(2, 0.5), within(1e-12));
    assertThat(Recovery.ofEvidence(PAIR, filled(2, 1), filled(2, Double.NaN)).stopReason())
        .isEqualTo(StopReason.DIVERGED);
  }

  @Test
  void anAnswerThatDoesNotExplainVIsNoSuccess() {
    double[] wrong = {-1, 1};
    Solver stuck =
        Solvers.iterative(
            "stuck", problem -> () -> Recovery.ofEvidence(problem, wrong, filled(2, 0.01)));
    assertThat(stuck.solve(PAIR).stopReason()).isEqualTo(StopReason.RESIDUAL_TOO_LARGE);
    assertThat(Recovery.ofEvidence(PAIR, wrong, filled(2, 0.01)).stopReason())
        .isEqualTo(StopReason.RESIDUAL_TOO_LARGE);
    assertThat(Recovery.ofPosterior(PAIR, new double[][] {{1, 0}, {0, 1}}).stopReason())
        .isEqualTo(StopReason.RESIDUAL_TOO_LARGE);
  }

  @Test
  void anInterruptStopsTheLoop() {
    Solver interrupted = MINE.observe(recovery -> Thread.currentThread().interrupt());
    try {
      assertThatExceptionOfType(CancellationException.class)
          .isThrownBy(() -> interrupted.solve(PROBLEM));
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void evidenceGivesBayesPosterior() {
    double[] mu = {0.3, 5};
    double[] eta = {0.5, Double.POSITIVE_INFINITY};
    Recovery recovery = Recovery.ofEvidence(PAIR, mu, eta);
    Arrays.fill(mu, 0); // the recovery keeps its own copies
    Arrays.fill(eta, 1);
    assertThat(recovery.probability(0, 1)).isCloseTo(1 / (1 + Math.exp(-1.2)), within(1e-9));
    assertThat(recovery.estimate()).containsExactly(new double[] {Math.tanh(0.6), 0}, within(1e-9));
    assertThat(recovery.confidence()[1]).isCloseTo(0.5, within(1e-12));
  }

  @Test
  void badEvidenceIsRefused() {
    refused(() -> Recovery.ofEvidence(PAIR, filled(3, 0), filled(3, 1)), "μ", "3", "2");
    refused(() -> Recovery.ofEvidence(PAIR, filled(2, 0), filled(1, 1)), "η", "1", "2");
    refused(() -> Recovery.ofEvidence(PAIR, filled(2, 0), new double[] {1, -1}), "η[1]");
  }

  @Test
  void aPosteriorIsNormalisedAndDecided() {
    Recovery recovery = Recovery.ofPosterior(PAIR, new double[][] {{1, 99}, {3, 0}});
    assertThat(recovery.converged()).isTrue();
    assertThat(recovery.symbols()).containsExactly(1, -1);
    assertThat(recovery.confidence()).containsExactly(new double[] {0.99, 1}, within(1e-12));
    assertThat(recovery.estimate()).containsExactly(new double[] {0.98, -1}, within(1e-12));
  }

  @Test
  void aComplexPosteriorComesBackAsItWasGiven() {
    Problem problem = Scenario.mimo(4, 3, Prior.qam(4)).ebN0Db(3).trial(1, 0).problem();
    Recovery exact = Solvers.exact().solve(problem);
    Recovery copy =
        Recovery.ofPosterior(
            problem, IntStream.range(0, 3).mapToObj(exact::posterior).toArray(double[][]::new));
    assertThat(copy.symbols()).containsExactly(exact.symbols());
    assertThat(copy.estimate()).containsExactly(exact.estimate(), within(1e-9));
    assertThat(copy.llrs()).containsExactly(exact.llrs(), within(1e-6));
  }

  @Test
  void aBadPosteriorIsRefused() {
    refused(() -> Recovery.ofPosterior(PAIR, new double[][] {{1, 1}}), "1 rows", "2 entries");
    for (double[] row : new double[][] {{1, 1, 1}, {0, 0}, {2, -1}, {1, Double.NaN}}) {
      refused(() -> Recovery.ofPosterior(PAIR, new double[][] {{1, 1}, row}), "row 1");
    }
    Problem continuous = PAIR.withPrior(Prior.bernoulliGaussian(0.5, 1));
    refused(() -> Recovery.ofPosterior(continuous, new double[][] {{1}, {1}}), "alphabet");
  }

  @Test
  void aNameReachesTheRecovery() {
    Solver direct =
        problem -> Recovery.ofEvidence(problem, problem.measurements(), filled(2, 0.01));
    assertThat(direct.solve(PAIR).solver()).isEqualTo("own solver");
    assertThat(direct.named("mine").name()).isEqualTo("mine");
    assertThat(direct.named("mine").solve(PAIR).solver()).isEqualTo("mine");
  }

  @Test
  void aNewNameReplacesTheOldInTheRecovery() {
    Solver direct = problem -> Recovery.of(problem, problem.measurements());
    assertThat(
            List.of(
                MINE.named("mine").solve(PROBLEM).solver(),
                direct.named("first").named("mine").solve(PAIR).solver()))
        .containsOnly("mine");
  }

  @Test
  void itIsSweptAndTabledUnderItsOwnName() {
    Curves curves = sweep(MINE, MINE.iterations(1).named("one step"), Solvers.amp()).run();
    assertThat(curves.table().stringColumn("solver").asSet())
        .containsExactlyInAnyOrder("my AMP", "one step", "AMP");
    assertThat(curves.summary().columnNames()).contains("my AMP", "one step");
    assertThat(curves.failures().rowCount()).isZero();
    assertThat(curves.errorRate("my AMP", 14)).isLessThan(curves.errorRate("one step", 14));
  }

  @Test
  void itCountsAsOwnCodeInAResultsFile(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("results.txt");
    refused(sweep(MINE).results(file)::run, "results(file, \"v1\")");
    double[] rates = sweep(MINE).results(file, "v1").run().y("my AMP");
    assertThat(Files.readString(file)).contains("my AMP", "<own code>");
    assertThat(Curves.read(file).y("my AMP")).containsExactly(rates);
    assertThat(sweep(MINE).results(file, "v1").run().y("my AMP")).containsExactly(rates);
    Solver edited = Solvers.iterative("my AMP", problem -> amp(problem.withNoiseVariance(0.2)));
    refused(sweep(edited).results(file, "v1")::run, "your own code has changed");
  }

  private static Sweep sweep(Solver... solvers) {
    return Sweep.of(SCENARIO).solvers(solvers).noiseDb(14, 16, 2).trials(10).threads(1);
  }

  @Test
  void anAnswerThatStandsAtOnceHasOneRung() {
    Trial trial = Scenario.paperRademacher().noiseDb(25).trial(1, 0);
    assertThat(Solvers.auto().solve(trial.problem()).rungs())
        .containsExactly("AMP: its answer stands");
    assertThat(Solvers.auto().named("mine").solve(trial.problem()).rungs()).hasSize(1);
    assertThat(Solvers.amp().solve(trial.problem()).rungs()).isEmpty();
    assertThat(MINE.solve(PROBLEM).rungs()).isEmpty();
  }

  @Test
  void theRungsSayWhyEachAnswerDidNotStand() {
    Recovery recovery = Solvers.auto().solve(LargeFamilies.correlated(300).trial(1, 0).problem());
    List<String> rungs = recovery.rungs();
    assertThat(rungs).hasSizeGreaterThan(1).endsWith(recovery.solver() + ": its answer stands");
    assertThat(rungs.subList(0, rungs.size() - 1))
        .allMatch(rung -> rung.matches(".+: .+") && !rung.endsWith("stands"));
  }

  @Test
  void noRungStandsIfNothingExplainsV() {
    Trial trial =
        Scenario.of(MatrixFamily.gaussian(), 80, 40, Prior.uniform(-1, 1)).noiseDb(10).trial(1, 0);
    Recovery recovery = Solvers.auto().solve(trial.problem().withNoiseVariance(1e-4));
    assertThat(recovery.converged()).isFalse();
    assertThat(recovery.rungs()).isNotEmpty().noneMatch(rung -> rung.endsWith("its answer stands"));
  }
}
