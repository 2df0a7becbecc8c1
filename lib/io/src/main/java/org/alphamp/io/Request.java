package org.alphamp.io;

import java.util.List;
import org.alphamp.internal.Text;
import org.jspecify.annotations.Nullable;

/** What the caller asked for, and so which call to suggest when the file leaves a choice. */
record Request(boolean vector, @Nullable String variable, TextFormat format) {
  Request named(String name) {
    return new Request(vector, name, format);
  }

  Request with(TextFormat other) {
    return new Request(vector, variable, other);
  }

  /** A refusal of a table that has two readings. */
  Ambiguity ambiguous(String cause, String one, TextFormat first, String other, TextFormat second) {
    return new Ambiguity(
        cause,
        List.of(
            new Ambiguity.Reading(one, with(first)), new Ambiguity.Reading(other, with(second))));
  }

  /** The call that makes this request. */
  @Override
  public String toString() {
    return Text.format(
        "DataFiles.%s(path%s%s)",
        vector ? "vector" : "matrix",
        variable == null ? "" : ", \"" + variable + '"',
        format.toString().equals(TextFormat.detect().toString()) ? "" : ", " + format);
  }
}
