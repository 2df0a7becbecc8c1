package org.alphamp.io;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A table leaves a choice. The caller gets to see only those readings that work. */
final class Ambiguity extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** A request, and what it takes the table to have. */
  record Reading(String meaning, Request request) {}

  private final transient List<Reading> readings;

  Ambiguity(String cause, List<Reading> readings) {
    super(cause);
    this.readings = readings;
  }

  /** Tries each reading. The refusal gives the calls that work, or else why each fails. */
  IllegalArgumentException refusal(Function<Request, Grid> reader) {
    List<String> calls = new ArrayList<>();
    List<String> failures = new ArrayList<>();
    attempt(reader, "", calls, failures);
    String advice = String.join("; ", calls.isEmpty() ? failures : calls);
    return new IllegalArgumentException(getMessage() + ". F" + advice.substring(1));
  }

  /** Each reading settles one more setting, so further questions come to an end. */
  private void attempt(
      Function<Request, Grid> reader, String settled, List<String> calls, List<String> failures) {
    for (Reading reading : readings) {
      String meaning = settled + reading.meaning();
      try {
        Grid grid = reader.apply(reading.request());
        if (reading.request().vector()) {
          grid.vector();
        }
        calls.add("for " + meaning + ", call " + reading.request());
      } catch (Ambiguity further) {
        further.attempt(reader, meaning + " and ", calls, failures);
      } catch (IllegalArgumentException failure) {
        failures.add("for " + meaning + ", " + failure.getMessage());
      }
    }
  }
}
