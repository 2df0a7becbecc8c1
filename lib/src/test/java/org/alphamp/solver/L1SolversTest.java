package org.alphamp.solver;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.alphamp.Cases;
import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Trial;
import org.alphamp.matrix.Matrices;
import org.alphamp.prior.Prior;
import org.junit.jupiter.api.Test;

class L1SolversTest {
  private static final Prior PRIOR = Prior.sparse(0.1, -1, 1);
  private static final JsonElement KNOWN = Cases.json("bpdn.json");
  private static final Problem PROBLEM =
      Problem.of(Matrices.of(Cases.matrix(KNOWN, "psi")), Cases.vector(KNOWN, "v"), PRIOR);

  @Test
  void spgl1FindsTheKnownOptimumInBothForms() {
    Spgl1 byRadius = Solvers.spgl1().radius(Cases.number(KNOWN, "radius"));
    Spgl1 byLambda = Solvers.spgl1().lambda(Cases.number(KNOWN, "equivalentLambda"));
    for (Spgl1 solver : new Spgl1[] {byRadius, byLambda}) {
      for (double tolerance : new double[] {1e-4, 1e-7}) {
        Recovery recovery = solver.tolerance(tolerance).solve(PROBLEM);
        assertThat(recovery.converged()).isTrue();
        assertThat(recovery.estimate())
            .containsExactly(Cases.vector(KNOWN, "solution"), within(10 * tolerance));
      }
    }
  }

  /** Ψᵀr equals λ·sign(x) on the support, and is at most λ in size elsewhere. */
  @Property(seed = "1", tries = 15)
  void fixedPointsAreLassoOptima(
      @ForAll long seed, @ForAll @DoubleRange(min = 0.2, max = 0.9) double lambda) {
    Problem problem = Scenario.paperRademacher().trial(seed, 0).problem();
    for (L1Solver<?> solver : new L1Solver<?>[] {Solvers.spgl1(), Solvers.ampBpdn()}) {
      Recovery recovery = solver.lambda(lambda).iterations(500).tolerance(1e-8).solve(problem);
      double[] x = recovery.estimate();
      double[] correlation = problem.matrix().applyTransposed(recovery.residual());
      // AMP's count of non-zeros can flip for ever when an entry sits on the threshold.
      double slack = recovery.converged() ? 1e-5 : lambda / 100;
      for (int w = 0; w < x.length; w++) {
        double expected = Math.abs(x[w]) > slack ? lambda * Math.signum(x[w]) : 0;
        assertThat(correlation[w])
            .isCloseTo(expected, within(expected == 0 ? lambda + slack : slack));
      }
    }
  }

  @Property(seed = "2", tries = 20)
  void spgl1EndsJustInsideItsRadius(@ForAll long seed) {
    Problem problem = Scenario.paperDemodulator().trial(seed, 0).problem();
    double gamma = Math.sqrt(3 * 0.01 * 204 * (1 + Math.sqrt(2.0 / 204)));
    Recovery recovery = Solvers.spgl1().paperGamma().solve(problem);
    assertThat(recovery.converged()).isTrue();
    assertThat(recovery.residualNorm()).isBetween(gamma * (1 - 1e-4), gamma);
  }

  @Test
  void aRadiusOfZeroIsBasisPursuit() {
    Trial trial = Scenario.paperRademacher().noiseDb(Double.POSITIVE_INFINITY).trial(1, 0);
    Recovery recovery = Solvers.spgl1().solve(trial.problem());
    assertThat(recovery.converged()).isTrue();
    assertThat(recovery.estimate()).containsExactly(trial.signal(), within(1e-6));
  }

  @Test
  void aRadiusThatCannotBeMetIsNoSuccess() {
    Problem tall = Problem.of(Matrices.gaussian(30, 5, 1), Cases.normal(30, 1), PRIOR);
    assertThat(Solvers.spgl1().radius(0.1).solve(tall).stopReason())
        .isEqualTo(StopReason.RESIDUAL_TOO_LARGE);
  }

  @Test
  void decisionRulesFollowThePaper() {
    double[][] identity = new double[5][5];
    Arrays.setAll(
        identity, r -> Arrays.copyOfRange(new double[] {0, 0, 0, 0, 1, 0, 0, 0, 0}, 4 - r, 9 - r));
    Problem problem =
        Problem.of(Matrices.of(identity), new double[] {0.9, -0.4, 0.05, 0.4, -2}, PRIOR);
    Spgl1 solver = Solvers.spgl1().lambda(0.1); // the estimate is 0.8, −0.3, 0, 0.3, −1.9
    assertThat(solver.solve(problem).symbols()).containsExactly(1, 0, 0, 0, -1);
    assertThat(solver.threshold(0.2).solve(problem.withSparsity(1)).symbols())
        .containsExactly(1, -1, 0, 1, -1);
    assertThat(solver.solve(problem.withSparsity(3)).symbols()).containsExactly(1, -1, 0, 0, -1);
    assertThat(solver.solve(problem.withSparsity(5)).symbols()).containsExactly(1, -1, 0, 1, -1);
    assertThat(solver.solve(problem.withSparsity(0)).symbols()).containsOnly(0);
    refused(() -> solver.topK().solve(problem), "withSparsity");
  }
}
