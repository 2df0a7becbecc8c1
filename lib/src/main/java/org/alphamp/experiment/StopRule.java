package org.alphamp.experiment;

import org.alphamp.internal.results.Tally;

/**
 * When a solver has had enough trials at a point, and when its curve ends.
 *
 * @param floor a curve ends after a point whose error rate is this or less; never, if negative
 */
record StopRule(long errors, long minTrials, long maxTrials, double floor) {
  /** The cap wins over the minimum. */
  boolean isMet(Tally tally) {
    return tally.trials() >= maxTrials || (tally.trials() >= minTrials && tally.errors() >= errors);
  }

  /** About how many trials a point takes in all, at so many errors per trial. */
  double expectedTrials(double errorsPerTrial) {
    return Math.min((double) maxTrials, Math.max((double) minTrials, errors / errorsPerTrial));
  }
}
