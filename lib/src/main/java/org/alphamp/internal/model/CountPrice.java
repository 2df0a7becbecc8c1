package org.alphamp.internal.model;

import org.alphamp.internal.Logs;

/**
 * Told K, a change that adds a non-zero needs another that removes one. This is what that costs, if
 * the changes are independent and each is rare. With A and B the summed weights of those that add
 * and those that remove, undoing an addition has a weight of about B/√(1 + AB).
 */
public final class CountPrice {
  private double adding = Double.NEGATIVE_INFINITY; // ln A
  private double removing = Double.NEGATIVE_INFINITY; // ln B

  /** Counts a change that adds so many non-zeros, and lowers the log-posterior by this cost. */
  public void add(int added, double cost) {
    adding = added == 1 ? Logs.sum(adding, -cost) : adding;
    removing = added == -1 ? Logs.sum(removing, -cost) : removing;
  }

  /** The cost of making up for so many added non-zeros. It is infinite if nothing can. */
  public double of(int added) {
    double undoing = added > 0 ? removing : adding;
    return added == 0 ? 0 : Math.abs(added) * (Logs.sum(0, adding + removing) / 2 - undoing);
  }
}
