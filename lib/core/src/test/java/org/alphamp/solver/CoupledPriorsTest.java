package org.alphamp.solver;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.alphamp.Draws;
import org.alphamp.Families;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.denoiser.Capabilities;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.alphamp.prior.SparsePrior;
import org.alphamp.prior.Support;
import org.alphamp.prior.SupportTest;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Solvers under a support that couples the entries. */
class CoupledPriorsTest {
  private static final Alphabet SIGNS = Prior.uniform(-1, 1);
  private static final SparsePrior RUNS = Prior.sparse(Support.markov(0.1, 8), SIGNS);

  static List<SupportTest.Defined> supports() {
    return SupportTest.supports();
  }

  /** The activities by Bayes' rule, over all 3⁸ signals for each snapshot. */
  private static double[] enumerated(
      SupportTest.Defined given, MeasurementMatrix psi, double[][] vs, OptionalInt count) {
    double[][] sums = new double[vs.length][256];
    for (int word = 0; word < 6561; word++) {
      int digits = word;
      double[] b = Vectors.of(8, w -> digits / (int) Math.pow(3, w) % 3 - 1);
      int bits = Arrays.stream(Vectors.support(b, 1)).map(w -> 1 << w).sum();
      double[] z = psi.apply(b);
      for (int l = 0; l < vs.length; l++) {
        double[] v = vs[l];
        sums[l][bits] +=
            Math.exp(
                    -IntStream.range(0, z.length).mapToDouble(r -> Math.pow(v[r] - z[r], 2)).sum()
                        / 0.2)
                / (1 << Integer.bitCount(bits));
      }
    }
    double[] active = new double[9]; // and their total
    for (int bits = 0; bits < 256; bits++) {
      boolean[] on = new boolean[8];
      for (int w = 0; w < 8; w++) {
        on[w] = (bits >> w & 1) == 1;
      }
      double weight =
          count.orElse(Integer.bitCount(bits)) == Integer.bitCount(bits)
              ? given.probability().applyAsDouble(on)
              : 0;
      for (double[] own : sums) {
        weight *= own[bits];
      }
      for (int w = 0; w <= 8; w++) {
        active[w] += w == 8 || on[w] ? weight : 0;
      }
    }
    return Vectors.of(8, w -> active[w] / active[8]);
  }

  @ParameterizedTest
  @MethodSource("supports")
  void exactAndAutoGiveThePosteriorOfBayesRule(SupportTest.Defined given) {
    Prior prior = Prior.sparse(given.support(), SIGNS);
    for (int seed = 0; seed < 4; seed++) {
      Random random = new Random(seed);
      MeasurementMatrix psi = Matrices.gaussian(5, 8, seed);
      double[] b = prior.draw(8, random);
      double[][] vs =
          Stream.generate(() -> psi.measure(b, 0.1, random))
              .limit(1 + seed % 2)
              .toArray(double[][]::new);
      OptionalInt count =
          seed < 2 ? OptionalInt.empty() : OptionalInt.of(Vectors.support(b, 1).length);
      Problem plain = Problem.ofSnapshots(psi, vs, prior).withNoiseVariance(0.1);
      Problem problem = count.isPresent() ? plain.withSparsity(count.getAsInt()) : plain;
      double[] right = enumerated(given, psi, vs, count);
      assertThat(Solvers.exact().solve(problem).activity()).containsExactly(right, within(1e-9));
      assertThat(Solvers.auto().solve(problem).activity())
          .containsExactly(right, within(Capabilities.isCoupled(prior) ? 1e-9 : 0.05));
    }
  }

  @Test
  void enumerationCountsOnlyWhatTheSupportAllows() {
    Draws.Draw trial =
        Draws.of(
                MatrixFamily.complexGaussian(),
                12,
                32,
                Prior.sparse(Support.onePer(16), Prior.qam(4)))
            .trial(1, 0);
    assertThat(trial.errors(Solvers.exact().solve(trial.problem())))
        .isZero(); // of 4096 signals, not 5³²
    refused(() -> Solvers.exact().solve(trial.problem().withSparsity(3)), "no signal with K");
  }

  private static int errors(Solver solver, Draws draws, int trials) {
    return IntStream.range(0, trials)
        .mapToObj(n -> draws.trial(1, n))
        .mapToInt(trial -> trial.errors(solver.solve(trial.problem())))
        .sum();
  }

  @Test
  void messagePassingGainsFromTheSupport() {
    Draws draws = Draws.of(MatrixFamily.gaussian(), 128, 256, RUNS).noiseDb(13);
    for (Solver solver :
        List.of(
            Solvers.amp(), Solvers.vamp(), Solvers.ep(), Solvers.algorithm1(), Solvers.auto())) {
      assertThat(errors(solver, draws, 6))
          .as(solver.name())
          .isLessThan(errors(Solvers.amp().assuming(RUNS.independent()), draws, 6) / 2);
    }
  }

  /** These are too large to enumerate, and too small or too structured for message passing. */
  @ParameterizedTest
  @MethodSource("supports")
  void autoPredictsItsErrorsOnAnyMatrix(SupportTest.Defined given) {
    Prior prior = Prior.sparse(given.support(), SIGNS);
    double wrong = 0;
    double expected = 0;
    for (int n = 0; n < 6; n++) {
      MatrixFamily family = n % 2 == 0 ? MatrixFamily.gaussian() : Families.sparse(3);
      Draws.Draw trial = Draws.of(family, 40, 72, prior).noiseDb(9).trial(1, n);
      Recovery recovery = Solvers.auto().solve(trial.problem());
      wrong += trial.errors(recovery);
      expected += recovery.belief().expectedErrors();
    }
    assertThat(wrong).isBetween(expected / 2.5 - 10, 2 * expected + 10);
  }

  @Test
  void aSolverThatLeavesSomethingOutSaysSo() {
    Problem problem = Draws.of(MatrixFamily.gaussian(), 128, 256, RUNS).trial(1, 0).problem();
    for (Solver solver :
        List.of(Solvers.lmmse(), Solvers.omp(), Solvers.spgl1(), Solvers.ampBpdn())) {
      assertThat(solver.solve(problem).solver()).endsWith("entries taken as independent");
    }
    assertThat(Solvers.auto().solve(problem.withSparsity(20)).solver()).endsWith("K not used");
    refused(() -> problem.withPrior(Prior.sparse(Support.onePer(5), SIGNS)), "no multiple");
  }

  /** On the identity, each entry would otherwise be a problem of its own. */
  @Test
  void aPriorThatMayCoupleEntriesIsShownTheWholeSignal() {
    Prior hidden =
        new Prior() {
          @Override
          public void denoise(double[] mu, double[] eta, double[] mean, double[] variance) {
            RUNS.denoise(mu, eta, mean, variance);
          }

          @Override
          public double[] draw(int entries, RandomGenerator random) {
            return RUNS.draw(entries, random);
          }
        };
    MeasurementMatrix identity = Matrices.of(CommonOps_DSCC.identity(200));
    double[] v = identity.measure(RUNS.draw(200, new Random(2)), 0.1, new Random(1));
    double[] right = new double[200];
    RUNS.denoise(v, Vectors.filled(200, 0.1), right, new double[200]);
    assertThat(
            Solvers.auto().solve(Problem.of(identity, v, hidden).withNoiseVariance(0.1)).estimate())
        .containsExactly(right, within(1e-3));
  }

  static List<Prior> slabs() {
    return List.of(
        SIGNS, Prior.qam(4), Prior.laplace(1), Prior.complexGaussian(1), new SupportTest.Shifted());
  }

  /**
   * Under the true model, the variances add up to the squared error. Snapshots of a slab with a
   * mean are treated cautiously, and may have more.
   */
  @ParameterizedTest
  @MethodSource("slabs")
  void anySlabGoesWithAnySupportAndWithSnapshots(Prior slab) {
    for (Support support :
        List.of(Support.independent(0.2), Support.markov(0.2, 4), new SupportTest.AtMostOne())) {
      Prior prior = Prior.sparse(support, slab);
      Random random = new Random(1);
      MeasurementMatrix psi = Matrices.rademacher(1500, 2000, 1);
      double[] first = prior.draw(2000, random);
      double[][] bs = {first, Priors.onSameSupport(first, prior, random)};
      Recovery recovery =
          Solvers.auto()
              .solve(
                  Problem.ofSnapshots(
                          psi,
                          Arrays.stream(bs)
                              .map(b -> psi.measure(b, 0.15, random))
                              .toArray(double[][]::new),
                          prior)
                      .withNoiseVariance(0.15));
      double[] b = Vectors.joined(2, l -> bs[l]);
      double[] x = recovery.estimate();
      double error = IntStream.range(0, b.length).mapToDouble(i -> Math.pow(b[i] - x[i], 2)).sum();
      boolean balanced = Priors.marginals(slab, 2).mean()[0] < 0.5;
      assertThat(Arrays.stream(recovery.variances()).sum() / error)
          .as("%s", prior)
          .isBetween(0.75, balanced ? 1.25 : 2.5);
      assertThat(Arrays.stream(recovery.activity()).sum())
          .isCloseTo(Vectors.support(first, Priors.parts(prior)).length, withinPercentage(15));
    }
  }

  @Test
  void toldKAComplexSlabHasThatManyActiveEntries() {
    Draws draws =
        Draws.of(MatrixFamily.complexGaussian(), 200, 400, Prior.complexGaussian(1))
            .sparsity(30)
            .noiseDb(20);
    Draws.Draw trial = draws.trial(1, 0);
    Recovery recovery = Solvers.auto().solve(trial.problem());
    assertThat(Arrays.stream(recovery.activity()).sum()).isCloseTo(30, within(1e-6));
    assertThat(recovery.estimate()).containsExactly(trial.signal(), within(0.6));
    assertThatIllegalStateException().isThrownBy(Solvers.spgl1().solve(trial.problem())::variances);
  }
}
