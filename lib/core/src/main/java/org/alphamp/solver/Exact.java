package org.alphamp.solver;

import java.util.Optional;
import org.alphamp.internal.Checks;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.search.Enumeration;

/**
 * The true posterior, by weighing every signal that the prior, and K if it is told, allow.
 *
 * <p>It needs σ² and an alphabet, and weighs at most 10⁸ signals, or 2·10⁶ summed over several
 * snapshots.
 */
final class Exact extends DirectSolver {
  Exact() {
    super("exact");
  }

  @Override
  Diagnosis solve(Model model) {
    Checks.require(model.hasAlphabet(), "exact() needs an alphabet, not %s", model.prior());
    model.noiseVarianceFor("exact()");
    model.checkSparsity();
    return Reduction.whereIndependent(model).solve(this::enumerate);
  }

  private Diagnosis enumerate(Model model) {
    Optional<String> objection = Enumeration.objection(model);
    Checks.require(objection.isEmpty(), "%s: use Solvers.auto()", objection.orElse(""));
    return Diagnosis.of(Finding.direct(name(), Enumeration.of(model), 1));
  }
}
