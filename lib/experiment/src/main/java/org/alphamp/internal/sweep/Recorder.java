package org.alphamp.internal.sweep;

import org.alphamp.internal.trial.Draw;
import org.alphamp.solver.Recovery;

/**
 * A metric, as a sweep's workers see it.
 *
 * @param own whether it is the user's own code
 */
public record Recorder(String name, boolean own, Formula formula) {
  /** The metric of an answer to the trial of this number. */
  public interface Formula {
    double of(Draw trial, long number, Recovery answer);
  }
}
