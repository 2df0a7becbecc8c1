package org.alphamp.solver;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.alphamp.Cases;
import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Trial;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Prior;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.junit.jupiter.api.Test;

class WithinTest {
  private static final Prior SIGNS = Prior.sparse(0.5, -1, 1);
  private static final double[][] BOXES = {{-1, 1}, {0, 1}, {-0.2, 3}, {0.5, 1}, {-2, -1}, {-1, 0}};

  /** The least Σ(p + n) with Ψ(p − n) = v and low ≤ p − n ≤ high, by the simplex method. */
  private static double leastNorm(double[][] psi, double[] v, double low, double high) {
    int width = psi[0].length;
    List<LinearConstraint> constraints = new ArrayList<>();
    for (int r = 0; r < psi.length; r++) {
      constraints.add(new LinearConstraint(split(psi[r]), Relationship.EQ, v[r]));
    }
    for (int w = 0; w < width; w++) {
      double[] unit = new double[width];
      unit[w] = 1;
      constraints.add(new LinearConstraint(split(unit), Relationship.GEQ, low));
      constraints.add(new LinearConstraint(split(unit), Relationship.LEQ, high));
    }
    double[] ones = new double[2 * width];
    Arrays.fill(ones, 1);
    return new SimplexSolver()
        .optimize(
            new MaxIter(10_000),
            new LinearObjectiveFunction(ones, 0),
            new LinearConstraintSet(constraints),
            new NonNegativeConstraint(true))
        .getValue();
  }

  private static double[] split(double[] row) {
    double[] both = new double[2 * row.length];
    Arrays.setAll(both, i -> i < row.length ? row[i] : -row[i - row.length]);
    return both;
  }

  @Property(seed = "1", tries = 10)
  void withoutNoiseItSolvesTheLinearProgramme(@ForAll long seed) {
    Random random = new Random(seed);
    for (double[] box : BOXES) {
      MeasurementMatrix psi = Matrices.gaussian(12, 24, seed);
      double[] v = psi.apply(random.doubles(24, box[0], box[1]).toArray());
      Recovery recovery =
          Solvers.spgl1()
              .within(box[0], box[1])
              .tolerance(1e-7)
              .solve(Problem.of(psi, v, SIGNS).withNoiseVariance(0));
      assertThat(recovery.converged()).isTrue();
      assertThat(Arrays.stream(recovery.estimate())).allMatch(x -> x >= box[0] && x <= box[1]);
      assertThat(Arrays.stream(recovery.estimate()).map(Math::abs).sum())
          .isCloseTo(leastNorm(psi.toArray(), v, box[0], box[1]), within(1e-4));
    }
  }

  /** No move of one real number within the box lowers λ‖x‖₁ + ½‖r‖². */
  private static void assertOptimal(
      Problem problem, Recovery recovery, double[] box, double lambda) {
    double[] x = recovery.estimate();
    double[] g = problem.matrix().applyTransposed(recovery.residual());
    int parts = problem.prior().isComplex() ? 2 : 1;
    int entries = x.length / parts / problem.snapshots();
    double[] squares = new double[entries];
    for (int i = 0; i < x.length; i++) {
      squares[i / parts % entries] += x[i] * x[i];
    }
    for (int i = 0; i < x.length; i++) {
      double size = Math.sqrt(squares[i / parts % entries]);
      double rise = lambda * (size > 1e-6 ? x[i] / size : 1) - g[i];
      double fall = lambda * (size > 1e-6 ? -x[i] / size : 1) + g[i];
      assertThat(x[i]).isBetween(box[0], box[1]);
      assertThat(x[i] < box[1] - 1e-7 ? rise : 0).isGreaterThan(-1e-4);
      assertThat(x[i] > box[0] + 1e-7 ? fall : 0).isGreaterThan(-1e-4);
    }
  }

  @Property(seed = "2", tries = 5)
  void bothFormsMeetTheOptimalityConditionsAlsoOnComplexSignalsAndSnapshots(@ForAll long seed) {
    Scenario real = Scenario.of(MatrixFamily.gaussian(), 20, 40, SIGNS);
    Scenario complex =
        Scenario.of(MatrixFamily.complexGaussian(), 12, 20, Prior.qam(4).withDensity(0.5));
    for (Scenario scenario : List.of(real, complex, real.snapshots(3))) {
      for (double[] box :
          new double[][] {{-0.5, 0.5}, {0, 0.6}, {0.1, 1}, {-0.3, Double.POSITIVE_INFINITY}}) {
        Problem problem = scenario.trial(seed, 0).problem();
        Spgl1 solver = Solvers.spgl1().within(box[0], box[1]).tolerance(1e-7);
        Recovery penalised = solver.lambda(0.05).solve(problem);
        assertThat(penalised.converged()).isTrue();
        assertOptimal(problem, penalised, box, 0.05);
        Recovery bounded = solver.radius(penalised.residualNorm()).solve(problem);
        assertThat(bounded.converged()).isTrue();
        assertOptimal(problem, bounded, box, 0.05);
      }
    }
  }

  @Property(seed = "3", tries = 10)
  void aRadiusThatCannotBeMetEndsAtBoundedLeastSquares(@ForAll long seed) {
    Problem tall = Problem.of(Matrices.gaussian(60, 20, seed), Cases.normal(60, ~seed), SIGNS);
    Recovery recovery = Solvers.spgl1().within(-0.5, 0.5).radius(0.1).solve(tall);
    assertThat(recovery.stopReason()).isEqualTo(StopReason.RESIDUAL_TOO_LARGE);
    assertOptimal(tall, recovery, new double[] {-0.5, 0.5}, 0);
  }

  @Test
  void theBoundRecoversMoreNonZerosThanThereAreRows() {
    Scenario crowded =
        Scenario.paperRademacher()
            .columns(256)
            .rows(200)
            .sparsity(240)
            .noiseDb(Double.POSITIVE_INFINITY);
    Trial trial = crowded.trial(1, 0);
    assertThat(trial.errors(Solvers.spgl1().within(-1, 1).solve(trial.problem()))).isZero();
    assertThat(trial.errors(Solvers.spgl1().iterations(300).solve(trial.problem()))).isPositive();
  }

  @Test
  void onTheIdentityItClipsTheSoftThreshold() {
    MeasurementMatrix identity = Matrices.of(new double[][] {{1, 0}, {0, 1}});
    for (double[] v : new double[][] {{3, -0.5}, {0, 0}, {1, 1}, {1, 2}}) {
      for (double[] box : BOXES) {
        Spgl1 solver = Solvers.spgl1().within(box[0], box[1]);
        Problem problem = Problem.of(identity, v, SIGNS);
        for (double lambda : new double[] {0.1, 0}) {
          Recovery recovery =
              (lambda > 0 ? solver.lambda(lambda) : solver.radius(0)).solve(problem);
          double[] expected =
              Arrays.stream(v)
                  .map(x -> Math.signum(x) * Math.max(0, Math.abs(x) - lambda))
                  .map(x -> Math.max(box[0], Math.min(box[1], x)))
                  .toArray();
          assertThat(recovery.estimate())
              .as("%s in %s", Arrays.toString(v), Arrays.toString(box))
              .containsExactly(expected, within(1e-3));
          assertThat(recovery.stopReason())
              .isIn(StopReason.CONVERGED, StopReason.RESIDUAL_TOO_LARGE);
        }
      }
    }
  }

  @Test
  void theNameGivesTheBoundsAndAnEmptyBoxIsRefused() {
    assertThat(Solvers.spgl1().within(-1, 1).name()).isEqualTo("SPGL1 (tuned, within -1 and 1)");
    refused(() -> Solvers.spgl1().within(1, 1), "low below high");
    refused(() -> Solvers.spgl1().within(Double.NaN, 1), "low below high");
  }
}
