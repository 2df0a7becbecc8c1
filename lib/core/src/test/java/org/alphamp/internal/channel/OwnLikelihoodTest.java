package org.alphamp.internal.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.alphamp.internal.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The output step of a user's likelihood, against the midpoint rule on a very fine grid. */
class OwnLikelihoodTest {
  private static final double NEVER = Double.NEGATIVE_INFINITY;

  record Case(String name, double v, DoubleBinaryOperator log) {
    @Override
    public String toString() {
      return name;
    }
  }

  static List<Case> cases() {
    return List.of(
        new Case("many counts", 700, (v, z) -> v * (z + 6) - Math.exp(z + 6)),
        new Case("no count", 0, (v, z) -> v * z - Math.exp(z)),
        new Case("counts of a positive rate", 3, (v, z) -> z > 0 ? v * Math.log(z) - 5 * z : NEVER),
        new Case(
            "logistic, which overflows",
            1,
            (v, z) -> Math.log(Math.exp(4 * z) / (1 + Math.exp(4 * z)))),
        new Case("a sign without noise", -1, (v, z) -> v * (z - 0.3) > 0 ? 0 : NEVER),
        new Case("a sign that may flip", 1, (v, z) -> Math.log(v * z > 0 ? 0.9 : 0.1)),
        new Case("an amplitude", 0.6, (v, z) -> -Math.pow((v - Math.abs(z)) / 0.02, 2) / 2),
        new Case(
            "a delay in nanoseconds", 5e8, (v, z) -> v / 1e9 >= z ? 10 * (z - v / 1e9) : NEVER),
        new Case("two narrow boxes", 250, (v, z) -> Math.abs(v - 1000 * z * z) < 5 ? 0 : NEVER),
        new Case(
            "a spike on a plain",
            40,
            (v, z) -> Math.log(0.01 + Math.exp(-Math.pow(v - 100 * z, 2)))),
        new Case("a noise that grows with z", 0.7, (v, z) -> -z - v * v * Math.exp(-2 * z) / 2),
        new Case("a phase", 1, (v, z) -> 20 * Math.cos(v - 5 * z)),
        new Case(
            "heavy tails behind a link",
            0.4,
            (v, z) -> -Math.log1p(Math.pow((v - Math.tanh(z)) / 0.01, 2))));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void itsMomentsAreThoseOfQuadratureInAnyUnits(Case given) {
    for (double[] guess : new double[][] {{0, 1}, {-0.7, 0.3}, {0.45, 0.05}}) {
      double p = guess[0];
      double deviation = guess[1];
      double[] right = quadrature(z -> given.log.applyAsDouble(given.v, z), p, deviation);
      for (double unit : new double[] {1e-12, 1, 1e12}) {
        OutputChannel own =
            OwnLikelihood.of(
                (v, z) -> given.log.applyAsDouble(v, z / unit), new double[] {given.v}, 0, unit);
        double tau = Math.pow(unit * deviation, 2);
        OutputChannel.OutputMoments ours = own.moments(0, -p * unit, tau);
        assertThat(
                new double[] {
                  own.logLikelihood(0, -p * unit, tau), ours.score(), ours.information()
                })
            .as("at %s ± %s, in units of %s", p, deviation, unit)
            .containsExactly(right, within(0.005));
      }
    }
  }

  /** ln Z, the score and the information. */
  private static double[] quadrature(DoubleUnaryOperator log, double p, double deviation) {
    double step = 1e-4;
    double[] u = Vectors.of(400_000, i -> (i + 0.5) * step - 20);
    double[] logs = Vectors.map(u, x -> log.applyAsDouble(p + deviation * x) - x * x / 2);
    double top = Arrays.stream(logs).max().orElseThrow();
    double[] sums = new double[3];
    for (int i = 0; i < u.length; i++) {
      double weight = Math.exp(logs[i] - top);
      sums[0] += weight;
      sums[1] += weight * u[i];
      sums[2] += weight * u[i] * u[i];
    }
    double mean = sums[1] / sums[0];
    return new double[] {
      top + Math.log(sums[0] * step / Math.sqrt(2 * Math.PI)),
      mean,
      1 - sums[2] / sums[0] + mean * mean
    };
  }

  @Test
  void aDensityIsDrawnFromWhereverItLies() {
    Random random = new Random(1);
    DoubleBinaryOperator far = (v, z) -> -Math.pow(v - 1e6 * z, 2) / 2;
    DoubleBinaryOperator tiny = (v, z) -> -Math.pow(1e12 * v - z, 2) / 2;
    DoubleBinaryOperator late = (v, z) -> v >= z ? z - v : NEVER;
    hasMeanZeroAndVarianceOne(() -> OwnDraws.draw(far, 0.3, random) - 3e5);
    hasMeanZeroAndVarianceOne(() -> 1e12 * OwnDraws.draw(tiny, 0.3, random) - 0.3);
    hasMeanZeroAndVarianceOne(() -> OwnDraws.draw(late, 0.3, random) - 1.3);
  }

  /** Four standard errors, which for the variance are those of the exponential distribution. */
  private static void hasMeanZeroAndVarianceOne(DoubleSupplier draw) {
    double[] x = DoubleStream.generate(draw).limit(2000).toArray();
    assertThat(Arrays.stream(x).sum() / x.length).isCloseTo(0, within(4 / Math.sqrt(x.length)));
    assertThat(Arrays.stream(x).map(one -> one * one).sum() / x.length)
        .isCloseTo(1, within(4 * Math.sqrt(8.0 / x.length)));
  }

  @Test
  void noDrawIsImpossible() {
    Random random = new Random(1);
    DoubleBinaryOperator box = (v, z) -> Math.abs(v - z) < 0.1 ? 0 : NEVER;
    DoubleBinaryOperator wider = (v, z) -> Math.abs(v - z) < 0.1025 ? 0 : NEVER;
    for (int n = 0; n < 1000; n++) {
      assertThat(OwnDraws.draw(box, 0, random)).isStrictlyBetween(-0.1, 0.1);
      assertThat(OwnDraws.draw(wider, 0, random)).isStrictlyBetween(-0.1025, 0.1025);
    }
  }
}
