package org.alphamp.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.alphamp.Families;
import org.alphamp.internal.Vectors;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.alphamp.prior.Quantiser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The same problem in other units has the same answer. */
class UnitsTest {
  private static final Alphabet TERNARY = Prior.sparse(0.15, -1, 1);
  private static final double NOISE = 0.004;

  enum Noise {
    WHITE,
    NONE,
    NOT_TOLD,
    VARIANCES,
    COVARIANCE,
    DISTORTION,
    BURSTS,
    OWN,
    QUANTISED
  }

  /** Algorithm 1 is not among them, because it refuses columns of another norm. */
  private static final List<Solver> SOLVERS =
      List.of(
          Solvers.auto(),
          Solvers.auto().learnGain(),
          Solvers.amp(),
          Solvers.amp().learnPrior(),
          Solvers.vamp(),
          Solvers.ep(),
          Solvers.search(),
          Solvers.exact(),
          Solvers.lmmse(),
          Solvers.omp(),
          Solvers.spgl1(),
          Solvers.spgl1().within(-1, 1),
          Solvers.ampBpdn());

  /** The units are powers of 2 near 1e±12, so that the problems do not even differ by rounding. */
  @Property(tries = 27, seed = "1", generation = GenerationMode.RANDOMIZED)
  void everySolverAnswersAlike(@ForAll Noise noise, @ForAll @IntRange(max = 1000) int seed) {
    Prior prior = seed % 3 == 0 ? Prior.bernoulliGaussian(0.15, 1) : TERNARY;
    agree(
        noise,
        seed % 2 == 0 ? Matrices.gaussian(24, 8, seed) : Matrices.gaussian(36, 48, seed),
        prior,
        seed,
        SOLVERS);
  }

  @ParameterizedTest
  @EnumSource
  void soDoTheLocalSearchAndSinglePrecision(Noise noise) {
    agree(
        noise,
        Matrices.gaussian(200, 330, 1),
        TERNARY,
        1,
        List.of(Solvers.amp(), Solvers.ampBpdn()));
    agree(
        noise,
        Families.sparse(4).draw(240, 270, 1),
        Prior.sparse(0.05, -1, 1),
        1,
        List.of(Solvers.auto()));
  }

  private static void agree(
      Noise noise, MeasurementMatrix psi, Prior prior, int seed, List<Solver> solvers) {
    Random random = new Random(seed);
    double[] v =
        psi.measure(prior.draw(psi.columns(), random), noise == Noise.NONE ? 0 : NOISE, random);
    for (Solver solver : solvers) {
      Optional<Recovery> plain = solved(solver, problem(noise, psi, v, prior, 1));
      for (double unit : new double[] {0x1p-40, 0x1p40}) {
        Optional<Recovery> other = solved(solver, problem(noise, psi, v, prior, unit));
        String what = solver.name() + " under " + noise + " on a " + psi + " in units of " + unit;
        assertThat(other.map(Recovery::stopReason))
            .as(what)
            .isEqualTo(plain.map(Recovery::stopReason));
        other.ifPresent(
            found ->
                assertThat(found.estimate())
                    .as(what)
                    .containsExactly(plain.orElseThrow().estimate(), within(1e-3)));
      }
    }
  }

  /** Empty if the solver cannot take such a problem. */
  private static Optional<Recovery> solved(Solver solver, Problem problem) {
    try {
      return Optional.of(solver.solve(problem));
    } catch (IllegalArgumentException refusal) {
      return Optional.empty();
    }
  }

  private static Problem problem(
      Noise noise, MeasurementMatrix psi, double[] given, Prior prior, double unit) {
    Quantiser quantiser = Quantiser.uniform(4, 0.2 * unit);
    double[] v = Vectors.map(given, x -> unit * x);
    Problem problem =
        Problem.of(
            Matrices.of(Vectors.map(psi.toArray(), x -> unit * x)),
            noise == Noise.QUANTISED ? quantiser.quantise(v) : v,
            prior);
    double variance = NOISE * unit * unit;
    return switch (noise) {
      case WHITE -> problem.withNoiseVariance(variance);
      case NONE -> problem.withNoiseVariance(0);
      case NOT_TOLD -> problem;
      case VARIANCES ->
          problem.withNoiseVariances(Vectors.of(v.length, r -> variance * (1 + r % 3)));
      case COVARIANCE ->
          problem.withNoiseCovariance(
              Matrices.of(
                  Vectors.table(
                      v.length, v.length, (r, c) -> variance * Math.pow(0.2, Math.abs(r - c)))));
      case DISTORTION -> problem.withNoiseVariance(variance).withDistortion(0.002);
      case BURSTS -> problem.withLikelihood(Likelihood.impulsive(0.1, variance, 30 * variance));
      case OWN -> problem.withLikelihood(Likelihood.of((y, z) -> -20 * Math.abs(y - z) / unit));
      case QUANTISED -> problem.withNoiseVariance(variance).withQuantiser(quantiser);
    };
  }

  @Test
  void aLostReadingLeavesTheOthersTheirWorth() {
    Problem problem =
        Problem.of(
            Matrices.of(new double[][] {{1, 0}, {0, 1}}),
            new double[] {1, 0},
            Prior.uniform(-1, 1));
    Recovery recovery =
        Solvers.auto()
            .solve(problem.withNoiseVariances(new double[] {0.01, 1e20}).withDistortion(0.01));
    assertThat(recovery.probability(0, 1)).isCloseTo(1, within(1e-6));
  }

  /** Half of the rows are in other units, which must not be mistaken for precision. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-8, 1e-20, 1e-200})
  void aFewPreciseReadingsDoNoHarm(double variance) {
    double[][] rows = Matrices.gaussian(60, 100, 1).toArray();
    Arrays.setAll(rows, r -> Vectors.map(rows[r], x -> r < 30 ? x : 1e-12 * x));
    Likelihood noise =
        Likelihood.variances(Vectors.of(60, r -> r < 2 ? variance : r < 30 ? 3e-3 : 3e-27));
    Random random = new Random(1);
    double[] b = TERNARY.draw(100, random);
    MeasurementMatrix psi = Matrices.of(rows);
    assertThat(
            Solvers.auto()
                .solve(
                    Problem.of(psi, noise.measure(psi, b, random), TERNARY).withLikelihood(noise))
                .symbols())
        .isEqualTo(b);
  }
}
