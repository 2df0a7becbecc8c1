package org.alphamp.experiment;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Named.named;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.alphamp.internal.Vectors;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.prior.Prior;
import org.alphamp.prior.Support;
import org.alphamp.solver.Recovery;
import org.alphamp.solver.Solver;
import org.alphamp.solver.Solvers;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Table;

class MetricTest {
  private static final Scenario SPARSE =
      Scenario.of(MatrixFamily.gaussian(), 40, 64, Prior.bernoulliGaussian(0.15, 1));
  private static final Sweep SWEEP =
      Sweep.of(SPARSE).solvers(Solvers.amp(), Solvers.lmmse()).snrDb(10, 30, 20).trials(40);
  private static final Metric NMSE =
      Metric.of("NMSE", (trial, recovery) -> trial.squaredError(recovery) / trial.energy());

  @TempDir Path folder;

  private static String csv(Curves curves) {
    return curves.table().write().toString("csv");
  }

  private static double[] byHand(Solver solver, double snr, int trials) {
    return LongStream.range(0, trials)
        .mapToObj(n -> SWEEP.trial(snr, n))
        .mapToDouble(trial -> trial.squaredError(solver.solve(trial.problem())) / trial.energy())
        .sorted()
        .toArray();
  }

  @Test
  void aResumedSweepHasTheMeanAndTheMedianOfItsTrials() throws IOException {
    Path file = folder.resolve("resumed");
    Path whole = folder.resolve("whole");
    SWEEP.record(NMSE).trials(37).threads(1).results(file, "v1").run();
    Curves curves = SWEEP.record(NMSE).trials(101).threads(5).results(file, "v1").run();
    SWEEP.record(NMSE).trials(101).results(whole, "v1").run();
    assertThat(Files.readString(file)).isEqualTo(Files.readString(whole));

    double[] sorted = byHand(Solvers.amp(), 30, 101);
    double mean = Arrays.stream(sorted).average().orElseThrow();
    for (Curves shown : List.of(curves, Curves.read(file))) {
      assertThat(shown.y("AMP", NMSE)[1]).isCloseTo(mean, withinPercentage(1e-9));
      assertThat(shown.y("AMP", NMSE.median())[1]).isCloseTo(sorted[50], withinPercentage(0.5));
      assertThat(shown.y("AMP", NMSE.median().decibels())[1])
          .isCloseTo(10 * Math.log10(sorted[50]), within(0.025));
    }
    assertThat(SWEEP.record(Metric.NMSE).trials(101).run().y("AMP", Metric.NMSE))
        .isEqualTo(curves.y("AMP", NMSE));
  }

  @Test
  void aMetricThatAFileLacksCatchesUpAndOneThatIsLeftOutStays() {
    Path file = folder.resolve("file");
    SWEEP.results(file).run();
    assertThat(csv(SWEEP.record(NMSE).results(file, "v1").run()))
        .isEqualTo(csv(SWEEP.record(NMSE).run()));
    SWEEP.trials(60).results(file, "v1").run();
    assertThat(Curves.read(file).table(NMSE).longColumn("trials").asList()).containsOnly(40L);
    assertThat(csv(SWEEP.record(NMSE, Metric.MISSED).trials(70).results(file, "v1").run()))
        .isEqualTo(csv(SWEEP.record(NMSE, Metric.MISSED).trials(70).run()));
  }

  @Test
  void anEditedMetricIsNeverAddedToItsOldCounts() throws IOException {
    Path file = folder.resolve("file");
    refused(SWEEP.record(NMSE).results(file)::run, "metric", "results(file, \"v1\")");
    Metric late =
        Metric.of("m", (trial, recovery) -> trial.toString().startsWith("Trial 31:") ? 1 : 0);
    SWEEP.record(late).results(file, "v1").run();
    String saved = Files.readString(file);
    Sweep edited = SWEEP.record(Metric.of("m", (trial, recovery) -> 0)).trials(50);
    refused(edited.results(file, "v1")::run, "\"m\" was 1 in trial 31", "new name");
    refused(edited.results(file, "v2")::run, "revision");
    assertThat(Files.readString(file)).isEqualTo(saved);
  }

  @Test
  void missesAndFalseAlarmsAreSharesOfTheirOwnKind() {
    for (Prior prior :
        List.of(Prior.qam(4), Prior.uniform(-1, 1), Prior.bernoulliGaussian(0.1, 1))) {
      Solver silent = problem -> Recovery.of(problem, new double[problem.matrix().columns()]);
      Curves curves =
          Sweep.of(SweepTest.SMALL.prior(prior).sparsity(3).snapshots(2))
              .solvers(Solvers.amp(), silent.named("silent"))
              .noiseDb(70, 70, 1)
              .record(Metric.MISSED, Metric.FALSE_ALARMS)
              .trials(5)
              .run();
      assertThat(curves.y("silent", Metric.MISSED)).containsExactly(1);
      assertThat(curves.y("silent", Metric.FALSE_ALARMS)).containsExactly(0);
      assertThat(curves.y("AMP", Metric.MISSED)).containsExactly(0);
      assertThat(curves.y("AMP", Metric.FALSE_ALARMS)).containsExactly(0);
    }
    Solver eager = problem -> Recovery.of(problem, Vectors.filled(64, 1));
    Curves all = SWEEP.solvers(eager.named("eager")).record(Metric.FALSE_ALARMS).run();
    assertThat(all.y("eager", Metric.FALSE_ALARMS)).containsOnly(1);
  }

  @Test
  void undefinedAndFailedTrialsAreShown() {
    Solver flaky = problem -> problem.measurements()[0] > 0 ? null : Solvers.amp().solve(problem);
    Metric half = Metric.of("half", (trial, recovery) -> trial.signal()[0] == 0 ? Double.NaN : 2);
    Curves curves = SWEEP.solvers(flaky.named("flaky")).record(NMSE, half).run();
    Table table = curves.table(half);
    assertThat(table.longColumn("trials").get(0) + table.longColumn("undefined").get(0))
        .isEqualTo(40);
    assertThat(curves.y("flaky", half)).containsOnly(2);
    assertThat(curves.plot(half).chart().getTitle()).contains("undefined", "failed");
    double failed = curves.table(NMSE).longColumn("failed").get(1) / 40.0;
    assertThat(curves.y("flaky", NMSE)[1]).isGreaterThan(0.2).isCloseTo(failed, within(0.02));
  }

  @Test
  void aWeightedMeanIsThatOfTheWeightedErrors() {
    Metric wrong = Metric.of("wrong", (trial, recovery) -> trial.errors(recovery) / 64.0);
    Sweep sweep = Sweep.of(SweepTest.SMALL).solvers(Solvers.amp()).noiseDb(20, 20, 1).trials(100);
    Curves curves = sweep.importanceSampling().record(wrong).run();
    assertThat(curves.y("AMP", wrong)[0])
        .isPositive()
        .isCloseTo(curves.y("AMP")[0], withinPercentage(1e-9));
    refused(() -> curves.plot(wrong.median()), "importance sampling", "no median");
  }

  @Test
  void whatCannotWorkIsRefusedByName() {
    Metric sure = Metric.of("sure", (trial, recovery) -> recovery.confidence()[0]);
    refused(SWEEP.record(sure)::run, "\"sure\" cannot measure trial", "no alphabet");
    refused(() -> SWEEP.record(NMSE, Metric.NMSE), "two metrics are named \"NMSE\"");
    refused(() -> SWEEP.run().plot(NMSE), "\"NMSE\" is not among the recorded");
    Metric negative = Metric.of("debt", (trial, recovery) -> -1);
    refused(() -> SWEEP.record(negative).run().plot(negative.decibels()), "negative");
    refused(
        () -> Sweep.of(SPARSE).solvers(Solvers.amp()).record(NMSE).trials(2).phaseDiagram(2),
        "no metric");
  }

  static Stream<Named<Scenario>> scenarios() {
    Scenario pools = Scenario.of(MatrixFamily.zeroOne(), 20, 48, Prior.sparse(0.2, 1));
    return Stream.of(
        named("Gaussian", SPARSE),
        named("fading", Scenario.mimo(4, 2, Prior.qam(16), 0.5)),
        named("complex on real", SPARSE.prior(Prior.qam(4)).sparsity(5)),
        named("pools", pools),
        named("pools with K", pools.sparsity(4)),
        named(
            "pools with runs",
            pools.prior(Prior.sparse(Support.markov(0.2, 6), Prior.uniform(1)))));
  }

  /** The power of 20,000 trials has a standard error below 0.04 dB in each of these. */
  @ParameterizedTest
  @MethodSource("scenarios")
  void theSignalToNoiseRatioIsThatOfTheTrials(Scenario scenario) {
    Scenario silent = scenario.noiseDb(Double.POSITIVE_INFINITY);
    double power =
        LongStream.range(0, 20_000)
            .mapToObj(n -> silent.trial(5, n).problem().measurements())
            .flatMapToDouble(Arrays::stream)
            .map(v -> v * v)
            .average()
            .orElseThrow();
    assertThat(10 * Math.log10(power / scenario.snrDb(17).noiseVariance()))
        .isCloseTo(17, within(0.15));
  }

  @Test
  void theNoiseOfASignalToNoiseRatioFollowsTheScenarioAndNeverChanges() {
    Scenario paper = Scenario.paperRademacher().snrDb(10);
    assertThat(paper.noiseVariance()).isCloseTo(0.009756, within(1e-15)); // K/R, to four digits
    assertThat(paper.rows(100).noiseVariance()).isCloseTo(0.02, within(1e-15));
    refused(() -> paper.sparsity(0), "needs a signal");
  }
}
