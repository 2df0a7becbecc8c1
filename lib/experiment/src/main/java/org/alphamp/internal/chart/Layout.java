package org.alphamp.internal.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.alphamp.internal.Vectors;
import org.knowm.xchart.XYChart;

/**
 * Where the parts of a panel go within a given size, and their painting. XChart paints the data.
 * The text is set here, because XChart turns it into outlines and cannot break it into lines.
 * Lengths are in pixels from the top left corner, and the margins are tuned by eye.
 */
final class Layout {
  /** The share of the frame that the axes' ranges fill. */
  static final double FILL = 0.95;

  static final Color GRID = new Color(0xE0E0E0);
  static final Color MINOR_GRID = new Color(0xF1F1F1);

  /** A panel of this many ems has its legend at the side, in at most this share of its width. */
  private static final double WIDE = 40;

  private static final double SIDE_SHARE = 0.36;

  final Panel panel;
  final Lettering type;
  final List<String> title;
  final List<String> xLabel;
  final List<String> yLabel;
  final Ticks xTicks;
  final Ticks yTicks;
  final Legend legend;
  final Rectangle frame; // of the data
  final Rectangle2D legendBox;
  final boolean inside;
  private final Panel shares;
  private final double width;
  private final double height;

  /**
   * If a legend inside would hide data, a vertical axis that is not fixed grows at its top, by the
   * least that makes room and to at most twice its length.
   *
   * @param rows the frame stays within this one's top and bottom, so that panels line up
   */
  static Layout of(Panel panel, Lettering type, double width, double height, Rectangle rows) {
    Layout first = new Layout(panel.drawn(), type, width, height, rows);
    if (first.isClear() || !Double.isNaN(panel.y().from())) {
      return first;
    }
    Scale y = first.panel.y();
    return IntStream.rangeClosed(11, 20)
        .mapToDouble(tenths -> y.between(y.from(), y.to(), tenths / 10.0))
        .filter(y::shows)
        .mapToObj(top -> y.range(y.from(), top))
        .map(taller -> new Panel(panel.title(), panel.x(), taller, panel.series(), true).drawn())
        .map(drawn -> new Layout(drawn, type, width, height, rows))
        .filter(Layout::isClear)
        .findFirst()
        .orElse(first);
  }

  private boolean isClear() {
    return !inside || legend.entries.isEmpty() || hidden(legendBox) == 0;
  }

  private Layout(Panel panel, Lettering type, double width, double height, Rectangle rows) {
    this.panel = panel;
    shares = panel.inShares();
    this.type = type;
    this.width = width;
    this.height = height;
    double em = type.em();
    title = type.wrap(panel.title(), width - em);
    double top = Math.max(rows.y, type.height(title) + 0.7 * em);

    List<Series> named = panel.legend();
    Legend column = new Legend(named, type, width * (panel.legendInside() ? 0.65 : SIDE_SHARE), 1);
    inside = panel.legendInside() && column.height() <= height - top - 4.5 * em;
    boolean side = !panel.legendInside() && width >= WIDE * em && column.height() <= height - top;
    legend = inside || side ? column : new Legend(named, type, width, named.size());
    double below = inside || side ? 0 : legend.height();
    double room = width - (side ? legend.width() : 0);

    xLabel = type.wrap(panel.x().label(), room - 5 * em);
    double bottom = Math.min(rows.getMaxY(), height - below - type.height(xLabel) - 1.8 * em);
    yLabel = type.wrap(panel.y().label(), Math.max(bottom - top + em, 8 * em));
    yTicks = Ticks.of(panel.y(), FILL * (bottom - top), label -> 2 * em, false);
    double left = type.height(yLabel) + type.width(yTicks.labels()) + em;
    boolean whole =
        panel.series().stream()
            .flatMapToDouble(s -> Arrays.stream(s.x()))
            .allMatch(x -> x == Math.rint(x));
    whole &= panel.x().to() - panel.x().from() >= 1;
    double length = FILL * (room - left - em);
    xTicks = Ticks.of(panel.x(), length, label -> type.width(label) + 2 * em, whole);
    double right = room - Math.max(0.5 * em, overhang(room - left));
    frame =
        new Rectangle((int) left, (int) top, (int) right - (int) left, (int) bottom - (int) top);

    if (inside) {
      legendBox = emptiest();
    } else if (side) {
      legendBox = legend.at(room, top);
    } else {
      double x = Math.min(frame.getCenterX() - legend.width() / 2, width - legend.width());
      legendBox = legend.at(Math.max(0, x), height - below);
    }
  }

  /** How far the last tick's label reaches beyond a frame of this length. */
  private double overhang(double length) {
    int last = xTicks.values().size() - 1;
    return last < 0
        ? 0
        : type.width(xTicks.labels().get(last)) / 2
            + 1
            - length * (1 - inFrame(panel.x().share(xTicks.values().get(last))));
  }

  /** The lesser of the shares of the width and of the height that are left for the data. */
  double dataShare() {
    return Math.min(frame.width / width, frame.height / height);
  }

  /** Of nine places in the frame, corners first, the one that hides the least of the data. */
  private Rectangle2D emptiest() {
    double inset = type.em() / 3;
    double across = frame.width - legend.width() - 2 * inset;
    double down = frame.height - legend.height() - 2 * inset;

    List<Rectangle2D> places = new ArrayList<>();
    for (int place : new int[] {2, 6, 0, 8, 1, 7, 5, 3, 4}) { // counted row by row
      double x = frame.x + inset + across * (place % 3) / 2;
      double y = frame.y + inset + down * Math.floorDiv(place, 3) / 2;
      places.add(legend.at(x, y));
    }
    return Collections.min(places, Comparator.comparingLong(this::hidden));
  }

  /** How many of the series' points and segments the box touches. */
  private long hidden(Rectangle2D box) {
    long count = 0;
    for (Series one : shares.series()) {
      double[] xs = Vectors.map(one.x(), this::across);
      double[] ys = Vectors.map(one.y(), this::down);
      for (int i = 0; i < xs.length; i++) {
        boolean joined = !one.kind().isScatter() && i > 0 && !Double.isNaN(ys[i - 1] + ys[i]);
        if (box.intersects(xs[i] - 4, ys[i] - 4, 8, 8)
            || (joined && box.intersectsLine(xs[i - 1], ys[i - 1], xs[i], ys[i]))) {
          count++;
        }
      }
    }
    return count;
  }

  private static double inFrame(double share) {
    return (1 - FILL) / 2 + FILL * share;
  }

  private double across(double share) {
    return frame.x + frame.width * inFrame(share);
  }

  private double down(double share) {
    return frame.getMaxY() - frame.height * inFrame(share);
  }

  /** The title is centred on the data, as far as the panel's edges allow. */
  double titleCentre() {
    double half = (type.width(title) + type.em()) / 2;
    return Math.max(half, Math.min(frame.getCenterX(), width - half));
  }

  void paint(Graphics2D g) {
    double em = type.em();
    grid(g, xTicks.minor(), yTicks.minor(), MINOR_GRID);
    grid(g, xTicks.values(), yTicks.values(), GRID);
    XYChart data = Drawing.bare(shares, frame.width, frame.height);
    g.translate(frame.x, frame.y);
    data.paint(g, frame.width, frame.height);
    g.translate(-frame.x, -frame.y);
    g.setStroke(Palette.stroke(0.8f, 0));
    g.setColor(Color.DARK_GRAY);
    g.draw(frame);
    if (inside && !legend.entries.isEmpty()) {
      g.setColor(new Color(0xD9FFFFFF, true));
      g.fill(legendBox);
      g.setColor(GRID);
      g.draw(legendBox);
    }
    legend.paint(g, legendBox.getX(), legendBox.getY(), data);

    for (int i = 0; i < xTicks.values().size(); i++) {
      double at = across(panel.x().share(xTicks.values().get(i)));
      type.draw(g, xTicks.labels().subList(i, i + 1), at, frame.getMaxY() + 0.2 * em, 0.5);
    }
    for (int i = 0; i < yTicks.values().size(); i++) {
      double at = down(panel.y().share(yTicks.values().get(i)));
      type.draw(g, yTicks.labels().subList(i, i + 1), frame.x - 0.4 * em, at - 0.6 * em, 1);
    }
    type.draw(g, title, titleCentre(), frame.y - type.height(title) - 0.4 * em, 0.5);
    type.draw(g, xLabel, frame.getCenterX(), frame.getMaxY() + 1.5 * em, 0.5);
    AffineTransform upright = g.getTransform();
    g.rotate(-Math.PI / 2);
    type.draw(g, yLabel, -Math.max(frame.getCenterY(), type.width(yLabel) / 2), 0.2 * em, 0.5);
    g.setTransform(upright);
  }

  private void grid(Graphics2D g, List<Double> xs, List<Double> ys, Color colour) {
    g.setStroke(Palette.stroke(0.8f, 0));
    g.setColor(colour);
    xs.stream()
        .map(x -> across(panel.x().share(x)))
        .forEach(at -> g.draw(new Line2D.Double(at, frame.y, at, frame.getMaxY())));
    ys.stream()
        .map(y -> down(panel.y().share(y)))
        .forEach(at -> g.draw(new Line2D.Double(frame.x, at, frame.getMaxX(), at)));
  }
}
