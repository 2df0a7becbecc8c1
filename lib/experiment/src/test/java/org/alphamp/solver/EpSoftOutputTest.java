package org.alphamp.solver;

import static org.assertj.core.api.Assertions.assertThat;

import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Trial;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.junit.jupiter.api.Test;

/** What a decoder gets from ep(). */
class EpSoftOutputTest {
  /** Sionna's EP has 0.16 bit on this channel. */
  @Test
  void theLlrsHaveALowCrossEntropy() {
    Alphabet qam = Prior.qam(16);
    Scenario scenario = Scenario.mimo(8, 8, qam).ebN0Db(13);
    double nats = 0;
    int count = 0;
    for (int n = 0; n < 3000; n++) {
      Trial trial = scenario.trial(1, n);
      double[] llrs = Solvers.ep().solve(trial.problem()).llrs();
      int[] bits = qam.bits(trial.signal());
      for (int i = 0; i < bits.length; i++) {
        double against = bits[i] == 0 ? -llrs[i] : llrs[i];
        nats += Math.max(0, against) + Math.log1p(Math.exp(-Math.abs(against)));
      }
      count += bits.length;
    }
    assertThat(nats / count / Math.log(2)).isLessThan(0.16);
  }
}
