package org.alphamp.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.alphamp.internal.Rng;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.internal.sampling.ErrorEvents.Change;
import org.alphamp.matrix.Matrices;
import org.alphamp.prior.Alphabet;

/**
 * Importance sampling for a problem whose signals can all be listed. The shifts aim at the
 * likeliest of all the wrong signals, in however many entries they differ from b. Unless K is
 * fixed, rare symbols are also drawn more often than the prior draws them.
 *
 * <p>Results files rely on these draws, and on which problems get them.
 */
public final class TinyProposal {
  // All are tuned, and fixed since.
  private static final int MOST_SIGNALS = 1 << 14;
  private static final int MOST_ROWS = 128;
  private static final int MOST_RIVALS = 64;
  private static final double KEPT_NOISE = 0.02; // of the trials that are not plain, at least
  private static final double[] SHARES = {0.2, 0.4, 0.25, 0.15}; // of the defensive mixture

  private TinyProposal() {}

  /** Whether a problem of this size is tiny. */
  public static boolean suits(int rows, int entries, Alphabet alphabet) {
    return rows <= MOST_ROWS && Math.pow(Math.max(2, alphabet.size()), entries) <= MOST_SIGNALS;
  }

  /** Changes plain draws of b and n in place. */
  public static Importance.Draw draw(Transmission sent, double[] n, Rng random) {
    boolean plain = random.nextDouble() < Importance.UNSHIFTED;
    boolean redraws = sent.sparsity().isEmpty() && Audit.isUneven(sent.alphabet());
    if (redraws && !plain) {
      redraw(sent.alphabet(), sent.b(), random);
    }
    List<NoiseProposal> kinds = new ArrayList<>();
    kinds.add(new Rivals(sent, false).proposal(1));
    if (sent.countsNonZeros()) {
      kinds.add(new Rivals(sent, true).proposal(0.5));
    }
    Importance.linear(sent).ifPresent(kinds::add);
    double ratio =
        Importance.mix(kinds, KEPT_NOISE, plain ? 0 : random.nextDouble(), n, random)
            * (redraws ? signalRatio(sent.alphabet(), sent.b()) : 1);
    return new Importance.Draw(
        1 / (Importance.UNSHIFTED + (1 - Importance.UNSHIFTED) * ratio), plain);
  }

  /**
   * Signals come from a defensive mixture (Hesterberg, 1995). In each of its components, this is
   * the chance that an entry is drawn again, evenly from the symbols that it can have.
   */
  private static double redrawChance(int component, int entries) {
    return Math.min(1, new double[] {0, 1.5, 4, entries}[component] / entries);
  }

  private static int[] possible(Alphabet alphabet, int w) {
    return IntStream.range(0, alphabet.size())
        .filter(s -> alphabet.probabilityAt(w, s) > 0)
        .toArray();
  }

  private static void redraw(Alphabet alphabet, double[] b, Rng random) {
    int parts = Priors.parts(alphabet);
    int component = random.pick(SHARES, 1);
    for (int w = 0; w < b.length / parts; w++) {
      if (random.nextDouble() < redrawChance(component, b.length / parts)) {
        int[] choices = possible(alphabet, w);
        int s = choices[(int) (random.nextDouble() * choices.length)];
        System.arraycopy(alphabet.symbols(), parts * s, b, parts * w, parts);
      }
    }
  }

  /** The probability of b after {@link #redraw}, over that under the prior. */
  private static double signalRatio(Alphabet alphabet, double[] b) {
    int[] own = Priors.indices(alphabet, b);
    double[] terms = SHARES.clone();
    for (int w = 0; w < own.length; w++) {
      double evenly = 1 / (possible(alphabet, w).length * alphabet.probabilityAt(w, own[w]));
      for (int k = 0; k < terms.length; k++) {
        double chance = redrawChance(k, own.length);
        terms[k] *= 1 - chance + chance * evenly;
      }
    }
    return Arrays.stream(terms).sum();
  }

  /** A wrong signal b + d, with Ψd and the noise's density at its boundary. */
  @SuppressWarnings("ArrayRecordComponent") // never compared or changed
  private record Rival(double[] image, double cost, double energy, double logDensity) {}

  /** Walks through all the signals, and keeps those likeliest to be decided in place of b. */
  private static final class Rivals {
    private final PriorityQueue<Rival> kept =
        new PriorityQueue<>(Comparator.comparingDouble(Rival::logDensity));
    private final double noise;
    private final boolean keepsCount;
    private final double[][][] steps; // Ψd for each entry and symbol
    private final double[][] costs;
    private final double[][] images; // of the changes before each entry
    private final int[] own;
    private final int zero;

    Rivals(Transmission sent, boolean keepsCount) {
      this.keepsCount = keepsCount;
      Alphabet alphabet = sent.alphabet();
      double[] b = sent.b();
      noise = sent.noise();
      own = sent.indices();
      zero = alphabet.indexOf(0, 0);
      int parts = sent.parts();
      double[] symbols = alphabet.symbols();
      steps = new double[own.length][alphabet.size()][];
      costs = new double[own.length][alphabet.size()];
      images = new double[own.length + 1][sent.psi().rows()];
      for (int w = 0; w < own.length; w++) {
        for (int s = 0; s < alphabet.size(); s++) {
          double[] d = new double[b.length];
          for (int part = 0; part < parts; part++) {
            d[parts * w + part] = symbols[parts * s + part] - b[parts * w + part];
          }
          steps[w][s] = sent.psi().apply(d).clone();
          costs[w][s] = Math.log(alphabet.probabilityAt(w, own[w]) / alphabet.probabilityAt(w, s));
        }
      }
      walk(0, 0, 0, false);
    }

    private void walk(int w, double cost, int count, boolean changed) {
      if (w == own.length) {
        if (changed && (count == 0 || !keepsCount)) {
          offer(images[w], cost);
        }
        return;
      }
      for (int s = 0; s < costs[w].length; s++) {
        if (costs[w][s] < Double.POSITIVE_INFINITY) {
          for (int r = 0; r < images[w].length; r++) {
            images[w + 1][r] = images[w][r] + steps[w][s][r];
          }
          int gain = (own[w] == zero ? 1 : 0) - (s == zero ? 1 : 0);
          walk(w + 1, cost + costs[w][s], count + gain, changed || s != own[w]);
        }
      }
    }

    private void offer(double[] image, double sum) {
      double squares = 0;
      for (double value : image) {
        squares += value * value;
      }
      // Rounding must not break a tie.
      double energy = squares < 1e-16 * noise ? 0 : squares;
      double cost = Math.abs(sum) < 1e-9 ? 0 : sum;
      double logDensity = NoiseProposal.logDensity(cost, energy, noise);
      if (kept.size() < MOST_RIVALS || logDensity > kept.element().logDensity) {
        kept.add(new Rival(image.clone(), cost, energy, logDensity));
        if (kept.size() > MOST_RIVALS) {
          kept.remove();
        }
      }
    }

    /** Each rival becomes a change of one entry, in a matrix that has its image as a column. */
    NoiseProposal proposal(double wide) {
      double[][] matrix = new double[images[0].length][Math.max(1, kept.size())];
      List<Change> changes = new ArrayList<>();
      while (!kept.isEmpty()) {
        Rival rival = kept.remove();
        for (int r = 0; r < matrix.length; r++) {
          matrix[r][changes.size()] = rival.image[r];
        }
        changes.add(new Change(changes.size(), 1, 0, rival.cost, 0, rival.energy, true));
      }
      return new NoiseProposal(ErrorEvents.single(Matrices.of(matrix), changes, 1), noise, wide);
    }
  }
}
