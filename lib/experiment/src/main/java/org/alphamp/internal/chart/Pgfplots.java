package org.alphamp.internal.chart;

import java.awt.Color;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.alphamp.internal.Text;
import org.alphamp.internal.chart.Series.Kind;

/** A figure as a TikZ picture, with one axis of pgfplots for each panel. */
public final class Pgfplots {
  private static final String OPENING =
      """
      %% Made by alphamp %s. Load the package pgfplots, and \\input this file.
      \\begin{tikzpicture}[x=%2$s, y=%2$s]
      \\useasboundingbox (0,0) rectangle (%3$.2f,%4$.2f);
      \\pgfdeclareplotmark{at most}{\\pgfsetdash{}{0pt}\\pgfpathmoveto{\\pgfpoint{-2.5pt}{0pt}}\\pgfpathlineto{\\pgfpoint{2.5pt}{0pt}}
        \\pgfpathmoveto{\\pgfpointorigin}\\pgfpathlineto{\\pgfpoint{0pt}{-7pt}}\\pgfpathmoveto{\\pgfpoint{-2pt}{-4.5pt}}
        \\pgfpathlineto{\\pgfpoint{0pt}{-7pt}}\\pgfpathlineto{\\pgfpoint{2pt}{-4.5pt}}\\pgfusepathqstroke}
      \\pgfplotsset{compat=1.14, every axis/.append style={font=\\fontsize{%5$s}{%6$s}\\selectfont, scale only axis,
        enlargelimits=%7$.4f, unbounded coords=jump, scaled ticks=false, grid=both, tick style={draw=none},
        grid style={black!12}, minor grid style={black!5}, label style={align=center, inner sep=2pt},
        tick label style={inner sep=2pt}, mark options={solid}, legend cell align=left,
        legend style={anchor=north west, inner sep=1pt, cells={align=left}, nodes={inner ysep=0.5pt}}}}
      """;

  /** Derived: at 8 points, LaTeX's default font is up to a tenth wider than ours. */
  private static final double WIDENING = 1.1;

  private final Size size;
  private final StringBuilder tex = new StringBuilder();

  private Pgfplots(Size size) {
    this.size = size;
  }

  public static String of(Page page, String version) {
    List<Layout> layouts = page.legible(WIDENING);
    Pgfplots out = new Pgfplots(page.size());
    double em = layouts.get(0).type.em();
    out.tex.append(
        Text.format(
            OPENING,
            version,
            out.length(1),
            page.size().width(),
            page.size().height(),
            out.length(em),
            out.length(1.2 * em),
            (1 / Layout.FILL - 1) / 2));
    IntStream.range(0, layouts.size()).forEach(i -> out.axis(layouts.get(i), page.left(i)));
    return out.tex + "\\end{tikzpicture}%\n";
  }

  private void axis(Layout layout, double left) {
    Rectangle frame = layout.frame;
    line(
        "\\begin{axis}[at={(%s,%s)}, width=%s, height=%s,",
        length(left + frame.x),
        length(size.height() - frame.getMaxY()),
        length(frame.width),
        length(frame.height));
    scale("x", layout.panel.x(), layout.xTicks, layout.xLabel);
    scale("y", layout.panel.y(), layout.yTicks, layout.yLabel);
    line(
        "  title={%s}, title style={align=center, inner sep=0pt, yshift=-2pt, at={(%.3f,1)}},",
        lines(layout.title), (layout.titleCentre() - frame.x) / frame.width);
    line(
        "  legend columns=%d, legend style={at={(%.3f,%.3f)}, %s}]",
        layout.legend.columns,
        (layout.legendBox.getX() - frame.x) / frame.width,
        (frame.getMaxY() - layout.legendBox.getY()) / frame.height,
        layout.inside
            ? "draw=black!12, fill opacity=0.85, text opacity=1"
            : "draw=none, fill=none");
    layout.panel.series().forEach(series -> plot(series, layout.panel));
    for (int i = 0; i < layout.legend.entries.size(); i++) {
      line(
          "\\addlegendimage{%s}\\addlegendentry{%s}",
          style(layout.legend.entries.get(i)), lines(layout.legend.names.get(i)));
    }
    line("\\end{axis}");
  }

  private void scale(String axis, Scale scale, Ticks ticks, List<String> label) {
    line(
        "  %1$smode=%2$s, %1$smin=%3$s, %1$smax=%4$s, %1$slabel={%5$s},",
        axis,
        scale.log() ? "log" : "linear",
        Text.exact(scale.from()),
        Text.exact(scale.to()),
        lines(label));
    line(
        "  %1$stick={%2$s}, minor %1$stick={%3$s}, %1$sticklabels={%4$s},",
        axis,
        joined(ticks.values(), Text::exact),
        joined(ticks.minor(), Text::number),
        joined(ticks.labels(), text -> "{" + Latex.number(text) + "}"));
  }

  /** The comments give each measured point in full, even one that the axes cannot show. */
  private void plot(Series series, Panel panel) {
    line("%% %s", series.name());
    for (Datum point : series.data()) {
      line(
          "%%   x = %s, y = %s in [%s, %s], %d trials, seed %d, alphamp %s: %s",
          Text.exact(point.x()),
          Text.exact(point.y()),
          Text.exact(point.low()),
          Text.exact(point.high()),
          point.trials(),
          point.origin().seed(),
          point.origin().release(),
          Panel.oneLine(point.origin().settings()));
    }
    if (Arrays.stream(series.y()).allMatch(Double::isNaN)) {
      return;
    }
    line("\\addplot[forget plot, %s] coordinates {", style(series));
    for (int i = 0; i < series.x().length; i++) {
      line(
          "  (%s,%s)",
          Text.exact(Panel.near(series.x()[i], panel.x())),
          Text.exact(Panel.near(series.y()[i], panel.y())).replace("NaN", "nan"));
    }
    line(series.kind() == Kind.CELL ? "} -- cycle;" : "};");
  }

  private String style(Series series) {
    Color colour = Palette.colour(series.colour());
    float[] dashes = Palette.stroke(1, series.dash()).getDashArray();
    String style =
        Text.format(
            "color={rgb,255:red,%d;green,%d;blue,%d}, line width=%s",
            colour.getRed(), colour.getGreen(), colour.getBlue(), length(series.thickness()));
    for (int i = 0; dashes != null && i < dashes.length; i += 2) {
      style += i == 0 ? ", dash pattern=" : " ";
      style += "on " + length(dashes[i]) + " off " + length(dashes[i + 1]);
    }
    return style
        + (series.kind().isScatter() ? ", only marks" : "")
        + switch (series.kind()) {
          case LINE, INTERVALS, STEMS -> "";
          case MARKED_LINE, POINTS ->
              ", mark=" + Palette.mark(series.colour()) + ", mark size=" + length(2.5);
          case RINGS -> ", mark=o, mark size=" + length(Palette.ringRadius(series.dash()));
          case UPPER_BOUNDS, NAMED_BOUNDS -> ", mark=at most";
          case STEPS -> ", const plot";
          case BARS -> ", area legend, fill, fill opacity=0.3";
          case CELL, SWATCH -> ", area legend, fill";
        };
  }

  private String length(double pixels) {
    return Text.format("%.5fbp", size.points(pixels)).replaceFirst("\\.?0*bp", "bp");
  }

  private static String lines(List<String> lines) {
    return lines.stream().map(Latex::text).collect(Collectors.joining("\\\\{}"));
  }

  private static <T> String joined(List<T> items, Function<T, String> text) {
    return items.stream().map(text).collect(Collectors.joining(","));
  }

  @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a dependency
  private void line(String pattern, Object... arguments) {
    tex.append(Text.format(pattern, arguments)).append('\n');
  }
}
