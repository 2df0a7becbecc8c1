package org.alphamp.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Trial;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.junit.jupiter.api.Test;

/** {@code auto()} takes what other solvers refuse, and never sends its user to itself. */
class AutoRefusalsTest {
  /** The symbols are 0, ±3 and ±i. */
  private static final Alphabet LOPSIDED =
      Prior.complex(
          new double[] {0, 0, 3, 0, -3, 0, 0, 1, 0, -1},
          new double[] {0.9, 0.025, 0.025, 0.025, 0.025});

  private static Trial lopsided(MatrixFamily family, int rows, int columns) {
    return Scenario.of(family, rows, columns, LOPSIDED).noiseDb(30).trial(1, 0);
  }

  private static void recovers(Solver solver, Trial trial) {
    Recovery recovery = solver.solve(trial.problem());
    assertThat(trial.errors(recovery)).as("%s", recovery).isZero();
    assertThat(recovery.stopReason()).isEqualTo(StopReason.CONVERGED);
  }

  private static void refuses(Solver solver, Problem problem, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solver.solve(problem))
        .withMessageContaining(cause)
        .withMessageNotContaining("auto()");
  }

  @Test
  void learnsALopsidedComplexPriorOnARealMatrix() {
    recovers(Solvers.auto().learnPrior(), lopsided(MatrixFamily.gaussian(), 20, 30));
  }

  @Test
  void takesALopsidedComplexPriorOnALargeRealMatrix() {
    recovers(Solvers.auto(), lopsided(MatrixFamily.rademacher(), 1300, 2600));
  }

  @Test
  void aProblemTooLargeToFactorIsAnsweredOrRefusedWithOtherAdvice() {
    Trial trial = lopsided(MatrixFamily.subsampledDct(), 8192, 16_384);
    try {
      recovers(Solvers.auto(), trial);
    } catch (IllegalArgumentException refusal) {
      assertThat(refusal).hasMessageNotContaining("auto()");
    }
  }

  @Test
  void whatNoSolverCanDoIsRefusedByItsCauseWithoutAdvisingAuto() {
    for (int size : new int[] {4, 40, 400}) {
      Scenario signs = Scenario.of(MatrixFamily.gaussian(), size, size, Prior.pam(2)).noiseDb(20);
      Problem problem = signs.trial(1, 0).problem();
      refuses(Solvers.auto(), problem.withSparsity(1), "allows no signal");
      refuses(
          Solvers.auto().withoutNoiseVariance(), signs.quantised(1).trial(1, 0).problem(), "1-bit");
    }
  }
}
