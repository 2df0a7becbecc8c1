package org.alphamp.notebook;

import java.util.Base64;
import java.util.Map;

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
