package org.alphamp.internal.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AuditTest {
  /** In one dimension, Ψd = 1.5 and σ = 0.8. The tolerance is four standard errors. */
  @ParameterizedTest
  @ValueSource(doubles = {-1, 0, 2})
  void theChanceOfAMistakeIsHowOftenTheNoiseMakesItMoreProbable(double cost) {
    Random random = new Random(1);
    int draws = 100_000;
    long mistakes =
        DoubleStream.generate(() -> 0.8 * random.nextGaussian())
            .limit(draws)
            .filter(n -> (n - 1.5) * (n - 1.5) / (2 * 0.64) + cost < n * n / (2 * 0.64))
            .count();
    assertThat(Audit.chance(cost, 1.5 * 1.5, 0.64))
        .isCloseTo((double) mistakes / draws, within(2 / Math.sqrt(draws)));
  }
}
