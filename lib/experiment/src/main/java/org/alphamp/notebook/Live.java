package org.alphamp.notebook;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Controls and their frame, as three outputs of a cell. The first holds the widgets, which outlive
 * a reload of the page. The other two are a still of the settings and the frame, for wherever the
 * widgets do not show.
 */
final class Live {
  /**
   * Hides the still while the widgets show, and otherwise JupyterLab's complaint that they are
   * gone. It also sets the controls in as many columns as fit.
   */
  private static final String STYLE =
      """
      <style>
      .jp-OutputArea-child:has(.alphamp-live) + *, .jp-OutputArea-child:has(.alphamp-live) + * + *,
      .jp-OutputArea-child:not(:has(.alphamp-live)):has(+ * .alphamp-still) {display: none}
      .alphamp-controls {flex-wrap: wrap}
      .alphamp-controls > .widget-inline-hbox {width: 272px}
      .alphamp-controls .widget-label {width: auto; min-width: 80px}
      .alphamp-controls .widget-readout {min-width: 52px}
      </style>""";

  private static final List<Live> OPEN = new ArrayList<>();

  private final JupyterKernel.Run run;
  private final List<Control<?>> controls;
  private final Widget picture;
  private final List<Widget> boxes;
  private final Consumer<Output> stillSettings;
  private final Consumer<Output> stillFrame;
  private final Frames frames;
  private final Runnable watcher;

  /** Ends those of this cell's earlier runs, and returns once the first frame is made. */
  static void start(JupyterKernel kernel, Supplier<?> frame, List<Control<?>> controls) {
    JupyterKernel.Run now = kernel.running();
    Live live;
    synchronized (OPEN) {
      for (Live old : List.copyOf(OPEN)) {
        if (old.run.cell().equals(now.cell()) && !old.run.equals(now)) {
          old.close();
        }
      }
      live = new Live(kernel, now, frame, controls);
      OPEN.add(live);
    }
    live.frames.request();
    live.frames.await();
  }

  private Live(
      JupyterKernel kernel, JupyterKernel.Run run, Supplier<?> frame, List<Control<?>> controls) {
    this.run = run;
    this.controls = controls;
    frames = new Frames(frame, kernel::render, this::begin);
    watcher = frames::request;
    Comms comms = kernel.comms();
    picture = new Widget(comms, "Output", Map.of("outputs", List.of()), changes -> {});
    List<String> ids = controls.stream().map(one -> one.watch(comms, watcher)).toList();
    Widget row = box(comms, "HBox", "alphamp-controls", ids);
    Widget all = box(comms, "VBox", "alphamp-live", List.of(row.id, picture.id));
    boxes = List.of(all, row);
    kernel.displayWidget(all.id);
    stillSettings = kernel.displayLive(settings());
    stillFrame = kernel.displayLive(Output.text(""));
  }

  private static Widget box(Comms comms, String kind, String style, List<String> children) {
    List<String> names = children.stream().map(id -> "IPY_MODEL_" + id).toList();
    return new Widget(
        comms, kind, Map.of("children", names, "_dom_classes", List.of(style)), changes -> {});
  }

  private Consumer<Output> begin() {
    controls.forEach(Control::settle);
    Output settings = settings();
    return output -> {
      picture.set("outputs", List.of(output.json()));
      stillSettings.accept(settings);
      stillFrame.accept(output);
    };
  }

  private Output settings() {
    String values = controls.stream().map(Control::toString).collect(Collectors.joining("; "));
    String advice =
        "To move the controls, run the notebook in a Jupyter that has jupyterlab-widgets.";
    String still = "<div class=\"alphamp-still\">%s<br><small>%s</small></div>";
    return Output.html(
        STYLE + still.formatted(Output.escape(values), advice), values + "\n" + advice);
  }

  private void close() {
    OPEN.remove(this);
    frames.close();
    boxes.forEach(Widget::close);
    picture.close();
    controls.forEach(control -> control.unwatch(watcher));
  }
}
