package org.alphamp.notebook;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import org.alphamp.experiment.Plot;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;
import org.alphamp.internal.chart.Page;

/**
 * A slider that flips through plots drawn beforehand. It is plain HTML that needs no kernel, so it
 * works in an exported page too. Where scripts are off, as in a notebook that has not been run or
 * trusted yet, it shows the first frame and says so.
 */
public final class Slider {
  /** Tuned for the size of a saved notebook. */
  private static final int MOST_FRAMES = 100;

  private static final String WAKE =
      "var box=this.closest('div');"
          + "box.querySelector('input').disabled=false;box.querySelector('small').hidden=true";
  private static final String FLIP =
      "var box=this.closest('div');"
          + "box.querySelector('img').src='data:image/png;base64,'+this.dataset.frames.split(' ')[this.value];"
          + "box.querySelector('b').textContent=this.dataset.values.split(' ')[this.value]";

  private final String label;
  private final List<String> values;
  private final List<Plot> frames;

  private Slider(String label, List<String> values, List<Plot> frames) {
    this.label = label;
    this.values = values;
    this.frames = frames;
  }

  /**
   * One frame for each value, of which there may be 100. Each adds about 30 kB to the notebook. Fix
   * the plots' ranges, or the axes will jump.
   */
  public static Slider of(String label, DoubleFunction<Plot> frame, double... values) {
    Checks.require(
        values.length >= 1 && values.length <= MOST_FRAMES,
        "a slider takes 1 to 100 values, not %d",
        values.length);
    return new Slider(
        label,
        Arrays.stream(values).mapToObj(Text::number).toList(),
        Arrays.stream(values).mapToObj(frame).toList());
  }

  /**
   * The later frames wait in an attribute, so no page that strips scripts or styles shows them.
   * Without data-lm-suppress-shortcuts, JupyterLab would keep the arrow keys for itself.
   */
  Output view() {
    List<Output> views = frames.stream().map(ChartView::laidOut).toList();
    List<String> pictures =
        views.stream().map(view -> Objects.requireNonNull(view.data().get(Output.PNG))).toList();
    String html =
        Text.format(
            "<div><img src=\"data:image/png;base64,%s\" width=\"%d\" alt=\"Chart\" onload=\"%s\">"
                + "<br><label>%s <b>%s</b><br>"
                + "<input type=\"range\" min=\"0\" max=\"%d\" value=\"0\" autocomplete=\"off\" style=\"width:24em\""
                + " disabled data-lm-suppress-shortcuts=\"true\" oninput=\"%s\" data-values=\"%s\" data-frames=\"%s\">"
                + "</label> <small>To move the slider, run the notebook from its first cell, or allow scripts.</small></div>",
            pictures.get(0),
            (int) Page.of(frames.get(0)).roomy().size().width(),
            WAKE,
            Output.escape(label),
            values.get(0),
            frames.size() - 1,
            FLIP,
            String.join(" ", values),
            String.join(" ", pictures));
    return new Output(
        Map.of(Output.HTML, html, Output.PNG, pictures.get(0), Output.TEXT, toString()),
        views.get(0).metadata());
  }

  @Override
  public String toString() {
    return "Slider over " + label + " " + values;
  }
}
