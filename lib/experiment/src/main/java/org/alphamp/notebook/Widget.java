package org.alphamp.notebook;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * One of Jupyter's widgets, by version 2.1 of their protocol: a state that both sides keep alike.
 */
final class Widget {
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
    for (String side : List.of("model", "view")) {
      state.put("_" + side + "_module", "@jupyter-widgets/" + (output ? "output" : "controls"));
      state.put("_" + side + "_module_version", output ? "1.0.0" : "2.0.0");
    }
    state.put("_model_name", kind + "Model");
    state.put("_view_name", kind + "View");
    id =
        comms.open(
            "jupyter.widget",
            Map.of("state", state, "buffer_paths", List.of()),
            "2.1.0",
            message -> read(message, changed));
  }

  /** A page that has been loaded again asks for the whole state. */
  private void read(Map<String, Object> message, Consumer<Map<String, Object>> changed) {
    if ("request_state".equals(message.get("method"))) {
      send(state);
    } else if ("update".equals(message.get("method"))) {
      state.putAll(Comms.part(message, "state"));
      changed.accept(Comms.part(message, "state"));
    }
  }

  void set(String field, Object value) {
    state.put(field, value);
    send(Map.of(field, value));
  }

  private void send(Map<String, Object> fields) {
    comms.send(id, Map.of("method", "update", "state", fields, "buffer_paths", List.of()));
  }

  void close() {
    comms.close(id);
  }
}
