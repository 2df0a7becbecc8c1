package org.alphamp.solver;

import java.util.EnumSet;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.alphamp.internal.Identity;
import org.alphamp.internal.model.Model;

/**
 * A solver with a new name, which may be told something else than the problem says.
 *
 * @param change empty if only the name is new, which the answers then take too
 * @param engine is given each problem after the edit
 */
record SolverVariant(
    Solver solver,
    String name,
    String change,
    Set<Omission> omissions,
    UnaryOperator<Problem> edit,
    Solver engine)
    implements Solver {
  /** One that is told another problem. */
  static Solver told(Solver solver, String change, UnaryOperator<Problem> edit) {
    String name = solver.name() + ", " + change;
    return new SolverVariant(solver, name, change, solver.omissions(), edit, solver);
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
        problem -> problem,
        problem -> solveWithout(part, solver, problem));
  }

  /** The solver may be the user's own, and so is told each part in the user's terms. */
  private static Recovery solveWithout(Omission part, Solver solver, Problem problem) {
    boolean readings = part == Omission.QUANTISER;
    if (readings ? problem.quantiser().isEmpty() : problem.snapshots() == 1) {
      return solver.solve(problem);
    }
    PrimitiveIterator.OfInt snapshots = IntStream.range(0, problem.snapshots()).iterator();
    Function<Model, Problem> told =
        own -> readings ? new Problem(own) : problem.sharedSnapshot(snapshots.nextInt());
    return new Recovery(
        Reduction.of(problem.model(), Set.of(part))
            .solve(own -> solver.solve(told.apply(own)).diagnosis()));
  }

  @Override
  public Recovery solve(Problem problem) {
    return finished(engine.solve(edit.apply(problem)));
  }

  @Override
  public List<Recovery> solveAll(List<Problem> problems) {
    List<Problem> told;
    try {
      told = problems.stream().map(edit).toList();
    } catch (IllegalArgumentException refused) {
      return Solver.super.solveAll(problems); // which says which
    }
    return engine.solveAll(told).stream().map(this::finished).toList();
  }

  private Recovery finished(Recovery answer) {
    return change.isEmpty() ? answer.renamed(solver, name) : answer;
  }

  @Override
  public String toString() {
    return Identity.of(solver) + (change.isEmpty() ? "" : ", " + change);
  }
}
