package org.alphamp.solver;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.alphamp.Draws;
import org.alphamp.Draws.Draw;
import org.alphamp.Families;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Prior;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

/** LMMSE, and EP, which repeats it with better stand-ins for the prior. */
class LinearSolversTest {
  /** m + sΨᵀ(sΨΨᵀ + σ²I)⁻¹(v − Ψm), for a prior of mean m and variance s in each real part. */
  private static double[] closedForm(Problem problem, double mean, double variance) {
    DMatrixRMaj psi = new DMatrixRMaj(problem.matrix().toArray());
    DMatrixRMaj x = new DMatrixRMaj(psi.numCols, 1);
    x.fill(mean);
    DMatrixRMaj surprise = new DMatrixRMaj(problem.measurements());
    CommonOps_DDRM.multAdd(-1, psi, x, surprise);
    DMatrixRMaj covariance = CommonOps_DDRM.identity(psi.numRows);
    CommonOps_DDRM.scale(problem.noiseVariance().orElseThrow(), covariance);
    CommonOps_DDRM.multAddTransB(variance, psi, psi, covariance);
    DMatrixRMaj weights = new DMatrixRMaj(psi.numRows, 1);
    CommonOps_DDRM.solve(covariance, surprise, weights);
    CommonOps_DDRM.multAddTransA(variance, psi, weights, x);
    return x.getData();
  }

  @Property(seed = "1", tries = 40)
  void lmmseHasItsClosedForm(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 20) int rows,
      @ForAll @IntRange(min = 1, max = 20) int columns,
      @ForAll @IntRange(max = 40) int db) {
    Prior skewed = Prior.of(new double[] {0, 4}, new double[] {0.75, 0.25});
    Draws draws = Draws.of(MatrixFamily.gaussian(), rows, columns, skewed);
    Problem real = draws.noiseDb(db).trial(seed, 0).problem();
    assertThat(Solvers.lmmse().solve(real).estimate())
        .containsExactly(closedForm(real, 1, 3), within(1e-7));
    Problem complex = Draws.mimo(rows, columns, Prior.qam(16)).noiseDb(db).trial(seed, 0).problem();
    assertThat(Solvers.lmmse().solve(complex).estimate())
        .containsExactly(closedForm(complex, 0, 0.5), within(1e-7));
  }

  @Test
  void lmmseNeedsTheNoiseVariance() {
    Problem untold = Problem.of(Matrices.gaussian(4, 4, 1), new double[4], Prior.pam(2));
    refused(() -> Solvers.lmmse().solve(untold), "lmmse()", "withNoiseVariance");
  }

  @Test
  void epIsExactForAGaussianPrior() {
    Prior gaussian = Prior.gaussianMixture(new double[] {1}, new double[] {0.5}, new double[] {2});
    for (int rows : new int[] {8, 20}) {
      Draws draws = Draws.of(MatrixFamily.conditioned(100), rows, 12, gaussian);
      Problem problem = draws.trial(1, 0).problem();
      for (Solver solver : List.of(Solvers.ep(), Solvers.auto())) {
        Recovery recovery = solver.solve(problem);
        assertThat(recovery.converged()).isTrue();
        assertThat(recovery.estimate()).containsExactly(closedForm(problem, 0.5, 2), within(1e-7));
      }
    }
  }

  @Property(seed = "2", tries = 30)
  void bothGiveTheTruePosteriorOnOrthogonalColumns(
      @ForAll long seed, @ForAll @IntRange(max = 30) int db) {
    Prior prior = Prior.of(new double[] {1, 0, -2}, new double[] {0.2, 0.7, 0.1});
    MeasurementMatrix unequal =
        Families.changed(Matrices.subsampledDct(6, 6, seed), (entry, u) -> entry * (0.5 + u));
    Problem problem =
        Draws.of(MatrixFamily.fixed(unequal), 6, 6, prior).noiseDb(db).trial(seed, 0).problem();
    Recovery exact = Solvers.exact().solve(problem);
    for (Solver solver : List.of(Solvers.ep(), Solvers.lmmse())) {
      Recovery recovery = solver.solve(problem);
      for (int w = 0; w < 6; w++) {
        assertThat(recovery.posterior(w)).containsExactly(exact.posterior(w), within(1e-6));
      }
    }
  }

  @Test
  void epMakesUnderAThirdOfTheErrorsOfLmmseOnASquareChannel() {
    Draws draws = Draws.mimo(16, 16, Prior.qam(16)).noiseDb(23);
    int linear = 0;
    int ep = 0;
    for (int n = 0; n < 200; n++) {
      Draw trial = draws.trial(1, n);
      linear += trial.errors(Solvers.lmmse().solve(trial.problem()));
      ep += trial.errors(Solvers.ep().solve(trial.problem()));
    }
    assertThat(linear).isGreaterThan(100);
    assertThat(ep).isLessThan(linear / 3);
  }
}
