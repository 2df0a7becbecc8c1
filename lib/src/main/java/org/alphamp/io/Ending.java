package org.alphamp.io;

import java.util.Arrays;
import java.util.List;
import org.alphamp.internal.Checks;

/** Judges whether a text that lacks its final line break was cut inside its last number. */
final class Ending {
  private Ending() {}

  /**
   * Refuses a last number with fewer decimals than a dozen before it, or than a few long ones.
   *
   * @param numbers the last numbers of the file
   * @param lenient whether a round number such as 2.0 or 0.5 passes among ones of unequal lengths
   * @param few how many long numbers are evidence enough
   */
  static void requireWhole(List<String> numbers, int line, boolean lenient, int few) {
    int[] decimals =
        numbers.stream().mapToInt(cell -> cell.replaceFirst("^[^.,]*", "").length()).toArray();
    int others = decimals.length - 1;
    if (others < few) {
      return;
    }
    var usual = Arrays.stream(decimals, 0, others).summaryStatistics();
    boolean fixed = usual.getMin() == usual.getMax() && usual.getMin() > 2;
    Checks.require(
        (others < 12 && usual.getMin() < 7)
            || decimals[others] >= usual.getMin() - (fixed ? 0 : 3)
            || (lenient && !fixed && numbers.get(others).matches("0|.*[.,](0|5|[27]5)")),
        "line %d ends in a number shorter than the others, so the file may be cut off. If it is whole, end it with a line break",
        line);
  }
}
