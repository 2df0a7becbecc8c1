package org.alphamp.solver;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.alphamp.Cases;
import org.alphamp.Draws;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.prior.Prior;
import org.junit.jupiter.api.Test;

class NonNegativeTest {
  private static final Spgl1 SOLVER = Solvers.spgl1().nonNegative();
  private static final Prior ON_OFF = Prior.sparse(0.1, 1);

  /** x ≥ 0, and Ψᵀr equals λ where x is positive and is at most λ elsewhere. */
  private static void assertOptimal(Problem problem, Recovery recovery, double lambda) {
    double[] x = recovery.estimate();
    double[] g = problem.matrix().applyTransposed(recovery.residual());
    assertThat(Arrays.stream(x)).allMatch(value -> value >= 0).anyMatch(value -> value > 0);
    for (int w = 0; w < x.length; w++) {
      assertThat(g[w]).isBetween(x[w] > 1e-5 ? lambda - 1e-5 : -Double.MAX_VALUE, lambda + 1e-5);
    }
  }

  @Property(seed = "1", tries = 10)
  void bothFormsMeetTheOptimalityConditions(@ForAll long seed) {
    for (MatrixFamily family : List.of(MatrixFamily.gaussian(), MatrixFamily.zeroOne())) {
      Problem problem = Draws.of(family, 40, 100, ON_OFF).sparsity(6).trial(seed, 0).problem();
      Recovery penalised = SOLVER.lambda(0.05).tolerance(1e-8).solve(problem);
      assertThat(penalised.converged()).isTrue();
      assertOptimal(problem, penalised, 0.05);
      Recovery bounded = SOLVER.radius(penalised.residualNorm()).tolerance(1e-8).solve(problem);
      assertThat(bounded.converged()).isTrue();
      assertOptimal(problem, bounded, 0.05);
    }
  }

  @Property(seed = "2", tries = 10)
  void aRadiusThatCannotBeMetEndsAtNonNegativeLeastSquares(@ForAll long seed) {
    Problem tall = Problem.of(Matrices.gaussian(60, 20, seed), Cases.normal(60, ~seed), ON_OFF);
    Recovery recovery = SOLVER.radius(0.1).solve(tall);
    assertThat(recovery.stopReason()).isEqualTo(StopReason.RESIDUAL_TOO_LARGE);
    assertOptimal(tall, recovery, 0);
  }

  @Test
  void onTheIdentityItIsAOneSidedThreshold() {
    double[][] identity = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    Problem problem = Problem.of(Matrices.of(identity), new double[] {0.9, -2, 0.05}, ON_OFF);
    Recovery recovery = SOLVER.lambda(0.1).solve(problem);
    assertThat(recovery.estimate()).containsExactly(new double[] {0.8, 0, 0}, within(1e-12));
    assertThat(recovery.symbols()).containsExactly(1, 0, 0);
  }

  @Test
  void theNameSaysSoAndComplexSignalsAreRefused() {
    assertThat(SOLVER.topK().name()).isEqualTo("SPGL1 (tuned, non-negative, top-K)");
    assertThat(Solvers.spgl1().name()).isEqualTo("SPGL1 (tuned)");
    Draws complex = Draws.of(MatrixFamily.complexGaussian(), 4, 4, Prior.qam(4));
    refused(() -> SOLVER.solve(complex.trial(1, 0).problem()), "nonNegative()", "complex");
  }
}
