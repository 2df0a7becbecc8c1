package org.alphamp.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.alphamp.io.DataFiles;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

/**
 * The RENEW project's recording of an 8 × 2 link, whose symbols are distorted. The sent symbols
 * were inferred, as the README beside the data explains.
 */
class MeasuredRadioTest {
  private static final Path FILE = Path.of("..", "..", "notebooks", "data", "radio.npz");
  private static final Alphabet QAM = Prior.qam(16);
  private static final List<Problem> PROBLEMS =
      IntStream.range(0, DataFiles.matrix(FILE, "v").rows() / 2)
          .mapToObj(n -> Problem.of(DataFiles.matrix(FILE, "psi[" + n + ",:,:]"), row("v", n), QAM))
          .toList();

  private record Score(int wrong, double expected, int sureAndWrong) {}

  private static double[] row(String name, int n) {
    return DataFiles.vector(FILE, name + "[" + n + ",:]");
  }

  /** The streams of vector n whose symbols are not those that were sent. */
  private static int[] errors(int n, double[] symbols) {
    double[] sent = QAM.nearest(row("sent", n));
    return IntStream.range(0, sent.length / 2)
        .filter(w -> !Arrays.equals(symbols, 2 * w, 2 * w + 2, sent, 2 * w, 2 * w + 2))
        .toArray();
  }

  private static Score auto(UnaryOperator<Problem> told) {
    int wrong = 0;
    double expected = 0;
    int sureAndWrong = 0;
    for (int n = 0; n < PROBLEMS.size(); n++) {
      Recovery recovery = Solvers.auto().solve(told.apply(PROBLEMS.get(n)));
      double[] confidence = recovery.confidence();
      expected += Arrays.stream(confidence).map(p -> 1 - p).sum();
      for (int w : errors(n, recovery.symbols())) {
        wrong++;
        sureAndWrong += confidence[w] > 0.999 ? 1 : 0;
      }
    }
    return new Score(wrong, expected, sureAndWrong);
  }

  /** By EJML's least squares, so that the baseline owes nothing to our solvers. */
  private static int zeroForcingErrors() {
    int wrong = 0;
    for (int n = 0; n < PROBLEMS.size(); n++) {
      SimpleMatrix psi = new SimpleMatrix(PROBLEMS.get(n).matrix().toArray());
      SimpleMatrix estimate = psi.solve(new SimpleMatrix(PROBLEMS.get(n).measurements()));
      wrong += errors(n, QAM.nearest(estimate.getDDRM().getData())).length;
    }
    return wrong;
  }

  @Test
  void toldNothingAutoIsSeldomSureOfAnError() {
    Score score = auto(problem -> problem);
    assertThat(score.wrong()).as("errors to judge by").isGreaterThan(50);
    assertThat((double) score.sureAndWrong()).isLessThanOrEqualTo(0.03 * score.wrong());
  }

  @Test
  void toldTheDistortionAutoMatchesZeroForcingAndExpectsItsErrors() {
    double noise = DataFiles.vector(FILE, "noise")[0];
    double kappa = DataFiles.vector(FILE, "distortion")[0];
    Score score = auto(problem -> problem.withNoiseVariance(noise).withDistortion(kappa));
    assertThat((double) score.wrong()).isLessThanOrEqualTo(1.05 * zeroForcingErrors());
    assertThat(score.expected()).isBetween(score.wrong() / 2.0, 2.0 * score.wrong());
  }
}
