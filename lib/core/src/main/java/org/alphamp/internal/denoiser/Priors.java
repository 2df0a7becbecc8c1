package org.alphamp.internal.denoiser;

import java.util.Arrays;
import org.alphamp.internal.SpikeAndSlab;
import org.alphamp.internal.Vectors;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.GaussianMixture;
import org.alphamp.prior.Prior;

/** What the library works out from any prior. */
public final class Priors {
  /** The mean and the variance of each real unknown. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  public record Marginals(double[] mean, double[] variance) {}

  private Priors() {}

  /** How many values of an array an entry takes: 2 if it is complex. */
  public static int parts(Prior prior) {
    return prior.isComplex() ? 2 : 1;
  }

  /** The η at which a denoiser gives the prior itself. */
  public static double[] unmeasured(int length) {
    return Vectors.filled(length, Double.POSITIVE_INFINITY);
  }

  /** The moments of so many real unknowns, before any measurement. */
  public static Marginals marginals(Prior prior, int length) {
    Marginals own = new Marginals(new double[length], new double[length]);
    prior.denoise(new double[length], unmeasured(length), own.mean, own.variance);
    return own;
  }

  /** Whether the probabilities differ from entry to entry. */
  public static boolean isPerEntry(Prior prior) {
    return prior instanceof Alphabet alphabet && alphabet.entries().isPresent();
  }

  /** The probabilities of the symbols at one entry. */
  public static double[] probabilities(Alphabet alphabet, int entry) {
    return Vectors.of(alphabet.size(), s -> alphabet.probabilityAt(entry, s));
  }

  /** The index in the alphabet of each entry of a signal. */
  public static int[] indices(Alphabet alphabet, double[] signal) {
    int parts = parts(alphabet);
    int[] indices = new int[signal.length / parts];
    Arrays.setAll(
        indices, w -> alphabet.indexOf(signal[parts * w], parts == 2 ? signal[2 * w + 1] : 0));
    return indices;
  }

  /** The probability of all symbols but zero, summed so that a tiny one keeps its digits. */
  public static double active(double[] probabilities, int zero) {
    double sum = 0;
    for (int s = 0; s < probabilities.length; s++) {
      sum += s == zero ? 0 : probabilities[s];
    }
    return sum;
  }

  /** The same slab, with zero at 1 − density. A prior of the user's own stays as it is. */
  public static Prior withDensity(Prior prior, double density) {
    if (prior instanceof Alphabet alphabet) {
      return alphabet.withDensity(density);
    }
    if (prior instanceof SpikeAndSlab<?> split) {
      return (Prior) split.withDensity(density);
    }
    return prior instanceof GaussianMixture mixture ? mixture.withDensity(density) : prior;
  }
}
