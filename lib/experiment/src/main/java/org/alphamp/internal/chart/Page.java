package org.alphamp.internal.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * Panels side by side, in a figure of one size.
 *
 * @param widths those of the panels, in any unit
 */
public record Page(List<Panel> panels, List<Double> widths, Size size) {
  /** The type takes these sizes in turn, until the data have half the room. */
  private static final List<Integer> EMS = List.of(13, 12, 11);

  /** With less than this share of the height or of the width, the data cannot be read. */
  private static final double CROWDED = 0.25;

  private static volatile @Nullable Function<Object, Page> reader;

  /** Says how to get the page of a plot or a figure, whose classes this package must not know. */
  public static void readWith(Function<Object, Page> how) {
    reader = how;
  }

  public static Page of(Object plotOrFigure) {
    return Objects.requireNonNull(reader, "no plot has been made").apply(plotOrFigure);
  }

  /** The same, grown if its text needs that. A notebook shows this. */
  public Page roomy() {
    Page page = this;
    while (dataShare(page.layouts(1)) < CROWDED && page.size.height() < 3000) {
      Size now = page.size;
      page =
          new Page(panels, widths, new Size(1.1 * now.width(), 1.25 * now.height(), false, false));
    }
    return page;
  }

  /** The layouts in the size that was given, unless they cannot be read. */
  List<Layout> legible(double widening) {
    List<Layout> layouts = layouts(widening);
    Checks.require(
        dataShare(layouts) >= CROWDED,
        "in %s by %s, legible titles, labels and legends leave no room for the data: make the figure larger, or shorten its text",
        size.withUnit(size.width()),
        size.withUnit(size.height()));
    return layouts;
  }

  List<Layout> layouts(double widening) {
    List<Layout> layouts = List.of();
    for (int t = 0; t < EMS.size() && dataShare(layouts) < 0.5; t++) {
      Lettering type = new Lettering(EMS.get(t), widening);
      layouts = layouts(type, new Rectangle(1, (int) size.height()));
      if (layouts.size() > 1) {
        int top = layouts.stream().mapToInt(one -> one.frame.y).max().orElseThrow();
        int bottom =
            layouts.stream().mapToInt(one -> (int) one.frame.getMaxY()).min().orElseThrow();
        layouts = layouts(type, new Rectangle(0, top, 1, bottom - top));
      }
    }
    return layouts;
  }

  private List<Layout> layouts(Lettering type, Rectangle rows) {
    return IntStream.range(0, panels.size())
        .mapToObj(i -> Layout.of(panels.get(i), type, left(i + 1) - left(i), size.height(), rows))
        .toList();
  }

  private static double dataShare(List<Layout> layouts) {
    return layouts.stream().mapToDouble(Layout::dataShare).min().orElse(0);
  }

  /** Where a panel starts. */
  double left(int panel) {
    double[] all = widths.stream().mapToDouble(width -> width).toArray();
    return size.width() * Arrays.stream(all, 0, panel).sum() / Arrays.stream(all).sum();
  }

  /** With twice the pixels of its size, for a notebook. */
  public byte[] sharpPng() {
    return Pictures.png((int) size.width(), (int) size.height(), g -> paint(g, layouts(1)));
  }

  @Override
  public String toString() {
    List<String> titles =
        panels.stream()
            .map(one -> Panel.oneLine(one.title()))
            .filter(title -> !title.isBlank())
            .toList();
    return titles.isEmpty() ? "Chart" : "Chart: " + String.join("; ", titles);
  }

  void paint(Graphics2D g, List<Layout> layouts) {
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    g.setColor(Color.WHITE);
    g.fill(new Rectangle2D.Double(0, 0, size.width(), size.height()));
    for (int i = 0; i < layouts.size(); i++) {
      layouts.get(i).paint(g);
      g.translate(left(i + 1) - left(i), 0);
    }
  }
}
