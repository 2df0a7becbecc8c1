package org.alphamp.experiment;

import java.time.Duration;
import java.util.List;
import org.alphamp.internal.curve.Parameter;

/** What a sweep hands out, made to order for the tests of other packages. */
public final class Reports {
  private Reports() {}

  public static Progress progress(Progress.State state, String label, long millis, Duration left) {
    return new Progress(state, label, 0.25, Duration.ofMillis(millis), left, 12_345, 0, noCurves());
  }

  public static Curves noCurves() {
    return new Curves(Parameter.NOISE, List.of());
  }
}
