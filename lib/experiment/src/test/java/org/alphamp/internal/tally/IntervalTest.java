package org.alphamp.internal.tally;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.alphamp.internal.sweep.StopRule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntervalTest {
  private static final int ENTRIES = 512;
  private static final int RUNS = 2000;

  /**
   * A trial has errors with some probability, and then a geometric number of them. Runs stop as a
   * sweep's points do. The limit is 95 % less three standard errors of the simulation.
   */
  @ParameterizedTest
  @CsvSource({
    "1, 12, 10000",
    "0.5, 3, 10000",
    "0.05, 1.2, 10000",
    "0.05, 8, 10000",
    "0.01, 2, 1000",
    "0.002, 2, 1000",
    "0.02, 10, 500"
  })
  void coversTheTrueRateWhenErrorsCluster(double chance, double meanCluster, int cap) {
    Random random = new Random(1);
    StopRule rule = new StopRule(200, 0, 20, cap, 0);
    double truth = chance * meanCluster / ENTRIES;
    int covered = 0;
    for (int run = 0; run < RUNS; run++) {
      Tally tally = Tally.EMPTY;
      while (!rule.isMet(tally)) {
        long errors = random.nextDouble() < chance ? 1 : 0;
        while (errors > 0 && random.nextDouble() > 1 / meanCluster) {
          errors++;
        }
        tally = tally.plus(Tally.ofTrial(errors, 0, true, false));
      }
      Interval interval = Interval.of(tally.trials(), tally.errorSums(), ENTRIES, 1);
      // Without errors, the bound is for clusters of one, and a curve scales it by their size.
      double high = interval.high() * (tally.errors() == 0 ? meanCluster : 1);
      covered += interval.low() <= truth && truth <= high ? 1 : 0;
    }
    assertThat((double) covered / RUNS).isGreaterThan(0.95 - 3 * Math.sqrt(0.95 * 0.05 / RUNS));
  }

  @Test
  void isNoWiderThanItMustBe() {
    Interval interval = Interval.of(1_000_000, new Sums(400, 400, 1), 1, 1);
    assertThat(interval.low() * 1e6).isCloseTo(361.8, within(0.5)); // the exact Poisson limits
    assertThat(interval.high() * 1e6).isCloseTo(441.2, within(0.5));
  }

  @Test
  void noErrorsGiveAnUpperBound() {
    Interval interval = Interval.of(1000, Sums.of(0), ENTRIES, 1);
    assertThat(interval.low()).isZero();
    assertThat(interval.high() * ENTRIES).isCloseTo(3.68e-3, within(1e-5));
  }
}
