package org.alphamp.internal.chart;

import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Objects;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;

/** The names of a panel's series beside their keys, in as many columns as there is room for. */
final class Legend {
  /** The length of a key and of the gap after a key or a name, in ems. Tuned by eye. */
  static final double KEY = 2.4;

  private static final double GAP = 0.5;

  final List<Series> entries;
  final List<List<String>> names;
  final int columns;
  private final Lettering type;
  private final double pitch; // of the columns

  /** A name that is too long for the width is broken into lines. */
  Legend(List<Series> entries, Lettering type, double width, int mostColumns) {
    this.entries = entries;
    this.type = type;
    double margin = (KEY + 3 * GAP) * type.em();
    names = entries.stream().map(one -> type.wrap(one.name(), width - margin)).toList();
    pitch = margin + names.stream().mapToDouble(type::width).max().orElse(0);
    columns = Math.max(1, Math.min(mostColumns, (int) (width / pitch)));
  }

  double width() {
    return entries.isEmpty() ? 0 : columns * pitch;
  }

  double height() {
    return entries.isEmpty() ? 0 : depth(entries.size() + columns - 1) + GAP * type.em() / 2;
  }

  /** The box that it fills from this corner. */
  Rectangle2D at(double left, double top) {
    return new Rectangle2D.Double(left, top, width(), height());
  }

  /** How far below the legend's top the row of this entry starts. */
  private double depth(int entry) {
    double depth = GAP * type.em() / 2;
    for (int first = 0; first + columns <= entry; first += columns) {
      List<List<String>> row = names.subList(first, Math.min(first + columns, names.size()));
      depth += row.stream().mapToDouble(type::height).max().orElse(0) + type.em() / 8;
    }
    return depth;
  }

  /** The keys take their styles from the chart that has drawn the data. */
  void paint(Graphics2D g, double left, double top, XYChart chart) {
    double em = type.em();
    for (int i = 0; i < entries.size(); i++) {
      double x = left + (i % columns) * pitch + GAP * em;
      double y = top + depth(i);
      type.draw(g, names.get(i), x + (KEY + GAP) * em, y, 0);
      XYSeries style = Objects.requireNonNull(chart.getSeriesMap().get(entries.get(i).name()));
      key(g, style, new Rectangle2D.Double(x, y + 0.225 * em, KEY * em, 0.8 * em));
    }
  }

  private static void key(Graphics2D g, XYSeries style, Rectangle2D box) {
    if (style.getXYSeriesRenderStyle() == XYSeriesRenderStyle.PolygonArea) {
      g.setColor(style.getFillColor());
      g.fill(box);
      return;
    }
    g.setColor(style.getLineColor());
    if (style.getXYSeriesRenderStyle() != XYSeriesRenderStyle.Scatter) {
      g.setStroke(style.getLineStyle());
      g.draw(new Line2D.Double(box.getX(), box.getCenterY(), box.getMaxX(), box.getCenterY()));
    }
    style.getMarker().paint(g, box.getCenterX(), box.getCenterY(), Palette.MARKER_SIZE);
  }
}
