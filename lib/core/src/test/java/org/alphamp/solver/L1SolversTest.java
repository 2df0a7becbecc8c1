package org.alphamp.solver;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonElement;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.alphamp.Cases;
import org.alphamp.Draws;
import org.alphamp.Draws.Draw;
import org.alphamp.internal.l1.L1Norm;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Alphabet;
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
    Problem problem = Draws.paperRademacher().trial(seed, 0).problem();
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
    Problem problem =
        Draws.paperRademacher()
            .matrix(MatrixFamily.demodulator())
            .rows(204)
            .trial(seed, 0)
            .problem();
    double gamma = Math.sqrt(3 * 0.01 * 204 * (1 + Math.sqrt(2.0 / 204)));
    Recovery recovery = Solvers.spgl1().paperGamma().solve(problem);
    assertThat(recovery.converged()).isTrue();
    assertThat(recovery.residualNorm()).isBetween(gamma * (1 - 1e-4), gamma);
  }

  @Test
  void aRadiusOfZeroIsBasisPursuit() {
    Draw trial = Draws.paperRademacher().noiseDb(Double.POSITIVE_INFINITY).trial(1, 0);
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

  enum Signal {
    REAL,
    COMPLEX,
    NON_NEGATIVE
  }

  /**
   * A problem built around its optimum x. Ψᵀy is the sign of x on the support and smaller
   * elsewhere, so x is optimal for v = Ψx + λy, both under λ and within the radius λ‖y‖.
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Planted(MeasurementMatrix psi, Prior prior, double[] x, double[] y) {
    static Planted draw(Signal signal, double decades, long seed) {
      Random random = new Random(seed);
      int parts = signal == Signal.COMPLEX ? 2 : 1;
      double[][] a = Matrices.gaussian(40 / parts, 100, seed).toArray();
      double[] y = random.doubles(40, -1, 1).toArray();
      double[] q = (parts == 2 ? Matrices.complex(a) : Matrices.of(a)).applyTransposed(y);
      double[] x = new double[100];
      int support = random.nextInt(5, 41);
      for (int w = 0; w < 100; w += parts) {
        double size = Math.hypot(q[w], parts == 2 ? q[w + 1] : 0);
        double gain =
            (w < support ? 1 : 0.99 * Math.pow(10, -decades * random.nextDouble())) / size;
        gain *= signal == Signal.NON_NEGATIVE && w < support ? Math.signum(q[w]) : 1;
        double modulus = w < support ? random.nextDouble(0.1, 2) : 0;
        for (int i = w; i < w + parts; i++) {
          x[i] = modulus * gain * q[i];
          for (double[] row : a) {
            row[i] *= gain;
          }
        }
      }
      return parts == 2
          ? new Planted(Matrices.complex(a), Prior.qam(4), x, y)
          : new Planted(Matrices.of(a), PRIOR, x, y);
    }

    Problem problem(double lambda) {
      double[] v = psi.apply(x);
      Arrays.setAll(v, r -> v[r] + lambda * y[r]);
      return Problem.of(psi, v, prior);
    }
  }

  @Property(seed = "3", tries = 60)
  void spgl1FindsAPlantedOptimumHoweverSmallTheRadius(
      @ForAll Signal signal,
      @ForAll @IntRange(max = 4) int decades,
      @ForAll @IntRange(min = 1, max = 6) int smallness,
      @ForAll long seed) {
    Planted planted = Planted.draw(signal, decades, seed);
    Spgl1 solver = signal == Signal.NON_NEGATIVE ? Solvers.spgl1().nonNegative() : Solvers.spgl1();
    double small = Math.pow(10, -smallness);
    for (double lambda : new double[] {small, 0}) {
      Problem problem = planted.problem(lambda);
      double radius = lambda * norm(planted.y());
      Recovery recovery = solver.radius(radius).solve(problem);
      assertThat(recovery.converged()).isTrue();
      assertThat(recovery.residualNorm())
          .isLessThan(Math.max(radius, 1e-8 * problem.model().norm()) + 1e-12);
      assertThat(L1Norm.of(problem.model()).of(recovery.estimate()))
          .isCloseTo(L1Norm.of(problem.model()).of(planted.x()), withinPercentage(0.02));
      assertThat(
              signal != Signal.NON_NEGATIVE
                  || Arrays.stream(recovery.estimate()).allMatch(e -> e >= 0))
          .isTrue();
    }
    Problem problem = planted.problem(small);
    Recovery recovery = solver.lambda(small).solve(problem);
    double penalty = small * L1Norm.of(problem.model()).of(recovery.estimate());
    double least =
        small * L1Norm.of(problem.model()).of(planted.x())
            + Math.pow(small * norm(planted.y()), 2) / 2;
    assertThat(recovery.converged()).isTrue();
    assertThat(penalty + Math.pow(recovery.residualNorm(), 2) / 2)
        .isCloseTo(least, withinPercentage(0.01));
  }

  private static double norm(double[] a) {
    return Math.sqrt(Arrays.stream(a).map(e -> e * e).sum());
  }

  /** Scaling a column changes neither what can be fitted nor the least residual. */
  @Property(seed = "4", tries = 10)
  void unequalColumnsLeaveTheLeastResidualAsItIs(@ForAll long seed, @ForAll boolean nonNegative) {
    Spgl1 solver = (nonNegative ? Solvers.spgl1().nonNegative() : Solvers.spgl1()).radius(0);
    double[][] a = Matrices.gaussian(30, 13, seed).toArray();
    double[] v = Cases.normal(30, 1);
    double least = solver.solve(Problem.of(Matrices.of(a), v, PRIOR)).residualNorm();
    for (double[] row : a) {
      Arrays.setAll(row, w -> row[w] * Math.pow(10, w / 2.0 - 3));
    }
    Recovery recovery = solver.solve(Problem.of(Matrices.of(a), v, PRIOR));
    assertThat(recovery.stopReason()).isEqualTo(StopReason.RESIDUAL_TOO_LARGE);
    assertThat(recovery.residualNorm()).isCloseTo(least, within(1e-8));
  }

  @Test
  void spgl1MeetsALinearProgramBeyondThePhaseTransition() {
    MeasurementMatrix psi = Matrices.gaussian(50, 128, 0);
    Alphabet prior = Prior.sparse(0.15, 1, 2);
    Problem problem = Problem.of(psi, psi.apply(prior.drawSparse(128, 19, new Random(0))), prior);
    Recovery recovery = Solvers.spgl1().radius(0).tolerance(1e-7).solve(problem);
    assertThat(recovery.converged()).isTrue();
    assertThat(L1Norm.of(problem.model()).of(recovery.estimate())).isCloseTo(26.6707, within(1e-4));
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
