package org.alphamp.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.alphamp.Cases;
import org.alphamp.Draws;
import org.alphamp.Draws.Draw;
import org.alphamp.Families;
import org.alphamp.internal.passing.CgStage;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Faults that users report of other toolboxes. */
class EverySolverTest {
  private static final Prior PRIOR = Prior.sparse(0.05, -1, 1);
  private static final Draws SMALL = Draws.of(MatrixFamily.rademacher(), 40, 60, PRIOR).sparsity(3);

  static Stream<Solver> solvers() {
    return Stream.concat(Stream.of(Solvers.algorithm1()), forAnyColumns());
  }

  static Stream<Solver> forAnyColumns() {
    return Stream.of(
        Solvers.amp(),
        Solvers.amp().damping(0.7).withoutNoiseVariance(),
        Solvers.vamp(),
        Solvers.vamp().learnPrior().withoutNoiseVariance(),
        new Vamp(CgStage::new),
        Solvers.auto(),
        Solvers.auto().learnPrior().withoutNoiseVariance(),
        Solvers.search(),
        Solvers.search().withoutSparsity().withoutNoiseVariance(),
        Solvers.ep(),
        Solvers.ep().withoutNoiseVariance(),
        Solvers.lmmse(),
        Solvers.exact(),
        Solvers.spgl1(),
        Solvers.spgl1().paperGamma(),
        Solvers.omp(),
        Solvers.omp().withoutSparsity(),
        Solvers.ampBpdn(),
        Solvers.ampBpdn().paperGamma());
  }

  private static double[] times(double factor, double[] values) {
    return Arrays.stream(values).map(value -> value * factor).toArray();
  }

  private static Problem problem(MeasurementMatrix psi, double[] v, double noise) {
    return Problem.of(psi, v, PRIOR).withNoiseVariance(noise).withSparsity(3);
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void scalingTheSignalScalesTheDecisions(Solver solver) {
    for (int n = 0; n < 4; n++) {
      Problem plain = SMALL.noiseDb(12 + 6 * n).trial(1, n).problem();
      for (double scale : new double[] {1e-8, 1e8}) {
        Problem scaled =
            Problem.of(
                    plain.matrix(),
                    times(scale, plain.measurements()),
                    Prior.sparse(0.05, -scale, scale))
                .withNoiseVariance(plain.noiseVariance().orElseThrow() * scale * scale)
                .withSparsity(3);
        assertThat(solver.solve(scaled).symbols())
            .isEqualTo(times(scale, solver.solve(plain).symbols()));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("forAnyColumns")
  void scalingTheMatrixChangesNoDecision(Solver solver) {
    for (int n = 0; n < 4; n++) {
      Problem plain = SMALL.noiseDb(12 + 6 * n).trial(1, n).problem();
      for (double scale : new double[] {1e-8, 1e8}) {
        Problem scaled =
            problem(
                Families.changed(plain.matrix(), (entry, u) -> entry * scale),
                times(scale, plain.measurements()),
                plain.noiseVariance().orElseThrow() * scale * scale);
        assertThat(solver.solve(scaled).symbols()).isEqualTo(solver.solve(plain).symbols());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void noNoiseAndAnImpossibleSymbolWork(Solver solver) {
    Draw trial = SMALL.noiseDb(Double.POSITIVE_INFINITY).trial(1, 0);
    Prior padded = Prior.of(new double[] {5, 0, -1, 1}, new double[] {0, 0.95, 0.025, 0.025});
    assertThat(solver.solve(trial.problem().withPrior(padded)).symbols()).isEqualTo(trial.signal());
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void theIdentityWithoutNoiseGivesTheSignal(Solver solver) {
    double[][] identity = new double[60][60];
    for (int i = 0; i < 60; i++) {
      identity[i][i] = 1;
    }
    double[] b = SMALL.trial(1, 0).signal();
    assertThat(solver.solve(problem(Matrices.of(identity), b, 0)).symbols()).isEqualTo(b);
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void noMeasurementGivesNoSignal(Solver solver) {
    for (double noise : new double[] {0, 0.01}) {
      Problem silent = Problem.of(Matrices.rademacher(10, 12, 1), new double[10], PRIOR);
      Recovery recovery = solver.solve(silent.withNoiseVariance(noise));
      assertThat(recovery.symbols()).containsOnly(0);
      assertThat(recovery.converged()).isTrue();
    }
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void aRepeatedRowDoesNoHarm(Solver solver) {
    double[][] rows = Matrices.rademacher(40, 60, 1).toArray();
    rows[1] = rows[0];
    MeasurementMatrix psi = Matrices.of(rows);
    double[] b = SMALL.trial(1, 0).signal();
    for (double noise : new double[] {0, 1e-4}) {
      assertThat(solver.solve(problem(psi, psi.apply(b), noise)).symbols()).isEqualTo(b);
    }
  }

  @ParameterizedTest
  @MethodSource("forAnyColumns")
  void aColumnOfZerosLeavesItsEntryAtThePrior(Solver solver) {
    double[][] rows = Matrices.rademacher(10, 12, 1).toArray();
    Arrays.stream(rows).forEach(row -> row[4] = 0);
    MeasurementMatrix psi = Matrices.of(rows);
    double[] b = new double[12];
    b[7] = -1;
    Recovery recovery = solver.solve(Problem.of(psi, psi.apply(b), PRIOR).withNoiseVariance(1e-4));
    assertThat(recovery.symbols()).isEqualTo(b);
    if (recovery.hasPosterior()) {
      assertThat(recovery.posterior(4))
          .containsExactly(((Alphabet) recovery.prior()).probabilities(), within(1e-9));
    }
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void aResidualThatTheNoiseCannotExplainIsNoSuccess(Solver solver) {
    Problem hopeless = Problem.of(Matrices.rademacher(40, 8, 1), Cases.normal(40, 1), PRIOR);
    Recovery recovery = solver.solve(hopeless.withNoiseVariance(1e-6));
    if (solver.name().contains("not told σ²")) {
      assertThat(recovery.noiseVariance()).isBetween(0.3, 2.0); // it is all noise, and found so
    } else if (solver
        .name()
        .equals("AMP-BPDN (paper's γ)")) { // a λ promises a LASSO optimum, and no radius
      assertThat(recovery.residualNorm()).isLessThanOrEqualTo(hopeless.model().norm());
    } else {
      assertThat(recovery.converged()).isFalse();
    }
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void complexSignalsGoThroughTheSameSolvers(Solver solver) {
    for (MatrixFamily family : List.of(MatrixFamily.complexGaussian(), MatrixFamily.rademacher())) {
      for (Prior prior : List.of(Prior.qam(4), Prior.psk(8), PRIOR)) {
        Draw trial = Draws.of(family, 24, 30, prior).sparsity(2).noiseDb(40).trial(1, 0);
        assertThat(solver.solve(trial.problem()).symbols()).isEqualTo(trial.signal());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void anInterruptStopsIt(Solver solver) {
    Problem problem = SMALL.trial(1, 0).problem();
    Thread.currentThread().interrupt();
    try {
      assertThatExceptionOfType(CancellationException.class)
          .isThrownBy(() -> solver.solve(problem));
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  /** In dense form this matrix would take 1.6 GB, which the tests' heap does not have. */
  @Test
  void aSparseMatrixStaysSparse() {
    Draw trial = Draws.of(Families.sparse(12), 10_000, 20_000, PRIOR).noiseDb(30).trial(1, 0);
    for (Solver solver :
        List.of(
            Solvers.amp(), Solvers.vamp(), Solvers.auto(), Solvers.spgl1(), Solvers.ampBpdn())) {
      assertThat(trial.errors(solver.solve(trial.problem()))).as(solver.name()).isZero();
    }
  }
}
