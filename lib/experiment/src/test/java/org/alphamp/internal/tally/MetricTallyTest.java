package org.alphamp.internal.tally;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.alphamp.internal.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MetricTallyTest {
  private static MetricTally of(DoubleStream values) {
    MetricTally tally = MetricTally.EMPTY;
    for (double value : values.toArray()) {
      tally = tally.plus(value);
    }
    return tally;
  }

  @Property(seed = "1")
  void theMedianIsThatOfTheSortedValuesAndTheTextReadsBack(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 300) int count,
      @ForAll @IntRange(min = -200, max = 200) int power) {
    Random random = new Random(seed);
    double[] values =
        Vectors.of(count, i -> Math.pow(-10, power) * Math.exp(5 * random.nextGaussian()));
    MetricTally tally = of(DoubleStream.concat(Arrays.stream(values), DoubleStream.of(Double.NaN)));
    Arrays.sort(values);
    assertThat(tally.median())
        .isCloseTo((values[(count - 1) / 2] + values[count / 2]) / 2, withinPercentage(0.5));
    assertThat(tally.witnesses())
        .hasSizeLessThanOrEqualTo(10)
        .containsValues(values[0], values[count - 1]);
    assertThat(MetricTally.parse(tally.text()).plus(3).text()).isEqualTo(tally.plus(3).text());
  }

  @Test
  void equalValuesHaveNoSpreadAndNoValuesHaveNoMean() {
    Interval equal = of(DoubleStream.generate(() -> 0.1).limit(50)).meanInterval(1);
    assertThat(equal.low()).isCloseTo(0.1, within(1e-14));
    assertThat(equal.high()).isCloseTo(0.1, within(1e-14));
    assertThat(of(DoubleStream.of(0, 0, 0)).meanInterval(1).high()).isGreaterThan(0.7);
    assertThat(of(DoubleStream.of(Double.NaN)).mean()).isNaN();
    assertThat(of(DoubleStream.of(1, 2, Double.POSITIVE_INFINITY)).median()).isEqualTo(2);
    assertThat(of(DoubleStream.of(1, 2, 3, 4, 5)).medianInterval().low()).isNaN();
  }

  /** A true coverage of 95 % gives fewer than 925 of 1,000 with a probability of 3e-4. */
  @ParameterizedTest
  @CsvSource({"normal, -3, -3", "offset, 100, 100", "exponential, 1, 0.6931", "rare, 0.05, 0"})
  void theIntervalsCover(String kind, double mean, double median) {
    Random random = new Random(1);
    DoubleSupplier draw =
        switch (kind) {
          case "exponential" -> random::nextExponential;
          case "rare" -> () -> random.nextInt(20) == 0 ? 0.5 + random.nextDouble() : 0;
          default -> () -> mean + 5 * random.nextGaussian();
        };
    int means = 0;
    int medians = 0;
    for (int run = 0; run < 1000; run++) {
      MetricTally tally = of(DoubleStream.generate(draw).limit(40));
      means += tally.meanInterval(1).low() <= mean && mean <= tally.meanInterval(1).high() ? 1 : 0;
      medians +=
          tally.medianInterval().low() <= median && median <= tally.medianInterval().high() ? 1 : 0;
    }
    assertThat(means).isBetween(925, 999);
    assertThat(medians).isGreaterThanOrEqualTo(925);
  }
}
