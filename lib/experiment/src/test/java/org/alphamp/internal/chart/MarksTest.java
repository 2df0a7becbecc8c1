package org.alphamp.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.alphamp.experiment.Plot;
import org.alphamp.prior.Prior;
import org.junit.jupiter.api.Test;

class MarksTest {
  @Test
  void aShortLogarithmicAxisIsLabelledBetweenItsDecades() {
    assertThat(labels(2, 100)).containsExactly("2", "5", "10", "20", "50", "100");
    assertThat(labels(1, 1000)).containsExactly("10⁰", "10¹", "10²", "10³");
  }

  private static List<String> labels(double from, double to) {
    return Ticks.of(new Scale("", true, from, to), 600, label -> 30, false).labels();
  }

  @Test
  void aConstellationSplitsItsPairsAndLeavesTheNextColourFree() {
    Plot plot =
        Plot.of("")
            .constellation(new double[] {1, 2, 3, 4}, Prior.qam(4))
            .line("next", new double[2]);
    List<Series> series = Page.of(plot).panels().get(0).series();
    assertThat(series.get(0).x()).containsExactly(1, 3);
    assertThat(series.get(0).y()).containsExactly(2, 4);
    assertThat(series.get(1).x()).hasSize(4);
    assertThat(series.get(2).colour()).isEqualTo(1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plot.of("").constellation(new double[2], Prior.uniform(-1, 1)))
        .withMessageContaining("complex alphabet");
  }
}
