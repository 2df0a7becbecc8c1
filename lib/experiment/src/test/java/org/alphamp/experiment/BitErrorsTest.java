package org.alphamp.experiment;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.alphamp.internal.tally.Quantity;
import org.alphamp.internal.tally.Tally;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.alphamp.solver.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

class BitErrorsTest {
  private static final List<String> COLUMNS =
      List.of("bit_error_rate", "bit_low", "bit_high", "bit_errors");
  private static final Scenario LINK = Scenario.mimo(1, 1, Prior.qam(4));

  @TempDir Path folder;

  /**
   * A trial's share of wrong bits has a variance of at most p(1 − p). Four deviations are allowed.
   */
  @Test
  void qpskAndBpskOnOneFadingLinkMeetTheClosedForm() {
    int trials = 20_000;
    for (Alphabet alphabet : List.of(Prior.qam(4), Prior.pam(2))) {
      Sweep sweep = Sweep.of(LINK.prior(alphabet)).solvers(Solvers.exact()).ebN0Db(0, 10, 10);
      Table table = sweep.trials(trials).run().table();
      assertThat(table.columnNames()).endsWith(COLUMNS.toArray(String[]::new));
      for (Row row : table) {
        double gamma = Math.pow(10, row.getDouble("ebn0_db") / 10);
        double p = (1 - Math.sqrt(gamma / (1 + gamma))) / 2;
        double deviation = Math.sqrt(p * (1 - p) / trials);
        double rate = row.getDouble("bit_error_rate");
        assertThat(rate)
            .isCloseTo(p, within(4 * deviation))
            .isEqualTo((double) row.getLong("bit_errors") / (trials * alphabet.bitsPerSymbol()));
        assertThat(rate - row.getDouble("bit_low")).isBetween(deviation, 3 * deviation);
        assertThat(row.getDouble("bit_high") - rate).isBetween(deviation, 3 * deviation);
      }
    }
  }

  @Test
  void ebN0FollowsThePrior() {
    Scenario scenario = LINK.ebN0Db(10);
    assertThat(scenario.noiseVariance()).isCloseTo(0.1 / 4, within(1e-15));
    assertThat(scenario.prior(Prior.qam(64)).noiseVariance()).isCloseTo(0.1 / 12, within(1e-15));
    assertThat(scenario.prior(Prior.uniform(-3, 3).withLabels(0, 1)).noiseVariance())
        .isCloseTo(0.9 / 2, within(1e-15));
    assertThat(scenario.noiseDb(10)).hasToString(LINK.noiseDb(10).toString());
    assertThat(scenario.toString()).contains("Eb/N0 = 10 dB");
    refused(() -> scenario.prior(Prior.qam(36)), "Eb/N0", "no labels");
    refused(() -> LINK.ebN0Db(Double.NaN), "Eb/N0", "NaN");
  }

  @Test
  void aFileKeepsTheBitsAndTheAxis() {
    Path file = folder.resolve("run.txt");
    Sweep sweep =
        Sweep.of(LINK).solvers(Solvers.exact(), Solvers.exact().named("twin")).ebN0Db(0, 12, 6);
    sweep.trials(200).results(file).run();
    sweep.trials(500).results(file).run();
    Curves saved = Curves.read(file);
    assertThat(saved.table().print()).isEqualTo(sweep.trials(500).run().table().print());
    assertThat(saved.gapDb(Solvers.exact().name(), "twin", 0.1)).isZero();
    assertThat(saved.gaps("twin", 0.1).columnNames()).contains("ebn0_db", "gap_db");
    assertThat(saved.plot(Measure.BIT_ERRORS).chart().getYAxisTitle()).isEqualTo("bit error rate");
    assertThat(sweep.downTo(0.5).run().only("twin").table().rowCount()).isOne();
  }

  @Test
  void rowsThatDidNotCountBitsStayMissing() throws IOException {
    Path file =
        Files.copy(
            Path.of("src/test/resources/released/1.0.0/complex.txt"), folder.resolve("run.txt"));
    Curves old = Curves.read(file);
    refused(() -> old.plot(Measure.BIT_ERRORS), "before bits were counted");
    Sweep sweep = Released.SWEEPS.get("complex").results(file, Released.REVISION);
    Curves resumed = sweep.noiseDb(10, 16, 3).trials(Released.RESUMED).run();
    for (Curves curves : List.of(old, resumed, Curves.read(file))) {
      Table table = curves.only(Solvers.amp().name()).table();
      for (Row row : table) {
        for (String column : COLUMNS) {
          assertThat(row.isMissing(column)).as(column).isEqualTo(row.getDouble("noise_db") < 16);
        }
      }
    }
    assertThat(resumed.plot(Measure.BIT_ERRORS).chart().getYAxisTitle())
        .isEqualTo("bit error rate");
  }

  @Test
  void aFailedTrialGetsHalfTheBitsWrong() {
    Tally failed = Scenario.mimo(2, 2500, Prior.qam(16)).source().trial(1, 0).scoreFailure();
    assertThat(Quantity.BIT_ERRORS.drawn(failed).orElseThrow().total() / (4 * 2500))
        .isCloseTo(0.5, within(4 * 0.005));
  }

  @Test
  void anAlphabetWithoutLabelsHasNoBitErrors() {
    Curves curves =
        Sweep.of(LINK.prior(Prior.psk(3)))
            .solvers(Solvers.exact())
            .noiseDb(0, 0, 1)
            .trials(2)
            .run();
    assertThat(curves.table().columnNames()).doesNotContainAnyElementsOf(COLUMNS);
    refused(() -> curves.plot(Measure.BIT_ERRORS), "labels");
  }
}
