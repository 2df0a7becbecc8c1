package org.alphamp.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.List;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Okabe and Ito's colour-blind-safe colours, with markers and dashes that survive a grey print. */
public final class Palette {
  // The colours and dashes are tuned by eye, and BLACK is derived from their order.
  // Their yellow is left out: it is too faint on white.
  private static final int[] COLOURS = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000
  };
  // Six markers against seven colours, so that 42 series differ.
  private static final List<Marker> MARKERS =
      List.of(
          SeriesMarkers.CIRCLE,
          SeriesMarkers.SQUARE,
          SeriesMarkers.TRIANGLE_UP,
          SeriesMarkers.DIAMOND,
          SeriesMarkers.CROSS,
          SeriesMarkers.PLUS);
  private static final float[][] DASHES = {null, {6, 4}, {2, 3}, {8, 3, 2, 3}};

  public static final int BLACK = 6;

  /** Derived: the position that has the last colour and the last marker. */
  public static final int BLACK_PLUS = 41;

  static final int MARKER_SIZE = 7;

  /** A bar at the value, with an arrow hanging from it. */
  static final Marker UPPER_BOUND =
      new Marker() {
        @Override
        public void paint(Graphics2D graphics, double x, double y, int size) {
          Path2D arrow = new Path2D.Double();
          arrow.moveTo(x - 4, y);
          arrow.lineTo(x + 4, y);
          arrow.moveTo(x, y);
          arrow.lineTo(x, y + 11);
          arrow.moveTo(x - 3, y + 7);
          arrow.lineTo(x, y + 11);
          arrow.lineTo(x + 3, y + 7);
          graphics.setStroke(stroke(1.4f, 0));
          graphics.draw(arrow);
        }
      };

  /** Rings of different kinds lie one within another, so that a point can have several. */
  static double ringRadius(int kind) {
    return 6 + 3 * kind;
  }

  static Marker ring(int kind) {
    double radius = ringRadius(kind);
    return new Marker() {
      @Override
      public void paint(Graphics2D graphics, double x, double y, int size) {
        graphics.setStroke(stroke(1.2f, kind == 0 ? 0 : kind + 1));
        graphics.draw(new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius));
      }
    };
  }

  public static boolean isBlack(int index) {
    return index % COLOURS.length == BLACK;
  }

  /** Large enough to show over a cloud of points. */
  private static final Marker CROSS =
      new Marker() {
        @Override
        public void paint(Graphics2D graphics, double x, double y, int size) {
          graphics.setStroke(stroke(2, 0));
          graphics.draw(new Line2D.Double(x - 8, y, x + 8, y));
          graphics.draw(new Line2D.Double(x, y - 8, x, y + 8));
        }
      };

  private Palette() {}

  /** The position of a heat map's shade, from light grey at 0 to blue at 1. Shades are negative. */
  public static int shade(double share) {
    return -1 - (int) Math.round(100 * share);
  }

  static Color colour(int index) {
    if (index < 0) {
      float share = (-1 - index) / 100f;
      return new Color(0.93f - 0.71f * share, 0.93f - 0.38f * share, 0.93f - 0.15f * share);
    }
    return new Color(COLOURS[index % COLOURS.length]);
  }

  static Color translucent(int index) {
    return new Color(0x50000000 | COLOURS[index % COLOURS.length], true);
  }

  /** The same marker in TikZ. */
  static String mark(int index) {
    return List.of("*", "square*", "triangle*", "diamond*", "x", "+").get(index % MARKERS.size());
  }

  static Marker marker(int index) {
    return index == BLACK_PLUS ? CROSS : MARKERS.get(index % MARKERS.size());
  }

  static BasicStroke stroke(float width, int dash) {
    return new BasicStroke(
        width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, DASHES[dash % DASHES.length], 0);
  }
}
