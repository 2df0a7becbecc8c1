package org.alphamp.prior;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.alphamp.internal.Logs;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.kernel.DirectOdds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every support against enumeration, and every slab against the derivatives of its evidence. */
public class SupportTest {
  /** A support, with the probability of a pattern as its definition gives it. */
  public record Defined(Support support, ToDoubleFunction<boolean[]> probability) {}

  /** As a user would write it: pairs of entries, of which at most one is active. */
  public record AtMostOne() implements Support {
    @Override
    public double density() {
      return 0.25;
    }

    @Override
    public double[] logOdds(double[] evidence) {
      return Vectors.of(
          evidence.length, w -> evidence[w] - Math.log(2 + Math.exp(evidence[w ^ 1])));
    }

    @Override
    public boolean[] draw(int entries, RandomGenerator random) {
      boolean[] active = new boolean[entries];
      for (int w = 0; w < entries; w += 2) {
        active[w + random.nextInt(2)] = random.nextBoolean();
      }
      return active;
    }
  }

  /** A slab as a user would write it: N(1, 1). */
  public record Shifted() implements ScalarPrior {
    @Override
    public Moments moments() {
      return new Moments(1, 1);
    }

    @Override
    public Moments denoise(double mu, double eta) {
      return new Moments((mu + eta) / (1 + eta), eta / (1 + eta));
    }

    @Override
    public double logMarginal(double mu, double eta) {
      return -((mu - 1) * (mu - 1) / (1 + eta) + Math.log(2 * Math.PI * (1 + eta))) / 2;
    }

    @Override
    public double draw(RandomGenerator random) {
      return 1 + random.nextGaussian();
    }
  }

  /** For 8 entries. */
  public static List<Defined> supports() {
    return List.of(
        new Defined(
            Support.independent(0.3), on -> byParts(on, 1, count -> count == 1 ? 0.3 : 0.7)),
        new Defined(
            Support.blocks(0.2, 4),
            on -> byParts(on, 4, count -> count == 4 ? 0.2 : count == 0 ? 0.8 : 0)),
        new Defined(Support.onePer(4), on -> byParts(on, 4, count -> count == 1 ? 0.25 : 0)),
        new Defined(Support.markov(0.2, 3), on -> chain(on, 0.2, 1 / 3.0)),
        new Defined(Support.markov(0.3, 1), on -> chain(on, 0.3, 1)),
        new Defined(
            new AtMostOne(),
            on -> byParts(on, 2, count -> count == 0 ? 0.5 : count == 1 ? 0.25 : 0)));
  }

  private static double byParts(boolean[] on, int size, IntToDoubleFunction ofCount) {
    return IntStream.range(0, on.length / size)
        .mapToDouble(
            part ->
                ofCount.applyAsDouble(
                    (int)
                        IntStream.range(part * size, (part + 1) * size).filter(w -> on[w]).count()))
        .reduce(1, (a, b) -> a * b);
  }

  private static double chain(boolean[] on, double density, double ends) {
    double probability = 1;
    for (int w = 0; w < on.length; w++) {
      double active = w == 0 ? density : on[w - 1] ? 1 - ends : ends * density / (1 - density);
      probability *= on[w] ? active : 1 - active;
    }
    return probability;
  }

  private static boolean[] pattern(int bits) {
    boolean[] on = new boolean[8];
    IntStream.range(0, 8).forEach(w -> on[w] = (bits >> w & 1) == 1);
    return on;
  }

  @ParameterizedTest
  @MethodSource("supports")
  void itsLogOddsAreThoseOfEnumeration(Defined given) {
    Random random = new Random(1);
    for (int n = 0; n < 30; n++) {
      double reach = n % 3 == 0 ? 1 : n % 3 == 1 ? 20 : 280;
      double[] evidence = random.doubles(8, -reach, reach).toArray();
      double[][] logs = Vectors.table(2, 8, (on, w) -> Double.NEGATIVE_INFINITY);
      for (int bits = 0; bits < 256; bits++) {
        boolean[] on = pattern(bits);
        double log =
            Math.log(given.probability.applyAsDouble(on))
                + IntStream.range(0, 8).mapToDouble(w -> on[w] ? evidence[w] : 0).sum();
        for (int w = 0; w < 8; w++) {
          logs[on[w] ? 1 : 0][w] = Logs.sum(logs[on[w] ? 1 : 0][w], log);
        }
      }
      assertThat(given.support.logOdds(evidence))
          .containsExactly(Vectors.of(8, w -> logs[1][w] - logs[0][w]), within(1e-9));
      double[] odds =
          DirectOdds.of(given.support, given.support::logOdds).odds(evidence, Vectors.filled(8, 7));
      DoubleUnaryOperator clip = log -> Math.max(-290, Math.min(290, log));
      assertThat(Vectors.map(odds, ratio -> clip.applyAsDouble(Math.log(ratio))))
          .containsExactly(
              Vectors.of(8, w -> clip.applyAsDouble(logs[1][w] - logs[0][w])), within(1e-9));
    }
  }

  @ParameterizedTest
  @MethodSource("supports")
  void itDrawsEachPatternAsOftenAsItShould(Defined given) {
    Random random = new Random(1);
    Map<String, Long> counts =
        Stream.generate(() -> Arrays.toString(given.support.draw(8, random)))
            .limit(20_000)
            .collect(Collectors.groupingBy(key -> key, Collectors.counting()));
    for (int bits = 0; bits < 256; bits++) {
      double expected = 20_000 * given.probability.applyAsDouble(pattern(bits));
      assertThat((double) counts.getOrDefault(Arrays.toString(pattern(bits)), 0L))
          .isCloseTo(expected, within(5 * Math.sqrt(expected) + (expected > 0 ? 3 : 0)));
    }
  }

  @Test
  void overwhelmingEvidenceStaysFinite() {
    double[] evidence = Vectors.of(4000, w -> w % 1000 < 500 ? 1e6 : -1e6);
    assertThat(Support.markov(0.1, 8).logOdds(evidence)).containsExactly(evidence, within(20.0));
    assertThat(Support.onePer(4).logOdds(new double[] {4000, 5000, 0, -1e9}))
        .containsExactly(new double[] {-1000, 1000, -5000, -1e9 - 5000}, within(1e-6));
  }

  static List<Prior> slabs() {
    return List.of(
        Prior.uniform(-2, 2),
        Prior.ofWeights(new double[] {1, 3}, new double[] {4, 1}),
        Prior.psk(8),
        Prior.complexGaussian(2),
        Prior.gaussianMixture(new double[] {0.3, 0.7}, new double[] {1, -1}, new double[] {0, 2}),
        Prior.laplace(1),
        Prior.sparse(0.4, Prior.laplace(1)),
        Prior.ofDensity(x -> x * x, -1, 2),
        Prior.ofSamples(new double[] {1, 1, 2, 2.5, 4}),
        Prior.laplace(1).learnShape(new double[] {9, -7, 8, 6}, Vectors.filled(4, 0.1)),
        new Shifted());
  }

  /** With L = ln p(μ) − ln p(μ | 0), the mean is η·L′ and the variance η²·L″ (Tweedie). */
  @ParameterizedTest
  @MethodSource("slabs")
  void itsMomentsAreTheDerivativesOfItsEvidence(Prior slab) {
    int parts = slab.isComplex() ? 2 : 1;
    for (double eta : new double[] {0.05, 0.7, 9}) {
      for (double at : new double[] {-1.3, 0.1, 0.8, 3}) {
        double step = 0.02 * Math.min(eta, 1);
        double[] mu =
            Vectors.of(3 * parts, i -> i % parts == 0 ? at + (i / parts - 1) * step : 0.4);
        double[][] out = {new double[mu.length], new double[mu.length], new double[3]};
        slab.denoise(mu, Vectors.filled(mu.length, eta), out[0], out[1], out[2]);
        double[] log = out[2];
        assertThat(out[0][parts]).isCloseTo(eta * (log[2] - log[0]) / (2 * step), within(2e-3));
        assertThat(out[1][parts])
            .isCloseTo(eta * eta * (log[2] - 2 * log[1] + log[0]) / (step * step), within(5e-3));
      }
    }
  }

  /** That fixes the constant which the derivatives leave open. */
  @ParameterizedTest
  @MethodSource("slabs")
  void itsEvidenceIsTheMeanLikelihoodRatioOfItsDraws(Prior slab) {
    double[] b = slab.draw(100_000, new Random(1));
    int parts = b.length / 100_000;
    double[] ratios =
        Vectors.of(
            100_000,
            w ->
                Math.exp(
                    -(b[parts * w] * b[parts * w] + (parts == 2 ? b[2 * w + 1] * b[2 * w + 1] : 0))
                        / 8));
    double[] evidence = new double[1];
    slab.denoise(
        new double[parts],
        Vectors.filled(parts, 4),
        new double[parts],
        new double[parts],
        evidence);
    assertThat(Math.exp(evidence[0]))
        .isCloseTo(Arrays.stream(ratios).sum() / ratios.length, within(0.006));
  }

  @Test
  void whatCannotWorkIsRefusedByName() {
    Alphabet signs = Prior.uniform(-1, 1);
    refused(() -> Support.markov(0.6, 1), "a density below 0.5");
    refused(() -> Support.markov(0.1, 0.5), "at least 1");
    refused(() -> Support.blocks(1, 4), "strictly between");
    refused(() -> Support.onePer(1), "at least 2");
    refused(() -> Prior.sparse(Support.onePer(4), Prior.uniform(0, 1)), "never zero");
    refused(
        () -> Prior.sparse(Support.onePer(2), signs.perEntry(new double[][] {{1, 0}, {0, 1}})),
        "perEntry");
    refused(() -> Prior.sparse(0.1, Prior.sparse(Support.onePer(4), signs)), "independent entries");
    refused(
        () -> Prior.sparse(Support.blocks(0.1, 4), signs).draw(10, new Random(1)), "parts of 4");
    refused(
        () -> Prior.sparse(Support.onePer(4), signs).drawSparse(8, 3, new Random(1)),
        "leave K out");
  }
}
