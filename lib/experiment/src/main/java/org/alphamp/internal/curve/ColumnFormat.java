package org.alphamp.internal.curve;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import org.alphamp.internal.Text;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.FloatColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.columns.Column;

/**
 * One format for all the numbers of a column, so that they line up and can be compared at a glance.
 */
public final class ColumnFormat {
  // Both are tuned by eye.
  private static final int DIGITS = 3; // that the smallest number keeps
  private static final int MOST_DECIMALS = 4;

  private ColumnFormat() {}

  /** The text of each row, in a format that suits the rows that are shown. */
  public static IntFunction<String> cells(Column<?> column, int[] shown) {
    if (column instanceof DoubleColumn || column instanceof FloatColumn) {
      NumericColumn<?> numbers = (NumericColumn<?>) column;
      DoubleFunction<String> format =
          of(Arrays.stream(shown).mapToDouble(numbers::getDouble).toArray());
      return row ->
          column instanceof RateColumn rates && !rates.isRate(row)
              ? rates.getString(row)
              : format.apply(numbers.getDouble(row));
    }
    return column::getUnformattedString;
  }

  /**
   * The fewest decimals that suffice, or scientific notation if some number is too small or too
   * large for that.
   */
  public static DoubleFunction<String> of(double[] values) {
    double[] sizes =
        Arrays.stream(values)
            .filter(x -> Double.isFinite(x) && x != 0)
            .map(Math::abs)
            .sorted()
            .toArray();
    int exact =
        Arrays.stream(sizes)
            .mapToInt(x -> new BigDecimal(x, new MathContext(7)).stripTrailingZeros().scale())
            .reduce(0, Math::max);
    boolean whole = Arrays.stream(sizes).allMatch(x -> x == Math.rint(x) && x < 1e15);
    int needed = whole ? 0 : Math.max(0, DIGITS - 1 - (int) Math.floor(Math.log10(sizes[0])));
    if (!whole
        && (Math.min(exact, needed) > MOST_DECIMALS + 1
            || sizes[0] < 1e-3
            || sizes[sizes.length - 1] >= 1e6)) {
      int digits =
          Arrays.stream(sizes)
              .mapToInt(
                  x -> new BigDecimal(x, new MathContext(DIGITS)).stripTrailingZeros().precision())
              .max()
              .orElseThrow();
      return x ->
          x == 0 || !Double.isFinite(x)
              ? special(x)
              : Text.format("%." + (digits - 1) + "e", x).replaceFirst("e\\+?(-?)0?", "e$1");
    }
    int decimals = exact <= MOST_DECIMALS ? Math.max(0, exact) : needed;
    return x -> Double.isFinite(x) ? Text.format("%." + decimals + "f", x + 0.0) : special(x);
  }

  private static String special(double x) {
    return x == 0 ? "0" : Double.toString(x);
  }
}
