package org.alphamp.solver;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.alphamp.Cases;
import org.alphamp.Draws;
import org.alphamp.Draws.Draw;
import org.alphamp.Families;
import org.alphamp.internal.l1.L1Norm;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Prior;
import org.junit.jupiter.api.Test;

class OmpTest {
  private static final Solver OMP = Solvers.omp();
  private static final Prior TERNARY = Prior.sparse(0.1, -1, 1);

  /** Ψᵀv is largest on the long second column, but the first is at the smallest angle. */
  @Test
  void itTakesColumnsByAngleAndFitsThemTogether() {
    MeasurementMatrix psi = Matrices.of(new double[][] {{1, 10, 0}, {0, 10, 0}, {0, 0, 2}});
    Problem problem = Problem.of(psi, new double[] {3, 1, 0.5}, TERNARY);
    double[][] expected = {{0, 0, 0}, {3, 0, 0}, {2, 0.1, 0}, {2, 0.1, 0.25}};
    for (int k = 0; k <= 3; k++) {
      assertThat(OMP.solve(problem.withSparsity(k)).estimate())
          .containsExactly(expected[k], within(1e-14));
    }
    // The squared residuals are 10.25, 1.25, 0.25 and 0, against 3σ².
    assertThat(OMP.solve(problem.withNoiseVariance(0.42)).iterations()).isEqualTo(1);
    assertThat(OMP.solve(problem.withNoiseVariance(0.41)).iterations()).isEqualTo(2);
    assertThat(OMP.solve(problem.withNoiseVariance(9).withSparsity(2)).iterations()).isEqualTo(2);
    refused(() -> OMP.solve(problem), "withSparsity", "withNoiseVariance");
  }

  @Property(seed = "1", tries = 5)
  void theResidualIsOrthogonalToKEntries(@ForAll long seed) {
    var families = new ArrayList<>(Families.hard().values());
    families.addAll(List.of(MatrixFamily.complexGaussian(), MatrixFamily.demodulator()));
    for (MatrixFamily family : families) {
      for (Prior prior : List.of(TERNARY, Prior.qam(16))) {
        Problem problem = Draws.of(family, 40, 64, prior).sparsity(12).trial(seed, 0).problem();
        Recovery recovery = OMP.solve(problem);
        double[] sizes = L1Norm.of(problem.model()).sizes(recovery.estimate());
        double[] g =
            L1Norm.of(problem.model()).sizes(problem.matrix().applyTransposed(recovery.residual()));
        assertThat(IntStream.range(0, 64).filter(w -> sizes[w] > 0).mapToDouble(w -> g[w]))
            .hasSize(12)
            .allMatch(correlation -> correlation < 1e-9);
      }
    }
  }

  @Test
  void withoutNoiseItFindsALargeSupportExactly() {
    Draws draws =
        Draws.of(MatrixFamily.subsampledDct(), 2048, 4096, Prior.bernoulliGaussian(0.1, 1));
    Draw trial = draws.sparsity(300).noiseDb(Double.POSITIVE_INFINITY).trial(1, 0);
    Recovery recovery = OMP.withoutSparsity().solve(trial.problem());
    assertThat(recovery.estimate()).containsExactly(trial.signal(), within(1e-9));
    assertThat(recovery.converged()).isTrue();
    assertThat(recovery.hasPosterior()).isFalse();
  }

  @Test
  void repeatedColumnsAreTakenOnce() {
    MeasurementMatrix psi = Matrices.of(new double[][] {{1, 1, 1}, {0, 0, 1e-9}, {0, 0, 0}});
    Problem problem = Problem.of(psi, new double[] {2, -1, 1}, TERNARY).withSparsity(3);
    assertThat(OMP.solve(problem).estimate()).containsExactly(2, 0, 0);
  }

  @Test
  void aNegativeEstimateIsNoPositiveSymbol() {
    MeasurementMatrix psi = Matrices.of(new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}});
    Problem problem = Problem.of(psi, new double[] {0.9, -0.8, 0.3}, Prior.sparse(0.5, 1));
    assertThat(OMP.solve(problem.withNoiseVariance(0)).symbols()).containsExactly(1, 0, 0);
    assertThat(OMP.solve(problem.withSparsity(3)).symbols()).containsExactly(1, 0, 1);
  }

  @Test
  void aSupportThatCannotFitInMemoryIsRefused() {
    int size = 1 << 18;
    Problem problem =
        Problem.of(Matrices.subsampledDct(size, size, 1), Cases.normal(size, 1), TERNARY);
    refused(() -> OMP.solve(problem.withSparsity(size)), "OMP", "memory");
  }
}
