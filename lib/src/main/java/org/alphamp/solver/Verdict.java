package org.alphamp.solver;

import java.util.Objects;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Bethe;
import org.alphamp.internal.model.Fit;
import org.alphamp.internal.model.Scales;
import org.jspecify.annotations.Nullable;

/** Makes one honest answer of what message passing and the searches found. */
final class Verdict {
  /** The least doubt in any symbol of an answer that is no success. */
  static final double LEAST_DOUBT = 0.01;

  private Verdict() {}

  static Recovery of(Ladder ladder, @Nullable Recovery passed, @Nullable Recovery searched) {
    if (passed == null) {
      return Objects.requireNonNull(searched, "VAMP applies wherever no search does");
    }
    if (!passed.hasPosterior() || passed.stopReason() == StopReason.DIVERGED || ladder.isExact()) {
      return searched == null ? passed : searched;
    }
    if (searched == null) {
      return alone(ladder, passed);
    }
    boolean apart = passed.belief().expectedErrors() > 2 + searched.belief().expectedErrors();
    if (meanFits(passed)
        && (apart || !Ladder.isSound(searched))
        && ladder.randomness().isIncoherent()) {
      return Ladder.isSound(searched) ? weighed(ladder, passed, searched) : alone(ladder, passed);
    }
    return Ladder.better(passed, searched).equals(searched) ? searched : alone(ladder, passed);
  }

  /**
   * Message passing sees many signals that fit, and the search few. Either it has found the true
   * one, or one of the many. Each counts by the share of the posterior that it stands for.
   */
  private static Recovery weighed(Ladder ladder, Recovery passed, Recovery searched) {
    double least = Scales.of(ladder.model).leastVariance();
    double lead =
        Bethe.ofPassing(passed.belief(), passed.noiseVariance() + least)
            - Bethe.ofSearch(searched.belief(), searched.noiseVariance() + least);
    // Away from a fixed point the free entropy is too high, and can only add doubt.
    double share =
        Math.min(passed.converged() ? 1 : 0.3, Double.isNaN(lead) ? 0 : 1 / (1 + Math.exp(-lead)));
    Recovery main = share > 0.5 ? alone(ladder, passed) : searched;
    Belief mixed =
        share > 0.5
            ? main.belief().mixedWith(searched.belief(), 1 - share)
            : searched.belief().mixedWith(passed.belief(), share);
    return new Recovery(main.solver(), mixed, main.iterations(), main.stopReason());
  }

  /** An answer of message passing that no search has bettered. */
  private static Recovery alone(Ladder ladder, Recovery passed) {
    boolean sound = Ladder.isSound(passed);
    if (sound && (ladder.stands() || ladder.randomness().isIncoherent())) {
      return passed;
    }
    // On a matrix that suits it, an estimate that fits has the right doubt of its own.
    boolean calibrated =
        meanFits(passed)
            && ladder.randomness().isIncoherent()
            && passed.belief().expectedErrors() > 1;
    Belief belief =
        calibrated ? passed.belief().doubted(entry -> LEAST_DOUBT) : Fit.doubted(passed.belief());
    return new Recovery(
        passed.solver(),
        belief,
        passed.iterations(),
        sound ? StopReason.UNVERIFIED : StopReason.RESIDUAL_TOO_LARGE);
  }

  static boolean meanFits(Recovery passed) {
    return passed.stopReason() != StopReason.DIVERGED
        && passed.isWithin(Fit.bound(passed.belief().model()));
  }
}
