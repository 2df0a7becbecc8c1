package org.alphamp.notebook;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.util.Base64;
import java.util.Map;
import java.util.function.Consumer;
import org.alphamp.internal.chart.Pictures;

/** One output of a cell: its forms and their metadata, each by MIME type. */
record Output(Map<String, String> data, Map<String, Object> metadata) {
  static final String TEXT = "text/plain";
  static final String HTML = "text/html";
  static final String PNG = "image/png";

  static Output html(String html, String text) {
    return new Output(Map.of(HTML, html, TEXT, text), Map.of());
  }

  static Output text(String text) {
    return new Output(Map.of(TEXT, text), Map.of());
  }

  /** A picture to be shown at the given size, whatever its number of pixels. */
  static Output png(byte[] png, int width, int height, String text) {
    return new Output(
        Map.of(PNG, Base64.getEncoder().encodeToString(png), TEXT, text),
        Map.of(PNG, Map.of("width", width, "height", height)));
  }

  /** A picture of what is drawn, with smooth edges and the usual font. */
  static Output drawn(int width, int height, String text, Consumer<Graphics2D> drawing) {
    Consumer<Graphics2D> smooth =
        g -> {
          g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
          g.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 14));
        };
    return png(Pictures.png(width, height, smooth.andThen(drawing)), width, height, text);
  }

  /** As a notebook's file holds it, and so does an output widget. */
  Map<String, ?> json() {
    return Map.of("output_type", "display_data", "data", data, "metadata", metadata);
  }

  /**
   * Text that stays text inside an HTML element, where Jupyter would typeset $…$ and \(…\) as well.
   */
  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("$", "<span>&#36;</span>")
        .replace("\\", "<span>&#92;</span>");
  }
}
