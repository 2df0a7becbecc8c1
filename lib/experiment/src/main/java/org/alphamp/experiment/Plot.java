package org.alphamp.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.chart.Drawing;
import org.alphamp.internal.chart.Page;
import org.alphamp.internal.chart.Palette;
import org.alphamp.internal.chart.Panel;
import org.alphamp.internal.chart.Scale;
import org.alphamp.internal.chart.Series;
import org.alphamp.internal.chart.Series.Kind;
import org.alphamp.internal.chart.Size;
import org.alphamp.prior.Alphabet;
import org.knowm.xchart.XYChart;

/**
 * A chart fit for a paper, in a few calls. Each call returns a new plot.
 *
 * <pre>{@code
 * Plot.of("Soft threshold").axes("u", "η(u)")
 *     .function("λ = 1", -3, 3, u -> Math.signum(u) * Math.max(Math.abs(u) - 1, 0));
 * }</pre>
 *
 * <p>A notebook shows it, and {@link Export#figure} writes it to a file.
 *
 * <p>Each series takes the next colour-blind-safe colour. A value that an axis cannot show (NaN,
 * infinity, or zero and below on a logarithmic axis) is left out, and breaks the line there.
 */
public final class Plot {
  /** Derived: about one for each pixel. */
  private static final int FUNCTION_STEPS = 600;

  static {
    Page.readWith(shown -> (shown instanceof Plot plot ? plot.figure() : (Figure) shown).page());
  }

  private final Panel panel;
  private final Size size;

  private Plot(Panel panel, Size size) {
    this.panel = panel;
    this.size = size;
  }

  /** An empty plot of 760 by 420 pixels. An empty title takes no room. */
  public static Plot of(String title) {
    return new Plot(
        new Panel(title, Scale.AUTOMATIC, Scale.AUTOMATIC, List.of(), false), Size.DEFAULT);
  }

  /** Replaces the text above the chart. */
  public Plot title(String text) {
    return with(text, panel.x(), panel.y(), panel.series());
  }

  /** Labels the horizontal and the vertical axis. */
  public Plot axes(String xLabel, String yLabel) {
    return scales(panel.x().labelled(xLabel), panel.y().labelled(yLabel));
  }

  /** Joins the points (x[i], y[i]) in the order given. */
  public Plot line(String name, double[] x, double[] y) {
    return add(name, Kind.LINE, x, y);
  }

  /** Joins the points (i, y[i]), counting from 0. */
  public Plot line(String name, double[] y) {
    return line(name, indices(y), y);
  }

  /** Draws f from 601 samples, evenly spaced along the x axis as it is at this call. */
  public Plot function(String name, double from, double to, DoubleUnaryOperator f) {
    Scale span = panel.x().range(from, to);
    double[] x =
        IntStream.rangeClosed(0, FUNCTION_STEPS)
            .mapToDouble(i -> span.between(from, to, (double) i / FUNCTION_STEPS))
            .toArray();
    return line(name, x, Vectors.map(x, f));
  }

  /** Marks the points (x[i], y[i]) without joining them. */
  public Plot points(String name, double[] x, double[] y) {
    return add(name, Kind.POINTS, x, y);
  }

  /** Marks the points (i, y[i]), counting from 0. */
  public Plot points(String name, double[] y) {
    return points(name, indices(y), y);
  }

  /**
   * Draws a ring around each point (x[i], y[i]), which leaves a marker in the same place to be
   * seen. On the charts of a sweep, a ring marks a point that cannot be trusted.
   */
  public Plot rings(String name, double[] x, double[] y) {
    return add(name, Kind.RINGS, x, y);
  }

  /**
   * Marks complex numbers, given as re, im, re, im, …, and over them the symbols of a complex
   * alphabet as crosses.
   */
  public Plot constellation(double[] estimates, Alphabet alphabet) {
    Checks.require(
        alphabet.isComplex() && estimates.length % 2 == 0,
        "a constellation needs a complex alphabet, and numbers as pairs of re and im");
    double[] symbols = alphabet.symbols();
    return axes("real part", "imaginary part")
        .points("estimates", part(estimates, 0), part(estimates, 1))
        .add(
            new Series(
                "symbols", Kind.POINTS, part(symbols, 0), part(symbols, 1), Palette.BLACK_PLUS, 0));
  }

  private static double[] part(double[] pairs, int which) {
    return IntStream.range(0, pairs.length / 2).mapToDouble(i -> pairs[2 * i + which]).toArray();
  }

  /** Draws a marker on a stalk for each y[i] that is not zero, which suits a sparse signal. */
  public Plot stems(String name, double[] x, double[] y) {
    return add(name, Kind.STEMS, x, y);
  }

  /** Stems at 0, 1, 2, …. */
  public Plot stems(String name, double[] y) {
    return stems(name, indices(y), y);
  }

  /** Holds each y[i] from x[i] until x[i + 1]. */
  public Plot steps(String name, double[] x, double[] y) {
    return add(name, Kind.STEPS, x, y);
  }

  /** Steps at 0, 1, 2, …. */
  public Plot steps(String name, double[] y) {
    return steps(name, indices(y), y);
  }

  /** Equal bins across the samples' range, with a total area of 1 so that a density overlays it. */
  public Plot histogram(String name, double[] samples, int bins) {
    Checks.size("the number of bins", bins, 100_000);
    Checks.positive("the number of samples", Checks.finite("samples", samples).length);
    DoubleSummaryStatistics range = Arrays.stream(samples).summaryStatistics();
    double spread = Checks.finite("the range of the samples", range.getMax() - range.getMin());
    double start = spread > 0 ? range.getMin() : range.getMin() - 0.5;
    double binWidth = (spread > 0 ? spread : 1) / bins;
    double[] x = new double[2 * bins + 2];
    double[] y = new double[x.length];
    Arrays.setAll(x, corner -> start + (corner >> 1) * binWidth);
    for (double sample : samples) {
      int bin = Math.min((int) ((sample - start) / binWidth), bins - 1);
      y[2 * bin + 1] += 1 / (samples.length * binWidth);
      y[2 * bin + 2] = y[2 * bin + 1];
    }
    return add(name, Kind.BARS, x, y);
  }

  /** Dashes the series added last. */
  public Plot dashed() {
    List<Series> series = panel.series();
    Checks.require(!series.isEmpty(), "dashed() changes the last series, so add one first");
    return restyleLast(series.get(series.size() - 1).colour(), 1);
  }

  /** Gives the series added last the colour and marker of the one before it. */
  public Plot sameColour() {
    List<Series> series = panel.series();
    int count = series.size();
    Checks.require(count >= 2, "sameColour() needs two series, but the plot has %d", count);
    return restyleLast(series.get(count - 2).colour(), series.get(count - 1).dash());
  }

  /** Makes the horizontal axis logarithmic. */
  public Plot logX() {
    return scales(panel.x().logarithmic(), panel.y());
  }

  /** Makes the vertical axis logarithmic. */
  public Plot logY() {
    return scales(panel.x(), panel.y().logarithmic());
  }

  /** Fixes the ends of the horizontal axis, which otherwise fit the data. */
  public Plot xRange(double from, double to) {
    return scales(panel.x().range(from, to), panel.y());
  }

  /** Fixes the ends of the vertical axis, which otherwise fit the data. */
  public Plot yRange(double from, double to) {
    return scales(panel.x(), panel.y().range(from, to));
  }

  /** Sets the size in pixels, legend included: at most 10,000 a side and 16 million in all. */
  public Plot size(int newWidth, int newHeight) {
    return sized(Size.pixels(newWidth, newHeight));
  }

  /**
   * Sets the size for print, legend included, such as 88 by 60 for one column of a journal. The
   * type is then 8 points high, or down to 6.8 if the data would otherwise get too little room.
   */
  public Plot millimetres(double newWidth, double newHeight) {
    return sized(Size.millimetres(newWidth, newHeight));
  }

  /**
   * Puts the legend inside the axes, in an empty place. To make one, a vertical axis that is not
   * fixed may grow. A legend that is too tall goes below the axes. By default it lies to the right
   * of a wide plot, and below a narrow one.
   */
  public Plot legendInside() {
    return new Plot(new Panel(panel.title(), panel.x(), panel.y(), panel.series(), true), size);
  }

  /** This plot with another to its right. */
  public Figure beside(Plot other) {
    return figure().beside(other);
  }

  /**
   * A new XChart chart, to be restyled or saved by XChart's own means. It cannot break text into
   * lines, so it widens for a long title or name, or shrinks the type if its size was given.
   */
  public XYChart chart() {
    return Drawing.whole(panel, size);
  }

  Plot sized(Size newSize) {
    return new Plot(panel, newSize);
  }

  Figure figure() {
    return new Figure(new Page(List.of(panel), List.of(size.width()), size));
  }

  @Override
  public String toString() {
    List<String> names =
        panel.series().stream().filter(s -> s.kind().inLegend()).map(Series::name).toList();
    return "Plot \"" + panel.title() + "\" of " + names;
  }

  Plot add(Series next) {
    List<Series> all = new ArrayList<>(panel.series());
    all.add(next);
    return with(panel.title(), panel.x(), panel.y(), all);
  }

  private Plot add(String name, Kind kind, double[] x, double[] y) {
    // Theory is black whatever came before it, so it does not count as the last colour.
    List<Integer> used = panel.series().stream().map(Series::colour).toList();
    int last =
        used.stream().filter(c -> c >= 0 && !Palette.isBlack(c)).max(Integer::compare).orElse(-1);
    int colour = used.contains(last + 1) ? last + 2 : last + 1;
    return add(new Series(name, kind, x, y, colour, 0));
  }

  private Plot restyleLast(int colour, int dash) {
    List<Series> all = new ArrayList<>(panel.series());
    all.add(all.remove(all.size() - 1).styled(colour, dash));
    return with(panel.title(), panel.x(), panel.y(), all);
  }

  private Plot scales(Scale x, Scale y) {
    return with(panel.title(), x, y, panel.series());
  }

  private Plot with(String title, Scale x, Scale y, List<Series> series) {
    return new Plot(new Panel(title, x, y, series, panel.legendInside()), size);
  }

  private static double[] indices(double[] values) {
    return IntStream.range(0, values.length).asDoubleStream().toArray();
  }
}
