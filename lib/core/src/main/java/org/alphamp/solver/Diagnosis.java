package org.alphamp.solver;

import java.util.List;
import java.util.Objects;
import org.alphamp.internal.diagnostic.LackOfFitTest;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.posterior.Beliefs;
import org.alphamp.internal.posterior.Learning;
import org.alphamp.internal.posterior.Mixing;
import org.alphamp.solver.Finding.Basis;
import org.alphamp.solver.Finding.Ending;
import org.jspecify.annotations.Nullable;

/**
 * A finding as a user may be told it. This is the only code that chooses a stop reason or a
 * warning, for every solver and every prior.
 *
 * @param rungs what {@link Auto} tried
 */
record Diagnosis(
    String solver,
    Belief belief,
    int iterations,
    StopReason stopReason,
    @Nullable String warning,
    List<String> rungs) {
  /** The least doubt in any entry of an answer that the library does not vouch for. Tuned. */
  private static final double LEAST_DOUBT = 0.01;

  private static final List<StopReason> WORST_FIRST =
      List.of(
          StopReason.DIVERGED,
          StopReason.RESIDUAL_TOO_LARGE,
          StopReason.UNVERIFIED,
          StopReason.ITERATION_LIMIT,
          StopReason.CONVERGED);

  static Diagnosis of(Finding found) {
    StopReason reason = reason(found);
    return new Diagnosis(
        found.solver(), smoothed(found, reason), found.iterations(), reason, null, List.of());
  }

  /** The same, once the data have been held against the model that the user gave. */
  static Diagnosis of(Finding found, Model given, List<String> rungs) {
    StopReason reason = reason(found);
    Belief belief = smoothed(found, reason);
    String warning = null;
    if (found.isFinite()
        && found.basis() != Basis.PATCHED
        && LackOfFitTest.applies(given, belief)) {
      LackOfFitTest test = new LackOfFitTest(given, belief);
      warning = test.contradiction().orElse(null);
      double chance = test.chanceOfContradiction();
      // A model that was told in full is believed until the data plainly contradict it.
      boolean suspect = warning != null || (chance > 0.01 && given.noiseVariance().isEmpty());
      if (suspect && belief.hasPosterior()) {
        belief = Mixing.mixed(belief, test.fallback(belief.model()), chance);
      }
      if (warning != null) {
        belief = Mixing.smoothed(belief, entry -> LEAST_DOUBT);
        reason = StopReason.RESIDUAL_TOO_LARGE;
      }
    }
    return new Diagnosis(
        found.solver(), belief, found.iterations(), reason, warning, List.copyOf(rungs));
  }

  private static StopReason reason(Finding found) {
    if (!found.isFinite()) {
      return StopReason.DIVERGED;
    }
    if (!found.explains()) {
      return StopReason.RESIDUAL_TOO_LARGE;
    }
    if (found.basis() == Basis.UNSUITED) {
      return StopReason.UNVERIFIED;
    }
    return found.ending() == Ending.SETTLED ? StopReason.CONVERGED : StopReason.ITERATION_LIMIT;
  }

  /** Leaves no entry certain, unless the probabilities hold or are the user's own choice. */
  private static Belief smoothed(Finding found, StopReason reason) {
    Belief belief = found.belief();
    if (reason == StopReason.DIVERGED) {
      Belief prior = Beliefs.ofPrior(belief.model());
      return belief.hasPosterior() ? prior : prior.withoutPosterior();
    }
    boolean passes = reason == StopReason.CONVERGED || reason == StopReason.ITERATION_LIMIT;
    if (passes || found.basis() == Basis.PATCHED || found.basis() == Basis.CHOSEN) {
      return belief;
    }
    boolean enough = !belief.hasPosterior() || (found.holds() && belief.expectedErrors() > 1);
    return enough ? Mixing.smoothed(belief, entry -> LEAST_DOUBT) : found.test().smoothed();
  }

  /** The whole has the worst of its parts' stop reasons, and the first of their warnings. */
  static Diagnosis joined(List<Diagnosis> parts, Belief whole, String remark) {
    List<String> solvers = parts.stream().map(Diagnosis::solver).distinct().toList();
    List<StopReason> reasons = parts.stream().map(Diagnosis::stopReason).toList();
    return new Diagnosis(
        String.join(" or ", solvers) + remark,
        whole,
        parts.stream().mapToInt(Diagnosis::iterations).max().orElseThrow(),
        WORST_FIRST.stream().filter(reasons::contains).findFirst().orElseThrow(),
        parts.stream().map(Diagnosis::warning).filter(Objects::nonNull).findFirst().orElse(null),
        parts.stream().flatMap(part -> part.rungs.stream()).distinct().toList());
  }

  /** With a warning, if the solver was to learn and had nothing to. */
  Diagnosis after(Learning learning) {
    String text = warning != null ? warning : learning.futility(belief.model()).orElse(null);
    return new Diagnosis(solver, belief, iterations, stopReason, text, rungs);
  }

  Diagnosis with(String otherSolver, Belief other, List<String> otherRungs) {
    return new Diagnosis(otherSolver, other, iterations, stopReason, warning, otherRungs);
  }
}
