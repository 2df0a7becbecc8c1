package org.alphamp.internal.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.posterior.Joining;
import org.alphamp.internal.reduction.Subproblem;

/**
 * Mends a swap that message passing gets wrong when it is told K. Conditioning on K takes two
 * entries as independent even where their columns overlap, and in slight noise that causes most of
 * the errors: the paper's problem at 21 dB has six times as many without this.
 */
public final class SwapSearch {
  /** Among more errors than this, the likeliest signal is not the one with the fewest. Tuned. */
  private static final double FEW = 2.5;

  /** So many of the least certain entries are searched. It is tuned on the paper's problem. */
  private static final int SEARCHED = 8;

  private SwapSearch() {}

  /**
   * The belief itself, unless a search of those entries, given the rest, decides them otherwise.
   */
  public static Belief settle(Belief belief) {
    Model model = belief.model();
    boolean applies =
        model.countsNonZeros() && model.snapshots() == 1 && model.channel().isGaussian();
    double wrong = applies ? belief.expectedErrors() : 0;
    if (wrong < 1e-13 || wrong > FEW) { // less is rounding
      return belief;
    }
    double[] confidence = belief.confidence();
    double[] least = Vectors.filled(SEARCHED + 1, 1); // the lowest confidences, in order
    for (double own : confidence) {
      if (own < least[SEARCHED]) {
        least[SEARCHED] = own;
        Arrays.sort(least);
      }
    }
    double bar = least[SEARCHED];
    int[] open = IntStream.range(0, confidence.length).filter(w -> confidence[w] < bar).toArray();
    double[] x = belief.symbols();
    int parts = model.parts();
    int inside = (int) Arrays.stream(open).filter(w -> !Vectors.isZero(x, w, parts)).count();
    int count = model.sparsity().getAsInt() - Vectors.support(x, parts).length + inside;
    if (count <= 0 || count >= open.length) {
      return belief;
    }
    Model part = Subproblem.conditioned(model, x, open).withSparsity(count);
    int[] held = Priors.indices(part.alphabet(), Vectors.at(x, Vectors.unknowns(open, parts)));
    if (inside == count && !aSwapIsLikelier(part, held)) {
      return belief;
    }
    Belief found = new TreeSearch(part, SEARCHED * SEARCHED).coverage().found();
    return Arrays.equals(Priors.indices(part.alphabet(), found.symbols()), held)
        ? belief
        : Joining.replaced(belief, open, found);
  }

  /** Tries to move each non-zero to each zero, as any symbol. That is far quicker than a search. */
  private static boolean aSwapIsLikelier(Model part, int[] held) {
    int zero = part.alphabet().indexOf(0, 0);
    double noise = part.noiseVariance().orElseThrow() + Double.MIN_NORMAL;
    double present = part.logPosterior(part.signal(held), noise);
    for (int from = 0; from < held.length; from++) {
      for (int to = 0; to < held.length; to++) {
        for (int s = 0; held[from] != zero && held[to] == zero && s < part.alphabet().size(); s++) {
          int[] swapped = held.clone();
          swapped[from] = zero;
          swapped[to] = s;
          if (s != zero && part.logPosterior(part.signal(swapped), noise) > present) {
            return true;
          }
        }
      }
    }
    return false;
  }
}
