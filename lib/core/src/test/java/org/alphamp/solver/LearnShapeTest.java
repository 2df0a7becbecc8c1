package org.alphamp.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.alphamp.Draws;
import org.alphamp.internal.kernel.Odds;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.prior.GaussianMixture;
import org.alphamp.prior.Prior;
import org.alphamp.prior.SparsePrior;
import org.alphamp.prior.Support;
import org.junit.jupiter.api.Test;

class LearnShapeTest {
  private static final Prior GUESS = Prior.bernoulliGaussian(0.1, 1);

  private static double decibels(Draws.Draw trial, Solver solver) {
    double[] x = solver.solve(trial.problem()).estimate();
    double[] b = trial.signal();
    return 10
        * Math.log10(
            IntStream.range(0, b.length).mapToDouble(w -> Math.pow(b[w] - x[w], 2)).sum()
                / Arrays.stream(b).map(one -> one * one).sum());
  }

  @Test
  void aNormalSlabShrinksOntoASignalOfZerosAndOnes() {
    Draws.Draw trial =
        Draws.of(MatrixFamily.rademacher(), 460, 1000, Prior.sparse(0.2, 1)).trial(1, 0);
    assertThat(decibels(trial, Solvers.amp().learnPrior().assuming(GUESS))).isGreaterThan(-10);
    for (Solver solver :
        List.of(
            Solvers.amp().learnShape(), Solvers.vamp().learnShape(), Solvers.auto().learnShape())) {
      assertThat(decibels(trial, solver.assuming(GUESS))).as(solver.name()).isLessThan(-35);
    }
  }

  /** The tolerances are four standard errors of the signal's own statistics. */
  @Test
  void itLearnsTheSupportAndTheSlabTogether() {
    Prior slab = Prior.gaussianMixture(new double[] {1}, new double[] {2}, new double[] {0.5});
    Problem problem =
        Draws.of(MatrixFamily.rademacher(), 3000, 5000, Prior.sparse(Support.markov(0.2, 8), slab))
            .trial(1, 0)
            .problem();
    Prior guess = Prior.sparse(Support.markov(0.4, 2), Prior.bernoulliGaussian(1, 1));
    SparsePrior learned =
        (SparsePrior) Solvers.amp().learnShape().assuming(guess).solve(problem).prior();
    assertThat(learned.support().density()).isCloseTo(0.2, within(0.08));
    double stays = Odds.probability(learned.support().logOdds(new double[] {100, 0})[1]);
    assertThat(1 / (1 - stays)).isCloseTo(8, within(2.8));
    assertThat(((GaussianMixture) learned.slab()).means()[1]).isCloseTo(2, within(0.1));
    assertThat(((GaussianMixture) learned.slab()).variances()[1]).isCloseTo(0.5, within(0.1));
  }

  @Test
  void aScaleIsLearnedOnlyWithTheShape() {
    Problem problem =
        Draws.of(MatrixFamily.rademacher(), 600, 400, Prior.laplace(3))
            .noiseDb(10)
            .trial(1, 0)
            .problem()
            .withPrior(Prior.laplace(1));
    Recovery shaped = Solvers.amp().learnShape().solve(problem);
    assertThat(shaped.prior().power()).isCloseTo(18, within(7.0));
    assertThat(shaped.converged()).isTrue();
    assertThat(shaped.warning()).isEmpty();
    for (Solver solver : List.of(Solvers.amp().learnPrior(), Solvers.auto().learnPrior())) {
      assertThat(solver.solve(problem).warning().orElseThrow())
          .contains("nothing was learned", "learnShape()");
    }
    assertThat(
            Solvers.amp()
                .learnPrior()
                .solve(problem.withPrior(Prior.sparse(0.5, Prior.laplace(1))))
                .warning())
        .isEmpty();
  }

  @Test
  void aLimitThatWasSetStays() {
    assertThat(Solvers.amp().learnShape().toString()).contains("at most 200 ");
    assertThat(Solvers.amp().iterations(50).learnShape().toString()).contains("at most 50 ");
  }
}
