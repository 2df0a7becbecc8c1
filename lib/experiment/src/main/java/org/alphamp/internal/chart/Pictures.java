package org.alphamp.internal.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Memory;
import org.alphamp.internal.Text;
import org.knowm.xchart.internal.chartpart.Chart;

/** PNGs with twice the pixels of their size, so that they are sharp on dense screens. */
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
    return Memory.guard(
        13.0 * SCALE * width * SCALE * height,
        () -> Text.format("A picture of %d by %d pixels", width, height),
        "Make it smaller",
        () -> encode(width, height, drawing));
  }

  private static byte[] encode(int width, int height, Consumer<Graphics2D> drawing) {
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    try {
      ImageIO.write(IndexedColours.reduce(paint(width, height, drawing)), "png", png);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot encode the picture: " + e.getMessage(), e);
    }
    return png.toByteArray();
  }

  static BufferedImage paint(int width, int height, Consumer<Graphics2D> drawing) {
    var image = new BufferedImage(SCALE * width, SCALE * height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    try {
      graphics.scale(SCALE, SCALE);
      graphics.setColor(Color.WHITE);
      graphics.fillRect(0, 0, width, height);
      drawing.accept(graphics);
    } finally {
      graphics.dispose();
    }
    return image;
  }
}
