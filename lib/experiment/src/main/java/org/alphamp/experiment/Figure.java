package org.alphamp.experiment;

import java.util.stream.Stream;
import org.alphamp.internal.chart.Page;
import org.alphamp.internal.chart.Size;

/**
 * Plots side by side, as one figure. {@link Plot#beside} makes one, a notebook shows it, and {@link
 * Export#figure} writes it. The plots share its width in proportion to their own widths.
 */
public final class Figure {

  private final Page page;

  Figure(Page page) {
    this.page = page;
  }

  /** With one more plot on the right. The widths add up. */
  public Figure beside(Plot next) {
    Page added = next.figure().page;
    return new Figure(
        new Page(
            Stream.concat(page.panels().stream(), added.panels().stream()).toList(),
            Stream.concat(page.widths().stream(), added.widths().stream()).toList(),
            page.size().beside(added.size())));
  }

  /** Sets the size of the whole, as {@link Plot#size} does. */
  public Figure size(int width, int height) {
    return new Figure(new Page(page.panels(), page.widths(), Size.pixels(width, height)));
  }

  /** Sets the size of the whole, as {@link Plot#millimetres} does. */
  public Figure millimetres(double width, double height) {
    return new Figure(new Page(page.panels(), page.widths(), Size.millimetres(width, height)));
  }

  @Override
  public String toString() {
    return page.toString();
  }

  Page page() {
    return page;
  }
}
