package org.alphamp.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import org.alphamp.Cases;
import org.alphamp.solver.Solver;
import org.alphamp.solver.Solvers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Error rates against an independent implementation's. Four standard errors: 6e-5 false alarms. */
class ErrorRatesTest {
  private static final int TRIALS = 400;

  @ParameterizedTest
  @CsvSource({
    "rademacher, amp, algorithm1, 14, 0",
    "demodulator, amp, algorithm1, 14, 0.25",
    "rademacher, amp, amp, 12, 0",
    "demodulator, amp, amp, 15, 0",
    "rademacher, spgl1-paper, spgl1-paper, 18, 0",
    "demodulator, spgl1-paper, spgl1-paper, 18, 0",
    "rademacher, spgl1-tuned, spgl1-tuned, 16, 0",
    "rademacher, amp-bpdn-paper, amp-bpdn-paper, 32, 0",
    "demodulator, amp-bpdn-paper, amp-bpdn-paper, 30, 0",
    "demodulator, amp-bpdn-tuned, amp-bpdn-tuned, 14, 0"
  })
  void agreeWithTheReference(String matrix, String row, String solver, int db, double allowance) {
    String[] known =
        Cases.text("error-rates.csv")
            .lines()
            .filter(line -> line.startsWith(matrix + "," + row + "," + db + ","))
            .findFirst()
            .orElseThrow()
            .split(",", -1);
    double rate = Double.parseDouble(known[5]);
    double error =
        Double.parseDouble(known[6]) * Math.sqrt(1 + Double.parseDouble(known[3]) / TRIALS);
    Scenario scenario =
        matrix.equals("rademacher") ? Scenario.paperRademacher() : Scenario.paperDemodulator();
    Curves curves =
        Sweep.of(scenario)
            .solvers(solver(solver).named("it"))
            .noiseDb(db, db, 1)
            .trials(TRIALS)
            .run();
    assertThat(curves.errorRate("it", db))
        .isBetween(rate - 4 * error, rate * (1 + allowance) + 4 * error);
  }

  private static Solver solver(String name) {
    return switch (name) {
      case "algorithm1" -> Solvers.algorithm1();
      case "amp" -> Solvers.amp();
      case "spgl1-paper" -> Solvers.spgl1().paperGamma();
      case "spgl1-tuned" -> Solvers.spgl1();
      case "amp-bpdn-paper" -> Solvers.ampBpdn().paperGamma();
      case "amp-bpdn-tuned" -> Solvers.ampBpdn();
      default -> throw new IllegalArgumentException(name);
    };
  }
}
