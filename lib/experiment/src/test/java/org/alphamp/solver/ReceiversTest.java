package org.alphamp.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.alphamp.experiment.Curves;
import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Sweep;
import org.alphamp.experiment.Trial;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.alphamp.prior.Quantiser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Quantised readings, snapshots and priors by entry, on problems of the paper's size. */
class ReceiversTest {
  private static final Scenario PAPER = Scenario.paperRademacher();
  private static final Alphabet TERNARY = (Alphabet) PAPER.prior();
  private static final List<Solver> BAYESIAN =
      List.of(Solvers.amp(), Solvers.vamp(), Solvers.ep(), Solvers.search(), Solvers.auto());

  private record Count(double errors, double expected, double rate) {}

  private static Count count(Scenario scenario, Solver solver, int trials) {
    double errors = 0;
    double expected = 0;
    for (int t = 0; t < trials; t++) {
      Trial trial = scenario.trial(1, t);
      Recovery recovery = solver.solve(trial.problem());
      errors += trial.errors(recovery);
      expected += recovery.hasPosterior() ? recovery.belief().expectedErrors() : 0;
    }
    return new Count(errors, expected, errors / trials / scenario.columns() / scenario.snapshots());
  }

  /** Errors come in bursts, so three deviations are taken as those of half as many pairs. */
  private static void meets(Scenario scenario, Solver solver, int trials, double rate) {
    Count count = count(scenario, solver, trials);
    double allowed = rate * trials * scenario.columns() * scenario.snapshots();
    assertThat(count.errors()).isLessThan(allowed + 3 * Math.sqrt(2 * allowed));
    assertThat(count.errors())
        .isCloseTo(
            count.expected(), within(3 * Math.sqrt(2 * count.expected() * scenario.snapshots())));
  }

  @Test
  void gampMeetsAnIndependentImplementationAndIsCalibrated() {
    meets(PAPER.quantised(4).noiseDb(16), Solvers.amp(), 150, 7.5e-4);
    meets(PAPER.quantised(2).noiseDb(20), Solvers.amp(), 300, 1.9e-4);
    meets(PAPER.rows(410).quantised(1).noiseDb(24), Solvers.amp(), 200, 1.4e-4);
    meets(PAPER.rows(410).quantised(1).noiseDb(24), Solvers.amp().withoutQuantiser(), 60, 1.7e-3);
  }

  @Test
  void snapshotsMeetAnIndependentImplementationAndAreCalibrated() {
    meets(PAPER.snapshots(2).noiseDb(14), Solvers.amp(), 200, 3.4e-4);
    meets(PAPER.snapshots(4).noiseDb(12), Solvers.amp(), 150, 3.1e-5);
    meets(PAPER.snapshots(2).noiseDb(14), Solvers.amp().eachSnapshotAlone(), 30, 5.9e-3);
  }

  @Test
  void twoSnapshotsDoNotMakeAmpRunAway() {
    Scenario scenario = PAPER.prior(Prior.sparse(20.0 / 512, -1, 1)).snapshots(2).noiseDb(14);
    for (int t = 0; t < 300; t++) {
      assertThat(Solvers.amp().solve(scenario.trial(1, t).problem()).stopReason())
          .isNotEqualTo(StopReason.DIVERGED);
    }
  }

  @Test
  void vampAndAutoCopeWhereGampBreaks() {
    Scenario hard = PAPER.matrix(MatrixFamily.conditioned(100)).quantised(3).noiseDb(30);
    assertThat(Solvers.amp().solve(hard.trial(1, 0).problem()).converged()).isFalse();
    for (Solver solver :
        List.of(Solvers.vamp(), Solvers.auto(), Solvers.auto().withoutNoiseVariance())) {
      assertThat(count(hard, solver, 5).rate()).isLessThan(1e-3);
    }
  }

  @Test
  void theTrivialCasesGiveThePlainDecisions() {
    Scenario small =
        Scenario.of(MatrixFamily.gaussian(), 30, 60, Prior.uniform(-1, 1)).sparsity(5).noiseDb(14);
    for (int t = 0; t < 5; t++) {
      Problem plain = small.trial(1, t).problem();
      Alphabet prior = (Alphabet) plain.prior();
      double[][] rows = Stream.generate(prior::probabilities).limit(60).toArray(double[][]::new);
      for (Solver solver : BAYESIAN) {
        double[] expected = solver.solve(plain).symbols();
        assertThat(solver.solve(small.quantised(12).trial(1, t).problem()).symbols())
            .as("%s", solver)
            .isEqualTo(expected);
        assertThat(solver.solve(small.snapshots(1).trial(1, t).problem()).symbols(0))
            .isEqualTo(expected);
        assertThat(solver.solve(plain.withPrior(prior.perEntry(rows))).symbols())
            .isEqualTo(expected);
      }
    }
  }

  private static double[][] rows(Alphabet alphabet, int entries) {
    return IntStream.range(0, entries)
        .mapToObj(
            w ->
                alphabet
                    .withDensity(w == 0 ? 1 : w % 3 == 1 ? 0 : w % 3 == 2 ? 0.02 : 0.2)
                    .probabilities())
        .toArray(double[][]::new);
  }

  @Test
  void certainEntriesStayCertainEvenAgainstTheMeasurements() {
    Problem plain =
        Scenario.of(MatrixFamily.rademacher(), 10, 12, TERNARY)
            .sparsity(3)
            .noiseDb(30)
            .trial(1, 0)
            .problem();
    Problem problem = plain.withPrior(TERNARY.perEntry(rows(TERNARY, 12)));
    for (Solver solver :
        Stream.concat(
                BAYESIAN.stream(),
                Stream.of(Solvers.exact(), Solvers.algorithm1(), Solvers.lmmse()))
            .toList()) {
      Recovery recovery = solver.solve(problem);
      assertThat(recovery.probability(0, 0)).as("%s", solver).isZero();
      assertThat(recovery.symbols()[0]).isNotZero();
      for (int w = 1; w < 12; w += 3) {
        assertThat(recovery.activity()[w]).as("%s", solver).isZero();
      }
    }
  }

  @Test
  void allThreeCombineWithComplexValuesAndTheDemodulator() {
    Alphabet qpsk = Prior.qam(4).withDensity(0.1);
    List<Scenario> scenarios =
        List.of(
            Scenario.paperDemodulator().prior(TERNARY.perEntry(rows(TERNARY, 512))).sparsity(20),
            Scenario.of(MatrixFamily.complexGaussian(), 24, 48, qpsk.perEntry(rows(qpsk, 48))),
            Scenario.of(MatrixFamily.gaussian(), 100, 200, qpsk.perEntry(rows(qpsk, 200)))
                .sparsity(12));
    for (Scenario plain : scenarios) {
      Scenario scenario = plain.quantised(3).snapshots(3).noiseDb(20);
      for (Solver solver :
          List.of(
              Solvers.amp(), Solvers.vamp(), Solvers.auto(), Solvers.spgl1(), Solvers.ampBpdn())) {
        assertThat(count(scenario, solver, 3).rate())
            .as("%s on %s", solver, scenario)
            .isLessThan(0.005);
      }
    }
  }

  @Test
  void sideKnowledgeHelpsAndStaysCalibrated() {
    Scenario informed = PAPER.prior(TERNARY.perEntry(rows(TERNARY, 512))).noiseDb(14);
    Count told = count(informed, Solvers.amp(), 40);
    Alphabet mean = TERNARY.withProbabilities(((Alphabet) informed.prior()).probabilities());
    assertThat(told.errors())
        .isLessThan(0.7 * count(informed, Solvers.amp().assuming(mean), 40).errors())
        .isCloseTo(told.expected(), withinPercentage(25));
  }

  @Test
  void theGroupLassoMeetsItsOptimalityConditions() {
    Problem problem = PAPER.snapshots(3).noiseDb(20).trial(1, 0).problem();
    Recovery recovery = Solvers.spgl1().lambda(0.4).tolerance(1e-9).solve(problem);
    double[] x = recovery.estimate();
    double[] pull = problem.matrix().applyTransposed(recovery.residual());
    for (int w = 0; w < 512; w++) {
      double size = Math.sqrt(x[w] * x[w] + x[512 + w] * x[512 + w] + x[1024 + w] * x[1024 + w]);
      assertThat(Math.hypot(pull[w], Math.hypot(pull[512 + w], pull[1024 + w]))).isLessThan(0.4001);
      for (int i = w; size > 0 && i < x.length; i += 512) {
        assertThat(pull[i]).isCloseTo(0.4 * x[i] / size, within(1e-4));
      }
    }
    assertThat(Arrays.stream(x).filter(value -> value != 0).count()).isGreaterThanOrEqualTo(60);
  }

  @Test
  void manySnapshotsOfALargeAlphabetNeedNoPowers() {
    Scenario many =
        Scenario.of(MatrixFamily.complexGaussian(), 40, 100, Prior.qam(16))
            .sparsity(8)
            .snapshots(200)
            .noiseDb(30);
    assertThat(count(many, Solvers.amp(), 1).errors()).isZero();
  }

  @Test
  void aMixtureGetsItsActivityAndAMatrixCanSupplyTheSnapshots() {
    Prior prior = Prior.bernoulliGaussian(0.1, 1);
    MeasurementMatrix psi = Matrices.gaussian(40, 100, 1);
    Trial trial =
        Scenario.of(MatrixFamily.fixed(psi), 40, 100, prior).snapshots(4).noiseDb(40).trial(1, 0);
    double[] v = trial.problem().measurements();
    double[][] columns =
        IntStream.range(0, 40)
            .mapToObj(r -> new double[] {v[r], v[40 + r], v[80 + r], v[120 + r]})
            .toArray(double[][]::new);
    double[] activity =
        Solvers.auto().solve(Problem.ofSnapshots(psi, Matrices.of(columns), prior)).activity();
    double[] truth = Arrays.stream(trial.signal()).limit(100).map(b -> b == 0 ? 0 : 1).toArray();
    assertThat(activity).containsExactly(truth, within(0.05));
  }

  @Test
  void baselinesSayWhatTheyIgnore() {
    Problem problem = PAPER.quantised(3).snapshots(2).trial(1, 0).problem();
    assertThat(Solvers.spgl1().solve(problem).solver())
        .isEqualTo("SPGL1 (tuned), ignoring the quantiser");
    for (Solver solver : List.of(Solvers.omp(), Solvers.lmmse(), Solvers.algorithm1())) {
      assertThat(solver.solve(problem).solver())
          .endsWith(", each snapshot alone, ignoring the quantiser");
    }
    assertThat(Solvers.amp().solve(problem).solver()).isEqualTo("AMP");
  }

  @Test
  void whatCannotWorkIsRefusedByName() {
    MeasurementMatrix psi = Matrices.gaussian(3, 4, 1);
    Problem signs =
        Problem.of(psi, new double[] {1, -1, 1}, TERNARY).withQuantiser(Quantiser.uniform(1, 2));
    assertThatThrownBy(() -> Solvers.auto().solve(signs)).hasMessageContaining("withNoiseVariance");
    assertThatThrownBy(
            () ->
                Problem.of(psi, new double[] {1, 0.3, 1}, TERNARY)
                    .withQuantiser(Quantiser.uniform(1, 2)))
        .hasMessageContaining("v[1] is 0.3");
    assertThatThrownBy(() -> Problem.ofSnapshots(psi, new double[][] {{1, 2, 3}, {1, 2}}, TERNARY))
        .hasMessageContaining("ragged: snapshot 1");
    assertThatThrownBy(() -> signs.withPrior(TERNARY.perEntry(rows(TERNARY, 5))))
        .hasMessageContaining("for 5 entries");
    Problem informed = signs.withNoiseVariance(1).withPrior(TERNARY.perEntry(rows(TERNARY, 4)));
    assertThatThrownBy(() -> Solvers.auto().learnPrior().solve(informed))
        .hasMessageContaining("leave out learnPrior()");
    assertThatThrownBy(() -> Solvers.auto().solve(informed.withSparsity(4)))
        .hasMessageContaining("from 1 to 3 non-zeros");
  }

  @Test
  void aSweepCountsEverySnapshotAndItsFileKnowsTheReceiver(@TempDir Path folder) {
    Scenario scenario = PAPER.quantised(2).snapshots(2).noiseDb(11);
    Path file = folder.resolve("run.txt");
    Function<Scenario, Curves> run =
        s ->
            Sweep.of(s)
                .solvers(Solvers.amp())
                .noiseDb(11, 11, 1)
                .trials(8)
                .seed(1)
                .results(file)
                .run();
    assertThat(run.apply(scenario).table().rowCount()).isOne();
    assertThat(Curves.read(file).table().doubleColumn("error_rate").get(0))
        .isPositive()
        .isEqualTo(count(scenario, Solvers.amp(), 8).rate());
    assertThatThrownBy(() -> run.apply(scenario.quantised(3)))
        .hasMessageContaining("2-bit readings");
  }
}
