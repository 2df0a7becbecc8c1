package org.alphamp.internal.chart;

import java.util.List;
import org.alphamp.internal.Checks;

/**
 * One data set of a {@link Plot}. Colour and dash are positions in the {@link Palette}, and the
 * marker goes with the colour. A NaN breaks a line.
 *
 * @param data the points of a sweep that it stands for, if any, with those that an axis cannot show
 */
@SuppressWarnings("ArrayRecordComponent") // copied on the way in, and never compared
public record Series(
    String name, Kind kind, double[] x, double[] y, int colour, int dash, List<Datum> data) {
  public enum Kind {
    LINE,
    MARKED_LINE,
    POINTS,
    /** Circles around the points of other series. Their dash chooses their radius. */
    RINGS,
    STEMS,
    STEPS,
    /** The outline of a histogram, filled. */
    BARS,
    /** Thin segments that belong to another series, and so stay out of the legend. */
    INTERVALS,
    /** Arrows that say "at most this", also out of the legend. */
    UPPER_BOUNDS,
    /** The same in the legend. */
    NAMED_BOUNDS,
    /** The corners of one cell of a heat map, also out of the legend. */
    CELL,
    /** A heat map's shade in the legend alone. */
    SWATCH;

    public boolean inLegend() {
      return this != INTERVALS && this != CELL && this != UPPER_BOUNDS;
    }

    /** Whether it has markers alone. */
    boolean isScatter() {
      return this == POINTS || this == RINGS || this == UPPER_BOUNDS || this == NAMED_BOUNDS;
    }
  }

  public Series {
    Checks.require(
        x.length == y.length,
        "the series \"%s\" has %d x values but %d y values",
        name,
        x.length,
        y.length);
    x = x.clone();
    y = y.clone();
  }

  public Series(String name, Kind kind, double[] x, double[] y, int colour, int dash) {
    this(name, kind, x, y, colour, dash, List.of());
  }

  public Series styled(int newColour, int newDash) {
    return new Series(name, kind, x, y, newColour, newDash, data);
  }

  Series moved(Kind newKind, double[] newX, double[] newY) {
    return new Series(name, newKind, newX, newY, colour, dash, data);
  }

  /** The width of its line, in pixels. */
  float thickness() {
    return kind == Kind.INTERVALS || kind == Kind.BARS ? 1.1f : 1.8f;
  }

  /** Separate vertical segments, from low[i] to high[i] at x[i]. */
  public static Series intervals(String name, double[] x, double[] low, double[] high, int colour) {
    double[] xs = new double[3 * x.length];
    double[] ys = new double[3 * x.length];
    for (int i = 0; i < x.length; i++) {
      xs[3 * i] = xs[3 * i + 1] = xs[3 * i + 2] = x[i];
      ys[3 * i] = low[i];
      ys[3 * i + 1] = high[i];
      ys[3 * i + 2] = Double.NaN;
    }
    return new Series(name, Kind.INTERVALS, xs, ys, colour, 0);
  }
}
