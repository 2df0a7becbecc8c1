package org.alphamp.io;

import java.util.List;
import java.util.Map;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;
import org.jspecify.annotations.Nullable;

/** What the caller asked for, and so which call to suggest when the file leaves a choice. */
record Request(boolean vector, @Nullable String variable, TextFormat format) {
  /** The named variable, or else the only one of a fitting shape. */
  String choose(Map<String, Shape> arrays) {
    String found =
        arrays.isEmpty() ? "no numeric array of one or two dimensions" : arrays.toString();
    if (variable != null) {
      Checks.require(
          arrays.containsKey(variable),
          "there is no numeric matrix or vector '%s'. The file holds %s",
          variable,
          found);
      return variable;
    }
    List<String> fitting =
        arrays.entrySet().stream()
            .filter(array -> arrays.size() == 1 || array.getValue().fits(vector))
            .map(Map.Entry::getKey)
            .toList();
    Checks.require(
        fitting.size() == 1,
        "the file holds %s. Name the variable: %s",
        found,
        call('"' + (fitting.isEmpty() ? "name" : fitting.get(0)) + '"'));
    return fitting.get(0);
  }

  /** A refusal that gives the call for each of two readings. */
  IllegalArgumentException ambiguous(
      String cause, String one, TextFormat first, String other, TextFormat second) {
    return new IllegalArgumentException(
        Text.format(
            "%s. For %s, call %s; for %s, call %s", cause, one, call(first), other, call(second)));
  }

  private String call(Object argument) {
    return Text.format("DataFiles.%s(path, %s)", vector ? "vector" : "matrix", argument);
  }
}
