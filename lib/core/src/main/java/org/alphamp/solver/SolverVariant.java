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
 * @param engine is given each problem after the edit, and its answers go through the finish
 */
record SolverVariant(
    Solver solver,
    String name,
    String change,
    Set<Omission> omissions,
    UnaryOperator<Problem> edit,
    Solver engine,
    UnaryOperator<Recovery> finish)
    implements Solver {
  /** A result of the user's own takes the new name. The library's say which algorithm ran. */
  static Solver named(Solver solver, String name) {
    String old = Identity.of(solver).contains(Identity.OWN_CODE) ? solver.name() : Recovery.OWN;
    UnaryOperator<Recovery> finish =
        answer ->
            answer.solver().equals(Recovery.OWN) || answer.solver().equals(old)
                ? answer.renamed(name)
                : answer;
    return new SolverVariant(solver, name, "", solver.omissions(), p -> p, solver, finish);
  }

  /** One that is told another problem. */
  static Solver told(Solver solver, String change, UnaryOperator<Problem> edit) {
    return told(solver, solver.name() + ", " + change, change, edit);
  }

  static Solver told(Solver solver, String name, String change, UnaryOperator<Problem> edit) {
    return new SolverVariant(
        solver, name, change, solver.omissions(), edit, solver, answer -> answer);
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
        problem -> solveWithout(part, solver, problem),
        answer -> answer);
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
    return finish.apply(engine.solve(edit.apply(problem)));
  }

  @Override
  public List<Recovery> solveAll(List<Problem> problems) {
    List<Problem> told;
    try {
      told = problems.stream().map(edit).toList();
    } catch (IllegalArgumentException refused) {
      return Solver.super.solveAll(problems); // which says which
    }
    return engine.solveAll(told).stream().map(finish).toList();
  }

  @Override
  public String toString() {
    return Identity.of(solver) + (change.isEmpty() ? "" : ", " + change);
  }
}
