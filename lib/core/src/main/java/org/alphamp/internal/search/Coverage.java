package org.alphamp.internal.search;

import java.util.function.Supplier;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.posterior.Mixing;
import org.jspecify.annotations.Nullable;

/**
 * What a beam search found, and how much it missed.
 *
 * @param found the posterior over the signals that it met
 * @param fallback a less sharp posterior that holds whatever it has missed, such as the marginals
 *     of the linear estimate
 * @param missed D/(D + F), where F is the posterior mass of those signals, and D is what the linear
 *     guide expects of the paths that the beam dropped
 */
public record Coverage(Belief found, Supplier<Belief> fallback, double missed) {
  /** A share of the mass that is not worth a second look. Tuned on the calibration benchmark. */
  private static final double NEGLIGIBLE = 0.01;

  static Coverage of(Belief found, Tree tree, double logFound, double logDropped) {
    return new Coverage(found, tree::linear, 1 / (1 + Math.exp(logFound - logDropped)));
  }

  /**
   * The posterior, with a less sharp one in the place of what was missed. That gets the square of
   * the share, because most dropped signals resemble one that was met. The power is tuned on the
   * calibration benchmark.
   *
   * @param substitute a posterior that holds and is sharper than the fallback, if there is any
   */
  public Belief completed(@Nullable Belief substitute) {
    return missed > NEGLIGIBLE
        ? Mixing.mixed(found, substitute != null ? substitute : fallback.get(), missed * missed)
        : found;
  }

  /**
   * Whether it missed less than this share. Each error that it expects anyway allows a fiftieth
   * more (tuned), because among many errors a wider search saves few.
   */
  public boolean isThorough(double share) {
    return missed < share + 0.02 * found.expectedErrors();
  }
}
