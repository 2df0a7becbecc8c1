package org.alphamp.internal.posterior;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.alphamp.internal.Logs;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;

/**
 * Puts the numbers of several beliefs side by side.
 *
 * @param indices for each belief, where its entries lie in the whole. A later one overwrites an
 *     earlier
 */
public record Joining(List<Belief> each, List<int[]> indices) {
  /** One belief about the whole model. */
  public Belief belief(Model model) {
    int parts = model.parts();
    double[] symbols = each.get(0).hasSymbols() ? of(parts, Belief::symbols) : null;
    Belief joined = new Belief(model, of(parts, Belief::estimate), symbols);
    if (each.stream().allMatch(Belief::hasPosterior)) {
      return joined
          .withPosterior(table(Belief::posterior), depth -> table(one -> one.logPosterior(depth)))
          .withLikeliest(of(parts, Belief::likeliest));
    }
    Belief spread =
        each.stream().allMatch(Belief::hasVariances)
            ? joined.withVariances(() -> of(parts, Belief::variances))
            : joined;
    return each.stream().allMatch(Belief::hasActivity)
        ? spread.withLogOdds(() -> meanLogOdds(model.entries(), part -> 1))
        : spread;
  }

  /** The whole belief, but with the posterior of these entries from a belief about them alone. */
  public static Belief replaced(Belief whole, int[] entries, Belief part) {
    int[] all = IntStream.range(0, whole.posterior()[0].length).toArray();
    Joining both = new Joining(List.of(whole, part), List.of(all, entries));
    return Beliefs.ofPosterior(whole.model(), both.table(Belief::posterior))
        .withLogs(depth -> both.table(one -> one.logPosterior(depth)));
  }

  /** An array with so many values for each entry. */
  private double[] of(int parts, Function<Belief, double[]> values) {
    double[] all = new double[parts * entries()];
    for (int b = 0; b < each.size(); b++) {
      put(values.apply(each.get(b)), parts, indices.get(b), all);
    }
    return all;
  }

  private double[][] table(Function<Belief, double[][]> tables) {
    double[][] all = new double[each.get(0).posterior().length][entries()];
    for (int b = 0; b < each.size(); b++) {
      double[][] table = tables.apply(each.get(b));
      for (int s = 0; s < all.length; s++) {
        put(table[s], 1, indices.get(b), all[s]);
      }
    }
    return all;
  }

  /**
   * The log-odds of being active, from the weighted mean probability of the beliefs that hold an
   * entry.
   */
  double[] meanLogOdds(int entries, IntToDoubleFunction weights) {
    double[] on = Vectors.filled(entries, Double.NEGATIVE_INFINITY);
    double[] off = on.clone();
    for (int b = 0; b < each.size(); b++) {
      double[] odds = each.get(b).logOdds();
      double weight = Math.log(weights.applyAsDouble(b));
      for (int i = 0; i < odds.length; i++) {
        int w = indices.get(b)[i] % entries;
        on[w] = Logs.sum(on[w], weight - Logs.sum(0, -odds[i]));
        off[w] = Logs.sum(off[w], weight - Logs.sum(0, odds[i]));
      }
    }
    Arrays.setAll(on, w -> on[w] - off[w]);
    return on;
  }

  private int entries() {
    return 1 + indices.stream().flatMapToInt(Arrays::stream).max().orElseThrow();
  }

  private static void put(double[] part, int parts, int[] indices, double[] all) {
    for (int i = 0; i < part.length; i++) {
      all[parts * indices[i / parts] + i % parts] = part[i];
    }
  }
}
