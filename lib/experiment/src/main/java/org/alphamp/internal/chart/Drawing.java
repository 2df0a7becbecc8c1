package org.alphamp.internal.chart;

import java.awt.Color;
import java.awt.Font;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import org.alphamp.internal.Names;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.chart.Series.Kind;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Turns a panel into an XChart chart. */
public final class Drawing {
  private static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
  private static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 14);

  /** Beyond this, the lines merge into grey. Tuned by eye. */
  private static final int MAX_GRID_DECADES = 14;

  private final XYChart chart;
  private final Scale xAxis;
  private final Scale yAxis;

  private Drawing(Panel drawn, int width, int height) {
    xAxis = drawn.x();
    yAxis = drawn.y();
    chart = new XYChart(width, height);
    style(chart.getStyler());
    scale(chart.getStyler());
    drawn.series().forEach(this::draw);
    // XChart needs a series, and ticks evenly spaced data at the data instead of at round numbers.
    double[] gap = {Double.NaN};
    String name = Names.claim("axes", new HashSet<>(chart.getSeriesMap().keySet()));
    chart.addSeries(name, gap, gap).setShowInLegend(false);
  }

  /** The data alone, on no background, for a {@link Layout}. */
  static XYChart bare(Panel drawn, int width, int height) {
    XYChart chart = new Drawing(drawn, Math.max(1, width), Math.max(1, height)).chart;
    chart
        .getStyler()
        .setAxisTicksVisible(false)
        .setAxisTitlesVisible(false)
        .setPlotGridLinesVisible(false)
        .setChartBackgroundColor(DecadeLabels.INVISIBLE)
        .setPlotBackgroundColor(DecadeLabels.INVISIBLE)
        .setPlotBorderVisible(false)
        .setChartTitleVisible(false)
        .setLegendVisible(false)
        .setChartPadding(0);
    return chart;
  }

  /**
   * A whole chart in XChart's own layout, which cannot break a line. If the text is too wide, a
   * chart whose size was not given grows. Any other puts its legend below, and shrinks the type.
   */
  public static XYChart whole(Panel panel, Size size) {
    Panel drawn = panel.drawn();
    double longest =
        drawn.legend().stream()
            .mapToDouble(s -> 70 + Lettering.width(s.name(), TEXT))
            .max()
            .orElse(0);
    double title = Lettering.width(drawn.title(), TITLE);
    double beside = panel.legendInside() ? 0 : longest;
    double needed =
        70 + Math.max(size.width() / 2, title) + beside; // the title is centred on the data
    int width = (int) Math.round(size.given() ? size.width() : Math.max(size.width(), needed));
    boolean below = beside > 0 && size.given() && needed > width;

    XYChart chart = new Drawing(drawn, width, (int) Math.round(size.height())).chart;
    chart.setTitle(drawn.title());
    chart.setXAxisTitle(drawn.x().label());
    chart.setYAxisTitle(drawn.y().label());
    chart
        .getStyler()
        .setChartTitleVisible(title > 0)
        .setChartTitleFont(shrunk(TITLE, (width - 70) / title))
        .setLegendVisible(longest > 0)
        .setLegendFont(shrunk(TEXT, (width - 140) / Math.max(1, longest - 70)))
        .setLegendPosition(
            panel.legendInside()
                ? corner(drawn, size)
                : below ? LegendPosition.OutsideS : LegendPosition.OutsideE);
    if (drawn.series().stream().anyMatch(s -> s.kind() == Kind.BARS || s.kind() == Kind.SWATCH)) {
      chart.getStyler().setLegendSeriesLineLength(20); // all the room XChart leaves beside a box
    }
    return chart;
  }

  private static Font shrunk(Font font, double factor) {
    return font.deriveFont((float) (font.getSize() * Math.min(1, factor)));
  }

  /** The corner nearest to where a figure would have the legend. */
  private static LegendPosition corner(Panel panel, Size size) {
    Layout layout = new Page(List.of(panel), List.of(1.0), size).layouts(1).get(0);
    boolean west = layout.legendBox.getCenterX() < layout.frame.getCenterX();
    return layout.legendBox.getCenterY() < layout.frame.getCenterY()
        ? (west ? LegendPosition.InsideNW : LegendPosition.InsideNE)
        : (west ? LegendPosition.InsideSW : LegendPosition.InsideSE);
  }

  private static void style(XYStyler styler) {
    styler
        .setChartBackgroundColor(Color.WHITE)
        .setChartPadding(12)
        .setPlotBorderColor(Color.GRAY)
        .setPlotContentSize(Layout.FILL)
        .setLegendBorderColor(Color.WHITE)
        .setLegendPadding(6)
        .setLegendSeriesLineLength(36)
        .setMarkerSize(Palette.MARKER_SIZE);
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
      case INTERVALS, STEMS -> trace(series);
      case MARKED_LINE -> trace(series).setMarker(Palette.marker(series.colour()));
      case POINTS -> scatter(series).setMarker(Palette.marker(series.colour()));
      case RINGS -> scatter(series).setMarker(Palette.ring(series.dash()));
      case UPPER_BOUNDS, NAMED_BOUNDS -> scatter(series).setMarker(Palette.UPPER_BOUND);
      case STEPS -> trace(series).setXYSeriesRenderStyle(XYSeriesRenderStyle.Step);
      case BARS -> area(series).setFillColor(Palette.translucent(series.colour()));
      case CELL, SWATCH -> area(series).setFillColor(Palette.colour(series.colour()));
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
    trace(series.moved(Kind.LINE, x, y)).setSmooth(true);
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

  private XYSeries scatter(Series series) {
    return trace(series).setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter);
  }

  private XYSeries area(Series series) {
    return trace(series).setXYSeriesRenderStyle(XYSeriesRenderStyle.PolygonArea);
  }

  /** Adds a plain line. XChart refuses an empty series, so that becomes a single gap. */
  private XYSeries trace(Series series) {
    boolean empty = series.x().length == 0;
    double[] x =
        Vectors.map(empty ? new double[] {xAxis.from()} : series.x(), at -> at / xAxis.unit());
    double[] y =
        Vectors.map(empty ? new double[] {Double.NaN} : series.y(), at -> at / yAxis.unit());
    XYSeries trace = chart.addSeries(series.name(), x, y);
    trace.setMarker(SeriesMarkers.NONE).setMarkerColor(Palette.colour(series.colour()));
    trace.setLineColor(Palette.colour(series.colour()));
    trace.setLineStyle(Palette.stroke(series.thickness(), series.dash()));
    trace.setShowInLegend(series.kind().inLegend());
    return trace;
  }
}
