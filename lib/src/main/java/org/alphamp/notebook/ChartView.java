package org.alphamp.notebook;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;
import org.knowm.xchart.internal.chartpart.Chart;

/** A chart as a PNG with twice the pixels of its size, so that it is sharp on dense screens. */
final class ChartView {
  private static final int SCALE = 2;

  private ChartView() {}

  static Output of(Chart<?, ?> chart) {
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    try {
      ImageIO.write(IndexedColours.reduce(paint(chart)), "png", png);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot encode the chart: " + e.getMessage(), e);
    }
    String title = chart.getTitle();
    String text = title == null || title.isBlank() ? "Chart" : "Chart: " + title;
    return Output.png(png.toByteArray(), chart.getWidth(), chart.getHeight(), text);
  }

  static BufferedImage paint(Chart<?, ?> chart) {
    int width = chart.getWidth();
    int height = chart.getHeight();
    var image = new BufferedImage(SCALE * width, SCALE * height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    try {
      graphics.scale(SCALE, SCALE);
      graphics.setColor(Color.WHITE);
      graphics.fillRect(0, 0, width, height);
      chart.paint(graphics, width, height);
    } finally {
      graphics.dispose();
    }
    return image;
  }
}
