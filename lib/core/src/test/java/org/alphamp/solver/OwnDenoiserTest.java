package org.alphamp.solver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.random.RandomGenerator;
import org.alphamp.Draws;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.prior.Moments;
import org.alphamp.prior.Prior;
import org.alphamp.prior.ScalarPrior;
import org.alphamp.theory.StateEvolution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated // it listens to the standard error stream
class OwnDenoiserTest {
  private static final Prior SPIKY = Prior.sparse(0.1, Prior.laplace(1));

  private static class Copy implements ScalarPrior {
    @Override
    public Moments moments() {
      return new Moments(0, SPIKY.power());
    }

    @Override
    public Moments denoise(double mu, double eta) {
      assertThat(eta > 0 && Double.isFinite(eta)).isTrue();
      return SPIKY.denoise(mu, eta);
    }

    @Override
    public double draw(RandomGenerator random) {
      return SPIKY.draw(1, random)[0];
    }
  }

  private static final class HalfVariance extends Copy {
    @Override
    public Moments denoise(double mu, double eta) {
      Moments right = super.denoise(mu, eta);
      return new Moments(right.mean(), right.variance() / 2);
    }
  }

  private static final class WideDraws extends Copy {
    @Override
    public double draw(RandomGenerator random) {
      return Prior.laplace(1).draw(1, random)[0];
    }
  }

  private record Wrapped(Prior inner) implements Prior {
    @Override
    public void denoise(double[] mu, double[] eta, double[] mean, double[] variance) {
      inner.denoise(mu, eta, mean, variance);
    }

    @Override
    public double[] draw(int entries, RandomGenerator random) {
      return inner.draw(entries, random);
    }

    @Override
    public boolean isComplex() {
      return inner.isComplex();
    }
  }

  /** What two solves print. */
  private static String warnings(Prior prior) {
    Problem problem = Draws.of(MatrixFamily.rademacher(), 32, 64, prior).trial(1, 0).problem();
    PrintStream before = System.err;
    ByteArrayOutputStream heard = new ByteArrayOutputStream();
    System.setErr(new PrintStream(heard, true, UTF_8));
    try {
      Solvers.amp().solve(problem);
      Solvers.vamp().solve(problem);
    } finally {
      System.setErr(before);
    }
    return heard.toString(UTF_8);
  }

  @Test
  void rightDenoisersPassInSilence() {
    assertThat(warnings(new Copy())).isEmpty();
    for (Prior prior :
        List.of(
            Prior.uniform(-1, 1),
            Prior.sparse(0.001, 1),
            Prior.sparse(0.02, -1, 100),
            Prior.psk(8),
            Prior.qam(16).withDensity(0.1),
            Prior.bernoulliGaussian(0.003, 1e8),
            Prior.ofDensity(x -> 1, 100, 101))) {
      assertThat(warnings(new Wrapped(prior))).as("%s", prior).isEmpty();
    }
  }

  @Test
  void aWrongVarianceIsNamedOnce() {
    assertThat(warnings(new HalfVariance()))
        .containsOnlyOnce("HalfVariance")
        .contains("slope of its mean");
  }

  @Test
  void drawsOfAnotherPriorAreNamedOnce() {
    assertThat(warnings(new WideDraws())).containsOnlyOnce("WideDraws").contains("its draws");
  }

  @Test
  void stateEvolutionOfAnOwnPriorIsThatOfItsOriginal() {
    for (Prior prior : List.of(SPIKY, Prior.sparse(0.1, -1, 1))) {
      for (double noise : new double[] {0.1, 0.01}) {
        assertThat(StateEvolution.of(new Wrapped(prior), 0.5, noise).fixedPoint())
            .isCloseTo(StateEvolution.of(prior, 0.5, noise).fixedPoint(), withinPercentage(2));
      }
    }
  }
}
