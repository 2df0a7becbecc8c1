package org.alphamp.solver;

import java.util.function.UnaryOperator;
import org.alphamp.internal.Identity;

/** A solver with a new name, which may be told something else than the problem says. */
record Briefed(Solver solver, String name, String change, UnaryOperator<Problem> brief)
    implements Solver {
  @Override
  public Recovery solve(Problem problem) {
    return solver.solve(brief.apply(problem));
  }

  @Override
  public String toString() {
    return Identity.of(solver) + (change.isEmpty() ? "" : ", " + change);
  }
}
