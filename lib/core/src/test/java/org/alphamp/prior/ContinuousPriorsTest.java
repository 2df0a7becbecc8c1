package org.alphamp.prior;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.alphamp.internal.Rng;
import org.alphamp.internal.Vectors;
import org.junit.jupiter.api.Test;

class ContinuousPriorsTest {
  private static final double[] ETAS = {1e-12, 3e-9, 1e-6, 2e-4, 0.013, 0.3, 1, 47, 1e6, 1e12};

  private static void assertClose(Moments got, Moments wanted, String where) {
    assertThat(got.mean())
        .as("mean " + where)
        .isCloseTo(wanted.mean(), within(1e-6 * Math.sqrt(wanted.variance()) + 1e-12));
    assertThat(got.variance())
        .as("variance " + where)
        .isCloseTo(wanted.variance(), within(1e-6 * wanted.variance() + 1e-19));
  }

  /** Milne's open rule on each smooth stretch, in steps that shrink towards its ends and μ. */
  private static Moments quadrature(
      DoubleUnaryOperator f, double[] breaks, double density, double mu, double eta) {
    double near = Math.max(breaks[0], Math.min(breaks[breaks.length - 1], mu));
    double[] ends = Arrays.copyOf(breaks, breaks.length + 1);
    ends[breaks.length] = near;
    Arrays.sort(ends);
    int steps = 3000;
    double[] offsets = new double[6 * steps * ends.length + 1];
    double[] logs = new double[offsets.length];
    Arrays.fill(logs, Double.NEGATIVE_INFINITY);
    double mass = 0;
    int n = 0;
    for (int e = 0; e < 2 * (ends.length - 1); e++) {
      double anchor = ends[(e + 1) / 2];
      double reach = (ends[e / 2 + 1] - ends[e / 2]) / 2 * (e % 2 == 0 ? 1 : -1);
      for (int i = 0; i < 3 * steps; i++, n++) {
        int panel = i / 3;
        double t = reach * Math.exp(-48.0 * (panel + (i % 3 + 1) / 4.0) / steps);
        double x = anchor + t == anchor ? Math.nextAfter(anchor, anchor + reach) : anchor + t;
        double weight = Math.abs(t) * 48 / steps / 3 * (i % 3 == 1 ? 1 : 2) * f.applyAsDouble(x);
        mass += i % 3 == 1 ? -weight : weight;
        offsets[n] = anchor - near + t;
        logs[n] = Math.log(weight) - offsets[n] * (offsets[n] + 2 * (near - mu)) / (2 * eta);
      }
    }
    offsets[n] = -near;
    logs[n] = Math.log(mass * (1 - density) / density) + near * (near - 2 * mu) / (2 * eta);
    double top = Arrays.stream(logs).max().orElseThrow();
    double[] weights = new double[logs.length];
    Arrays.setAll(weights, i -> (i % 3 == 1 ? -1 : 1) * Math.exp(logs[i] - top));
    double total = Arrays.stream(weights).sum();
    double shift =
        IntStream.rangeClosed(0, n).mapToDouble(i -> weights[i] * offsets[i]).sum() / total;
    double spread =
        IntStream.rangeClosed(0, n)
            .mapToDouble(i -> weights[i] * Math.pow(offsets[i] - shift, 2))
            .sum();
    return new Moments(near + shift, spread / total);
  }

  private static void assertMatches(
      Prior prior, DoubleUnaryOperator f, double far, double... breaks) {
    for (double density : new double[] {1, 0.05}) {
      Prior sparse = Prior.sparse(density, prior);
      for (double eta : ETAS) {
        double deviation = Math.sqrt(eta);
        for (double mu : new double[] {0, 0.3, -0.77, 2.9, 4.4 * Math.min(9, deviation), far}) {
          assertClose(
              sparse.denoise(mu, eta),
              quadrature(f, breaks, density, mu, eta),
              "of " + sparse + " at μ = " + mu + " and η = " + eta);
        }
      }
    }
  }

  private static void assertMatches(DoubleUnaryOperator f, double... breaks) {
    assertMatches(Prior.ofDensity(f, breaks[0], breaks[breaks.length - 1]), f, -1e3, breaks);
  }

  @Test
  void laplaceMatchesQuadrature() {
    assertMatches(Prior.laplace(0.7), x -> Math.exp(-Math.abs(x) / 0.7), -40, -150, -40, 0, 150);
    assertClose(Prior.laplace(2).denoise(1e6, 3), new Moments(1e6 - 1.5, 3), "far out");
    assertThat(Prior.laplace(2).power()).isCloseTo(8, within(1e-9));
  }

  @Test
  void aSmoothDensityMatchesQuadrature() {
    assertMatches(x -> Math.exp(-x * x * x * x), -3, 0, 3);
  }

  @Test
  void kinksJumpsAndZerosMatchQuadrature() {
    assertMatches(x -> 1 - Math.abs(x - 0.3), -0.7, 0.3, 1.3);
    assertMatches(x -> x < 0.3 ? 7 : x < 0.4 ? 0 : 1, -1, 0.3, 0.4, 3);
    assertMatches(x -> Math.sqrt(Math.abs(x)), -1, 0, 2);
  }

  @Test
  void aNarrowPeakMatchesQuadrature() {
    assertMatches(x -> 1 + 1e4 * Math.exp(-Math.pow((x - 0.3) / 1e-4, 2)), -2, 0.3, 3);
  }

  @Test
  void aNormalDensityIsBernoulliGaussianThroughoutTheTable() {
    Prior given = Prior.sparse(0.1, Prior.ofDensity(x -> Math.exp(-x * x / 2), -14, 14));
    Prior closed = Prior.bernoulliGaussian(0.1, 1);
    Rng random = Rng.of(1, 0);
    for (int i = 0; i < 500; i++) {
      double eta = Math.pow(10, 24 * random.nextDouble() - 12);
      double mu = (i % 2) * random.nextGaussian() + 2 * Math.sqrt(eta) * random.nextGaussian();
      assertClose(given.denoise(mu, eta), closed.denoise(mu, eta), "at " + mu + ", " + eta);
    }
  }

  /** Half the points lie where a sparse signal's do, and the others up to far outside. */
  @Test
  void theTableHasSixDigitsOfItsQuadratureOnBothSidesOfEachWayToFillIt() {
    Random random = new Random(1);
    List<Piece> gaps =
        List.of(
            Piece.flat(-3, -2, 1),
            Piece.point(0.5, 1e-9),
            Piece.polynomial(1, 2, 1, new double[] {0.5, 0.5}));
    for (List<Piece> given : List.of(gaps, List.of(Piece.tail(1, 1), Piece.tail(-0.01, 1)))) {
      Pieces pieces = new Pieces(given);
      PosteriorTable table = new PosteriorTable(pieces);
      for (double eta : random.doubles(40, -7, 3).map(power -> Math.pow(10, power)).toArray()) {
        double[] mu =
            Vectors.of(
                100,
                w -> w % 2 * 3 * random.nextGaussian() + Math.sqrt(eta) * random.nextGaussian());
        double[][] found = new double[3][mu.length];
        table.denoise(mu, Vectors.filled(mu.length, eta), found[0], found[1], found[2]);
        for (int w = 0; w < mu.length; w++) {
          double[] exact = pieces.posterior(mu[w], eta);
          assertClose(
              new Moments(found[0][w], found[1][w]),
              new Moments(exact[0], exact[1]),
              mu[w] + ", " + eta);
          assertThat(found[2][w]).isCloseTo(exact[2], within(1e-6 + 1e-11 * Math.abs(exact[2])));
        }
      }
    }
  }

  @Test
  void samplesThatRepeatAreAnAlphabet() {
    Prior seen = Prior.ofSamples(new double[] {0, 1, -0.0, 3, 1, 0, 3, 1, 0, 0});
    Alphabet counted = Prior.ofWeights(new double[] {0, 1, 3}, new double[] {5, 3, 2});
    for (double eta : ETAS) {
      for (double mu : new double[] {-50, 0, 0.5, 1.9, 2, 1e3}) {
        assertClose(seen.denoise(mu, eta), counted.denoise(mu, eta), "at " + mu + ", " + eta);
      }
    }
  }

  /** The noise cannot tell close points apart, so they are merged for speed. */
  @Test
  void roundedSamplesHaveThePosteriorOfTheirPoints() {
    Random random = new Random(1);
    double[] values = Vectors.of(3000, i -> (i - 1000) / 1e3);
    double[] counts = Vectors.of(values.length, i -> 2 + random.nextInt(4));
    Prior seen =
        Prior.ofSamples(
            IntStream.range(0, values.length)
                .boxed()
                .flatMapToDouble(
                    i -> DoubleStream.generate(() -> values[i]).limit((long) counts[i]))
                .toArray());
    Alphabet counted = Prior.ofWeights(values, counts);
    for (double eta : new double[] {1e-7, 1e-4, 0.02, 3}) {
      for (double mu : new double[] {-1, 0.0004, 0.5, 1.9}) {
        assertClose(seen.denoise(mu, eta), counted.denoise(mu, eta), "at " + mu + ", " + eta);
      }
    }
  }

  /** They take a fifth of the heap, and a prior needs five times their size. */
  @Test
  void tooManySamplesAreRefused() {
    double[] samples =
        new double[(int) Math.min(2e9, (double) Runtime.getRuntime().maxMemory() / 40)];
    refused(() -> Prior.ofSamples(samples), "a random subset");
  }

  @Test
  void samplesKeepTheirZerosAndTheirPower() {
    double[] samples = Prior.sparse(0.2, Prior.laplace(1)).draw(100_000, Rng.of(1, 0));
    Prior seen = Prior.ofSamples(samples);
    double power = Arrays.stream(samples).map(x -> x * x).average().orElseThrow();
    assertThat(seen.power()).isCloseTo(power, within(0.02 * power));
    assertThat(Arrays.stream(seen.draw(100_000, Rng.of(2, 0))).filter(x -> x == 0).count())
        .isCloseTo(80_000, within(900L)); // five deviations of both draws
  }

  @Test
  void drawsFollowTheDensity() {
    double[] draws = Prior.ofDensity(x -> x * x, 0, 2).draw(100_000, Rng.of(1, 0));
    Arrays.sort(draws);
    for (int i = 0; i < draws.length; i += 1000) { // Kolmogorov's bound, passed but for 1e-5
      assertThat(Math.pow(draws[i] / 2, 3)).isCloseTo(i / 1e5, within(0.008));
    }
  }

  @Test
  void weightsAndSparsityScaleTheProbabilities() {
    Alphabet counted = Prior.ofWeights(new double[] {0, -1, 1}, new double[] {90, 4, 6});
    assertThat(counted.probabilities()).containsExactly(0.9, 0.04, 0.06);
    assertThat(Prior.sparse(0.5, counted).probabilities())
        .containsExactly(new double[] {0.95, 0.02, 0.03}, within(1e-15));
    assertThat(Prior.sparse(0.5, Prior.bernoulliGaussian(0.2, 3)).power())
        .isCloseTo(0.3, within(1e-12));
  }

  @Test
  void namesTellDensitiesAndSamplesApartButNotRounding() {
    String name = Prior.ofDensity(x -> Math.exp(-x), 0, 3).toString();
    assertThat(Prior.ofDensity(x -> Math.nextUp(Math.exp(-x)), 0, 3)).hasToString(name);
    assertThat(Prior.ofDensity(x -> Math.exp(-1.00001 * x), 0, 3).toString()).isNotEqualTo(name);
    assertThat(Prior.ofSamples(new double[] {1, 2, 4}).toString())
        .isEqualTo(Prior.ofSamples(new double[] {4, 1, 2}).toString())
        .isNotEqualTo(Prior.ofSamples(new double[] {1, 3, 4}).toString());
  }

  @Test
  void aDensityWithRoundingNoiseIsAccepted() {
    assertThat(Prior.ofDensity(x -> (float) (x * x), 0, 1).power()).isCloseTo(0.6, within(1e-6));
    assertThat(Prior.ofDensity(x -> 1 - Math.cos(x), -Math.PI, Math.PI).power())
        .isCloseTo(Math.PI * Math.PI / 3 + 2, within(1e-6));
  }

  @Test
  void badInputIsRefusedByName() {
    refused(() -> Prior.laplace(0), "the scale");
    refused(() -> Prior.ofDensity(x -> x, -1, 1), "the density at -1", "negative");
    refused(() -> Prior.ofDensity(Math::sqrt, -1, 1), "the density at -1", "NaN");
    refused(() -> Prior.ofDensity(x -> 0, -1, 1), "no mass");
    refused(() -> Prior.ofDensity(x -> x == 0 ? 1 : 0, -1, 1), "no mass");
    refused(() -> Prior.ofDensity(x -> 1, 1, 1), "empty");
    refused(() -> Prior.ofSamples(new double[0]), "no samples");
    refused(() -> Prior.ofSamples(new double[] {1, Double.NaN}), "samples[1]");
    refused(() -> Prior.ofWeights(new double[] {1, 2}, new double[] {1, -1}), "weights[1]");
    refused(() -> Prior.ofWeights(new double[] {1, 2}, new double[2]), "sum of the weights");
    refused(() -> Prior.sparse(1.5, Prior.laplace(1)), "the density");
  }
}
