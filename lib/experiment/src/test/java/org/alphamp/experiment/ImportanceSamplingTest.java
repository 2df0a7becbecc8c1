package org.alphamp.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.alphamp.internal.tally.Sums;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.alphamp.solver.Recovery;
import org.alphamp.solver.Solver;
import org.alphamp.solver.Solvers;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

class ImportanceSamplingTest {
  private static final Solver NEAREST =
      ((Solver) problem -> Recovery.of(problem, problem.measurements())).named("nearest");

  private static Scenario identity(int size, Prior prior) {
    double[][] rows = new double[size][size];
    IntStream.range(0, size).forEach(i -> rows[i][i] = 1);
    return Scenario.of(MatrixFamily.fixed(Matrices.of(rows)), size, size, prior);
  }

  private static double tail(double x) {
    return NormalDistribution.of(0, 1).survivalProbability(x);
  }

  private static Sweep at(Scenario scenario, Solver solver, double db) {
    return Sweep.of(scenario).solvers(solver).noiseDb(db, db, 1);
  }

  private static double cell(Table table, String column) {
    return table.doubleColumn(column).get(0);
  }

  @Test
  void intervalsCoverTheClosedFormAtOneInATrillion() {
    double truth = tail(Math.pow(10, 17 / 20.0));
    assertThat(truth).isBetween(5e-13, 1e-12);
    int covered = 0;
    double sum = 0;
    for (int seed = 0; seed < 100; seed++) {
      Table table =
          at(identity(8, Prior.uniform(-1, 1)), NEAREST, 17)
              .importanceSampling()
              .seed(seed)
              .threads(1)
              .run()
              .table();
      covered += cell(table, "low") <= truth && truth <= cell(table, "high") ? 1 : 0;
      sum += cell(table, "error_rate");
      assertThat(cell(table, "relative_error")).isBetween(0.06, 1 / Math.sqrt(200));
    }
    assertThat(covered).isGreaterThanOrEqualTo(90);
    assertThat(sum / 100).isCloseTo(truth, withinPercentage(3)); // four standard errors
  }

  @Test
  void bitsAndVectorsOfAComplexAlphabetMeetTheirClosedForms() {
    double q = tail(Math.pow(10, 27 / 20.0) / Math.sqrt(10));
    Table table =
        at(identity(4, Prior.qam(16)), NEAREST, 27).importanceSampling().trials(6000).run().table();
    assertThat(cell(table, "error_rate")).isCloseTo(3 * q, withinPercentage(12));
    assertThat(cell(table, "vector_error_rate")).isCloseTo(12 * q, withinPercentage(12));
    assertThat(0.75 * q).isBetween(cell(table, "bit_low"), cell(table, "bit_high"));
  }

  @Test
  void aLinearSolverMeetsItsClosedFormOnOverlappingColumns() {
    // The inverse of this matrix has the rows (1, −0.75) and (0, 1.25), both of norm 1.25.
    Scenario scenario =
        Scenario.of(
            MatrixFamily.fixed(Matrices.of(new double[][] {{1, 0.6}, {0, 0.8}})),
            2,
            2,
            Prior.uniform(-1, 1));
    Solver inverse =
        p ->
            Recovery.of(
                p,
                new double[] {
                  p.measurements()[0] - 0.75 * p.measurements()[1], 1.25 * p.measurements()[1]
                });
    Table table = at(scenario, inverse, 19).importanceSampling().trials(6000).run().table();
    assertThat(cell(table, "error_rate"))
        .isCloseTo(tail(Math.pow(10, 19 / 20.0) / 1.25), withinPercentage(15));
  }

  @Test
  void aSolverThatUsesKMeetsTheRateOfSwaps() {
    // Each of 2 non-zeros can swap with 4 zeros, in 2 signs, and then 2 of 6 entries are wrong.
    double truth = 16 * tail(Math.pow(10, 20 / 20.0) / Math.sqrt(2)) * 2 / 6;
    Table table =
        at(identity(6, Prior.uniform(-1, 1)).sparsity(2), Solvers.exact(), 20)
            .importanceSampling()
            .trials(10_000)
            .run()
            .table();
    assertThat(cell(table, "error_rate")).isCloseTo(truth, withinPercentage(15));
  }

  @Test
  void weightsAverageOneAndStayBelowTen() {
    Alphabet alphabet = Prior.qam(4).withDensity(0.3);
    double[][] rows =
        IntStream.range(0, 6)
            .mapToObj(w -> alphabet.withDensity(w / 5.0).probabilities())
            .toArray(double[][]::new);
    for (Scenario scenario :
        List.of(
            Scenario.mimo(3, 3, Prior.qam(16), 0.7),
            Scenario.of(MatrixFamily.gaussian(), 4, 6, alphabet.perEntry(rows)).sparsity(3))) {
      Sweep sweep = at(scenario, NEAREST, 14).importanceSampling();
      double[] weights =
          IntStream.range(0, 8000).mapToDouble(t -> sweep.trial(14, t).weight()).toArray();
      Sums sums =
          new Sums(
              Arrays.stream(weights).sum(),
              Arrays.stream(weights).map(w -> w * w).sum(),
              Arrays.stream(weights).max().orElseThrow());
      assertThat(sums.total() / 8000).isCloseTo(1, within(4 * sums.relativeError(8000)));
      assertThat(sums.worst()).isBetween(1.1, 10.0);
      assertThat(sweep.trial(14, 5).signal()).isEqualTo(scenario.trial(1, 5).signal());
    }
  }

  private static void agreesWithPlainTrials(Sweep sweep, int plainTrials, int weightedTrials) {
    Table plain = sweep.trials(plainTrials).seed(2).run().table();
    Table weighted = sweep.importanceSampling().trials(weightedTrials).run().table();
    assertThat(cell(plain, "high") / cell(plain, "low")).isLessThan(2);
    assertThat(cell(weighted, "high") / cell(weighted, "low")).isLessThan(2);
    assertThat(cell(weighted, "low")).isLessThan(cell(plain, "high"));
    assertThat(cell(plain, "low")).isLessThan(cell(weighted, "high"));
  }

  @Test
  void itAgreesWithPlainTrialsOnTheDemodulatorAndOnFading() {
    agreesWithPlainTrials(at(Scenario.paperDemodulator(), Solvers.amp(), 16.5), 2000, 600);
    agreesWithPlainTrials(at(Scenario.mimo(8, 4, Prior.qam(4)), Solvers.auto(), 12), 20_000, 5000);
  }

  @Test
  void ampOnThePapersProblemMeetsAnIndependentImplementation() {
    Curves curves =
        at(Scenario.paperRademacher(), Solvers.amp(), 20)
            .importanceSampling()
            .untilPrecision(0.1)
            .run();
    assertThat(curves.errorRate("AMP", 20)).isCloseTo(2.95e-7, withinPercentage(35));
    assertThat(curves.table().longColumn("trials").get(0)).isLessThan(5000);
  }

  @Test
  void threadsResumingAndReplayChangeNothing(@TempDir Path folder) {
    Path file = folder.resolve("rare.txt");
    Sweep plain =
        Sweep.of(Scenario.mimo(6, 2, Prior.qam(4)))
            .solvers(Solvers.lmmse(), Solvers.search())
            .noiseDb(14, 18, 4);
    Sweep sweep = plain.importanceSampling().trials(300);
    String expected = sweep.threads(1).run().table().write().toString("csv");
    sweep.trials(70).results(file).run();
    assertThat(sweep.threads(3).results(file).run().table().write().toString("csv"))
        .isEqualTo(expected);
    assertThat(Curves.read(file).table().write().toString("csv")).isEqualTo(expected);
    double sum = 0;
    for (int t = 0; t < 300; t++) {
      Trial trial = sweep.trial(14, t);
      sum += trial.weight() * trial.errors(Solvers.lmmse().solve(trial.problem()));
    }
    assertThat(Curves.read(file).errorRate("LMMSE", 14)).isEqualTo(sum / 300 / 2);
    assertThatThrownBy(() -> plain.results(file).run()).hasMessageContaining("importance sampling");
  }

  @Test
  void aPointOnAFewHeavyTrialsIsMarked() {
    Sweep sweep = at(identity(8, Prior.uniform(-1, 1)), NEAREST, 17).importanceSampling();
    Curves few = sweep.trials(20).run();
    assertThat(few.table().stringColumn("warning").get(0)).isEqualTo("few heavy trials");
    assertThat(few.chart().getSeriesMap()).containsKey("few heavy trials");
    Curves many = sweep.trials(2000).run();
    assertThat(many.table().stringColumn("warning").get(0)).isEmpty();
    assertThat(many.chart().getSeriesMap()).doesNotContainKey("few heavy trials");
  }

  @Test
  void plainTrialsCanStopByPrecisionToo() {
    Table table =
        at(identity(8, Prior.uniform(-1, 1)), NEAREST, 8).untilPrecision(0.1).run().table();
    assertThat(table.longColumn("errors").get(0)).isBetween(85L, 120L);
  }

  @Test
  void whatItCannotHandleIsRefusedByName() {
    Scenario paper = Scenario.paperRademacher();
    Map.of(
            "quantiser",
            paper.quantised(3),
            "snapshots",
            paper.snapshots(2),
            "needs an alphabet",
            paper.prior(Prior.bernoulliGaussian(0.1, 1)))
        .forEach(
            (cause, scenario) ->
                assertThatThrownBy(() -> at(scenario, Solvers.amp(), 20).importanceSampling().run())
                    .hasMessageContaining(cause));
    assertThatThrownBy(
            () ->
                Sweep.of(paper.noiseDb(Double.POSITIVE_INFINITY))
                    .solvers(Solvers.amp())
                    .rows(100, 100, 1)
                    .importanceSampling()
                    .run())
        .hasMessageContaining("σ² is 0");
  }
}
