package org.alphamp.prior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.alphamp.internal.TruncatedNormal;
import org.apache.commons.statistics.distribution.TruncatedNormalDistribution;
import org.junit.jupiter.api.Test;

class QuantiserTest {
  @Test
  void uniformIsMidRiseAndSaturates() {
    assertThat(Quantiser.uniform(2, 0.5).quantise(new double[] {-9, -0.5, -0.1, 0, 0.49, 0.5, 9}))
        .containsExactly(-0.75, -0.25, -0.25, 0.25, 0.25, 0.75, 0.75);
  }

  @Test
  void ownThresholdsPutEachLevelInItsCell() {
    assertThat(Quantiser.of(0, 1, 3).quantise(new double[] {-5, 0, 2, 3}))
        .containsExactly(-0.5, 0.5, 2, 4);
    assertThatThrownBy(() -> Quantiser.of(1, 1)).hasMessageContaining("must rise");
    assertThatThrownBy(() -> Quantiser.of(new double[] {0}, new double[] {1, 2}))
        .hasMessageContaining("levels[0]");
    assertThatThrownBy(() -> Quantiser.uniform(0, 1)).hasMessageContaining("1 to 24 bits");
  }

  @Test
  void theBestStepsAreThoseOfMax() {
    double[] steps = {1.596, 0.9957, 0.5860, 0.3352};
    for (int bits = 1; bits <= 4; bits++) {
      assertThat(Quantiser.forVariance(bits, 1))
          .isEqualTo(Quantiser.uniform(bits, steps[bits - 1]));
    }
  }

  @Property(tries = 200, seed = "1")
  void aCellHasTheMomentsOfACutNormal(
      @ForAll @DoubleRange(min = -20, max = 20) double low,
      @ForAll @DoubleRange(min = 0.05, max = 12) double width) {
    var cut = TruncatedNormalDistribution.of(0, 1, low, low + width);
    TruncatedNormal cell = TruncatedNormal.between(low, low + width);
    assertThat(cell.mean()).isCloseTo(cut.getMean(), within(1e-8));
    assertThat(1 - cell.information()).isCloseTo(cut.getVariance(), within(1e-7));
  }

  @Test
  void aCellFarInATailKeepsItsDigits() {
    assertThat(TruncatedNormal.between(500, Double.POSITIVE_INFINITY).mean())
        .isCloseTo(500.002, within(1e-7));
    assertThat(TruncatedNormal.logProbability(Double.NEGATIVE_INFINITY, -100))
        .isCloseTo(-5005.5242087, within(1e-6));
  }
}
