package org.alphamp.experiment;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Named.named;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;

class PlotTest {
  private static final Plot EMPTY = Plot.of("");

  private static double[] of(double... values) {
    return values;
  }

  private static XYSeries series(Plot plot, String name) {
    return plot.chart().getSeriesMap().get(name);
  }

  static Stream<Named<Plot>> gallery() {
    double[] normal = DoubleStream.generate(new Random(1)::nextGaussian).limit(2000).toArray();
    return Stream.of(
            Plot.of("functions")
                .axes("u", "η(u)")
                .function("tanh", -3, 3, Math::tanh)
                .function("half", -3, 3, u -> u / 2)
                .sameColour()
                .dashed(),
            Plot.of("stems").stems("sent", of(0, 1, 0, -1, 0, 0, 1)).points("found", of(0, 0.8, 0)),
            Plot.of("steps").steps("chips", of(1, -1, -1, 1, -1)),
            Plot.of("histogram")
                .histogram("samples", normal, 30)
                .function("density", -4, 4, u -> Math.exp(-u * u / 2) / Math.sqrt(2 * Math.PI)),
            Plot.of("log histogram").histogram("samples", normal, 60).logY(),
            Plot.of("log with zeros").line("error", of(1, 1e-3, 0, 1e-7, 1e-12, 0)).logY(),
            Plot.of("log log").logX().logY().function("1/x", 0.01, 1000, x -> 1 / x),
            Plot.of("narrow log").line("y", of(2, 3, 5)).logY().yRange(2, 6),
            Plot.of("cropped").function("tan", -4, 4, Math::tan).xRange(-3, 3).yRange(-5, 5),
            Plot.of("many decades").logY().function("tail", 0, 12, u -> Math.exp(-u * u)),
            Plot.of("underflow").logY().function("bell", 0, 40, u -> Math.exp(-u * u / 2)),
            Plot.of("dashed walk").line("walk", Arrays.copyOf(normal, 100)).dashed(),
            Plot.of("error rates")
                .axes("dB", "rate")
                .logY()
                .line("rate", of(10, 12, 14, 16), of(0.03, 0.01, 1e-3, 2e-5)),
            Plot.of("one point").points("p", of(0)),
            Plot.of("tiny").line("y", of(1e-20, 3e-20, 2e-20)),
            Plot.of("long legend")
                .line("a name that is far longer than the chart has room for", of(1, 2))
                .line("b", of(2, 1))
                .size(300, 200))
        .map(plot -> named(plot.chart().getTitle(), plot));
  }

  /** Leaves the pictures in target/plots, to be looked at. */
  @ParameterizedTest
  @MethodSource("gallery")
  void everyKindPaintsItsData(Plot plot) throws IOException {
    XYChart chart = plot.chart();
    Path file = Files.createDirectories(Path.of("target/plots")).resolve(chart.getTitle() + ".png");
    ImageIO.write(BitmapEncoder.getBufferedImage(chart), "png", file.toFile());

    chart.getStyler().setLegendVisible(false);
    assertThat(bluePixels(chart)).isGreaterThan(10);
  }

  @Test
  void plotsWithNothingToShowPaintOnlyTheirAxes() {
    assertThat(bluePixels(EMPTY.chart())).isZero();
    assertThat(bluePixels(EMPTY.line("none", of()).logX().logY().chart())).isZero();
    assertThat(bluePixels(EMPTY.points("zeros", of(0, 0)).logY().chart())).isZero();
    assertThat(bluePixels(EMPTY.stems("zeros", of(0, 0)).chart())).isZero();
  }

  private static long bluePixels(XYChart chart) {
    BufferedImage image = BitmapEncoder.getBufferedImage(chart);
    int width = image.getWidth();
    return Arrays.stream(image.getRGB(0, 0, width, image.getHeight(), null, 0, width))
        .filter(rgb -> (rgb & 255) - ((rgb >> 16) & 255) > 40)
        .count();
  }

  @Test
  void whatAnAxisCannotShowBreaksTheLine() {
    Plot plot = EMPTY.line("y", of(1, 0, -1, Double.POSITIVE_INFINITY, 0.02)).logY();
    assertThat(series(plot, "y").getYData()).containsExactly(1, NaN, NaN, NaN, 0.02);
    assertThat(plot.chart().getStyler().getYAxisMin()).isCloseTo(0.02, within(1e-15));
  }

  @Test
  void aNarrowAxisHasSeveralTicksWithTheTrueValues() {
    XYChart chart = EMPTY.line("y", of(1e-13, 3e-13, 9e-13)).chart();
    List<String> ticks = new ArrayList<>();
    Function<Double, String> label = chart.getStyler().getyAxisTickLabelsFormattingFunction();
    chart
        .getStyler()
        .setyAxisTickLabelsFormattingFunction(
            y -> {
              ticks.add(label.apply(y));
              return label.apply(y);
            });
    BitmapEncoder.getBufferedImage(chart);
    assertThat(ticks).contains("2e−13", "5e−13", "8e−13");
  }

  @Test
  void aLineBreakPartsTwoWords() {
    XYChart chart = Plot.of("a\nb").axes("c\r\nd", "e\tf").line("g\nh", of(1, 2)).chart();
    assertThat(List.of(chart.getTitle(), chart.getXAxisTitle(), chart.getYAxisTitle()))
        .containsExactly("a b", "c d", "e f");
    assertThat(chart.getSeriesMap()).containsKey("g h");
  }

  @Test
  void aHistogramHasUnitArea() {
    XYSeries bars = series(EMPTY.histogram("h", of(0, 1, 1, 4), 2), "h");
    assertThat(bars.getXData()).containsExactly(0, 0, 2, 2, 4, 4);
    assertThat(bars.getYData()).containsExactly(0, 0.375, 0.375, 0.125, 0.125, 0);
  }

  @Test
  void aLogarithmicAxisIsLabelledAtItsDecadesAndNowhereElse() {
    XYChart chart = EMPTY.line("y", of(1, 1e-4)).logY().chart();
    BufferedImage image = BitmapEncoder.getBufferedImage(chart);
    for (int half = 0; half <= 8; half++) {
      int row = (int) chart.getScreenYFromChart(Math.pow(10, -half / 2.0));
      boolean ink = IntStream.range(0, 36).anyMatch(x -> (image.getRGB(x, row) & 255) < 100);
      assertThat(ink).as("a label at 10^-%s", half / 2.0).isEqualTo(half % 2 == 0);
    }
  }

  @Test
  void aDashedFunctionHasGaps() {
    Plot solid = EMPTY.function("f", 0, 1, u -> u);
    assertThat((double) bluePixels(solid.dashed().chart()) / bluePixels(solid.chart()))
        .isBetween(0.5, 0.8);
  }

  @Test
  void seriesTakeNewColoursUnlessToldOtherwise() {
    Plot plot = EMPTY.line("a", of(1)).line("b", of(1)).sameColour().dashed().line("a", of(1));
    assertThat(series(plot, "b").getLineColor()).isEqualTo(series(plot, "a").getLineColor());
    assertThat(series(plot, "b").getLineStyle().getDashArray()).isNotEmpty();
    assertThat(series(plot, "a (2)").getLineColor()).isNotEqualTo(series(plot, "a").getLineColor());
  }

  @Test
  void aPlotIsImmutable() {
    double[] y = {1, 2};
    Plot plot = EMPTY.line("y", y);
    y[0] = 9;
    series(plot, "y").getYData()[1] = 9;
    assertThat(plot.line("z", y).chart().getSeriesMap()).containsKeys("y", "z");
    assertThat(plot.chart().getSeriesMap()).doesNotContainKey("z");
    assertThat(series(plot, "y").getYData()).containsExactly(1, 2);
  }

  @Test
  void badInputNamesItsCause() {
    refused(() -> EMPTY.line("v", of(1, 2), of(1)), "\"v\" has 2 x values but 1 y values");
    refused(() -> EMPTY.xRange(2, 1), "must rise");
    refused(() -> EMPTY.yRange(0, 1).logY(), "must start above 0");
    refused(() -> EMPTY.histogram("h", of(1, NaN), 5), "samples[1]");
    refused(() -> EMPTY.histogram("h", of(1), 0), "bins");
    refused(EMPTY::dashed, "add one first");
    refused(EMPTY::sameColour, "needs two series");
    refused(() -> EMPTY.size(10, 10), "at least 200 by 120");
  }

  private static void refused(ThrowingCallable call, String cause) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(cause);
  }
}
