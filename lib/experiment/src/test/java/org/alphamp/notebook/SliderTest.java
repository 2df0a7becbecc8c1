package org.alphamp.notebook;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;

import org.alphamp.experiment.Plot;
import org.junit.jupiter.api.Test;

class SliderTest {
  private static Plot frame(double slope) {
    return Plot.of("").function("line", 0, 1, x -> slope * x).size(200, 120);
  }

  @Test
  void holdsEveryFrameShowsOneAndKeepsItsLabelAsText() {
    String html = Slider.of("<script>", SliderTest::frame, 1, 2.5).view().data().get(Output.HTML);
    String second = ChartView.laidOut(frame(2.5)).data().get(Output.PNG);
    assertThat(html)
        .containsOnlyOnce("<img")
        .containsOnlyOnce(second)
        .contains("&lt;script&gt;", "\"1 2.5\"")
        .doesNotContain("<script", "http");
    refused(() -> Slider.of("none", SliderTest::frame), "1 to 100");
  }
}
