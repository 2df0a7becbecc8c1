package org.alphamp.experiment;

import static org.alphamp.Refusals.refused;
import static org.alphamp.experiment.SweepTest.SMALL;
import static org.alphamp.experiment.SweepTest.csv;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.random.RandomGenerator;
import org.alphamp.Cases;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.prior.Moments;
import org.alphamp.prior.Prior;
import org.alphamp.prior.ScalarPrior;
import org.alphamp.prior.Support;
import org.alphamp.solver.Likelihood;
import org.alphamp.solver.Solver;
import org.alphamp.solver.Solvers;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

class ResultsFileTest {
  private static final Sweep SWEEP =
      Sweep.of(SMALL)
          .solvers(Solvers.amp(), Solvers.spgl1())
          .noiseDb(10, 14, 2)
          .untilErrors(40)
          .maxTrials(300);

  private Path file;

  @BeforeEach
  void chooseFile(@TempDir Path folder) {
    file = folder.resolve("new folder/run.txt");
  }

  @Test
  void aRerunAddsOnlyWhatIsMissing() throws IOException {
    AtomicInteger solves = new AtomicInteger();
    Sweep counted =
        SWEEP
            .solvers(Solvers.amp().iterations(1).observe(r -> solves.incrementAndGet()))
            .threads(1)
            .results(file);
    String first = csv(counted.trials(30).run());
    String text = Files.readString(file);
    assertThat(csv(counted.trials(30).run())).isEqualTo(first);
    assertThat(Files.readString(file))
        .isEqualTo(text)
        .contains("library\t" + System.getProperty("project.version"));
    assertThat(solves).hasValue(90);
    counted.trials(40).noiseDb(12, 16, 2).run();
    assertThat(solves).hasValue(90 + 10 + 10 + 40);
    counted.trials(30).run();
    assertThat(solves).hasValue(150); // the point at 10 dB was kept
  }

  @Test
  void moreErrorsPointsAndSolversEqualOneLargerRun() {
    SWEEP.solvers(Solvers.spgl1()).results(file).run();
    Sweep larger = SWEEP.untilErrors(90).noiseDb(9, 15, 1);
    assertThat(csv(larger.results(file).threads(3).run())).isEqualTo(csv(larger.run()));
  }

  @Test
  void whatASweepLeavesOutStaysInTheFile() {
    Solver damped = Solvers.amp().damping(0.5);
    Curves all =
        SWEEP.solvers(Solvers.amp(), damped, Solvers.spgl1()).trials(30).results(file).run();
    assertThat(csv(Curves.read(file))).isEqualTo(csv(all));
    Sweep fewer = SWEEP.solvers(damped).noiseDb(12, 12, 1).trials(60);
    assertThat(csv(fewer.results(file).run())).isEqualTo(csv(fewer.run()));
    Curves read = Curves.read(file);
    assertThat(csv(read.only("AMP", "SPGL1 (tuned)")))
        .isEqualTo(csv(all.only("AMP", "SPGL1 (tuned)")));
    assertThat(read.only("AMP (2)").table().longColumn("trials").asList())
        .containsExactly(30L, 60L, 30L);
    assertThat(read.chart().getSeriesMap()).containsKeys("AMP", "AMP (2)");
    refused(read::withBound, "needs the scenario");
  }

  @Test
  void aPointThatTheSweepCanNoLongerMakeStaysInTheFile() {
    BiFunction<List<Integer>, Double, Sweep> sweep =
        (rows, x) ->
            Sweep.of(SMALL)
                .solvers(Solvers.amp())
                .over("size", (base, i) -> base.rows(rows.get(i.intValue())), x)
                .trials(5)
                .results(file);
    sweep.apply(List.of(20, 30), 1.0).run();
    sweep.apply(List.of(20), 0.0).run();
    assertThat(Curves.read(file).table().doubleColumn("size").asList()).containsExactly(0.0, 1.0);
  }

  @Test
  void anotherExperimentIsRefusedAndTheFileUntouched() throws IOException {
    SWEEP.results(file).run();
    String text = Files.readString(file);
    refused(SWEEP.seed(2).results(file)::run, "seed");
    refused(
        SWEEP.solvers(Solvers.amp().damping(0.5), Solvers.spgl1()).results(file)::run,
        "damping 0.5");
    refused(
        SWEEP
                .solvers(
                    Solvers.amp().assuming(Prior.sparse(0.2, -1, 1)).named("AMP"), Solvers.spgl1())
                .results(file)
            ::run,
        "assuming");

    refused(Sweep.of(SMALL).solvers(Solvers.amp()).rows(10, 14, 2).results(file)::run, "noise_db");
    refused(
        Sweep.of(SMALL.rows(30))
                .solvers(Solvers.amp(), Solvers.spgl1())
                .noiseDb(20, 20, 1)
                .results(file)
            ::run,
        "R = 32",
        "R = 30");
    assertThat(Files.readString(file)).isEqualTo(text);
  }

  @Test
  void aDamagedFileIsRefusedAndUntouched() throws IOException {
    SWEEP.results(file).run();
    String text = Files.readString(file);
    for (String bad :
        new String[] {
          text.substring(0, text.length() / 2),
          text.replace("\t20\t", "\t21\t"),
          text.replace("format 2", "format 3"),
          text.substring(0, 24),
          "1,2\n"
        }) {
      Files.writeString(file, bad);
      refused(SWEEP.results(file)::run, "left untouched");
      refused(() -> Curves.read(file), "cannot read");
      assertThat(Files.readString(file)).isEqualTo(bad);
    }
  }

  @Test
  void editedCodeNeverPicksUpOldResults() {
    Solver before = problem -> Solvers.amp().solve(problem);
    Solver after = problem -> Solvers.amp().iterations(5).solve(problem);
    refused(SWEEP.solvers(before.named("mine")).results(file)::run, "results(file, \"v1\")");
    String table = csv(SWEEP.solvers(before).results(file, "v1").run());
    refused(SWEEP.solvers(after).results(file, "v2")::run, "revision");
    refused(SWEEP.solvers(after).results(file, "v1")::run, "your own code has changed");
    assertThat(csv(SWEEP.solvers(before).results(file, "v1").run())).isEqualTo(table);
  }

  @Test
  void anEditedDenoiserNeverPicksUpOldResults() {
    withOwnPrior(1).run();
    refused(withOwnPrior(1.001)::run, "your own code has changed");
    assertThat(withOwnPrior(1).run().table().rowCount()).isEqualTo(1);
  }

  private Sweep withOwnPrior(double gain) {
    ScalarPrior normal =
        new ScalarPrior() {
          @Override
          public Moments moments() {
            return new Moments(0, 1);
          }

          @Override
          public Moments denoise(double mu, double eta) {
            return new Moments(gain * mu / (1 + eta), eta / (1 + eta));
          }

          @Override
          public double draw(RandomGenerator random) {
            return random.nextGaussian();
          }
        };
    return Sweep.of(SMALL.prior(normal))
        .solvers(Solvers.amp())
        .noiseDb(10, 10, 1)
        .trials(5)
        .results(file, "v1");
  }

  @Test
  void failuresAndOddLabelsSurviveTheFile() {
    Solver throwing =
        problem -> {
          throw new ArithmeticException("two\nlines\tand a \\n");
        };
    Sweep sweep = SWEEP.solvers(throwing.named("a\tb")).results(file, "v1");
    Table first = sweep.run().failures();
    assertThat(sweep.run().failures().stringColumn("message").asList())
        .isEqualTo(first.stringColumn("message").asList())
        .hasSize(3);
  }

  @Test
  void aFileInUseIsRefused() {
    AtomicInteger refusals = new AtomicInteger();
    SWEEP
        .results(file)
        .watch(
            progress -> {
              assertThatIllegalStateException()
                  .isThrownBy(SWEEP.results(file)::run)
                  .withMessageContaining("another run");
              refusals.incrementAndGet();
            })
        .run();
    assertThat(refusals).hasPositiveValue();
  }

  @Test
  void anInterruptedRunResumesToTheSameTable() {
    Thread caller = Thread.currentThread();
    AtomicInteger steps = new AtomicInteger();
    Solver interrupting =
        Solvers.amp()
            .observe(
                r -> {
                  if (steps.incrementAndGet() == 900) {
                    caller.interrupt();
                  }
                });
    Sweep sweep = SWEEP.trials(200);
    assertThatExceptionOfType(SweepInterruptedException.class)
        .isThrownBy(sweep.solvers(interrupting, Solvers.spgl1()).results(file)::run);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(file).content().contains("SPGL1");
    assertThat(csv(sweep.results(file).run())).isEqualTo(csv(sweep.run()));
  }

  /** The run that is killed. It dawdles, so that it cannot finish first. */
  public static void main(String[] arguments) {
    Solver slow = Solvers.amp().observe(r -> LockSupport.parkNanos(1_000_000));
    SWEEP.trials(2000).solvers(slow, Solvers.spgl1()).results(Path.of(arguments[0])).run();
  }

  @Test
  @Timeout(180)
  void aKilledProcessResumesToTheSameTable() throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String seen = "";
    for (int delay : new int[] {0, 300, 990}) {
      Process run =
          new ProcessBuilder(
                  java,
                  "--add-modules=jdk.incubator.vector",
                  "-cp",
                  System.getProperty("java.class.path"),
                  getClass().getName(),
                  file.toString())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      try {
        while (!Files.exists(file)
            || !Files.readString(file).contains("AMP")
            || Files.readString(file).equals(seen)) {
          assertThat(run.isAlive()).isTrue();
          Thread.sleep(10);
        }
        assertThatIllegalStateException()
            .isThrownBy(SWEEP.results(file)::run)
            .withMessageContaining("another run");
        Thread.sleep(delay);
      } finally {
        run.destroyForcibly().waitFor();
      }
      seen = Files.readString(file);
    }
    Table resumed = SWEEP.trials(2000).results(file).run().table();
    Table unbroken = SWEEP.trials(2000).run().table();
    assertThat(resumed.write().toString("csv")).isEqualTo(unbroken.write().toString("csv"));
  }

  /** The fixture stays as it was written. It also pins the words that describe each setting. */
  @Test
  void aFileOfFormat1StillOpensWhole() throws IOException {
    String fixture = Cases.text("results-format-1.txt");
    Files.createDirectories(file.getParent());
    Files.writeString(file, fixture);
    Table run = FormatOne.SWEEP.trials(1).results(file, "v1").run().table();
    assertThat(run.where(run.longColumn("trials").isEqualTo(1)).stringColumn("solver").asSet())
        .as("the solvers that have changed since, and so run afresh")
        .hasSize(6)
        .allMatch(name -> name.matches("auto|soft|SPGL1 .*|VAMP \\(learned prior.*"));
    Table all = Curves.read(file).table();
    Table table = all.dropWhere(all.longColumn("trials").isEqualTo(1));
    assertThat(table.longColumn("trials").asList()).hasSize(2 * 12).containsOnly(25L);
    assertThat(table.longColumn("errors").asList())
        .containsExactlyInAnyOrderElementsOf(
            fixture
                .lines()
                .filter(line -> line.startsWith("1"))
                .map(line -> Long.valueOf(line.split("\t", -1)[3]))
                .toList());
  }

  @Test
  void theWorstTrialCanBeReplayed() {
    Table table = SWEEP.trials(50).run().table();
    Trial worst = SWEEP.trial(14, table.longColumn("worst_trial").get(2));
    for (int n = 0; n < 50; n++) {
      Trial other = SWEEP.trial(14, n);
      assertThat(other.errors(Solvers.amp().solve(other.problem())))
          .isLessThanOrEqualTo(worst.errors(Solvers.amp().solve(worst.problem())));
    }
  }

  @Test
  void anEditedLikelihoodIsNotAddedToItsOldCounts() {
    DoubleFunction<Sweep> sweep =
        rate ->
            Sweep.of(
                    Scenario.of(MatrixFamily.gaussian(), 16, 6, Prior.uniform(-1, 1))
                        .channel(
                            noise ->
                                Likelihood.of(
                                    (v, z) -> -rate * Math.abs(v - z),
                                    (z, random) -> z + 0.2 * random.nextGaussian())))
                .solvers(Solvers.auto())
                .noiseDb(8, 8, 1)
                .results(file, "v1");
    sweep.apply(3).trials(5).run();
    assertThat(sweep.apply(3).trials(8).run().table().longColumn("trials").get(0)).isEqualTo(8);
    refused(() -> sweep.apply(3.1).trials(10).run(), "your own code has changed");
  }

  @Test
  void aSupportIsPartOfTheExperiment() {
    DoubleFunction<Sweep> sweep =
        run ->
            Sweep.of(SMALL.prior(Prior.sparse(Support.markov(0.1, run), Prior.uniform(-1, 1))))
                .solvers(Solvers.amp())
                .noiseDb(8, 8, 1)
                .results(file);
    Curves first = sweep.apply(4).trials(5).run();
    assertThat(Curves.read(file).y("AMP")).isEqualTo(first.y("AMP"));
    assertThat(sweep.apply(4).trials(8).run().table().longColumn("trials").get(0)).isEqualTo(8);
    refused(() -> sweep.apply(5).trials(8).run(), "another experiment");
  }
}
