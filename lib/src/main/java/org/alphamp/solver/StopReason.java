package org.alphamp.solver;

/** Why a solver stopped. Only {@link #CONVERGED} is a success. */
public enum StopReason {
  /**
   * The iteration settled, and the estimate explains v as well as the solver promises. Symbols can
   * still be wrong: {@link Recovery#confidence} says how likely that is.
   */
  CONVERGED,
  /** The iterations ran out first. The estimate is the last one, and is often usable. */
  ITERATION_LIMIT,
  /** The iteration blew up. The estimate says nothing about b. */
  DIVERGED,
  /**
   * The iteration settled, but far more of v is left over than the noise can explain. The matrix
   * does not suit the solver, or the prior, σ² or K is wrong.
   */
  RESIDUAL_TOO_LARGE,
  /**
   * The estimate explains v, but message passing cannot be trusted on this matrix, and it is too
   * large to search. No symbol is given as certain.
   */
  UNVERIFIED
}
