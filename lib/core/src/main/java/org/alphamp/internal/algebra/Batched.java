package org.alphamp.internal.algebra;

/** A matrix that can serve several snapshots in one pass over its entries. */
public interface Batched {
  /**
   * Writes Ψᵀz to at least six digits, for snapshots that lie one after another in both arrays.
   *
   * @return false, with nothing written, if that would be no quicker than exact products one by one
   */
  boolean correlate(int snapshots, double[] z, double[] out);
}
