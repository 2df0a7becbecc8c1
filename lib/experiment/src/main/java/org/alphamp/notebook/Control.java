package org.alphamp.notebook;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;
import org.alphamp.solver.Solver;
import org.jspecify.annotations.Nullable;

/**
 * A slider, a choice or a tick box, for {@link Notebook#live} to show.
 *
 * @param <T> the type of its value
 */
public final class Control<T> {
  /** Of a slider for real numbers. Tuned to its length in pixels. */
  private static final int STEPS = 100;

  private final String label;
  private final String kind;
  private final Map<String, Object> fields;
  private final String position; // the field that the reader moves
  private final Function<Object, T> valueAt;
  private final List<Runnable> watchers = new CopyOnWriteArrayList<>();
  private @Nullable Widget widget;
  private volatile Object latest; // position
  private volatile T value;

  private Control(
      String label, String kind, Map<String, ?> fields, Object first, Function<Object, T> valueAt) {
    this.label = label;
    this.kind = kind;
    this.fields = new HashMap<>(fields);
    this.valueAt = valueAt;
    position = kind.equals("Dropdown") ? "index" : "value";
    latest = first;
    value = valueAt.apply(first);
  }

  /** A slider for a real number, which starts at the first value. */
  public static Control<Double> slider(String label, double from, double to, double first) {
    checkRange(label, from, to, first);
    double step = Math.pow(10, Math.floor(Math.log10((to - from) / STEPS * 2)));
    Map<String, ?> fields = Map.of("min", from, "max", to, "step", step, "readout_format", ".4~g");
    return new Control<>(label, "FloatSlider", fields, first, Control::number);
  }

  /** The same with a logarithmic scale, for numbers above 0. */
  public static Control<Double> logSlider(String label, double from, double to, double first) {
    checkRange(label, from, to, first);
    Checks.positive("the low end of the logarithmic slider \"" + label + "\"", from);
    double low = Math.log10(from);
    double high = Math.log10(to);
    double rise = Math.log10(first) - low; // in whole steps, or the slider would round it
    double step = (high - low) / STEPS;
    step = rise > step ? rise / Math.round(rise / step) : step;
    Map<String, ?> fields =
        Map.of("base", 10, "min", low, "max", high, "step", step, "readout_format", ".3~g");
    return new Control<>(
        label, "FloatLogSlider", fields, first, at -> Math.max(from, Math.min(to, number(at))));
  }

  /** A slider for a whole number. */
  public static Control<Integer> wholeSlider(String label, int from, int to, int first) {
    checkRange(label, from, to, first);
    return new Control<>(
        label, "IntSlider", Map.of("min", from, "max", to), first, at -> (int) number(at));
  }

  /**
   * A list to choose from, which starts at its first option. A solver shows as its name, and any
   * other option as its {@code toString}.
   */
  @SafeVarargs
  @SuppressWarnings("varargs") // the array is only copied
  public static <T> Control<T> choice(String label, T... options) {
    Checks.require(options.length > 0, "the choice \"%s\" needs at least one option", label);
    List<T> all = List.of(options);
    Map<String, ?> fields = Map.of("_options_labels", all.stream().map(Control::text).toList());
    return new Control<>(label, "Dropdown", fields, 0, at -> all.get((int) number(at)));
  }

  /** A box to tick. */
  public static Control<Boolean> tickBox(String label, boolean ticked) {
    return new Control<>(label, "Checkbox", Map.of(), ticked, Boolean.TRUE::equals);
  }

  private static void checkRange(String label, double from, double to, double first) {
    Checks.require(
        from < to && Double.isFinite(to - from) && first >= from && first <= to,
        "the slider \"%s\" needs a finite, rising range that holds its first value, not %s to %s with %s",
        label,
        from,
        to,
        first);
  }

  private static double number(Object position) {
    return ((Number) position).doubleValue();
  }

  private static String text(Object value) {
    if (value instanceof Double number) {
      return Text.number(number);
    }
    return value instanceof Solver solver ? solver.name() : value.toString();
  }

  /**
   * Its value when the latest frame began. So all of a frame sees one value, even during a drag.
   */
  public T get() {
    return value;
  }

  /** Takes up the reader's latest move. */
  void settle() {
    value = valueAt.apply(latest);
  }

  /**
   * Runs the watcher at each move. All that watch one control share its widget, whose name this
   * returns.
   */
  String watch(Comms comms, Runnable watcher) {
    watchers.add(watcher);
    if (widget == null) {
      boolean formula = label.contains("$") || label.contains("\\"); // which would be typeset
      fields.put("description", formula ? Output.escape(label) : label);
      fields.put("description_allow_html", formula);
      fields.put(position, latest);
      widget = new Widget(comms, kind, fields, this::moved);
    }
    return widget.id;
  }

  private void moved(Map<String, Object> changes) {
    Object next = changes.get(position);
    if (next != null) {
      latest = next;
      watchers.forEach(Runnable::run);
    }
  }

  void unwatch(Runnable watcher) {
    watchers.remove(watcher);
    if (watchers.isEmpty() && widget != null) {
      widget.close();
      widget = null;
    }
  }

  /** Its label and its value, as in "density = 0.04". */
  @Override
  public String toString() {
    return label + " = " + text(value);
  }
}
