package org.alphamp.prior;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * An analogue-to-digital converter. Rising thresholds cut the real line into cells, and every value
 * in a cell is read as that cell's level. A value on a threshold belongs to the cell above it. The
 * two parts of a complex value are read one at a time.
 */
public final class Quantiser {
  /** A tuned limit, that of the finest converters. */
  private static final int MOST_BITS = 24;

  private final int cells;
  private final double step; // 0 unless it is uniform
  private final double[] thresholds; // these two are empty if it is uniform
  private final double[] levels;

  private Quantiser(int cells, double step, double[] thresholds, double[] levels) {
    this.cells = cells;
    this.step = step;
    this.thresholds = thresholds;
    this.levels = levels;
  }

  /**
   * 2<sup>bits</sup> levels ±step/2, ±3·step/2, …, with the thresholds halfway between them. So 0
   * is a threshold and no level, and the outermost levels stand for everything beyond them. There
   * are 1 to 24 bits.
   */
  public static Quantiser uniform(int bits, double step) {
    int cells = 1 << checkedBits(bits);
    Checks.finite("the quantiser's range", cells * Checks.positive("the quantiser's step", step));
    return new Quantiser(cells, step, new double[0], new double[0]);
  }

  /**
   * The uniform quantiser of least mean square error for a normal input of mean 0 and this
   * variance. The step is rounded to four digits, so that it is the same on every processor.
   */
  public static Quantiser forVariance(int bits, double variance) {
    double step =
        OptimalStep.of(checkedBits(bits))
            * Math.sqrt(Checks.positive("the readings' variance", variance));
    return uniform(bits, new BigDecimal(step).round(new MathContext(4)).doubleValue());
  }

  /**
   * Your own thresholds, in rising order. Each level is the middle of its cell, and an outer cell
   * counts as being as wide as its neighbour. A single threshold has the levels 1 below and 1 above
   * it.
   */
  public static Quantiser of(double... thresholds) {
    int n = checked(thresholds).length;
    double[] levels = new double[n + 1];
    for (int c = 1; c < n; c++) {
      levels[c] = (thresholds[c - 1] + thresholds[c]) / 2;
    }
    levels[0] = n == 1 ? thresholds[0] - 1 : 2 * thresholds[0] - levels[1];
    levels[n] = 2 * thresholds[n - 1] - levels[n - 1];
    return of(thresholds, levels);
  }

  /**
   * Your own thresholds and levels. There is one level more than thresholds, and each lies in its
   * cell.
   */
  public static Quantiser of(double[] thresholds, double[] levels) {
    Checks.length(
        "the array of levels, one for each cell,", levels, checked(thresholds).length + 1);
    Quantiser own =
        new Quantiser(
            levels.length, 0, thresholds.clone(), Checks.finite("levels", levels.clone()));
    for (int c = 0; c < levels.length; c++) {
      Checks.require(
          own.cell(levels[c]) == c,
          "levels[%d] is %s, which is outside its cell from %s to %s",
          c,
          levels[c],
          own.lower(c),
          own.upper(c));
    }
    return own;
  }

  private static int checkedBits(int bits) {
    Checks.require(
        bits >= 1 && bits <= MOST_BITS, "a quantiser has 1 to %d bits, not %d", MOST_BITS, bits);
    return bits;
  }

  private static double[] checked(double[] thresholds) {
    Checks.require(
        Checks.finite("thresholds", thresholds).length > 0,
        "a quantiser needs at least one threshold");
    for (int i = 1; i < thresholds.length; i++) {
      Checks.require(
          thresholds[i] > thresholds[i - 1],
          "the thresholds must rise, but thresholds[%d] is %s after %s",
          i,
          thresholds[i],
          thresholds[i - 1]);
    }
    return thresholds;
  }

  /** What the converter reads for each of these values. */
  public double[] quantise(double[] values) {
    return Vectors.of(Checks.finite("values", values).length, r -> level(cell(values[r])));
  }

  /** The number of cells. They count from 0, upwards. */
  public int cells() {
    return cells;
  }

  /** The cell that holds a value. */
  public int cell(double value) {
    if (step > 0) {
      // The quotient is rounded, so the thresholds themselves have the last word.
      int near = (int) Math.max(0, Math.min(cells - 1, Math.floor(value / step) + cells / 2.0));
      return value < lower(near)
          ? near - 1
          : near < cells - 1 && value >= upper(near) ? near + 1 : near;
    }
    int cell = 0;
    for (int stride = Integer.highestOneBit(cells); stride > 0; stride /= 2) {
      cell += cell + stride < cells && thresholds[cell + stride - 1] <= value ? stride : 0;
    }
    return cell;
  }

  /** The reading that stands for a cell. */
  public double level(int cell) {
    Objects.checkIndex(cell, cells);
    return step > 0 ? (cell + 0.5 - cells / 2.0) * step : levels[cell];
  }

  /** Where a cell begins: −∞ for the first. */
  public double lower(int cell) {
    if (Objects.checkIndex(cell, cells) == 0) {
      return Double.NEGATIVE_INFINITY;
    }
    return step > 0 ? (cell - cells / 2.0) * step : thresholds[cell - 1];
  }

  /** Where a cell ends: +∞ for the last. */
  public double upper(int cell) {
    return cell == cells - 1 ? Double.POSITIVE_INFINITY : lower(cell + 1);
  }

  @Override
  public String toString() {
    return step > 0
        ? Text.format(
            "%d-bit quantiser with step %s", Integer.numberOfTrailingZeros(cells), Text.exact(step))
        : Text.format("quantiser with thresholds %s and levels %s", list(thresholds), list(levels));
  }

  private static String list(double[] values) {
    return Arrays.stream(values).mapToObj(Text::exact).collect(Collectors.joining(", ", "[", "]"));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Quantiser && toString().equals(other.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }
}
