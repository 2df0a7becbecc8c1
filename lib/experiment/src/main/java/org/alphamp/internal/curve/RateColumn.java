package org.alphamp.internal.curve;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import org.alphamp.internal.Text;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.columns.numbers.NumberColumnFormatter;

/**
 * A column of rates, which print with four digits unless they are given a formatter. One that is 0
 * prints as its upper bound, and one that is missing as a dash.
 */
public final class RateColumn extends DoubleColumn {
  private final double[] rates;
  private final double[] bounds;
  private final NumberColumnFormatter unset = getPrintFormatter();

  RateColumn(String name, double[] rates, double[] bounds) {
    super(name, DoubleArrayList.wrap(rates.clone()));
    this.rates = rates;
    this.bounds = bounds;
  }

  /** Whether a row is neither missing nor a bound. A column that was edited has lost its bounds. */
  public boolean isRate(int row) {
    return !isMissing(row)
        && !(getDouble(row) == 0 && Arrays.equals(rates, asDoubleArray()) && bounds[row] > 0);
  }

  @Override
  public String getString(int row) {
    if (!isRate(row)) {
      return isMissing(row) ? "–" : "< " + Text.number(bounds[row]);
    }
    return unset.equals(getPrintFormatter()) ? Text.number(getDouble(row)) : super.getString(row);
  }
}
