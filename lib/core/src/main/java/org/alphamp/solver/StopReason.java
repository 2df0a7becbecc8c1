package org.alphamp.solver;

/** Why a solver stopped. Only {@link #CONVERGED} is a success. */
public enum StopReason {
  /**
   * The iteration settled, and the estimate explains v as well as the solver promises. Symbols can
   * still be wrong: {@link Recovery#confidence} says how likely that is.
   */
  CONVERGED,
  /**
   * The iterations ran out first. The estimate is the last one. It explains v, and is often usable.
   */
  ITERATION_LIMIT,
  /** The iteration blew up. The estimate says nothing about b. */
  DIVERGED,
  /**
   * Far more of v is left over than the noise can explain, whether or not the iteration settled.
   * The matrix does not suit the solver, the iterations were far too few, or the prior, σ² or K is
   * wrong.
   */
  RESIDUAL_TOO_LARGE,
  /**
   * The estimate explains v, but message passing cannot be trusted on this matrix, and no search
   * applies: the matrix is too large, or the prior is no alphabet. No symbol and no activity is
   * given as certain.
   */
  UNVERIFIED
}
