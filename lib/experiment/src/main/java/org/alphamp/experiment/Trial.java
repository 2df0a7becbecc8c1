package org.alphamp.experiment;

import org.alphamp.internal.ComplexArrays;
import org.alphamp.internal.trial.Draw;
import org.alphamp.solver.Problem;
import org.alphamp.solver.Recovery;

/** One draw of a {@link Scenario}: the problem that a solver gets, and the signal behind it. */
public final class Trial {
  private final long number;
  private final Draw draw;

  Trial(long number, Draw draw) {
    this.number = number;
    this.draw = draw;
  }

  /** Ψ and v, with the true prior, σ², and K if the scenario fixes it. */
  public Problem problem() {
    return draw.problem();
  }

  /** A copy of the true b. Several snapshots lie one after another. */
  public double[] signal() {
    return ComplexArrays.marked(draw.signal().clone(), problem().prior().isComplex());
  }

  /** What this trial's errors count for: 1, unless {@link Sweep#importanceSampling} drew it. */
  public double weight() {
    return draw.weight();
  }

  /** ‖b‖², the sum of |b|² over the entries. */
  public double energy() {
    return draw.energy();
  }

  /**
   * How many entries are decided wrongly. If the solver assumed another prior than the true one,
   * its decisions, or for want of any its estimates, first go to the nearest true symbol.
   */
  public int errors(Recovery recovery) {
    return draw.errors(recovery);
  }

  /**
   * How many bits are wrong in the symbols that {@link #errors} judges.
   *
   * @throws IllegalStateException unless the true prior is an alphabet with labels
   */
  public int bitErrors(Recovery recovery) {
    return draw.bitErrors(recovery);
  }

  /** The sum of |b − estimate|² over the entries. */
  public double squaredError(Recovery recovery) {
    return draw.squaredError(recovery);
  }

  @Override
  public String toString() {
    return "Trial " + number + ": " + problem();
  }
}
