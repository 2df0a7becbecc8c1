package org.alphamp.solver;

import java.util.Set;
import org.alphamp.internal.Identity;
import org.alphamp.internal.model.Model;

/** A solver with no settings, whose name is all of its identity in a results file. */
abstract class DirectSolver implements Solver {
  private final String name;
  private final Set<Omission> omissions;

  DirectSolver(String name, Omission... omissions) {
    this.name = name;
    this.omissions = Set.of(omissions);
  }

  /** Solves a model from which its omissions are gone. */
  abstract Diagnosis solve(Model model);

  @Override
  public final Recovery solve(Problem problem) {
    Identity.called(this);
    return new Recovery(Reduction.of(problem.model(), omissions).solve(part -> solve(part)));
  }

  @Override
  public final Set<Omission> omissions() {
    return omissions;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String toString() {
    return name;
  }
}
