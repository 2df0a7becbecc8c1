package org.alphamp.solver;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Trial;
import org.alphamp.internal.results.Changes;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.junit.jupiter.api.Test;

/** Alphabets that are not symmetric about 0. */
class AlphabetShapesTest {
  private static final MeasurementMatrix IDENTITY =
      Matrices.of(new double[][] {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}});

  private static Problem direct(Prior prior, double... v) {
    return Problem.of(IDENTITY, v, prior).withNoiseVariance(1e-4);
  }

  @Test
  void anEstimateIsNeverDecidedAsASymbolOfTheOtherSign() {
    Problem positive = direct(Prior.sparse(0.25, 1), -0.9, 0.6, 0, 0);
    for (Solver solver :
        List.of(Solvers.spgl1(), Solvers.spgl1().threshold(0.3), Solvers.spgl1().lambda(0.01))) {
      assertThat(solver.solve(positive).symbols()).containsExactly(0, 1, 0, 0);
      assertThat(solver.solve(positive.withSparsity(2)).symbols()).containsExactly(0, 1, 0, 0);
    }
    Problem uneven = direct(Prior.sparse(0.25, -1, 5), -0.9, 1.2, 0, 0);
    assertThat(Solvers.spgl1().solve(uneven).symbols()).containsExactly(-1, 0, 0, 0);
    assertThat(Solvers.spgl1().solve(uneven.withSparsity(1)).symbols())
        .containsExactly(-1, 0, 0, 0);
    assertThat(Solvers.spgl1().solve(uneven.withSparsity(2)).symbols())
        .containsExactly(-1, 5, 0, 0);
  }

  @Test
  void everySolverThatUsesKRefusesAnImpossibleOne() {
    for (Solver solver :
        List.of(
            Solvers.auto(), Solvers.search(), Solvers.exact(), Solvers.omp(), Solvers.spgl1())) {
      refused(
          () -> solver.solve(direct(Prior.uniform(-1, 1), 1, 1, -1, 1).withSparsity(2)),
          "never zero");
      refused(
          () -> solver.solve(direct(Prior.sparse(0, 1), 0, 0, 0, 0).withSparsity(2)),
          "always zero");
    }
  }

  @Test
  void anOffsetChangesNoDecisionAndNoStopReason() {
    for (Solver solver :
        List.of(
            Solvers.amp(),
            Solvers.vamp(),
            Solvers.vamp().withoutNoiseVariance(),
            Solvers.algorithm1(),
            Solvers.auto(),
            Solvers.auto().withoutNoiseVariance(),
            Solvers.ep())) {
      for (double low : new double[] {0, 1000, -1e6}) {
        Trial trial =
            Scenario.of(MatrixFamily.gaussian(), 210, 280, Prior.uniform(low, low + 1))
                .noiseDb(25)
                .trial(1, 0);
        Recovery recovery = solver.solve(trial.problem());
        assertThat(trial.errors(recovery)).as("%s at %s", solver.name(), low).isZero();
        assertThat(recovery.converged()).as("%s at %s", solver.name(), low).isTrue();
      }
    }
    Problem noisy =
        Scenario.of(MatrixFamily.gaussian(), 210, 100, Prior.uniform(1000, 1001))
            .noiseDb(20)
            .trial(1, 0)
            .problem();
    assertThat(Solvers.vamp().solve(noisy.withNoiseVariance(1e-6)).converged()).isFalse();
  }

  @Test
  void symbolsOnAnyLineGiveTheRealProblemsPosterior() {
    Problem real =
        Scenario.of(MatrixFamily.gaussian(), 60, 100, Prior.sparse(0.1, -1, 2))
            .noiseDb(12)
            .trial(1, 0)
            .problem();
    Alphabet alphabet = (Alphabet) real.prior();
    for (double angle : new double[] {0, Math.PI / 4, 2}) {
      Problem complex =
          Problem.of(
                  real.matrix(),
                  turned(real.measurements(), angle),
                  Prior.complex(turned(alphabet.symbols(), angle), alphabet.probabilities()))
              .withNoiseVariance(real.noiseVariance().orElseThrow());
      for (Solver solver : List.of(Solvers.amp(), Solvers.vamp(), Solvers.algorithm1())) {
        assertThat(solver.solve(complex).confidence())
            .containsExactly(solver.solve(real).confidence(), within(1e-6));
      }
    }
  }

  private static double[] turned(double[] values, double angle) {
    return Arrays.stream(values)
        .flatMap(x -> DoubleStream.of(x * Math.cos(angle), x * Math.sin(angle)))
        .toArray();
  }

  @Test
  void anotherLopsidedAlphabetGoesToASolverThatTakesIt() {
    Prior narrow =
        Prior.complex(
            new double[] {0, 0, 1, 0.2, -1, 0.2, 1, -0.2}, new double[] {0.85, 0.05, 0.05, 0.05});
    Trial trial = Scenario.of(MatrixFamily.gaussian(), 100, 150, narrow).noiseDb(35).trial(1, 0);
    refused(() -> Solvers.amp().solve(trial.problem()), "vary alike", "auto()");
    assertThat(trial.errors(Solvers.auto().solve(trial.problem()))).isZero();
  }

  @Test
  void savedTalliesOfSuchAlphabetsAreNotAddedTo() {
    Function<Prior, Boolean> changed =
        prior ->
            Changes.since(
                "1.0.0",
                Solvers.amp().toString(),
                Scenario.of(MatrixFamily.gaussian(), 4, 4, prior).toString());
    assertThat(
            Stream.of(
                    Prior.psk(2),
                    Prior.uniform(1000, 1001),
                    Prior.gaussianMixture(
                        new double[] {0.5, 0.5}, new double[] {100, 101}, new double[2]))
                .map(changed))
        .containsOnly(true);
    assertThat(
            Stream.of(
                    Prior.psk(8),
                    Prior.qam(16),
                    Prior.sparse(1e-4, 1),
                    Prior.bernoulliGaussian(0.1, 1))
                .map(changed))
        .containsOnly(false);
  }
}
