package org.alphamp.internal.chart;

import java.awt.Color;
import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.alphamp.internal.Names;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.chart.Series.Kind;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Turns the parts of a {@link Plot} into an XChart chart. */
public final class Drawing {
  private static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
  private static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 14);

  /** Beyond this, the lines merge into grey. Tuned by eye. */
  private static final int MAX_GRID_DECADES = 14;

  private final XYChart chart;
  private final Scale xAxis;
  private final Scale yAxis;
  private final Set<String> names = new HashSet<>();

  public Drawing(String heading, Scale x, Scale y, List<Series> series, int width, int height) {
    String title = oneLine(heading);
    xAxis = x.fitted(series.stream().flatMapToDouble(s -> Arrays.stream(s.x())));
    yAxis = y.fitted(series.stream().flatMapToDouble(Drawing::heights));
    List<String> legend =
        series.stream().filter(s -> s.kind().inLegend()).map(Series::name).toList();
    double legendWidth =
        legend.size() < 2
            ? 0
            : 70 + legend.stream().mapToDouble(name -> width(name, TEXT)).max().orElse(0);
    // The title is centred on the data, so the chart grows if the legend leaves them too little.
    double dataWidth = Math.max(width / 2.0, width(title, TITLE));
    chart = new XYChart((int) Math.max(width, 70 + dataWidth + legendWidth), height);
    chart.setTitle(title);
    chart.setXAxisTitle(oneLine(x.label()));
    chart.setYAxisTitle(oneLine(y.label()));
    style(chart.getStyler());
    chart.getStyler().setChartTitleVisible(!title.isEmpty()).setLegendVisible(legendWidth > 0);
    scale(chart.getStyler());
    series.forEach(this::draw);
    if (series.stream().anyMatch(s -> s.kind() == Kind.BARS || s.kind() == Kind.SWATCH)) {
      chart.getStyler().setLegendSeriesLineLength(20); // all the room XChart leaves beside a box
    }
    // XChart needs a series, and ticks evenly spaced data at the data instead of at round numbers.
    double[] gap = {Double.NaN};
    chart.addSeries(Names.claim("axes", names), gap, gap).setShowInLegend(false);
  }

  public XYChart chart() {
    return chart;
  }

  /** XChart leaves out a line break or a tab, and so would join two words. */
  private static String oneLine(String text) {
    return text.replaceAll("\\R|\\t", " ");
  }

  private static DoubleStream heights(Series series) {
    DoubleStream y = Arrays.stream(series.y());
    return switch (series.kind()) {
      case STEMS -> DoubleStream.concat(y, DoubleStream.of(0));
      case UPPER_BOUNDS -> y.flatMap(bound -> DoubleStream.of(bound, bound / 1.5)); // the arrow
      default -> y;
    };
  }

  private static double width(String text, Font font) {
    try {
      return font.getStringBounds(text, new FontRenderContext(null, true, false)).getWidth();
    } catch (RuntimeException | LinkageError | InternalError e) {
      throw new IllegalStateException(
          "Java cannot load a font, so it cannot draw a chart. Install fontconfig and a font (on"
              + " Debian: apt install fontconfig fonts-dejavu-core libharfbuzz0b). Java said: "
              + e,
          e);
    }
  }

  private static void style(XYStyler styler) {
    styler
        .setChartBackgroundColor(Color.WHITE)
        .setChartTitleFont(TITLE)
        .setChartPadding(12)
        .setPlotBorderColor(Color.GRAY)
        .setPlotContentSize(0.95)
        .setLegendPosition(LegendPosition.OutsideE)
        .setLegendBorderColor(Color.WHITE)
        .setLegendFont(TEXT)
        .setLegendPadding(6)
        .setLegendSeriesLineLength(36)
        .setMarkerSize(7);
    styler
        .setLocale(Locale.ROOT)
        .setAxisTitleFont(TEXT)
        .setAxisTickLabelsFont(TEXT)
        .setAxisTickMarksColor(Color.GRAY)
        .setAxisTicksLineVisible(false)
        .setPlotMargin(0)
        .setPlotTicksMarksVisible(false)
        .setPlotGridLinesColor(new Color(0xE6E6E6))
        .setPlotGridLinesStroke(Palette.stroke(1, 0));
  }

  private void scale(XYStyler styler) {
    styler
        .setXAxisLogarithmic(xAxis.log())
        .setXAxisMin(xAxis.from() / xAxis.unit())
        .setXAxisMax(xAxis.to() / xAxis.unit());
    styler
        .setYAxisLogarithmic(yAxis.log())
        .setYAxisMin(yAxis.from() / yAxis.unit())
        .setYAxisMax(yAxis.to() / yAxis.unit());
    if (!xAxis.log()) {
      styler.setxAxisTickLabelsFormattingFunction(xAxis::tick);
    } else if (xAxis.decades().count() >= 2) {
      DecadeLabels.addToX(chart);
      styler.setPlotGridVerticalLinesVisible(xAxis.decades().count() <= MAX_GRID_DECADES);
    } else {
      styler.setXAxisLogarithmicDecadeOnly(false);
    }
    if (!yAxis.log()) {
      styler.setyAxisTickLabelsFormattingFunction(yAxis::tick);
    } else if (yAxis.decades().count() >= 2) {
      DecadeLabels.addToY(chart);
      styler.setPlotGridHorizontalLinesVisible(yAxis.decades().count() <= MAX_GRID_DECADES);
    } else {
      styler.setYAxisLogarithmicDecadeOnly(false);
    }
  }

  private void draw(Series series) {
    switch (series.kind()) {
      case LINE -> line(series);
      case INTERVALS -> trace(series);
      case MARKED_LINE -> trace(series).setMarker(Palette.marker(series.colour()));
      case POINTS -> scatter(series).setMarker(Palette.marker(series.colour()));
      case RINGS -> scatter(series).setMarker(Palette.RING);
      case UPPER_BOUNDS -> scatter(series).setMarker(Palette.UPPER_BOUND);
      case STEPS -> trace(series).setXYSeriesRenderStyle(XYSeriesRenderStyle.Step);
      case STEMS -> stems(series);
      case BARS -> bars(series);
      case CELL, SWATCH ->
          trace(series)
              .setXYSeriesRenderStyle(XYSeriesRenderStyle.PolygonArea)
              .setFillColor(Palette.colour(series.colour()));
    }
  }

  /**
   * XChart restarts a dash pattern at every point, so a line of short segments would look solid. A
   * smooth series is one path instead, and in pieces of a pixel or so its curving does not show.
   */
  private void line(Series series) {
    int segments = series.x().length - 1;
    if (series.dash() == 0 || segments < 20) {
      trace(series);
      return;
    }
    int pieces = Math.max(1, 600 / segments);
    double[] x = subdivide(series.x(), pieces, xAxis);
    double[] y = subdivide(series.y(), pieces, yAxis);
    trace(new Series(series.name(), Kind.LINE, x, y, series.colour(), series.dash()))
        .setSmooth(true);
  }

  private static double[] subdivide(double[] values, int pieces, Scale axis) {
    double[] fine = new double[(values.length - 1) * pieces + 1];
    for (int i = 0; i < fine.length; i++) {
      int point = i / pieces;
      double t = (double) (i % pieces) / pieces;
      fine[i] = t == 0 ? values[point] : axis.between(values[point], values[point + 1], t);
    }
    return fine;
  }

  private void stems(Series series) {
    double[] tips = Vectors.map(series.y(), y -> y == 0 ? Double.NaN : y);
    double[] feet = Vectors.filled(tips.length, floor());
    draw(Series.intervals(series.name() + " stems", series.x(), feet, tips, series.colour()));
    draw(new Series(series.name(), Kind.POINTS, series.x(), tips, series.colour(), 0));
  }

  private void bars(Series series) {
    double[] y = Vectors.map(series.y(), height -> Math.max(height, floor()));
    trace(new Series(series.name(), Kind.BARS, series.x(), y, series.colour(), series.dash()))
        .setXYSeriesRenderStyle(XYSeriesRenderStyle.PolygonArea)
        .setFillColor(Palette.translucent(series.colour()));
  }

  private double floor() {
    return yAxis.log() ? yAxis.from() : 0;
  }

  private XYSeries scatter(Series series) {
    return trace(series).setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter);
  }

  /** Adds a plain line. XChart refuses an empty series, so that becomes a single gap. */
  private XYSeries trace(Series series) {
    double[] x = new double[Math.max(1, series.x().length)];
    double[] y = new double[x.length];
    Arrays.fill(x, xAxis.from() / xAxis.unit());
    Arrays.fill(y, Double.NaN);
    IntStream.range(0, series.x().length)
        .filter(i -> xAxis.shows(series.x()[i]) && yAxis.shows(series.y()[i]))
        .forEach(
            i -> {
              x[i] = series.x()[i] / xAxis.unit();
              y[i] = series.y()[i] / yAxis.unit();
            });
    String name = Names.claim(series.name().isBlank() ? "series" : oneLine(series.name()), names);
    boolean thin = series.kind() == Kind.INTERVALS || series.kind() == Kind.BARS;
    XYSeries trace = chart.addSeries(name, x, y);
    trace.setMarker(SeriesMarkers.NONE).setMarkerColor(Palette.colour(series.colour()));
    trace.setLineColor(Palette.colour(series.colour()));
    trace.setLineStyle(Palette.stroke(thin ? 1.1f : 1.8f, series.dash()));
    trace.setShowInLegend(series.kind().inLegend());
    return trace;
  }
}
