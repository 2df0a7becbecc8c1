package org.alphamp.internal.chart;

import java.awt.Color;
import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Text of one size, in pixels. The font comes with the library, so that a figure is the same on
 * every machine and a PDF can embed it. The system's fonts stand in for a text that it cannot show.
 *
 * @param widening how much wider the text may come out than in that font
 */
record Lettering(double em, double widening) {
  /** The distance between lines, and the depth of the first baseline, in ems. Tuned by eye. */
  private static final double LEADING = 1.25;

  private static final double BASELINE = 0.95;
  private static final FontRenderContext EXACT = new FontRenderContext(null, true, true);
  private static volatile @Nullable Font loaded;

  static InputStream file() {
    return Objects.requireNonNull(Lettering.class.getResourceAsStream("DejaVuSansCondensed.ttf"));
  }

  static Font own() {
    Font font = loaded;
    if (font == null) {
      try (InputStream file = file()) {
        font = Font.createFont(Font.TRUETYPE_FONT, file);
      } catch (IOException
          | FontFormatException
          | RuntimeException
          | LinkageError
          | InternalError e) {
        throw noFont(e);
      }
      loaded = font;
    }
    return font;
  }

  static double width(String text, Font font) {
    try {
      return font.getStringBounds(text, EXACT).getWidth();
    } catch (RuntimeException | LinkageError | InternalError e) {
      throw noFont(e);
    }
  }

  private static IllegalStateException noFont(Throwable cause) {
    return new IllegalStateException(
        "Java cannot load a font, so it cannot draw a chart. Install fontconfig and a font (on"
            + " Debian: apt install fontconfig fonts-dejavu-core libharfbuzz0b). Java said: "
            + cause,
        cause);
  }

  private Font font(String text) {
    Font font = own().canDisplayUpTo(text) < 0 ? own() : new Font(Font.SANS_SERIF, Font.PLAIN, 1);
    return font.deriveFont((float) em);
  }

  double width(String text) {
    return widening * width(text, font(text));
  }

  double width(List<String> lines) {
    return lines.stream().mapToDouble(this::width).max().orElse(0);
  }

  double height(List<String> lines) {
    return LEADING * em * lines.size();
  }

  /** Breaks the text at spaces, and within a word only if that is too long for a line. */
  List<String> wrap(String text, double width) {
    List<String> lines = new ArrayList<>();
    for (String rest = text.strip(); !rest.isEmpty(); ) {
      int end = rest.length();
      if (width(rest) > width) {
        end = rest.offsetByCodePoints(0, 1);
        while (end < rest.length()
            && width(rest.substring(0, rest.offsetByCodePoints(end, 1))) <= width) {
          end = rest.offsetByCodePoints(end, 1);
        }
        end = rest.lastIndexOf(' ', end) > 0 ? rest.lastIndexOf(' ', end) : end;
      }
      lines.add(rest.substring(0, end));
      rest = rest.substring(end).strip();
    }
    return lines;
  }

  /** The anchor is the share of each line that lies to the left of x. */
  void draw(Graphics2D g, List<String> lines, double x, double top, double anchor) {
    g.setColor(Color.BLACK);
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      g.setFont(font(line));
      g.drawString(
          line, (float) (x - anchor * width(line)), (float) (top + em * (BASELINE + LEADING * i)));
    }
  }
}
