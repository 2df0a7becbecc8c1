package org.alphamp.theory;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Sweep;
import org.alphamp.internal.Vectors;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Moments;
import org.alphamp.prior.Prior;
import org.alphamp.prior.ScalarPrior;
import org.alphamp.prior.SparsePrior;
import org.alphamp.prior.Support;
import org.alphamp.solver.Likelihood;
import org.alphamp.solver.Recovery;
import org.alphamp.solver.Solver;
import org.alphamp.solver.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;

/**
 * State evolution of the solver that runs, against an independent recursion and against simulation.
 */
class FollowingTest {
  private static final Solver AMP = Solvers.amp();
  private static final Alphabet SIGNS = Prior.uniform(-1, 1);
  private static final SparsePrior RUNS = Prior.sparse(Support.markov(0.1, 8), SIGNS);
  private static final Scenario SPARSE = at(Prior.bernoulliGaussian(0.1, 1), 0.01);

  private static Scenario at(Prior prior, double noise) {
    return Scenario.of(MatrixFamily.rademacher(), 1024, 2048, prior).noiseDb(-decibels(noise));
  }

  private static double decibels(double power) {
    return 10 * Math.log10(power);
  }

  private static Solver assuming(double density) {
    return AMP.assuming(Prior.bernoulliGaussian(density, 1));
  }

  /** From a recursion in NumPy, on 2¹⁷ entries, or 2²¹ under a support. */
  static Stream<Arguments> known() {
    return Stream.of(
        Arguments.of(SPARSE, AMP, -25.3),
        Arguments.of(SPARSE, assuming(0.01), -24.8),
        Arguments.of(SPARSE, assuming(0.01).withoutNoiseVariance(), -23.7),
        Arguments.of(SPARSE, assuming(0.4), -24.4),
        Arguments.of(SPARSE, (Solver) problem -> AMP.solve(problem.withNoiseVariance(0.04)), -21.5),
        Arguments.of(at(RUNS, 0.06), AMP, -26.3),
        Arguments.of(at(RUNS, 0.06), AMP.assuming(RUNS.independent()), -13.4),
        Arguments.of(at(Prior.sparse(Support.blocks(0.1, 4), SIGNS), 0.1), AMP, -28.4),
        Arguments.of(at(Prior.sparse(Support.onePer(16), SIGNS), 0.06), AMP, -21.8));
  }

  @ParameterizedTest
  @MethodSource("known")
  void itAgreesWithAnIndependentRecursion(Scenario scenario, Solver solver, double right) {
    StateEvolution theory = scenario.stateEvolution(solver);
    assertThat(decibels(theory.mse())).isCloseTo(right, within(0.5));
    assertThat(theory.caveat()).isEmpty();
  }

  static Stream<Arguments> simulated() {
    Scenario bursts = SPARSE.channel(noise -> Likelihood.impulsive(0.05, noise, 100 * noise));
    Scenario steep =
        Scenario.of(
                MatrixFamily.fixed(Matrices.conditioned(400, 800, 100, 1)),
                400,
                800,
                SPARSE.prior())
            .noiseDb(40);
    return Stream.of(
        Arguments.of(bursts, AMP),
        Arguments.of(bursts, AMP.withoutLikelihood()),
        Arguments.of(SPARSE.quantised(2), assuming(0.3)),
        Arguments.of(SPARSE, Solvers.ampBpdn()),
        Arguments.of(SPARSE, Solvers.ampBpdn().lambda(0.2)),
        Arguments.of(SPARSE, Solvers.amp().iterations(2)),
        Arguments.of(
            SPARSE, Solvers.amp().learnShape().assuming(Prior.bernoulliGaussian(0.3, 0.1))),
        Arguments.of(at(Prior.sparse(0.1, Prior.complexGaussian(1)), 0.01).snapshots(2), AMP),
        Arguments.of(steep, Solvers.auto()),
        Arguments.of(
            steep, (Solver) problem -> Solvers.vamp().solve(problem.withNoiseVariance(4e-4))));
  }

  @ParameterizedTest
  @MethodSource("simulated")
  void itIsWithinADecibelOfTheMedianError(Scenario scenario, Solver solver) {
    double[] errors =
        IntStream.range(0, 15)
            .mapToObj(n -> scenario.trial(1, n))
            .mapToDouble(trial -> trial.squaredError(solver.solve(trial.problem())))
            .sorted()
            .toArray();
    StateEvolution theory = scenario.stateEvolution(solver);
    assertThat(decibels(theory.mse()))
        .isCloseTo(decibels(errors[7] / scenario.columns() / scenario.snapshots()), within(1.0));
    assertThat(theory.caveat()).isEmpty();
  }

  /** It draws from one prior, and denoises with another. */
  private record Mismatched(Prior truth, Prior assumed) implements ScalarPrior {
    @Override
    public Moments moments() {
      return new Moments(0, assumed.power());
    }

    @Override
    public double draw(RandomGenerator random) {
      return truth.draw(1, random)[0];
    }

    @Override
    public Moments denoise(double mu, double eta) {
      return assumed.denoise(mu, eta);
    }
  }

  @Test
  void aDenoiserOfYourOwnIsJudgedByItsRealErrors() {
    Prior own = new Mismatched(SPARSE.prior(), Prior.bernoulliGaussian(0.01, 1));
    assertThat(decibels(StateEvolution.of(own, 0.5, 0.01).mse())).isCloseTo(-24.8, within(0.5));
  }

  @Test
  void aSuperpositionCodeBelowItsThresholdIsDecoded() {
    StateEvolution theory =
        StateEvolution.of(Prior.sparse(Support.onePer(32), Prior.uniform(7.59)), 769.0 / 6400, 1);
    assertThat(theory.mse()).isLessThan(1e-3);
    assertThat(theory.isResolved()).isFalse();
  }

  @Test
  void whatItCannotFollowIsNamed() {
    Scenario small = SPARSE.rows(100).columns(200);
    Solver halved =
        problem -> Recovery.of(problem, Vectors.map(AMP.solve(problem).estimate(), x -> x / 2));
    for (Solver solver : List.of(Solvers.spgl1(), Solvers.lmmse(), halved)) {
      refused(() -> small.stateEvolution(solver), "no state evolution");
    }
    assertThat(small.matrix(MatrixFamily.zeroOne()).stateEvolution(AMP).caveat())
        .contains("the matrix is not random-like");
    assertThat(
            small
                .channel(noise -> Likelihood.distortion(noise, 0.1))
                .stateEvolution(AMP.withoutLikelihood())
                .caveat()
                .orElseThrow())
        .contains("correlated");
    assertThat(Scenario.paperRademacher().stateEvolution(Solvers.auto()).caveat().orElseThrow())
        .contains("leaves out K");
    assertThatIllegalStateException()
        .isThrownBy(() -> small.stateEvolution(assuming(0.3)).next(0.1));
  }

  @Test
  void aChartDrawsEachSolversOwnPrediction() {
    Scenario scenario = at(RUNS, 0.1).rows(128).columns(256);
    Solver blind = AMP.assuming(RUNS.independent()).named("blind");
    XYChart chart =
        Sweep.of(scenario)
            .solvers(AMP, blind, Solvers.omp())
            .noiseDb(10, 10, 1)
            .trials(10)
            .run()
            .withStateEvolution()
            .chart();
    for (Solver solver : List.of(AMP, blind)) {
      XYSeries line = chart.getSeriesMap().get("state evolution, " + solver.name());
      assertThat(line.getYData())
          .containsExactly(scenario.noiseDb(10).stateEvolution(solver).errorRate());
      assertThat(line.getLineColor())
          .isEqualTo(chart.getSeriesMap().get(solver.name()).getLineColor());
    }
    assertThat(chart.getTitle()).endsWith("(no state evolution [OMP])");
    assertThat(chart.getSeriesMap()).containsKey("OMP, entries taken as independent");
  }
}
