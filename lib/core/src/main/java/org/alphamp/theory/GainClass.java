package org.alphamp.theory;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.alphamp.internal.Checks;

/**
 * Entries whose columns have the same norm, and which so fare alike.
 *
 * @param weight their share of all entries
 * @param gain the squared norm n² of their columns
 */
record GainClass(double weight, double gain) {
  /** Of the logarithm of the gains that are pooled. Tuned for four digits. */
  private static final double WIDTH = 1e-3;

  /** Columns whose gains agree to a thousandth become one class, which has their mean gain. */
  static List<GainClass> of(double[] columnNorms) {
    Checks.positive("the number of column norms", columnNorms.length);
    Map<Long, DoubleSummaryStatistics> pools = new TreeMap<>();
    for (double norm : columnNorms) {
      Checks.nonNegative("a column's norm", norm);
      double gain = Checks.finite("a column's squared norm", norm * norm);
      long level = Math.round(Math.log(gain) / WIDTH);
      pools.computeIfAbsent(level, key -> new DoubleSummaryStatistics()).accept(gain);
    }
    List<GainClass> classes = new ArrayList<>();
    for (DoubleSummaryStatistics pool : pools.values()) {
      double gain = Math.abs(pool.getAverage() - 1) < 1e-12 ? 1 : pool.getAverage();
      classes.add(new GainClass((double) pool.getCount() / columnNorms.length, gain));
    }
    return classes;
  }

  /** The variance through which such an entry is seen, if a unit column's is η. */
  double seen(double eta) {
    return gain > 0 ? eta / gain : Double.POSITIVE_INFINITY;
  }
}
