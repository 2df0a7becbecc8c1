package org.alphamp.notebook;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.function.Consumer;
import org.alphamp.internal.Checks;

/** The course's two drawings that are not charts. One shows when it is the value of a cell. */
public final class Diagram {
  /** In pixels. Derived: that of a plot. */
  private static final int WIDTH = 760;

  private static final Color BLUE = new Color(0x0072B2);
  private static final Color ORANGE = new Color(0xD55E00);

  private final String name;
  private final int height;
  private final Consumer<Graphics2D> drawing;

  private Diagram(String name, int height, Consumer<Graphics2D> drawing) {
    this.name = name;
    this.height = height;
    this.drawing = drawing;
  }

  /** Every entry joined to every measurement, with one edge picked out. Up to 12 of each fit. */
  public static Diagram factorGraph(int rows, int columns) {
    Checks.require(
        Math.min(rows, columns) >= 1 && Math.max(rows, columns) <= 12,
        "a factor graph takes 1 to 12 rows and columns, not %d and %d",
        rows,
        columns);
    return new Diagram("Factor graph", 270, g -> drawGraph(g, rows, columns));
  }

  /** The stages of the random demodulator, each with its matrix: the paper's Figure 2. */
  public static Diagram randomDemodulator() {
    return new Diagram("Random demodulator", 200, Diagram::drawDemodulator);
  }

  private static void drawGraph(Graphics2D g, int rows, int columns) {
    for (int w = 0; w < columns; w++) {
      line(g, Color.GRAY, 1, place(w, columns), 30, place(w, columns), 95);
      for (int r = 0; r < rows; r++) {
        line(g, Color.LIGHT_GRAY, 1, place(w, columns), 95, place(r, rows), 230);
      }
    }
    line(g, ORANGE, 3, place(0, columns), 95, place(0, rows), 230);
    for (int w = 0; w < columns; w++) {
      node(g, new Rectangle2D.Double(place(w, columns) - 12, 18, 24, 24), "f");
      node(g, new Ellipse2D.Double(place(w, columns) - 19, 76, 38, 38), "b" + w);
    }
    for (int r = 0; r < rows; r++) {
      node(g, new Rectangle2D.Double(place(r, rows) - 18, 212, 36, 36), "v" + r);
    }
    text(g, Color.DARK_GRAY, "priors", 65, 30);
    text(g, Color.DARK_GRAY, "entries", 65, 95);
    text(g, ORANGE, "one message each way", 100, 165);
    text(g, Color.DARK_GRAY, "measurements", 65, 230);
  }

  private static double place(int index, int count) {
    return 160 + 590 * (index + 0.5) / count;
  }

  private static void drawDemodulator(Graphics2D g) {
    String[] stages = {"sum of tones", "multiply", "integrate, dump"};
    String[] matrices = {"F", "D", "H"};
    String[] signals = {"b", "Fb", "DFb", "HDFb"};
    for (int i = 0; i < signals.length; i++) {
      double start = 20 + 215 * i;
      line(g, Color.DARK_GRAY, 1.5f, start, 65, start + 75, 65);
      line(g, Color.DARK_GRAY, 1.5f, start + 67, 60, start + 75, 65);
      line(g, Color.DARK_GRAY, 1.5f, start + 67, 70, start + 75, 65);
      text(g, Color.BLACK, signals[i], start + 36, 48);
      if (i < stages.length) {
        node(g, new Rectangle2D.Double(start + 75, 40, 140, 50), stages[i]);
        text(g, ORANGE, matrices[i], start + 145, 22);
      }
    }
    line(g, Color.DARK_GRAY, 1.5f, 380, 140, 380, 90);
    line(g, Color.DARK_GRAY, 1.5f, 375, 98, 380, 90);
    line(g, Color.DARK_GRAY, 1.5f, 385, 98, 380, 90);
    node(g, new Rectangle2D.Double(290, 140, 180, 40), "W random chips ±1");
    text(g, Color.DARK_GRAY, "K of W are on", 165, 108);
    text(g, Color.DARK_GRAY, "R′ samples a period", 595, 108);
  }

  private static void line(
      Graphics2D g, Color colour, float width, double x1, double y1, double x2, double y2) {
    g.setColor(colour);
    g.setStroke(new BasicStroke(width));
    g.draw(new Line2D.Double(x1, y1, x2, y2));
  }

  private static void node(Graphics2D g, Shape shape, String label) {
    g.setColor(Color.WHITE);
    g.fill(shape);
    g.setColor(BLUE);
    g.setStroke(new BasicStroke(2));
    g.draw(shape);
    text(g, Color.BLACK, label, shape.getBounds2D().getCenterX(), shape.getBounds2D().getCenterY());
  }

  private static void text(Graphics2D g, Color colour, String text, double x, double y) {
    g.setColor(colour);
    g.drawString(text, (float) (x - g.getFontMetrics().stringWidth(text) / 2.0), (float) (y + 5));
  }

  Output view() {
    return Output.drawn(WIDTH, height, name, drawing);
  }

  @Override
  public String toString() {
    return name;
  }
}
