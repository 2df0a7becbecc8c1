package org.alphamp.internal.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.internal.chartpart.Annotation;
import org.knowm.xchart.style.XYStyler;

/**
 * Labels a logarithmic axis with powers of ten, in the room that XChart keeps for its own labels.
 * XChart's formatting function cannot do that: with one set, it spaces the ticks linearly.
 */
final class DecadeLabels extends Annotation {
  static final Color INVISIBLE = new Color(0, true);
  private static final String ROOM = "0E00";

  /** In pixels. Tuned by eye. */
  private static final int GAP = 7;

  private final XYStyler axes;
  private final boolean horizontal;

  private DecadeLabels(XYStyler axes, boolean horizontal) {
    super(false);
    this.axes = axes;
    this.horizontal = horizontal;
  }

  static void addToX(XYChart chart) {
    chart.getStyler().setXAxisDecimalPattern(ROOM).setXAxisTickLabelsColor(INVISIBLE);
    chart.addAnnotation(new DecadeLabels(chart.getStyler(), true));
  }

  static void addToY(XYChart chart) {
    chart.getStyler().setYAxisDecimalPattern(ROOM).setYAxisTickLabelsColor(INVISIBLE);
    chart.addAnnotation(new DecadeLabels(chart.getStyler(), false));
  }

  @Override
  public void paint(Graphics2D graphics) {
    Scale scale =
        horizontal
            ? new Scale("", true, axes.getXAxisMin(), axes.getXAxisMax())
            : new Scale("", true, axes.getYAxisMin(), axes.getYAxisMax());
    double decade = Math.abs(position(scale.from() * 10) - position(scale.from()));
    int stride = (int) Math.ceil((horizontal ? 44 : 20) / decade);
    graphics.setColor(axes.getAxisTickLabelsColor());
    scale.decades().filter(power -> power % stride == 0).forEach(power -> label(graphics, power));
  }

  private void label(Graphics2D graphics, int power) {
    var text =
        new TextLayout(
            Scale.powerOfTen(power), axes.getAxisTickLabelsFont(), graphics.getFontRenderContext());
    double height = text.getBounds().getHeight();
    double at = position(Math.pow(10, power));
    double x =
        horizontal
            ? at - text.getAdvance() / 2
            : getXAxisScreenValueForMin() - GAP - text.getAdvance();
    double y = horizontal ? getYAxisScreenValueForMax() + GAP + height : at + height / 2;
    graphics.fill(text.getOutline(AffineTransform.getTranslateInstance(x, y)));
  }

  private double position(double value) {
    return horizontal ? chart.getScreenXFromChart(value) : chart.getScreenYFromChart(value);
  }
}
