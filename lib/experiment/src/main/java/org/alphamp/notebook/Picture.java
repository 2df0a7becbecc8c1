package org.alphamp.notebook;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;

/** An array as a picture in shades of grey. It shows when it is the value of a cell. */
public final class Picture {
  // The sizes, in pixels, are tuned by eye.
  private static final int SIDE = 320;
  private static final int MARGIN = 28;
  private static final Color ORANGE = new Color(0xD55E00);

  private final List<Panel> panels;

  private Picture(List<Panel> panels) {
    this.panels = panels;
  }

  /**
   * A picture of values that are given row by row, from the top. The least is white and the
   * greatest black, as a line under the picture says.
   *
   * @param width the number of pixels in a row
   */
  public static Picture of(String title, int width, double[] values) {
    Checks.require(
        width > 0 && values.length > 0 && values.length % width == 0,
        "%d values do not fill the rows of a picture that is %d pixels wide",
        values.length,
        width);
    double[] copy = Checks.finite("values", values.clone());
    return new Picture(List.of(new Panel(title, width, copy, List.of())));
  }

  /** The same, with a ring around just those pixels whose place in the array passes the test. */
  public Picture rings(IntPredicate marked) {
    return new Picture(panels.stream().map(panel -> panel.ringed(marked)).toList());
  }

  /** This picture with another to its right. */
  public Picture beside(Picture other) {
    return new Picture(Stream.concat(panels.stream(), other.panels.stream()).toList());
  }

  Output view() {
    int width = panels.size() * (SIDE + MARGIN) + MARGIN;
    return Output.drawn(width, SIDE + 2 * MARGIN, toString(), this::draw);
  }

  private void draw(Graphics2D g) {
    g.translate(MARGIN, MARGIN);
    for (Panel panel : panels) {
      panel.draw(g);
      g.translate(SIDE + MARGIN, 0);
    }
  }

  @Override
  public String toString() {
    return panels.stream().map(Panel::title).collect(Collectors.joining("; ", "Picture: ", ""));
  }

  @SuppressWarnings("ArrayRecordComponent") // copied on the way in, and never compared
  private record Panel(String title, int columns, double[] values, List<Integer> rings) {

    Panel ringed(IntPredicate marked) {
      List<Integer> places = IntStream.range(0, values.length).filter(marked).boxed().toList();
      return new Panel(title, columns, values, places);
    }

    void draw(Graphics2D g) {
      int rows = values.length / columns;
      double pixel = (double) SIDE / Math.max(rows, columns);
      int width = (int) Math.ceil(pixel * columns);
      int height = (int) Math.ceil(pixel * rows);
      double least = Arrays.stream(values).min().orElseThrow();
      double most = Arrays.stream(values).max().orElseThrow();
      g.drawImage(shades(least, most), 0, 0, width, height, null);
      g.setStroke(new BasicStroke(1));
      g.setColor(Color.GRAY);
      g.drawRect(0, 0, width, height);
      write(g, Color.BLACK, title, width, -10);
      String scale = Text.format("white is %.2f, black is %.2f", least, most);
      write(g, Color.GRAY, scale, width, height + 19);

      g.setColor(ORANGE);
      g.setStroke(new BasicStroke(1.2f));
      double radius = Math.max(4, pixel);
      for (int w : rings) {
        int row = w / columns;
        double x = pixel * (w % columns + 0.5);
        double y = pixel * (row + 0.5);
        g.draw(new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius));
      }
    }

    private BufferedImage shades(double least, double most) {
      var image = new BufferedImage(columns, values.length / columns, BufferedImage.TYPE_INT_RGB);
      for (int w = 0; w < values.length; w++) {
        double dark = most > least ? (values[w] - least) / (most - least) : 0;
        image.setRGB(w % columns, w / columns, 0x010101 * (int) Math.round(255 * (1 - dark)));
      }
      return image;
    }

    private static void write(Graphics2D g, Color colour, String text, int width, int y) {
      g.setColor(colour);
      g.drawString(text, (width - g.getFontMetrics().stringWidth(text)) / 2, y);
    }
  }
}
