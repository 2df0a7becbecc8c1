package org.alphamp.solver;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import org.alphamp.internal.diagnostic.ChiSquare;
import org.alphamp.internal.diagnostic.ResidualTest;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.posterior.ExactlyK;

/**
 * What an engine found, before anyone has judged it.
 *
 * @param test holds the belief
 * @param residualBound the largest ‖v − Ψ·estimate‖ that the engine promises once it has settled
 */
record Finding(
    String solver,
    ResidualTest test,
    int iterations,
    Ending ending,
    double residualBound,
    Basis basis) {
  /** How the engine's work ended. */
  enum Ending {
    SETTLED,
    UNSETTLED,
    BLOWN_UP,
    /** The data rule out K, or the symbols in some neighbourhoods of a long signal: its patches. */
    CONTRADICTED
  }

  /** What the belief's probabilities rest on. */
  enum Basis {
    /** A method that the user chose. Its estimate is tested, and its probabilities are its own. */
    CHOSEN,
    /** Message passing on a matrix that suits it. They hold wherever its estimate explains v. */
    SUITED,
    /** Message passing on any other matrix. Nothing vouches for them. */
    UNSUITED,
    /** The signals that a search met. They hold if the best of those explains v. */
    SEARCHED,
    /** The same, with doubt given to the patches that misfit. Those say nothing of the rest. */
    PATCHED
  }

  /** From a method of the user's choice that has no iteration to settle. */
  static Finding direct(String solver, Belief belief, int iterations) {
    return chosen(solver, belief, iterations, Ending.SETTLED, ChiSquare.bound(belief.model()));
  }

  static Finding chosen(String solver, Belief belief, int iterations, Ending ending, double bound) {
    return new Finding(solver, new ResidualTest(belief), iterations, ending, bound, Basis.CHOSEN);
  }

  static Finding searched(String solver, Belief belief, int iterations) {
    Ending ending = ExactlyK.plausible(belief, 0.5) ? Ending.SETTLED : Ending.CONTRADICTED;
    Finding unbounded = chosen(solver, belief, iterations, ending, Double.POSITIVE_INFINITY);
    return unbounded.with(belief, ending, Basis.SEARCHED);
  }

  Finding with(Belief other, Ending otherEnding, Basis otherBasis) {
    ResidualTest own = other.equals(belief()) ? test : new ResidualTest(other);
    return new Finding(solver, own, iterations, otherEnding, residualBound, otherBasis);
  }

  Belief belief() {
    return test.belief;
  }

  boolean isFinite() {
    return ending != Ending.BLOWN_UP && Double.isFinite(KERNELS.maxAbs(belief().estimate()));
  }

  /** Whether the estimate leaves no more of v than the noise could. */
  boolean estimateFits() {
    return leavesAtMost(ChiSquare.bound(belief().model()));
  }

  /** Whether it is from message passing whose probabilities hold. */
  boolean holds() {
    return basis == Basis.SUITED && estimateFits();
  }

  /**
   * Whether it keeps the engine's promise, which an iteration that was cut short need keep only as
   * far as the noise goes. Probabilities that the library vouches for need symbols that fit too.
   */
  boolean explains() {
    return ending != Ending.CONTRADICTED
        && (leavesAtMost(residualBound) || (ending == Ending.UNSETTLED && estimateFits()))
        && (basis == Basis.CHOSEN
            || !belief().hasPosterior()
            || test.explains(ChiSquare.Level.POSSIBLE));
  }

  private boolean leavesAtMost(double bound) {
    return isFinite() && test.leavesAtMost(bound);
  }
}
