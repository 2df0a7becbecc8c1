package org.alphamp.solver;

/** A part of a problem that a solver makes no use of. Results and charts say so in its words. */
public enum Omission {
  /** That the snapshots are zero in the same entries. Each is solved by itself. */
  SHARED_SUPPORT("each snapshot alone"),

  /**
   * That v was quantised. The readings are taken as exact, and their rounding as more noise. A
   * solver with this omission needs Gaussian noise, and so refuses any other likelihood.
   */
  QUANTISER("ignoring the quantiser"),

  /** That a {@link org.alphamp.prior.Support} couples the entries. Only its density is used. */
  COUPLING("entries taken as independent");

  private final String remark;

  Omission(String remark) {
    this.remark = remark;
  }

  /** The words that follow the solver's name, such as "ignoring the quantiser". */
  public String remark() {
    return remark;
  }
}
