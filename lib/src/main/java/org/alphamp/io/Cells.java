package org.alphamp.io;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Signs that cells label a table, and are not part of its data. */
final class Cells {
  private Cells() {}

  static boolean counts(List<String> cells, int from) {
    return IntStream.range(0, cells.size())
        .allMatch(i -> cells.get(i).equals(Integer.toString(from + i)));
  }

  static long fractions(List<String> cells) {
    return cells.stream().filter(cell -> cell.matches(".*(\\d[.,]\\d|\\d[eEj]).*")).count();
  }

  /** Whether the cells are like 0, 1, 2 or V1, V2, V3. */
  static boolean areColumnNames(List<String> cells) {
    return cells.stream().allMatch(cell -> cell.matches("\\p{L}{0,3}[._]?\\d+"));
  }

  /**
   * The first column if it holds whole numbers, none negative and no two equal, or else nothing.
   */
  static long[] rowNumbers(List<TextFile.Line> rows, Delimiter delimiter) {
    long[] numbers =
        rows.stream()
            .map(line -> delimiter.split(line).get(0))
            .takeWhile(cell -> !cell.isEmpty() && cell.length() < 18)
            .takeWhile(cell -> cell.chars().allMatch(c -> c >= '0' && c <= '9'))
            .mapToLong(Long::parseLong)
            .toArray();
    long[] sorted = Arrays.stream(numbers).sorted().toArray();
    boolean distinct = IntStream.range(1, sorted.length).allMatch(n -> sorted[n - 1] < sorted[n]);
    return distinct && numbers.length == rows.size() ? numbers : new long[0];
  }
}
