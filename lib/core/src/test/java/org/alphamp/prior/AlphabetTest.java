package org.alphamp.prior;

import static org.alphamp.Cases.normal;
import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.alphamp.internal.Rng;
import org.junit.jupiter.api.Test;

class AlphabetTest {
  private static final Alphabet TERNARY = Prior.sparse(0.1, -1, +1);
  private static final Alphabet SKEWED =
      Prior.of(new double[] {0, 1, 3}, new double[] {0.90, 0.08, 0.02});

  /** With Z(μ) the density of μ: mean = μ + η (log Z)′, and variance = η + η² (log Z)″. */
  @Property(seed = "1")
  void momentsAreDerivativesOfTheLogPartitionFunction(
      @ForAll @DoubleRange(min = -4, max = 4) double mu,
      @ForAll @DoubleRange(min = 0.05, max = 5) double eta) {
    for (Alphabet prior : new Alphabet[] {TERNARY, SKEWED, Prior.uniform(-1, 1)}) {
      double h = 1e-4;
      double below = logPartition(prior, mu - h, eta);
      double above = logPartition(prior, mu + h, eta);
      double curvature = (above - 2 * logPartition(prior, mu, eta) + below) / (h * h);
      Moments moments = prior.denoise(mu, eta);
      assertThat(moments.mean()).isCloseTo(mu + eta * (above - below) / (2 * h), within(1e-5));
      assertThat(moments.variance()).isCloseTo(eta + eta * eta * curvature, within(1e-5));
    }
  }

  private static double logPartition(Alphabet prior, double mu, double eta) {
    double sum = 0;
    for (int s = 0; s < prior.size(); s++) {
      sum += prior.probabilities()[s] * Math.exp(-Math.pow(mu - prior.symbols()[s], 2) / (2 * eta));
    }
    return Math.log(sum);
  }

  @Test
  void infiniteVarianceReturnsThePrior() {
    assertThat(SKEWED.denoise(7, Double.POSITIVE_INFINITY).mean()).isCloseTo(0.14, within(1e-13));
    assertThat(SKEWED.power()).isCloseTo(0.26, within(1e-13));
    assertThat(TERNARY.denoise(7, Double.POSITIVE_INFINITY).variance())
        .isCloseTo(0.1, within(1e-13));
  }

  @Test
  void zeroVariancePicksTheNearestPossibleSymbol() {
    assertThat(SKEWED.denoise(2.1, 0)).isEqualTo(new Moments(3, 0));
    assertThat(SKEWED.withProbabilities(0.5, 0.5, 0).denoise(3, 0)).isEqualTo(new Moments(1, 0));
    assertThat(TERNARY.denoise(-1e6, 0).mean()).isCloseTo(-1, within(1e-15));
  }

  @Test
  void longArraysAreDenoisedLikeSingleEntries() {
    double[] mu = normal(2500, 1);
    double[] eta = Arrays.stream(mu).map(m -> 0.1 + m * m).toArray();
    double[] mean = new double[mu.length];
    double[] variance = new double[mu.length];
    SKEWED.denoise(mu, eta, mean, variance);
    for (int w = 0; w < mu.length; w++) {
      assertThat(mean[w]).isCloseTo(SKEWED.denoise(mu[w], eta[w]).mean(), within(1e-12));
      assertThat(variance[w]).isCloseTo(SKEWED.denoise(mu[w], eta[w]).variance(), within(1e-12));
    }
  }

  /** Five standard deviations: a false alarm in about a million. */
  @Test
  void drawsFollowTheProbabilities() {
    double[] b = SKEWED.draw(100_000, Rng.of(1, 0));
    assertThat(count(b, 1)).isCloseTo(8000, within(5 * Math.sqrt(8000)));
    assertThat(count(b, 3)).isCloseTo(2000, within(5 * Math.sqrt(2000)));
  }

  @Test
  void sparseDrawsHaveExactlyKNonZerosAnywhere() {
    Rng random = Rng.of(1, 0);
    double[] sum = new double[10];
    for (int i = 0; i < 10_000; i++) {
      double[] b = SKEWED.drawSparse(10, 3, random);
      assertThat(count(b, 0)).isEqualTo(7);
      Arrays.setAll(sum, w -> sum[w] + b[w] / 10_000);
    }
    // Each place has mean 0.3·1.4 and variance 0.3·2.6 − 0.42².
    for (double mean : sum) {
      assertThat(mean).isCloseTo(0.42, within(5 * Math.sqrt(0.6036 / 10_000)));
    }
  }

  @Test
  void aDensityThinsEveryEntryAlikeIfZeroWasNoSymbol() {
    Alphabet signs = Prior.uniform(-1, 1).perEntry(new double[][] {{0.25, 0.75}, {1, 0}});
    double[][] rows = {{0.5, 0.125, 0.375}, {0.5, 0.5, 0}};
    assertThat(signs.withDensity(0.5)).isEqualTo(Prior.uniform(0, -1, 1).perEntry(rows));
    assertThat(count(signs.drawSparse(2, 1, Rng.of(1, 0)), 0)).isEqualTo(1);
  }

  private static double count(double[] b, double symbol) {
    return (double) Arrays.stream(b).filter(entry -> entry == symbol).count();
  }

  @Test
  void badInputNamesItsCause() {
    double[] halves = {0.5, 0.5};
    refused(() -> Prior.of(new double[] {0.0, -0.0}, halves), "duplicate symbol 0");
    refused(() -> Prior.sparse(0.1, 0, 1), "duplicate");
    refused(() -> Prior.of(new double[] {0, 1}, new double[] {0.5, 0.4}), "sum to 0.9");
    refused(() -> Prior.of(new double[] {0, 1}, new double[] {1.5, -0.5}), "between 0 and 1");
    refused(() -> Prior.of(new double[] {0, 1, 2}, halves), "probabilities has length 2");
    refused(() -> Prior.of(new double[] {0, Double.NaN}, halves), "symbols[1] must be finite");
    refused(() -> Prior.sparse(1.5, 1), "density");
    refused(() -> Prior.sparse(0.5), "at least one symbol");
    refused(() -> TERNARY.denoise(0, -1), "negative");
    refused(() -> TERNARY.drawSparse(4, 5, Rng.of(1, 0)), "sparsity");
    refused(() -> Prior.sparse(0, 1).drawSparse(4, 1, Rng.of(1, 0)), "nothing but zeros");
  }
}
