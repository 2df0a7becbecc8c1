package org.alphamp.solver;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.alphamp.LargeFamilies;
import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Trial;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A gain that is not 1, and data that contradict the model. */
class WrongModelTest {
  /** The trial's problem, with its signal multiplied by re + i·im. */
  private static Problem withGain(Trial trial, double re, double im) {
    Problem problem = trial.problem();
    double[] z = problem.matrix().apply(trial.signal());
    double[] v = problem.measurements();
    Arrays.setAll(
        v, r -> v[r] + (re - 1) * z[r] + (im == 0 ? 0 : im * (r % 2 == 0 ? -z[r + 1] : z[r - 1])));
    return Problem.of(problem.matrix(), v, problem.prior())
        .withNoiseVariance(problem.noiseVariance().orElseThrow());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.85, 1.15})
  void aWrongScaleCostsLittleOnceItIsLearned(double scale) {
    int right = 0;
    int learned = 0;
    for (int n = 0; n < 100; n++) {
      Trial trial = Scenario.paperRademacher().noiseDb(15).trial(1, n);
      Problem told = withGain(trial, 1, 0);
      right += trial.errors(Solvers.auto().solve(told));
      Alphabet assumed = Prior.sparse(20.0 / 512, -1 / scale, 1 / scale);
      Recovery recovery = Solvers.auto().learnGain().solve(told.withPrior(assumed));
      learned += trial.errors(recovery);
      assertThat(recovery.gain()[0] / scale).isCloseTo(1, within(5 * Math.sqrt(0.0316 / 20)));
    }
    assertThat(right).isGreaterThan(50);
    assertThat(learned).isLessThan(3 * right / 2);
  }

  @Test
  void aComplexGainIsLearnedWithItsPhase() {
    for (int n = 0; n < 5; n++) {
      Trial trial = Scenario.mimo(48, 24, Prior.qam(16)).noiseDb(28).trial(1, n);
      Recovery recovery = Solvers.auto().learnGain().solve(withGain(trial, 0.8, 0.3));
      assertThat(recovery.gain()).containsExactly(new double[] {0.8, 0.3}, within(0.04));
      assertThat(trial.errors(recovery)).isZero();
      assertThat(recovery.converged()).isTrue();
      assertThat(recovery.residualNorm())
          .isLessThan(1.3 * Math.sqrt(96 * recovery.noiseVariance()));
    }
    assertThat(Solvers.auto().solve(Scenario.mimo(2, 2, Prior.qam(4)).trial(1, 0).problem()).gain())
        .containsExactly(1, 0);
  }

  @Test
  void aGainIsLearnedOnlyForAnAlphabetInGaussianNoise() {
    Scenario paper = Scenario.paperRademacher();
    Solver solver = Solvers.auto().learnGain();
    refused(() -> solver.solve(paper.quantised(3).trial(1, 0).problem()), "Gaussian noise");
    refused(
        () -> solver.solve(paper.prior(Prior.bernoulliGaussian(0.1, 1)).trial(1, 0).problem()),
        "alphabet");
  }

  @Test
  void distortionThatWasNotToldIsNamedAndClaimsNoSuccess() {
    Scenario scenario =
        Scenario.mimo(16, 4, Prior.qam(16))
            .noiseDb(40)
            .channel(s2 -> Likelihood.distortion(s2, 0.015));
    for (Solver solver :
        List.of(Solvers.auto().withoutLikelihood(), Solvers.auto().withoutNoiseVariance())) {
      for (int n = 0; n < 50; n++) {
        Recovery recovery = solver.solve(scenario.trial(1, n).problem());
        assertThat(recovery.stopReason()).isEqualTo(StopReason.RESIDUAL_TOO_LARGE);
        assertThat(recovery.toString()).contains("inside the span", "withDistortion", "learnGain");
        assertThat(Arrays.stream(recovery.confidence()).max().orElseThrow()).isLessThan(0.999);
      }
    }
  }

  @Test
  void tooSmallANoiseVarianceIsNamed() {
    Problem problem = Scenario.mimo(16, 4, Prior.qam(4)).noiseDb(20).trial(1, 0).problem();
    assertThat(Solvers.auto().solve(problem.withNoiseVariance(1e-3)).warning().orElseThrow())
        .contains("outside the span", "too small");
  }

  @Test
  void aRightModelIsNotContradicted() {
    Scenario scenario = Scenario.mimo(8, 2, Prior.qam(16));
    for (int n = 0; n < 3000; n++) {
      Problem problem = scenario.noiseDb(10 + n % 3 * 15).trial(1, n).problem();
      assertThat(Solvers.auto().solve(problem).warning()).isEmpty();
      assertThat(Solvers.auto().withoutNoiseVariance().solve(problem).warning()).isEmpty();
    }
  }

  /** Its few spare rows and small singular values leave the two parts hard to tell apart. */
  @Test
  void neitherIsThatOfABlur() {
    for (int n = 0; n < 100; n++) {
      Problem problem = LargeFamilies.blur(100).trial(1, n).problem();
      assertThat(Solvers.auto().solve(problem).converged()).isTrue();
      assertThat(Solvers.auto().withoutNoiseVariance().solve(problem).warning()).isEmpty();
    }
  }
}
