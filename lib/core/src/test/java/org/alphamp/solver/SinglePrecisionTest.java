package org.alphamp.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.alphamp.Draws;
import org.alphamp.internal.Vectors;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.prior.Prior;
import org.alphamp.prior.SupportTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** AMP's route for a prior on 0 and ±a, against the same iterations in double precision. */
class SinglePrecisionTest {
  private static final Draws PAPER = Draws.paperRademacher().noiseDb(18);

  private static void assertAgrees(Problem problem, double amplitude) {
    for (int iterations : new int[] {1, 3, 30}) {
      Recovery quick = Solvers.amp().iterations(iterations).tolerance(0).solve(problem);
      Recovery exact = Solvers.amp().iterations(iterations).tolerance(1e-12).solve(problem);
      assertThat(quick.estimate())
          .containsExactly(exact.estimate(), within(2e-5 * amplitude))
          .isNotEqualTo(exact.estimate());
      assertThat(quick.noiseVariance())
          .isCloseTo(exact.noiseVariance(), within(1e-5 * exact.noiseVariance()));
    }
    assertThat(Solvers.amp().solve(problem).stopReason()).isEqualTo(StopReason.CONVERGED);
  }

  @Test
  void onSignsAndOnBothSidesOfTheLargestMatrixThatIsCopiedTwice() {
    assertAgrees(PAPER.trial(1, 0).problem(), 1);
    assertAgrees(PAPER.trial(1, 1).problem().withoutNoiseVariance(), 1);
    for (int columns : new int[] {2048, 2049}) {
      assertAgrees(
          PAPER
              .matrix(MatrixFamily.gaussian())
              .rows(1024)
              .columns(columns)
              .sparsity(100)
              .trial(1, 0)
              .problem(),
          1);
    }
  }

  @Test
  void onColumnsOfAnyNormAndInAnyUnits() {
    Random random = new Random(1);
    for (double unit : new double[] {1e-40, 1, 1e40}) {
      double[][] rows =
          Vectors.table(
              205, 515, (r, w) -> w == 7 ? 0 : (1 + w % 3) * random.nextGaussian() / 28 / unit);
      MatrixFamily fixed = MatrixFamily.fixed(Matrices.of(rows));
      Prior prior = Prior.sparse(0.04, -3 * unit, 3 * unit);
      assertAgrees(Draws.of(fixed, 205, 515, prior).noiseDb(12).trial(1, 0).problem(), 3 * unit);
    }
  }

  @Test
  void withNoNoiseItSettlesOnTheSignal() {
    Draws.Draw draw = PAPER.matrix(MatrixFamily.gaussian()).sparsity(50).noiseDb(4000).trial(1, 0);
    Recovery recovery = Solvers.amp().solve(draw.problem());
    assertThat(recovery.stopReason()).isEqualTo(StopReason.CONVERGED);
    assertThat(recovery.estimate()).containsExactly(draw.signal(), within(1e-12));
  }

  @ParameterizedTest
  @MethodSource("org.alphamp.prior.SupportTest#supports")
  void underAnySupport(SupportTest.Defined given) {
    Prior prior = Prior.sparse(given.support(), Prior.uniform(-3, 3));
    Draws draws = Draws.of(MatrixFamily.gaussian(), 400, 516, prior);
    assertAgrees(draws.noiseDb(8).trial(1, 0).problem(), 3);
    Draws.Draw noiseless = draws.noiseDb(4000).trial(1, 0);
    assertThat(Solvers.amp().solve(noiseless.problem()).estimate())
        .containsExactly(noiseless.signal(), within(1e-12));
  }
}
