package org.alphamp.experiment;

/** When a solver has had enough trials at a point. The cap wins over the minimum. */
record StopRule(long errors, long minTrials, long maxTrials) {
  boolean isMet(Tally tally) {
    return tally.trials() >= maxTrials || (tally.trials() >= minTrials && tally.errors() >= errors);
  }

  /** About how many trials a point takes in all, at so many errors per trial. */
  double expectedTrials(double errorsPerTrial) {
    return Math.min(maxTrials, Math.max(minTrials, errors / errorsPerTrial));
  }
}
