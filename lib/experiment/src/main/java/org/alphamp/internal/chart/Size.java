package org.alphamp.internal.chart;

import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;

/**
 * The size of a figure, in the pixels in which it is laid out. Type is 13 of them high.
 *
 * @param printed whether it was given in millimetres, so that its type is 8 points high. Otherwise
 *     a pixel is 1/96 inch
 * @param given whether the user chose it
 */
public record Size(double width, double height, boolean printed, boolean given) {
  public static final Size DEFAULT = new Size(760, 420, false, false);
  public static final Size LARGE = new Size(760, 480, false, false);

  // Derived from the 8 points.
  private static final double PRINTED_POINTS = 8.0 / 13;
  private static final double PER_MILLIMETRE = 72 / 25.4 / PRINTED_POINTS;

  public static Size pixels(int width, int height) {
    Checks.require(
        width >= 200 && height >= 120,
        "a plot needs at least 200 by 120 pixels, but was given %d by %d",
        width,
        height);
    Pictures.checkSize(width, height);
    return new Size(width, height, false, true);
  }

  public static Size millimetres(double width, double height) {
    Checks.require(
        width >= 35 && height >= 25 && width <= 500 && height <= 500,
        "a plot needs at least 35 by 25 millimetres, and at most 500 a side, but was given %s by %s",
        width,
        height);
    return new Size(width * PER_MILLIMETRE, height * PER_MILLIMETRE, true, true);
  }

  /** A length in points of 1/72 inch. */
  double points(double pixels) {
    return pixels * (printed ? PRINTED_POINTS : 0.75);
  }

  /** A length as it was given, with its unit. */
  String withUnit(double pixels) {
    return Text.exact(Math.rint(1e3 * (printed ? pixels / PER_MILLIMETRE : pixels)) / 1e3)
        + (printed ? "mm" : "px");
  }

  public Size beside(Size other) {
    Checks.require(
        printed == other.printed || !(given && other.given),
        "one plot's size is in pixels and the other's in millimetres: give the size to the figure");
    return new Size(
        width + other.width,
        Math.max(height, other.height),
        printed || other.printed,
        given && other.given);
  }
}
