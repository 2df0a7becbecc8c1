package org.alphamp.solver;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.alphamp.internal.Identity;

/** A solver with a new name, which may be told something else than the problem says. */
record SolverVariant(
    Solver solver,
    String name,
    String change,
    Set<Omission> omissions,
    Function<Problem, Recovery> run)
    implements Solver {
  /** One that is told another problem. */
  static Solver told(Solver solver, String change, UnaryOperator<Problem> edit) {
    String name = solver.name() + ", " + change;
    return new SolverVariant(
        solver, name, change, solver.omissions(), p -> solver.solve(edit.apply(p)));
  }

  /** One that is told the problem without this. */
  static Solver omitting(Solver solver, Omission part) {
    Set<Omission> all = EnumSet.of(part);
    all.addAll(solver.omissions());
    return new SolverVariant(
        solver,
        solver.name() + ", " + part.remark(),
        part.remark(),
        Set.copyOf(all),
        problem ->
            part == Omission.QUANTISER && problem.quantiser().isEmpty()
                ? solver.solve(problem)
                : Reduction.of(problem.model(), Set.of(part)).solveWith(solver));
  }

  @Override
  public Recovery solve(Problem problem) {
    return run.apply(problem);
  }

  @Override
  public String toString() {
    return Identity.of(solver) + (change.isEmpty() ? "" : ", " + change);
  }
}
