package org.alphamp.internal.denoiser;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.kernel.Odds;
import org.alphamp.prior.Alphabet;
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

  /** The signal whose entries have these indices among symbols of so many parts. */
  public static double[] signal(double[] symbols, int parts, int[] indices) {
    double[] signal = new double[parts * indices.length];
    for (int w = 0; w < indices.length; w++) {
      signal[parts * w] = symbols[parts * indices[w]];
      signal[parts * (w + 1) - 1] = symbols[parts * (indices[w] + 1) - 1];
    }
    return signal;
  }

  /** The probability of all symbols but zero, summed so that a tiny one keeps its digits. */
  public static double active(double[] probabilities, int zero) {
    double sum = 0;
    for (int s = 0; s < probabilities.length; s++) {
      sum += s == zero ? 0 : probabilities[s];
    }
    return sum;
  }

  /** The same slab, with zero at 1 − density. A support, or a prior of the user's own, stays. */
  public static Prior withDensity(Prior prior, double density) {
    return Capabilities.isCoupled(prior)
        ? prior
        : Capabilities.split(prior).<Prior>map(split -> split.withDensity(density)).orElse(prior);
  }

  /**
   * The distribution of an entry that is not zero. An alphabet keeps its symbols in their order.
   */
  public static Prior slab(Prior prior) {
    if (!Capabilities.isPerEntry(prior)) {
      return Capabilities.known(prior).density() > 0
          ? Capabilities.known(prior).withDensity(1)
          : prior;
    }
    Alphabet alphabet = Capabilities.alphabet(prior).orElseThrow();
    int zero = alphabet.indexOf(0, 0);
    double[][] rows = new double[alphabet.entries().orElseThrow()][];
    for (int w = 0; w < rows.length; w++) {
      double[] row = probabilities(alphabet, w);
      rows[w] = active(row, zero) > 0 ? withOdds(row, zero, Double.POSITIVE_INFINITY) : row;
    }
    return alphabet.perEntry(rows);
  }

  /**
   * From each entry's evidence to its log-odds of being active, as {@link Support#logOdds}.
   * Independent entries add their own prior log-odds.
   */
  public static UnaryOperator<double[]> support(Prior prior, int entries) {
    if (Capabilities.isCoupled(prior)) {
      return Capabilities.sparse(prior).orElseThrow()::logOdds;
    }
    double[] before = Vectors.filled(entries, Odds.of(Capabilities.known(prior).density()));
    if (Capabilities.isPerEntry(prior)) {
      Alphabet alphabet = Capabilities.alphabet(prior).orElseThrow();
      Arrays.setAll(before, w -> logOdds(probabilities(alphabet, w), alphabet.indexOf(0, 0)));
    }
    return evidence -> {
      double[] odds = before.clone();
      KERNELS.addScaled(odds, 1, evidence);
      return odds;
    };
  }

  /** The row with these log-odds of being active. Its non-zero symbols keep their proportions. */
  public static double[] withOdds(double[] row, int zero, double logOdds) {
    double share = Odds.probability(logOdds);
    double active = active(row, zero);
    return Vectors.of(
        row.length,
        s -> s == zero ? Odds.probability(-logOdds) : row[s] > 0 ? row[s] / active * share : 0);
  }

  /** The log-odds of all symbols but zero. */
  public static double logOdds(double[] probabilities, int zero) {
    return Math.log(active(probabilities, zero)) - Math.log(zero < 0 ? 0 : probabilities[zero]);
  }

  /** A signal that is zero where this one is, with fresh values elsewhere. */
  public static double[] onSameSupport(double[] first, Prior prior, RandomGenerator random) {
    int parts = parts(prior);
    int[] support = Vectors.support(first, parts);
    double[] signal = new double[first.length];
    if (Capabilities.isPerEntry(prior)) {
      Alphabet alphabet = Capabilities.alphabet(prior).orElseThrow();
      for (int w : support) {
        double[] row = probabilities(alphabet, w);
        System.arraycopy(
            alphabet.withProbabilities(row).drawSparse(1, 1, random), 0, signal, parts * w, parts);
      }
    } else if (support.length > 0) {
      double[] values =
          Capabilities.independent(prior).drawSparse(support.length, support.length, random);
      for (int k = 0; k < support.length; k++) {
        System.arraycopy(values, parts * k, signal, parts * support[k], parts);
      }
    }
    return signal;
  }
}
