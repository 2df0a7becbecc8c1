package org.alphamp.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ScaleTest {
  @Test
  void ticksAreReadable() {
    Scale linear = Scale.AUTOMATIC.range(-1, 1);
    assertThat(Stream.of(0.1 + 0.2, -0.5, 1e-17).map(linear::tick))
        .containsExactly("0.3", "−0.5", "0");
    assertThat(Stream.of(-12, -3, 0, 2).map(Scale::powerOfTen))
        .containsExactly("10⁻¹²", "10⁻³", "10⁰", "10²");
  }
}
