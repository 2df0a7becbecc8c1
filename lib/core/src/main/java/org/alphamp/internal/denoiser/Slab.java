package org.alphamp.internal.denoiser;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.alphamp.internal.Checks;
import org.alphamp.internal.SpikeAndSlab;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.kernel.Mixture;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.GaussianMixture;
import org.alphamp.prior.Prior;
import org.jspecify.annotations.Nullable;

/** A prior given that the entry is active, which means not zero, and the evidence for that. */
public final class Slab {
  private final Prior prior;
  private final double[] logOdds; // of being active: by entry, or one for all
  private final @Nullable Mixture components; // null for a density
  private Mixture.@Nullable Posterior room; // so a slab serves one thread, and one length

  /** Refuses a prior of the user's own. */
  public Slab(Prior prior) {
    Checks.require(
        isKnown(prior),
        "a shared support needs one of the library's priors, because a prior of your own does not say how likely zero is. Use Prior.ofDensity, or solver.eachSnapshotAlone()");
    this.prior = prior;
    if (prior instanceof Alphabet alphabet) {
      double[][] rows = new double[alphabet.entries().orElse(1)][];
      Arrays.setAll(rows, w -> Priors.probabilities(alphabet, w));
      logOdds = new double[rows.length];
      components = withoutZero(alphabet.symbols(), new double[alphabet.size()], rows);
    } else if (prior instanceof GaussianMixture mixture) {
      logOdds = new double[1];
      components = withoutZero(mixture.means(), mixture.variances(), mixture.weights());
    } else {
      double density = ((SpikeAndSlab<?>) prior).density();
      logOdds = new double[] {Math.log(density / (1 - density))};
      components = null;
    }
  }

  /** Moves the weight of zero from each row into the log-odds. */
  private Mixture withoutZero(double[] centres, double[] variances, double[]... rows) {
    int parts = centres.length / variances.length;
    IntPredicate zero = c -> variances[c] == 0 && Vectors.isZero(centres, c, parts);
    for (int w = 0; w < rows.length; w++) {
      double[] row = rows[w];
      double on = Arrays.stream(Vectors.of(row.length, c -> zero.test(c) ? 0 : row[c])).sum();
      double off = Arrays.stream(Vectors.of(row.length, c -> zero.test(c) ? row[c] : 0)).sum();
      logOdds[w] = Math.log(on) - Math.log(off);
      Arrays.setAll(row, c -> zero.test(c) ? 0 : on > 0 ? row[c] / on : 1.0 / row.length);
    }
    return new Mixture(centres, variances, rows);
  }

  /** Whether the prior says how likely zero is, as all do but a user's own. */
  public static boolean isKnown(Prior prior) {
    return prior instanceof Alphabet
        || prior instanceof GaussianMixture
        || prior instanceof SpikeAndSlab;
  }

  /** Whether the prior gives a chance both to zero and to other values. */
  public static boolean isOptional(Prior prior) {
    if (prior instanceof Alphabet alphabet) {
      return alphabet.density() > 0 && alphabet.density() < 1;
    }
    return Double.isFinite(new Slab(prior).logOdds(0));
  }

  /** The logarithm of an entry's prior odds of being active. */
  double logOdds(int entry) {
    return logOdds[entry % logOdds.length];
  }

  /**
   * Writes the moments given μ = b + N(0, η) and that b is not zero. It multiplies each entry's
   * odds, factor·e^exponent, by the likelihood ratio p(μ | b ≠ 0)/p(μ | b = 0). The factor falls to
   * no less than 1e-200 of itself.
   */
  public void denoise(
      double[] mu,
      double[] eta,
      double[] mean,
      double[] variance,
      double[] exponent,
      double[] factor) {
    if (components != null) {
      room = room != null ? room : components.new Posterior(mu.length);
      room.given(mu, eta, 0).moments(mean, variance, 0);
      room.againstZero(exponent, factor);
    } else {
      double[] evidence = new double[mu.length];
      ((SpikeAndSlab<?>) prior).denoiseSlab(mu, eta, mean, variance, evidence);
      KERNELS.addScaled(exponent, 1, evidence);
    }
  }

  /** For an alphabet: the probability of each symbol at each entry, given that it is active. */
  public double[][] responsibilities(double[] mu, double[] eta) {
    return Objects.requireNonNull(components).responsibilities(mu, eta);
  }
}
