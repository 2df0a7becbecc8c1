package org.alphamp.io;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells numbers from words, and reads those whose decimal mark is a point. */
final class Numerals {
  private static final String UNSIGNED = "(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eEdD][+-]?\\d++)?";
  private static final Pattern COMPLEX =
      Pattern.compile(
          "(?:([+-]?"
              + UNSIGNED
              + ") *(?=[+-]))?(?:\\+(?=-))?([+-]?) *(?:[ij]|("
              + UNSIGNED
              + ")\\*?(?:[ijIJ]|im))");

  /** A number, a mistyped one, or a mark for a missing one. */
  private static final Pattern NUMBER_LIKE =
      Pattern.compile(
          "(?iU).*\\d\\.\\d+|[^\\p{L}\\d]*\\d.*|[+-][ij]|[oli][\\d.,]+|.[-\\d]*[.,]\\d.*|[-+(]*(nan|inf|infinity|na|n/a|null|none|true|false|\\?|-)([-+].*)?|#(n/a|\\S+[!?])");

  private Numerals() {}

  /** Whether the cell can only be a name. */
  static boolean isLabel(String cell) {
    return !cell.isEmpty() && !NUMBER_LIKE.matcher(cell).matches();
  }

  /** Whether the cell is a value, with whichever decimal mark. */
  static boolean isNumber(String cell) {
    String digits = cell.replace(",", "").replace(".", "");
    return !Double.isNaN(real(digits)) || isLogical(cell) || !Double.isNaN(complex(digits)[0]);
  }

  static boolean isLogical(String cell) {
    return cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false");
  }

  static boolean isImaginary(String cell) {
    return !cell.isEmpty() && "ijIJm)".indexOf(cell.charAt(cell.length() - 1)) >= 0;
  }

  /** NaN unless the cell is a plain decimal number. */
  static double real(String cell) {
    char last = cell.isEmpty() ? ' ' : cell.charAt(cell.length() - 1);
    // Java would also take 1f, 1d and 0x1p3.
    if ((last != '.' && (last < '0' || last > '9'))
        || cell.indexOf('x') >= 0
        || cell.indexOf('X') >= 0) {
      return Double.NaN;
    }
    try {
      return Double.parseDouble(cell.replace('D', 'e').replace('d', 'e'));
    } catch (NumberFormatException word) {
      return Double.NaN;
    }
  }

  /** The two parts of 1+2i, (1+2j) or 2i, or else NaN. */
  static double[] complex(String cell) {
    boolean wrapped = cell.startsWith("(") && cell.endsWith(")");
    Matcher parts = COMPLEX.matcher(wrapped ? cell.substring(1, cell.length() - 1).strip() : cell);
    return parts.matches()
        ? new double[] {
          parts.group(1) == null ? 0 : real(parts.group(1)),
          real(parts.group(2) + Objects.toString(parts.group(3), "1"))
        }
        : new double[] {Double.NaN, Double.NaN};
  }

  static String fault(String place, String cell) {
    String shown = cell.length() > 40 ? cell.substring(0, 40) + "…" : cell;
    return place
        + (cell.isEmpty() ? " is empty" : " holds '" + shown + "', which is not a finite number");
  }
}
