package org.alphamp.theory;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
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
    return Arrays.stream(columnNorms)
        .map(norm -> Checks.nonNegative("a column's norm", norm))
        .mapToObj(norm -> Checks.finite("a column's squared norm", norm * norm))
        .collect(
            Collectors.groupingBy(
                gain -> Math.round(Math.log(gain) / WIDTH),
                TreeMap::new,
                Collectors.summarizingDouble(gain -> gain)))
        .values()
        .stream()
        .map(
            gains ->
                new GainClass(
                    (double) gains.getCount() / columnNorms.length,
                    Math.abs(gains.getAverage() - 1) < 1e-12 ? 1 : gains.getAverage()))
        .toList();
  }

  /** The variance through which such an entry is seen, if a unit column's is η. */
  double seen(double eta) {
    return gain > 0 ? eta / gain : Double.POSITIVE_INFINITY;
  }
}
