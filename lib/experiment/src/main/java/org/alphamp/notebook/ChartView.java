package org.alphamp.notebook;

import org.alphamp.internal.chart.Page;
import org.alphamp.internal.chart.Pictures;
import org.knowm.xchart.internal.chartpart.Chart;

/** A chart as a PNG with twice the pixels of its size. */
final class ChartView {
  private ChartView() {}

  static Output of(Chart<?, ?> chart) {
    String title = chart.getTitle();
    String text = title == null || title.isBlank() ? "Chart" : "Chart: " + title;
    return Output.png(Pictures.png(chart), chart.getWidth(), chart.getHeight(), text);
  }

  /** For a plot or a figure. */
  static Output laidOut(Object shown) {
    Page page = Page.of(shown).roomy();
    return Output.png(
        page.sharpPng(), (int) page.size().width(), (int) page.size().height(), page.toString());
  }
}
