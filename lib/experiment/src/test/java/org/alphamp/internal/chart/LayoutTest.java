package org.alphamp.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Rectangle;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.alphamp.internal.Vectors;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.XYChart;

class LayoutTest {
  private static Panel panel(double[] y, boolean log, int lines, boolean inside) {
    double[] x = Vectors.of(y.length, i -> i);
    List<Series> series =
        IntStream.range(0, lines)
            .mapToObj(i -> new Series("a rather long name " + i, Series.Kind.LINE, x, y, i, 0))
            .toList();
    return new Panel(
        "A title",
        Scale.AUTOMATIC.labelled("x"),
        log ? Scale.AUTOMATIC.logarithmic() : Scale.AUTOMATIC,
        series,
        inside);
  }

  private static Layout layout(Panel panel, Size size) {
    return new Page(List.of(panel), List.of(1.0), size).legible(1).get(0);
  }

  @Property(seed = "1")
  void anyAxisHasTicksAndEverythingLiesWithinTheSize(
      @ForAll long seed,
      @ForAll @IntRange(min = -290, max = 290) int power,
      @ForAll boolean log,
      @ForAll boolean inside,
      @ForAll @IntRange(min = 300, max = 1200) int width) {
    Random random = new Random(seed);
    double spread = Math.pow(10, -6 * random.nextDouble());
    double[] y = Vectors.of(9, i -> Math.pow(10, power + spread * 3 * random.nextGaussian()));
    Layout layout = layout(panel(y, log, 1 + random.nextInt(4), inside), Size.pixels(width, 300));
    assertThat(layout.yTicks.labels()).hasSizeBetween(2, 12).doesNotHaveDuplicates();
    assertThat(layout.xTicks.labels()).hasSizeBetween(2, 9).noneMatch(label -> label.contains("."));
    Rectangle whole = new Rectangle(width + 1, 301);
    assertThat(whole.contains(layout.frame)).isTrue();
    assertThat(layout.legendBox.isEmpty() || whole.contains(layout.legendBox)).isTrue();
  }

  @Test
  void aLegendInsideMakesRoomForItself() {
    Layout layout =
        layout(panel(Vectors.of(30, i -> i % 2), false, 3, true), Size.millimetres(88, 60));
    assertThat(layout.frame.contains(layout.legendBox)).isTrue();
    double top = layout.frame.getMaxY() - layout.frame.height * layout.panel.y().share(1);
    assertThat(layout.legendBox.getMaxY()).isLessThan(top);
  }

  @Test
  void xchartPutsTheDataWhereTheTicksSay() {
    Layout layout = layout(panel(new double[] {1, 100}, true, 1, false), Size.pixels(400, 300));
    XYChart data = Drawing.bare(layout.panel.inShares(), 200, 100);
    Pictures.paint(200, 100, 1, g -> data.paint(g, 200, 100));
    assertThat(data.getScreenXFromChart(1)).isCloseTo(195, within(1e-9));
    assertThat(data.getScreenYFromChart(layout.panel.y().share(100))).isCloseTo(2.5, within(1e-9));
  }
}
