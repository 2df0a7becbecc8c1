package org.alphamp.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Fit;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.model.Randomness;
import org.alphamp.internal.model.Scales;
import org.jspecify.annotations.Nullable;

/** One climb of {@link Auto}: it tries each {@link Rung} in turn, until an answer stands. */
final class Ladder {
  /** A rung that may leave the question open must cost less than this share of one that settles it. */
  private static final double WORTH_A_TRY = 1.0 / 3;

  final Model model;
  final boolean learnsPrior;
  private final List<String> tried = new ArrayList<>();
  private @Nullable Randomness randomness;
  private @Nullable Recovery best;
  private boolean stands;

  Ladder(Model model, boolean learnsPrior) {
    this.model = model;
    this.learnsPrior = learnsPrior;
  }

  Recovery climb() {
    for (Rung rung : Rung.values()) {
      if (!stands && (rung.learns() || !learnsPrior) && isWorthATry(rung) && rung.applies(this)) {
        Recovery answer = rung.solve(this);
        Optional<String> doubt = rung.doubt(this, answer);
        tried.add(rung + ": " + doubt.orElse("its answer stands"));
        stands = doubt.isEmpty();
        best = best == null || stands || !isBetter(best, answer) ? answer : best;
      }
    }
    Recovery answer = Objects.requireNonNull(best, "VAMP applies wherever no search does");
    return (stands ? answer : unvouched(answer)).after(List.copyOf(tried));
  }

  private boolean isWorthATry(Rung rung) {
    double cost = rung.cost(model) / (rung.settles(model) ? 1 : WORTH_A_TRY);
    for (Rung later : Rung.values()) {
      if (!learnsPrior && later.compareTo(rung) > 0 && later.settles(model) && later.cost(model) < cost && later.applies(this)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether an earlier answer beats a later one, which is from a more thorough method. It must
   * explain v where the later does not, or be likelier by more than the doubt of both accounts for.
   */
  private boolean isBetter(Recovery earlier, Recovery later) {
    if (isSound(earlier) != isSound(later)) {
      return isSound(earlier);
    }
    if (earlier.stopReason() == StopReason.DIVERGED || later.stopReason() == StopReason.DIVERGED) {
      return later.stopReason() == StopReason.DIVERGED;
    }
    if (!later.hasPosterior()) {
      return earlier.converged() && !later.converged();
    }
    double noise = Math.min(earlier.noiseVariance(), later.noiseVariance()) + Scales.of(model).leastVariance();
    double lead = model.logPosterior(earlier.belief().likeliest(), noise) - model.logPosterior(later.belief().likeliest(), noise);
    return lead > 1 + 2 * later.belief().expectedErrors();
  }

  static boolean isSound(Recovery answer) {
    return answer.converged()
        || (answer.stopReason() == StopReason.ITERATION_LIMIT && answer.isWithin(Fit.bound(answer.belief().model())));
  }

  /** Symbols that no search has checked, from a matrix that does not suit message passing, are not certain. */
  private Recovery unvouched(Recovery answer) {
    boolean searched = Arrays.stream(Rung.values()).anyMatch(rung -> rung.searches() && rung.applies(this));
    if (searched || !answer.hasPosterior() || !isSound(answer) || randomness().isIncoherent()) {
      return answer;
    }
    return new Recovery(answer.solver(), Fit.doubted(answer.belief()), answer.iterations(), StopReason.UNVERIFIED);
  }

  Randomness randomness() {
    if (randomness == null) {
      randomness = new Randomness(model);
    }
    return randomness;
  }

  /** The best belief so far, for a rung to start from. */
  @Nullable Belief start() {
    return best == null || best.stopReason() == StopReason.DIVERGED ? null : best.belief();
  }

  boolean stands() {
    return stands;
  }

  List<String> tried() {
    return tried;
  }
}
