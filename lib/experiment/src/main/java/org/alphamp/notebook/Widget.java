package org.alphamp.notebook;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * One of Jupyter's widgets, by version 2.1 of their protocol: a state that both sides keep alike.
 */
final class Widget {
  private static final Map<String, Object> OPEN = new ConcurrentHashMap<>();

  final String id;
  private final Comms comms;
  private final Map<String, Object> state;

  /**
   * Makes it in the front end.
   *
   * @param kind the name of its model, without "Model"
   * @param changed is given the fields that the front end changes
   */
  Widget(Comms comms, String kind, Map<String, ?> fields, Consumer<Map<String, Object>> changed) {
    this.comms = comms;
    state = new ConcurrentHashMap<>(fields);
    boolean output = kind.equals("Output");
    String module = "@jupyter-widgets/" + (output ? "output" : "controls");
    String version = output ? "1.0.0" : "2.0.0";
    for (String side : List.of("model", "view")) {
      state.put("_" + side + "_module", module);
      state.put("_" + side + "_module_version", version);
    }
    state.put("_model_name", kind + "Model");
    state.put("_view_name", kind + "View");
    id =
        comms.open(
            "jupyter.widget",
            Map.of("state", state, "buffer_paths", List.of()),
            "2.1.0",
            message -> read(message, changed));
    OPEN.put(
        id,
        Map.of(
            "model_name",
            kind + "Model",
            "model_module",
            module,
            "model_module_version",
            version,
            "state",
            state));
  }

  /** What a page asks for when it has been loaded again. */
  static Map<String, ?> everyState() {
    return Map.of("method", "update_states", "states", OPEN, "buffer_paths", List.of());
  }

  private void read(Map<String, Object> message, Consumer<Map<String, Object>> changed) {
    if ("update".equals(message.get("method"))) {
      state.putAll(Comms.part(message, "state"));
      changed.accept(Comms.part(message, "state"));
    }
  }

  void set(String field, Object value) {
    state.put(field, value);
    comms.send(
        id, Map.of("method", "update", "state", Map.of(field, value), "buffer_paths", List.of()));
  }

  void close() {
    OPEN.remove(id);
    comms.close(id);
  }
}
