package org.alphamp.internal.model;

/** The state of one solve, which {@link IterativeSolver} steps until it is done. */
public interface Iteration {
  /**
   * Does one iteration, and returns how far the state is from settled, as a ratio that does not
   * depend on the problem's scale. NaN or infinity says that it diverged.
   */
  double step();

  /** What the state says about b, sharing no array that a later step changes. */
  Belief belief();

  /** The largest ‖v − Ψx‖ that counts as a success. */
  double residualBound();
}
