package org.alphamp.internal.posterior;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.alphamp.internal.Logs;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.model.Belief;

/**
 * Puts the numbers of several beliefs side by side.
 *
 * @param places for each belief, where its entries lie in the whole
 */
public record Joining(List<Belief> each, List<int[]> places) {
  /** An array with so many values for each entry. */
  public double[] of(int parts, Function<Belief, double[]> values) {
    double[] all = new double[parts * entries()];
    for (int b = 0; b < each.size(); b++) {
      put(values.apply(each.get(b)), parts, places.get(b), all);
    }
    return all;
  }

  public double[][] table(Function<Belief, double[][]> tables) {
    double[][] all = new double[each.get(0).posterior().length][entries()];
    for (int b = 0; b < each.size(); b++) {
      double[][] table = tables.apply(each.get(b));
      for (int s = 0; s < all.length; s++) {
        put(table[s], 1, places.get(b), all[s]);
      }
    }
    return all;
  }

  /**
   * The log-odds of being active, from the weighted mean probability of the beliefs that hold an
   * entry.
   */
  public double[] meanLogOdds(int entries, IntToDoubleFunction weights) {
    double[] on = Vectors.filled(entries, Double.NEGATIVE_INFINITY);
    double[] off = on.clone();
    for (int b = 0; b < each.size(); b++) {
      double[] odds = each.get(b).logOdds();
      double weight = Math.log(weights.applyAsDouble(b));
      for (int i = 0; i < odds.length; i++) {
        int w = places.get(b)[i] % entries;
        on[w] = Logs.sum(on[w], weight - Logs.sum(0, -odds[i]));
        off[w] = Logs.sum(off[w], weight - Logs.sum(0, odds[i]));
      }
    }
    Arrays.setAll(on, w -> on[w] - off[w]);
    return on;
  }

  private int entries() {
    return places.stream().mapToInt(own -> own.length).sum();
  }

  private static void put(double[] part, int parts, int[] places, double[] all) {
    for (int i = 0; i < part.length; i++) {
      all[parts * places[i / parts] + i % parts] = part[i];
    }
  }
}
