package org.alphamp.prior;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.alphamp.internal.Rng;
import org.junit.jupiter.api.Test;

/** Gaussian mixtures and complex alphabets. */
class OtherPriorsTest {
  private static final GaussianMixture MIXTURE =
      Prior.gaussianMixture(
          new double[] {0.7, 0.2, 0.1}, new double[] {0, 1, -2}, new double[] {0, 0.3, 2});

  @Property(seed = "1")
  void aMixturesMomentsAreThoseOfTheIntegral(
      @ForAll @DoubleRange(min = -4, max = 4) double mu,
      @ForAll @DoubleRange(min = 0.05, max = 5) double eta) {
    double[] sums = {0.7 * normal(mu, eta), 0, 0};
    for (int i = -1500; i <= 1500; i++) {
      double b = i / 100.0;
      double weight =
          (0.2 * normal(b - 1, 0.3) + 0.1 * normal(b + 2, 2)) * normal(mu - b, eta) / 100;
      Arrays.setAll(sums, power -> sums[power] + weight * Math.pow(b, power));
    }
    double mean = sums[1] / sums[0];
    assertThat(MIXTURE.denoise(mu, eta).mean()).isCloseTo(mean, within(1e-9));
    assertThat(MIXTURE.denoise(mu, eta).variance())
        .isCloseTo(sums[2] / sums[0] - mean * mean, within(1e-9));
  }

  private static double normal(double x, double variance) {
    return Math.exp(-x * x / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
  }

  @Test
  void aMixtureHoldsAtBothEndsOfTheVariance() {
    assertThat(MIXTURE.power()).isCloseTo(0.2 * 1.3 + 0.1 * 6, within(1e-12));
    assertThat(MIXTURE.denoise(0.4, 0).mean()).isCloseTo(0.4, within(1e-12));
    double[] b = MIXTURE.draw(100_000, Rng.of(1, 0));
    assertThat(Arrays.stream(b).map(x -> x * x).sum() / b.length).isCloseTo(0.86, within(0.04));
    assertThat(Prior.bernoulliGaussian(0.1, 4).withDensity(0.5).power())
        .isCloseTo(2, within(1e-12));
  }

  @Test
  void aSymmetricComplexAlphabetKeepsItsVariance() {
    double[] unmeasured = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    for (Alphabet alphabet : List.of(Prior.qam(4), Prior.qam(64), Prior.psk(4), Prior.psk(8))) {
      double[] mean = new double[2];
      double[] variance = new double[2];
      alphabet.denoise(new double[] {3, -1}, unmeasured, mean, variance);
      assertThat(mean).containsExactly(new double[2], within(1e-12));
      assertThat(variance).containsExactly(new double[] {0.5, 0.5}, within(1e-12));
      assertThat(alphabet.withDensity(0.1).power()).isCloseTo(0.1, within(1e-12));
    }
  }

  @Test
  void qpskIsTwoBinaryAlphabetsUntilAZeroTiesThem() {
    double a = Math.sqrt(0.5);
    double[] mean = new double[2];
    Prior.qam(4).denoise(new double[] {0.3, -0.9}, new double[] {0.2, 0.4}, mean, new double[2]);
    assertThat(mean)
        .containsExactly(
            new double[] {a * Math.tanh(a * 1.5), a * Math.tanh(-a * 2.25)}, within(1e-12));
    double[] alone = new double[2];
    Prior silent = Prior.qam(4).withDensity(0.1);
    silent.denoise(new double[] {0.3, 0}, new double[] {0.1, 0.1}, alone, new double[2]);
    silent.denoise(new double[] {0.3, 0.9}, new double[] {0.1, 0.1}, mean, new double[2]);
    assertThat(mean[0]).isGreaterThan(10 * alone[0]);
  }

  @Test
  void badInputNamesItsCause() {
    refused(() -> Prior.qam(8), "square QAM", "not 8");
    refused(
        () -> Prior.complex(new double[] {1, 1, 1, 1}, new double[] {0.5, 0.5}),
        "duplicate symbol 1+1i");
    refused(
        () -> Prior.gaussianMixture(new double[] {1}, new double[1], new double[] {-1}),
        "variances[0]");
    refused(() -> Prior.qam(4).denoise(0, 1), "two parts");
  }
}
