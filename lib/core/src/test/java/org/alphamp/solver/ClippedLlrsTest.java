package org.alphamp.solver;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.alphamp.Draws;
import org.alphamp.Draws.Draw;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.junit.jupiter.api.Test;

class ClippedLlrsTest {
  private static final Alphabet QAM = Prior.qam(16);

  private static double[] clipped(double[] llrs, double limit) {
    return Arrays.stream(llrs).map(llr -> Math.max(-limit, Math.min(limit, llr))).toArray();
  }

  @Test
  void aSearchGivesWhatEnumerationGivesWithinTheLimit() {
    for (int n = 0; n < 30; n++) {
      Problem problem = Draws.mimo(4, 4, QAM).noiseDb(20).trial(1, n).problem();
      assertThat(Solvers.search().solve(problem).llrs(20))
          .containsExactly(clipped(Solvers.exact().solve(problem).llrs(), 20), within(1.0));
    }
  }

  @Test
  void theCrossEntropyIsThatOfTheFullRatiosClipped() {
    double[] entropy = new double[2];
    for (int n = 0; n < 150; n++) {
      Draw trial = Draws.mimo(8, 8, QAM).noiseDb(20).trial(1, n);
      Recovery recovery = Solvers.auto().solve(trial.problem());
      double[][] llrs = {recovery.llrs(20), clipped(recovery.llrs(), 20)};
      int[] bits = QAM.bits(trial.signal());
      for (int i = 0; i < 2 * bits.length; i++) {
        entropy[i % 2] += Math.log1p(Math.exp((2 * bits[i / 2] - 1) * llrs[i % 2][i / 2]));
      }
    }
    assertThat(entropy[0]).isBetween(0.9 * entropy[1], 1.1 * entropy[1]);
  }

  @Test
  void everyLimitClipsAndIsKeptApart() {
    Problem problem = Draws.mimo(8, 8, QAM).noiseDb(30).trial(1, 0).problem();
    for (Solver solver : new Solver[] {Solvers.auto(), Solvers.ep(), Solvers.lmmse()}) {
      Recovery recovery = solver.solve(problem);
      for (double limit : new double[] {0.5, 25, 26, 300, Double.POSITIVE_INFINITY}) {
        recovery.llrs(limit)[0] = Double.NaN;
        assertThat(recovery.llrs(limit))
            .containsExactly(clipped(recovery.llrs(), limit), within(0.01));
      }
    }
  }

  @Test
  void aLimitMustBeAboveZero() {
    Recovery recovery = Solvers.ep().solve(Draws.mimo(2, 2, QAM).trial(1, 0).problem());
    refused(() -> recovery.llrs(0), "must be above 0");
    refused(() -> recovery.llrs(Double.NaN), "must be above 0");
  }
}
