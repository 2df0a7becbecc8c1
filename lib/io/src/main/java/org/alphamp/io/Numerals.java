package org.alphamp.io;

import java.util.List;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.alphamp.internal.Checks;

/** Tells numbers from words, and reads those whose decimal mark is a point. */
final class Numerals {
  private static final String UNSIGNED = "(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eEdD][+-]?\\d++)?";
  private static final String FORM =
      "(?:([+-]?N) *(?=[+-]))?(?:\\+(?=-))?([+-]?) *(?:[ij]|(N)\\*?(?:[ijIJ]|im))";
  private static final Pattern COMPLEX = Pattern.compile(FORM.replace("N", UNSIGNED));

  /** A number, a mistyped one, or a mark for a missing one. */
  private static final Pattern NUMBER_LIKE =
      Pattern.compile(
          "(?iU).*\\d\\.\\d+|[^\\p{L}\\d]*\\d.*|[+-][ij]|[oli][\\d.,]+|.[-\\d]*[.,]\\d.*|[-+(]*(nan|inf|infinity|na|n/a|null|none|true|false|\\?|-)([-+].*)?|#(n/a|\\S+[!?])");

  private Numerals() {}

  /** Whether the cell can only be a name. */
  static boolean isLabel(String cell) {
    return !cell.isEmpty() && !NUMBER_LIKE.matcher(cell).matches();
  }

  /** Whether the cell may stand in a column of notes. */
  static boolean isNote(String cell) {
    return cell.isEmpty() || isLabel(cell) || cell.matches("(\\d+(st|nd|rd|th)|\\p{L}{2,}) .*");
  }

  /** The length of a row without the notes at its end. */
  static int extent(List<String> cells) {
    int end = cells.size();
    while (end > 0 && isNote(cells.get(end - 1))) {
      end--;
    }
    return end == 0 ? cells.size() : end;
  }

  /** Whether the cell is a value, with whichever decimal mark. */
  static boolean isNumber(String cell) {
    String digits = cell.replace(",", "").replace(".", "");
    return !Double.isNaN(parts(digits)[0]);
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
    if (".0123456789".indexOf(last) < 0 || cell.indexOf('x') >= 0 || cell.indexOf('X') >= 0) {
      return Double.NaN;
    }
    try {
      return Double.parseDouble(cell.replace('D', 'e').replace('d', 'e'));
    } catch (NumberFormatException word) {
      return Double.NaN;
    }
  }

  /** The real and imaginary parts of 1.5, TRUE, 1+2i, (1+2j) or 2i, or else NaN. */
  static double[] parts(String cell) {
    if (!isImaginary(cell)) {
      return new double[] {isLogical(cell) ? (Boolean.parseBoolean(cell) ? 1 : 0) : real(cell), 0};
    }
    boolean wrapped = cell.startsWith("(") && cell.endsWith(")");
    Matcher parts = COMPLEX.matcher(wrapped ? cell.substring(1, cell.length() - 1).strip() : cell);
    if (!parts.matches()) {
      return new double[] {Double.NaN, Double.NaN};
    }
    double imaginary = real(parts.group(2) + Objects.toString(parts.group(3), "1"));
    return new double[] {real(Objects.toString(parts.group(1), "0")), imaginary};
  }

  /**
   * Refuses a last number with fewer decimals than a dozen before it, or than a few long ones. If
   * lenient, a round number such as 2.0 or 0.5 passes among ones of unequal lengths.
   */
  static void requireWhole(List<String> numbers, int line, boolean lenient, int few) {
    ToIntFunction<String> decimals = cell -> cell.replaceFirst("^[^.,]*", "").length();
    int others = numbers.size() - 1;
    var usual = numbers.stream().limit(Math.max(0, others)).mapToInt(decimals).summaryStatistics();
    boolean fixed = usual.getMin() == usual.getMax() && usual.getMin() > 2;
    Checks.require(
        others < few
            || (others < 12 && usual.getMin() < 7)
            || decimals.applyAsInt(numbers.get(others)) >= usual.getMin() - (fixed ? 0 : 3)
            || (lenient && !fixed && numbers.get(others).matches("0|.*[.,](0|5|[27]5)")),
        "line %d ends in a number shorter than the others, so the file may be cut off. If it is whole, end it with a line break",
        line);
  }

  static String fault(String place, String cell) {
    String shown = cell.length() > 40 ? cell.substring(0, 40) + "…" : cell;
    String cause = " holds '" + shown + "', which is not a finite number";
    return place + (cell.isEmpty() ? " is empty" : cause);
  }
}
