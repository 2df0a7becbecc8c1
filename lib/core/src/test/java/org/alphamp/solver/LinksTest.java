package org.alphamp.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.alphamp.Draws;
import org.alphamp.internal.Vectors;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Solvers under a user's likelihood that is no function of v − z, or is not smooth. */
class LinksTest {
  private static final double NEVER = Double.NEGATIVE_INFINITY;
  private static final Alphabet SIGNS = Prior.uniform(-1, 1);

  static Stream<Named<Likelihood>> likelihoods() {
    return Stream.of(
        Named.of(
            "counts",
            Likelihood.of(
                (v, z) -> v * (z + 2) - Math.exp(z + 2),
                (z, random) -> poisson(Math.exp(z + 2), random))),
        Named.of("delays", Likelihood.of((v, z) -> v >= z ? 3 * (z - v) : NEVER)),
        Named.of(
            "millivolts",
            Likelihood.of(
                (v, z) -> Math.abs(v - 1000 * z) < 500 ? 0 : NEVER,
                (z, random) -> 1000 * z + random.nextDouble(-500, 500))),
        Named.of(
            "signs", Likelihood.of((v, z) -> v * z > 0 ? 0 : NEVER, (z, random) -> Math.signum(z))),
        Named.of("amplitudes", Likelihood.of((v, z) -> -50 * Math.pow(v - Math.abs(z + 0.3), 2))));
  }

  private static double poisson(double mean, RandomGenerator random) {
    return (double)
        DoubleStream.iterate(
                random.nextExponential(),
                time -> time < mean,
                time -> time + random.nextExponential())
            .count();
  }

  private static Draws.Draw drawn(MeasurementMatrix psi, Likelihood noise, long seed) {
    Random random = new Random(seed);
    double[] b = SIGNS.draw(psi.columns(), random);
    return new Draws.Draw(
        Problem.of(psi, noise.measure(psi, b, random), SIGNS).withLikelihood(noise), b);
  }

  @ParameterizedTest
  @MethodSource("likelihoods")
  void theExactPosteriorIsThatOfBayesRule(Likelihood noise) {
    for (int seed = 0; seed < 10; seed++) {
      Problem problem = drawn(Matrices.gaussian(3, 4, seed), noise, seed).problem();
      double[] v = problem.measurements();
      double[] weights = new double[2]; // of the first entry's symbols
      for (int word = 0; word < 16; word++) {
        int bits = word;
        double[] z = problem.matrix().apply(Vectors.of(4, w -> 2 * ((bits >> w) & 1) - 1));
        weights[word % 2] +=
            Math.exp(IntStream.range(0, 3).mapToDouble(r -> noise.logDensity(v[r], z[r])).sum());
      }
      assertThat(Solvers.exact().solve(problem).probability(0, 1))
          .isCloseTo(weights[1] / (weights[0] + weights[1]), within(1e-9));
    }
  }

  /** Guessing would make 100 errors in the large problem, and 15 in the small one. */
  @ParameterizedTest
  @MethodSource("likelihoods")
  void messagePassingAndTheSearchFindTheSignal(Likelihood noise) {
    Draws.Draw large = drawn(Matrices.gaussian(600, 200, 1), noise, 1);
    for (Solver solver : List.of(Solvers.amp(), Solvers.vamp(), Solvers.auto())) {
      Recovery recovery = solver.solve(large.problem());
      assertThat(large.errors(recovery)).as("%s", recovery).isLessThanOrEqualTo(1);
      assertThat(recovery.stopReason()).isIn(StopReason.CONVERGED, StopReason.ITERATION_LIMIT);
    }
    Draws.Draw small = drawn(Matrices.gaussian(90, 30, 1), noise, 1);
    assertThat(small.errors(Solvers.auto().solve(small.problem()))).isLessThanOrEqualTo(1);
  }

  /** The pools hold whole numbers, so z lies exactly on the jump. */
  @Test
  void aPoolThatIsEmptyIsNegative() {
    Likelihood test = Likelihood.of((v, z) -> (z > 0) == (v > 0) ? 0 : NEVER);
    MeasurementMatrix pools = Matrices.of(new double[][] {{1, 1, 0}, {0, 1, 1}});
    Recovery recovery =
        Solvers.auto()
            .solve(
                Problem.of(pools, new double[] {1, 0}, Prior.sparse(0.1, 1)).withLikelihood(test));
    assertThat(recovery.activity()).containsExactly(1, 0, 0);
    assertThat(recovery.residual()).containsExactly(0, 0);
  }

  @Test
  void readingsThatNoSignalAllowsClaimNoSuccess() {
    Likelihood delay = Likelihood.of((v, z) -> v >= z ? 10 * (z - v) : NEVER);
    Problem problem =
        Problem.of(Matrices.of(new double[][] {{1}}), new double[] {-2}, SIGNS)
            .withLikelihood(delay);
    assertThat(Solvers.auto().solve(problem).stopReason()).isEqualTo(StopReason.RESIDUAL_TOO_LARGE);
  }
}
