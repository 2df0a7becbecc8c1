package org.alphamp.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Fit;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.model.Randomness;
import org.alphamp.internal.model.Scales;
import org.jspecify.annotations.Nullable;

/** One climb of {@link Auto}: it tries each {@link Rung} in turn, until an answer stands. */
final class Ladder {
  /**
   * Message passing may leave the question open, so it must cost less than this share of a search.
   */
  private static final double WORTH_A_TRY = 1.0 / 3;

  final Model model;
  final boolean learnsPrior;
  private final List<String> tried = new ArrayList<>();
  private @Nullable Randomness randomness;
  private @Nullable Recovery passed; // the best answer of message passing
  private @Nullable Recovery searched; // and that of a search
  private @Nullable Rung last;
  private boolean fixedPoint;
  private boolean stands;

  Ladder(Model model, boolean learnsPrior) {
    this.model = model;
    this.learnsPrior = learnsPrior;
  }

  Recovery climb() {
    return climb(Integer.MAX_VALUE);
  }

  /** The answer of the first rung that gives a usable one, for a caller that will solve again. */
  Recovery quickly() {
    return climb(1);
  }

  private Recovery climb(int answers) {
    int usable = 0;
    for (Rung rung : Rung.values()) {
      if (!stands
          && usable < answers
          && (rung.learns() || !learnsPrior)
          && isWorthATry(rung)
          && rung.applies(this)) {
        Recovery answer = rung.solve(this);
        keep(rung, answer);
        usable += rung.searches() || (rung.isTrusted(this) && Verdict.meanFits(answer)) ? 1 : 0;
      }
    }
    Recovery verdict = Verdict.of(this, passed, searched);
    if (stands && verdict.stopReason() == StopReason.RESIDUAL_TOO_LARGE) {
      tried.set(
          tried.size() - 1, last + ": no answer explains v, and no later rung could do better");
    }
    return verdict.after(List.copyOf(tried));
  }

  private void keep(Rung rung, Recovery answer) {
    Optional<String> doubt = rung.doubt(this, answer);
    last = rung;
    stands = doubt.isEmpty();
    if (rung.searches()) {
      searched = searched == null || stands ? answer : better(searched, answer);
    } else {
      fixedPoint = rung.isTrusted(this) && PassedAnswers.isSettled(answer, model);
      passed = passed == null || fixedPoint ? answer : better(passed, answer);
    }
    tried.add(rung + ": " + doubt.orElse("its answer stands"));
  }

  private boolean isWorthATry(Rung rung) {
    double cost = rung.cost(model) / (rung.searches() ? 1 : WORTH_A_TRY);
    for (Rung later : Rung.values()) {
      if (!learnsPrior
          && later.compareTo(rung) > 0
          && later.replaces(rung, model)
          && later.cost(model) < cost
          && later.applies(this)) {
        return false;
      }
    }
    return true;
  }

  /**
   * The later answer is from a more thorough method, and wins unless the earlier is plainly better.
   */
  static Recovery better(Recovery earlier, Recovery later) {
    if (isSound(earlier) != isSound(later)) {
      return isSound(earlier) ? earlier : later;
    }
    if (earlier.stopReason() == StopReason.DIVERGED || later.stopReason() == StopReason.DIVERGED) {
      return later.stopReason() == StopReason.DIVERGED ? earlier : later;
    }
    if (!later.hasPosterior()) {
      return earlier.converged() && !later.converged() ? earlier : later;
    }
    Model model = later.belief().model();
    double noise =
        Math.min(earlier.noiseVariance(), later.noiseVariance()) + Scales.of(model).leastVariance();
    double lead =
        model.logPosterior(earlier.belief().likeliest(), noise)
            - model.logPosterior(later.belief().likeliest(), noise);
    return lead > 1 + 2 * later.belief().expectedErrors() ? earlier : later;
  }

  /** Whether an answer explains v: its estimate, and its symbols if it has any. */
  static boolean isSound(Recovery answer) {
    boolean estimate =
        answer.converged()
            || (answer.stopReason() == StopReason.ITERATION_LIMIT && Verdict.meanFits(answer));
    return estimate
        && (!answer.hasPosterior() || Fit.explains(answer.belief(), Fit.Level.POSSIBLE));
  }

  Randomness randomness() {
    if (randomness == null) {
      randomness = new Randomness(model);
    }
    return randomness;
  }

  /** The best belief so far, for a rung to start from. */
  @Nullable Belief start() {
    if (passed == null || passed.stopReason() == StopReason.DIVERGED) {
      return searched == null ? null : searched.belief();
    }
    Recovery best = searched == null ? passed : better(passed, searched);
    return best.equals(passed) && !isSound(passed) ? Fit.doubted(passed.belief()) : best.belief();
  }

  /**
   * Whether message passing has settled on a matrix that suits it, so that its other forms would
   * only agree.
   */
  boolean hasFixedPoint() {
    return fixedPoint;
  }

  /** Whether every signal has been weighed. */
  boolean isExact() {
    return last == Rung.ENUMERATION;
  }

  boolean stands() {
    return stands;
  }

  List<String> tried() {
    return tried;
  }
}
