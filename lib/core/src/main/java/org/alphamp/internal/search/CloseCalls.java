package org.alphamp.internal.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;

/**
 * Mends a swap that message passing gets wrong when it is told K. Conditioning on K takes two
 * entries as independent even where their columns overlap, and in slight noise that causes most of
 * the errors: the paper's problem at 21 dB has six times as many without this.
 */
public final class CloseCalls {
  /** Among more errors than this, the likeliest signal is not the one with the fewest. */
  private static final double FEW = 2.5;

  /** So many of the least certain entries are searched. It is tuned on the paper's problem. */
  private static final int SEARCHED = 8;

  private CloseCalls() {}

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
    double bar = Arrays.stream(confidence).sorted().limit(SEARCHED + 1).max().orElseThrow();
    int[] open = IntStream.range(0, confidence.length).filter(w -> confidence[w] < bar).toArray();
    int[] decided = model.places(belief.symbols());
    int zero = model.alphabet().indexOf(0, 0);
    long others =
        IntStream.range(0, decided.length)
            .filter(w -> confidence[w] >= bar && decided[w] != zero)
            .count();
    int count = model.sparsity().getAsInt() - (int) others;
    if (count <= 0 || count >= open.length) {
      return belief;
    }
    Model part = model.conditionedOn(belief.symbols(), open).withSparsity(count);
    Belief found = new TreeSearch(part, SEARCHED * SEARCHED).coverage().found();
    boolean same =
        Arrays.equals(
            part.places(found.symbols()), Arrays.stream(open).map(w -> decided[w]).toArray());
    return same ? belief : belief.replaced(open, found);
  }
}
