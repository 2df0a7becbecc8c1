package org.alphamp.internal;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;
import org.knowm.xchart.internal.chartpart.Chart;

/** Charts as pixels. */
public final class Pictures {
  private Pictures() {}

  /** A PNG with so many pixels to each of the chart's own. At 2 it is sharp on dense screens. */
  public static byte[] png(Chart<?, ?> chart, int scale) {
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    try {
      ImageIO.write(IndexedColours.reduce(paint(chart, scale)), "png", png);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot encode the chart: " + e.getMessage(), e);
    }
    return png.toByteArray();
  }

  static BufferedImage paint(Chart<?, ?> chart, int scale) {
    int width = chart.getWidth();
    int height = chart.getHeight();
    var image = new BufferedImage(scale * width, scale * height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    try {
      graphics.scale(scale, scale);
      graphics.setColor(Color.WHITE);
      graphics.fillRect(0, 0, width, height);
      chart.paint(graphics, width, height);
    } finally {
      graphics.dispose();
    }
    return image;
  }
}
