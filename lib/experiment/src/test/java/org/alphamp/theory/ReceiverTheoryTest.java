package org.alphamp.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Sweep;
import org.alphamp.experiment.Trial;
import org.alphamp.internal.denoiser.Capabilities;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.alphamp.prior.Quantiser;
import org.alphamp.solver.Recovery;
import org.alphamp.solver.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knowm.xchart.XYChart;

class ReceiverTheoryTest {
  private static final Alphabet TERNARY = Prior.sparse(0.1, -1, 1);
  private static final Alphabet QPSK = Prior.qam(4).withDensity(0.1);
  private static final double[] UNIT = {1};

  private static Alphabet perEntry(Alphabet alphabet, int entries, IntToDoubleFunction density) {
    return alphabet.perEntry(
        IntStream.range(0, entries)
            .mapToObj(w -> alphabet.withDensity(density.applyAsDouble(w)).probabilities())
            .toArray(double[][]::new));
  }

  private static XYChart chart(Scenario scenario) {
    Sweep sweep = Sweep.of(scenario).solvers(Solvers.amp()).noiseDb(8, 8, 1).trials(4);
    return sweep.run().withStateEvolution().withBound().chart();
  }

  @Test
  void aChartDrawsTheReceiversOwnCurvesOrSaysWhyTheyDoNotApply() {
    Alphabet prior = perEntry(TERNARY, 128, w -> w < 32 ? 0.3 : 0.01);
    Scenario scenario =
        Scenario.of(MatrixFamily.rademacher(), 96, 128, prior).snapshots(2).quantised(3).noiseDb(8);
    XYChart chart = chart(scenario);
    assertThat(chart.getTitle()).doesNotContain("apply");
    assertThat(chart.getSeriesMap().get("state evolution").getYData()[0])
        .isEqualTo(scenario.stateEvolution().errorRate());
    assertThat(chart.getSeriesMap().get("interference-free bound").getYData()[0])
        .isCloseTo(
            Bounds.interferenceFree(prior, scenario.noiseVariance(), UNIT, 2),
            withinPercentage(1e-6));
    assertThat(chart(scenario.prior(Prior.sparse(0.1, 1, 2))).getTitle()).contains("not symmetric");
  }

  static Stream<Scenario> receivers() {
    Scenario real = Scenario.of(MatrixFamily.rademacher(), 600, 1000, TERNARY);
    Scenario complex = Scenario.mimo(400, 500, QPSK);
    return Stream.of(
        real.quantised(1).noiseDb(16),
        real.quantised(Quantiser.of(-0.2, 0.1, 0.6)).noiseDb(14),
        real.snapshots(3).noiseDb(8),
        real.prior(perEntry(TERNARY, 1000, w -> Math.pow(w / 999.0, 6))).noiseDb(11),
        real.prior(Prior.bernoulliGaussian(0.1, 1)).snapshots(3).quantised(2).noiseDb(14),
        complex.quantised(2).noiseDb(11),
        complex
            .prior(perEntry(QPSK, 500, w -> w < 100 ? 0.5 : 0.02))
            .snapshots(2)
            .quantised(2)
            .noiseDb(10));
  }

  @ParameterizedTest
  @MethodSource("receivers")
  void simulatedAmpFollowsTheTheory(Scenario scenario) {
    double[] squares = new double[40];
    double[] errors = new double[squares.length];
    double symbols = (double) scenario.columns() * scenario.snapshots();
    for (int n = 0; n < squares.length; n++) {
      Trial trial = scenario.trial(1, n);
      Recovery recovery = Solvers.amp().solve(trial.problem());
      squares[n] = trial.squaredError(recovery) / symbols;
      errors[n] =
          Capabilities.alphabet(scenario.prior()).isPresent()
              ? trial.errors(recovery) / symbols
              : 0;
    }
    StateEvolution theory = scenario.stateEvolution();
    assertThat(theory.caveat()).isEmpty();
    assertNear(squares, theory.mse());
    if (scenario.prior() instanceof Alphabet alphabet) {
      assertNear(errors, theory.errorRate());
      assertThat(
              Bounds.interferenceFree(
                  alphabet, scenario.noiseVariance(), UNIT, scenario.snapshots()))
          .isLessThan(theory.errorRate());
    }
  }

  /** Within four standard errors, each of which is under 5 %. */
  private static void assertNear(double[] trials, double predicted) {
    double mean = Arrays.stream(trials).average().orElseThrow();
    double error =
        Math.sqrt(Arrays.stream(trials).map(x -> (x - mean) * (x - mean)).sum()) / trials.length;
    assertThat(error / mean).isLessThan(0.05);
    assertThat(predicted).isCloseTo(mean, withinPercentage(400 * error / mean));
  }
}
