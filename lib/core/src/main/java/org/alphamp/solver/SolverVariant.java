package org.alphamp.solver;

import java.util.function.Function;
import org.alphamp.internal.Identity;

/** A solver with a new name, which may be told something else than the problem says. */
record SolverVariant(Solver solver, String name, String change, Function<Problem, Recovery> run)
    implements Solver {
  @Override
  public Recovery solve(Problem problem) {
    return run.apply(problem);
  }

  @Override
  public String toString() {
    return Identity.of(solver) + (change.isEmpty() ? "" : ", " + change);
  }
}
