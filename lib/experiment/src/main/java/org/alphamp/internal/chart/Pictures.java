package org.alphamp.internal.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.function.Consumer;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Memory;
import org.alphamp.internal.Text;
import org.knowm.xchart.internal.chartpart.Chart;

/** PNGs. By default they have twice the pixels of their size, and so are sharp on dense screens. */
public final class Pictures {
  /** Pixels for each of the chart's. Tuned for dense screens. */
  private static final int SCALE = 2;

  private Pictures() {}

  public static byte[] png(Chart<?, ?> chart) {
    return png(
        chart.getWidth(),
        chart.getHeight(),
        g -> chart.paint(g, chart.getWidth(), chart.getHeight()));
  }

  /** Refuses a picture too large to be of use. */
  public static void checkSize(int width, int height) {
    Checks.require(
        Math.min(width, height) >= 1 && Math.max(width, height) <= 10_000 && width * height <= 16e6,
        "a chart may have 1 to 10,000 pixels a side and 16 million in all, but its size, with title and legend, is %d by %d",
        width,
        height);
  }

  public static byte[] png(int width, int height, Consumer<Graphics2D> drawing) {
    checkSize(width, height);
    return png(width, height, SCALE, 96 * SCALE, drawing);
  }

  /** The drawing is enlarged by the scale. */
  static byte[] png(
      double width, double height, double scale, int dotsPerInch, Consumer<Graphics2D> drawing) {
    return Memory.guard(
        13.0 * scale * width * scale * height,
        () -> Text.format("A picture of %.0f by %.0f pixels", width, height),
        "Make it smaller",
        () -> Png.of(paint(width, height, scale, drawing), dotsPerInch));
  }

  static BufferedImage paint(
      double width, double height, double scale, Consumer<Graphics2D> drawing) {
    var image =
        new BufferedImage(
            (int) Math.round(scale * width),
            (int) Math.round(scale * height),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    try {
      graphics.setColor(Color.WHITE);
      graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
      graphics.scale(scale, scale);
      drawing.accept(graphics);
    } finally {
      graphics.dispose();
    }
    return image;
  }
}
