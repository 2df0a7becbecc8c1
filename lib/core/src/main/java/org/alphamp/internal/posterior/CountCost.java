package org.alphamp.internal.posterior;

import org.alphamp.internal.Logs;
import org.alphamp.internal.Vectors;

/**
 * Told K, a change that adds non-zeros needs others that remove as many. This is what that costs,
 * if the changes are independent.
 *
 * <p>Making every added non-zero cheaper by one tilt changes no sum that keeps the count, so the
 * tilt is chosen at which additions and removals are as likely. If U is then the summed weight of
 * the ways to undo a change, undoing it has a weight of about U/√(1 + U²).
 */
final class CountCost {
  /** A change that adds more is too rare to count. Tuned. */
  private static final int REACH = 4;

  /** Summed over the changes, by what they add. */
  private final double[] logWeights = Vectors.filled(2 * REACH + 1, Double.NEGATIVE_INFINITY);

  private double tilt = Double.NaN;

  /** Counts a change that adds so many non-zeros, and lowers the log-posterior by this cost. */
  void add(int added, double cost) {
    if (added != 0 && Math.abs(added) <= REACH) {
      logWeights[REACH + added] = Logs.sum(logWeights[REACH + added], -cost);
    }
  }

  /** How much cheaper each added non-zero is made. It is fixed by the changes counted so far. */
  private double tilt() {
    if (Double.isNaN(tilt)) {
      tilt = 0;
      for (int step = 0; step < 30; step++) {
        double excess = flow(-1) - flow(+1);
        tilt += Double.isFinite(excess) ? excess / REACH : 0;
      }
    }
    return tilt;
  }

  private double flow(int direction) {
    double sum = Double.NEGATIVE_INFINITY;
    for (int size = 1; size <= REACH; size++) {
      sum = Logs.sum(sum, Math.log(size) + tilted(direction * size));
    }
    return sum;
  }

  private double tilted(int added) {
    return Math.abs(added) > REACH
        ? Double.NEGATIVE_INFINITY
        : logWeights[REACH + added] + tilt * added;
  }

  /**
   * The cost of making up for so many added non-zeros, by one change or two. It is infinite if none
   * can.
   */
  double of(int added) {
    if (added == 0) {
      return 0;
    }
    double shift = tilt() * added;
    double ways = tilted(-added);
    for (int first = -REACH; first <= REACH; first++) {
      ways = Logs.sum(ways, tilted(first) + tilted(-added - first) - Math.log(2));
    }
    return Logs.sum(0, 2 * ways) / 2 - ways - shift;
  }
}
