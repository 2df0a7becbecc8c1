package org.alphamp.experiment;

import org.alphamp.prior.Alphabet;
import org.alphamp.theory.Bounds;

/** A prediction that can overlay a sweep's chart. */
enum Theory {
  STATE_EVOLUTION("state evolution"),
  BOUND("interference-free bound");

  private final String label;

  Theory(String label) {
    this.label = label;
  }

  String label() {
    return label;
  }

  /** NaN where this theory has nothing to say about the measure. */
  double predict(Scenario scenario, Measure measure) {
    if (measure == Measure.MSE && this == STATE_EVOLUTION) {
      return scenario.stateEvolution().mse();
    }
    if (measure == Measure.SYMBOL_ERRORS && scenario.prior() instanceof Alphabet alphabet) {
      return this == BOUND
          ? Bounds.interferenceFree(alphabet, scenario.noiseVariance())
          : scenario.stateEvolution().errorRate();
    }
    return Double.NaN;
  }
}
