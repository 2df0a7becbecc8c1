package org.alphamp.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Text that reads the same under every locale and JDK. */
public final class Text {
  private Text() {}

  /** {@link String#format} in the root locale. */
  @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a dependency
  public static String format(String pattern, Object... arguments) {
    return String.format(Locale.ROOT, pattern, arguments);
  }

  /** Four significant digits, in scientific notation below 0.001 and from a million up. */
  public static String number(double value) {
    return rounded(value, 4);
  }

  /** The fewest digits that read back as the same double. */
  public static String exact(double value) {
    int digits = 1;
    while (digits < 17 && Double.parseDouble(rounded(value, digits)) != value) {
      digits++;
    }
    return rounded(value, digits);
  }

  private static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal decimal = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    int exponent = decimal.precision() - decimal.scale() - 1;
    return exponent >= -3 && exponent < 6
        ? decimal.toPlainString()
        : decimal.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** An entry of a vector, exactly, such as "-1" or "0.5+1i". */
  public static String entry(double[] values, int entry, int parts) {
    String real = exact(values[parts * entry]);
    double im = values[parts * entry + parts - 1];
    return parts == 2 ? real + (im < 0 ? "" : "+") + exact(im) + "i" : real;
  }
}
