package org.alphamp.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.alphamp.internal.Vectors;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever form a solver gives the noise, users see it as they told it. */
class ToldProblemTest {
  private static final MeasurementMatrix PSI = Matrices.gaussian(40, 60, 1);
  private static final Alphabet PRIOR = Prior.sparse(0.1, -1, 1);
  private static final Likelihood BURSTS = Likelihood.impulsive(0.1, 0.01, 1);

  static List<Likelihood> likelihoods() {
    return List.of(
        BURSTS,
        Likelihood.variances(Vectors.of(40, r -> 0.01 * (1 + r % 5))),
        Likelihood.distortion(0.01, 0.005),
        Likelihood.of((v, z) -> -10 * Math.abs(v - z)));
  }

  private static Problem snapshots(Likelihood noise) {
    Random random = new Random(1);
    double[] b = PRIOR.draw(60, random);
    return Problem.ofSnapshots(
            PSI,
            new double[][] {noise.measure(PSI, b, random), noise.measure(PSI, b, random)},
            PRIOR)
        .withLikelihood(noise);
  }

  @ParameterizedTest
  @MethodSource("likelihoods")
  void aWrappedSolverAndAStepAreToldTheTrueProblem(Likelihood noise) {
    Problem problem = snapshots(noise);
    List<Problem> told = new ArrayList<>();
    Solver own =
        given -> {
          told.add(given);
          return Solvers.amp().solve(given);
        };
    own.eachSnapshotAlone().solve(problem);
    Solvers.iterative("own", given -> () -> own.solve(given))
        .iterations(1)
        .solve(problem.snapshot(0));
    assertThat(told).hasSize(3);
    for (int n = 0; n < told.size(); n++) {
      assertThat(told.get(n).likelihood().orElseThrow()).hasToString(noise.toString());
      assertThat(told.get(n).noiseVariance()).isEqualTo(problem.noiseVariance());
      assertThat(told.get(n).measurements()).isEqualTo(problem.snapshot(n % 2).measurements());
      assertThat(told.get(n).matrix()).isSameAs(PSI);
    }
  }

  @ParameterizedTest
  @MethodSource("likelihoods")
  void wrappersCommute(Likelihood noise) {
    Problem problem = snapshots(noise);
    assertThat(Solvers.amp().withoutLikelihood().eachSnapshotAlone().solve(problem).estimate())
        .isEqualTo(Solvers.amp().eachSnapshotAlone().withoutLikelihood().solve(problem).estimate());
  }

  @ParameterizedTest
  @MethodSource("likelihoods")
  void aRecoveryReportsTheVarianceThatWasTold(Likelihood noise) {
    Problem problem = snapshots(noise).snapshot(0);
    for (Solver solver : List.of(Solvers.auto(), Solvers.amp(), Solvers.vamp(), Solvers.ep())) {
      Recovery recovery = solver.solve(problem);
      if (problem.noiseVariance().isPresent()) {
        assertThat(recovery.noiseVariance()).isEqualTo(problem.noiseVariance().getAsDouble());
      } else {
        assertThatIllegalStateException().isThrownBy(recovery::noiseVariance);
      }
    }
  }

  @Test
  void underBurstsALearnedVarianceIsTheMeanOne() {
    Problem problem = snapshots(BURSTS);
    assertThat(Solvers.amp().withoutNoiseVariance().solve(problem).noiseVariance())
        .isCloseTo(0.109, within(0.02));
  }

  @Test
  void aLikelihoodTakesItsDistortionWithIt() {
    Problem distorted = snapshots(Likelihood.distortion(0.01, 0.05));
    double[] variances = Vectors.filled(40, 0.01);
    assertThat(distorted.withLikelihood(Likelihood.distortion(0.01, 0)).toString())
        .doesNotContain("distortion");
    assertThat(distorted.withLikelihood(BURSTS).likelihood()).contains(BURSTS);
    assertThat(distorted.withNoiseVariances(variances).likelihood().toString())
        .contains("distortion of variance 0.05");
    assertThat(
            snapshots(BURSTS)
                .withNoiseVariance(1)
                .withDistortion(0.05)
                .withLikelihood(Likelihood.variances(variances))
                .likelihood()
                .toString())
        .contains("distortion of variance 0.05");
  }
}
