package org.alphamp.internal.denoiser;

import java.util.Optional;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.GaussianMixture;
import org.alphamp.prior.Prior;
import org.alphamp.prior.ScalarPrior;
import org.alphamp.prior.SparsePrior;
import org.alphamp.prior.SpikeAndSlab;
import org.alphamp.prior.Support;

/** What a prior can do beyond denoising and drawing. No other code asks a prior's class. */
public final class Capabilities {
  private Capabilities() {}

  /** The prior, if it has a support of its own. */
  public static Optional<SparsePrior> sparse(Prior prior) {
    return prior instanceof SparsePrior sparse ? Optional.of(sparse) : Optional.empty();
  }

  /** The prior of each entry by itself, as far as that is known. */
  public static Prior independent(Prior prior) {
    return sparse(prior).<Prior>map(SparsePrior::independent).orElse(prior);
  }

  /** The same, if it says how likely zero is, as all do but a user's own. */
  public static Optional<SpikeAndSlab> split(Prior prior) {
    return independent(prior) instanceof SpikeAndSlab split ? Optional.of(split) : Optional.empty();
  }

  /** The same, if an entry has finitely many values. */
  public static Optional<Alphabet> alphabet(Prior prior) {
    return independent(prior) instanceof Alphabet symbols ? Optional.of(symbols) : Optional.empty();
  }

  /** The same, if an entry has normal components. */
  public static Optional<GaussianMixture> mixture(Prior prior) {
    return independent(prior) instanceof GaussianMixture mixture
        ? Optional.of(mixture)
        : Optional.empty();
  }

  /** Whether its support ties entries to each other. */
  public static boolean isCoupled(Prior prior) {
    return sparse(prior)
        .map(SparsePrior::support)
        .filter(own -> !own.equals(Support.independent(own.density())))
        .isPresent();
  }

  /**
   * Whether its entries are known to be independent, so that it can be shown a part of a signal.
   */
  public static boolean isSeparable(Prior prior) {
    return prior instanceof ScalarPrior || (split(prior).isPresent() && !isCoupled(prior));
  }

  /** Whether the probabilities differ from entry to entry. */
  public static boolean isPerEntry(Prior prior) {
    return alphabet(prior).filter(symbols -> symbols.entries().isPresent()).isPresent();
  }

  /**
   * Whether it gives a chance both to zero and to other values. It refuses one that does not say.
   */
  public static boolean isOptional(Prior prior) {
    double density = known(prior).density();
    return density > 0 && density < 1;
  }

  static SpikeAndSlab known(Prior prior) {
    return split(prior)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "a shared support needs a prior that says how likely zero is, and a prior of your own does not. Use Prior.sparse(density, slab), or solver.eachSnapshotAlone()"));
  }
}
