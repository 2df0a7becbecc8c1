package org.alphamp.internal.sweep;

import org.alphamp.internal.curve.Point;
import org.alphamp.internal.tally.Sums;
import org.alphamp.internal.tally.Tally;
import org.alphamp.internal.tally.Weighted;

/**
 * When a solver has had enough trials at a point, and when its curve ends.
 *
 * @param precision the relative standard error that ends a point, or 0 if the count of errors does
 * @param floor a curve ends after a point whose error rate is this or less; never, if negative
 */
public record StopRule(
    long errors, double precision, long minTrials, long maxTrials, double floor) {
  /** The cap wins over the minimum. */
  public boolean isMet(Tally tally) {
    return tally.trials() >= maxTrials || (tally.trials() >= minTrials && suffices(tally));
  }

  /** A metric that is behind the tally must first catch up. */
  boolean isMet(Point point) {
    return point.next() >= maxTrials
        || (point.next() == point.tally().trials() && isMet(point.tally()));
  }

  private boolean suffices(Tally tally) {
    Sums sums = Weighted.errors(tally);
    return precision == 0
        ? tally.errors() >= errors
        : sums.relativeError(tally.trials()) <= precision
            && !sums.heavy()
            && !Weighted.lacksErrors(tally);
  }

  /** What a point has gathered toward its end, in units of errors. */
  double gathered(Tally tally) {
    return precision == 0 ? (double) tally.errors() : Weighted.errors(tally).effectiveTrials();
  }

  /** About how many trials a point takes in all, if it gathers so much in each. */
  double expectedTrials(double perTrial) {
    double wanted = precision == 0 ? (double) errors : 1 / (precision * precision);
    return Math.min((double) maxTrials, Math.max((double) minTrials, wanted / perTrial));
  }
}
