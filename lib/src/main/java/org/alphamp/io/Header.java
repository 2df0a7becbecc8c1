package org.alphamp.io;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.alphamp.internal.Checks;

/** Finds the titles and the header above the numbers of a table. */
final class Header {
  final int width;
  final boolean namedRows;

  /** The cells of the header or title just above the numbers, once they are found. */
  List<String> names = List.of();

  private final List<TextFile.Line> lines;
  private final Delimiter delimiter;
  private final Request request;
  private final TextFormat format;
  private final int skip;

  Header(List<TextFile.Line> lines, Delimiter delimiter, Request request) {
    this.lines = lines;
    this.delimiter = delimiter;
    this.request = request;
    format = request.format();
    int last = lines.size() - 1;
    width = cells(last).size();
    namedRows =
        width > 1
            && last > 0
            && Numerals.isLabel(cells(last).get(0))
            && Numerals.isLabel(cells(last - 1).get(0));
    skip = (format.indexColumn == null ? namedRows : format.indexColumn) ? 1 : 0;
  }

  /** The first row of data. */
  int find(String comment) {
    int row = belowWords();
    Checks.require(row < lines.size(), "the file holds no row of numbers");
    if (row > 0
        && delimiter.mark() != ' '
        && lines.get(row).text().endsWith("" + delimiter.mark())) {
      int filled = cells(row).size();
      Checks.require(
          names.size() <= filled,
          "%s is empty, but the header names it",
          lines.get(row).at(filled + delimiter.margin()));
    }
    if (names.size() == width || row + 1 == lines.size()) {
      return row;
    }
    if (format.header == null ? isHeader(row) : format.header && !headerIsAbove(row, comment)) {
      names = cells(row);
      return row + 1;
    }
    return row;
  }

  private int belowWords() {
    int row = 0;
    for (; row < lines.size(); row++) {
      List<String> cells = cells(row);
      if (cells.equals(List.of(""))
          && row + 1 < lines.size()
          && Numerals.isLabel(cells(row + 1).get(0))) {
        names = List.of();
        continue;
      }
      List<String> rest = cells.subList(Math.min(skip, cells.size() - 1), cells.size());
      long labels = rest.stream().filter(Numerals::isLabel).count();
      boolean wordThenRow =
          cells.size() == width + 1 && cells.stream().skip(1).noneMatch(Numerals::isLabel);
      boolean title =
          !wordThenRow
              && cells.size() != width
              && Numerals.isLabel(cells.get(0))
              && 2 * labels >= rest.size();
      boolean words =
          labels > 0 && rest.stream().allMatch(cell -> cell.isEmpty() || Numerals.isLabel(cell));
      // Below a header, a word in a single column is a value.
      boolean value = width == 1 && names.size() == 1 && (row > 1 || cells.get(0).matches("[ij]"));
      if (!title && (!words || Boolean.FALSE.equals(format.header) || value)) {
        break;
      }
      names = cells;
    }
    return row;
  }

  /**
   * The caller says there is a header. Is it the words or the comment above this row of numbers?
   */
  private boolean headerIsAbove(int row, String comment) {
    List<String> cells = cells(row);
    List<String> values = cells.subList(Math.min(skip, cells.size() - 1), cells.size());
    boolean unlike =
        cells.size() != width
            || !values.stream().allMatch(Numerals::isNumber)
            || (Cells.fractions(values) == 0
                && below(row).allMatch(other -> Cells.fractions(other) >= values.size()))
            || (values.size() > 2 && Cells.counts(values, 0));
    if (row == 0) {
      return !unlike
          && !comment.isEmpty()
          && (width == 1 || delimiter.split(new TextFile.Line(0, comment)).size() == width);
    }
    return !unlike
        && names.size() >= (delimiter.mark() == ' ' ? width - 1 : Math.min(2, width - 1));
  }

  /** Whether a row that is not all words is a header. Refuses it if there is no telling. */
  private boolean isHeader(int row) {
    List<String> cells = cells(row);
    List<String> next = cells(row + 1);
    boolean corner = width > 1 && cells.get(0).isEmpty();
    boolean indexed =
        cells.size() == width
            && width > 1
            && (corner || skip == 1 || Numerals.isLabel(cells.get(0)));
    List<String> numbers = cells.subList(indexed ? 1 : 0, cells.size());
    boolean counts = Cells.counts(numbers, 0);
    if ((corner || cells.size() == width - 1)
        && numbers.stream().allMatch(cell -> cell.matches("\\d+"))
        && (counts || (corner && below(row).allMatch(other -> Cells.fractions(other) > 0)))
        && (skip == 1
            || Cells.rowNumbers(lines.subList(row + 1, lines.size()), delimiter).length > 0)) {
      return true;
    }
    for (int c = skip; c < cells.size(); c++) {
      String cell = cells.get(c);
      boolean word =
          Numerals.isLogical(cell)
              && c < next.size()
              && !next.get(c).matches("(?i)true|false|[01]");
      if (word || !Numerals.isNumber(cell)) {
        throw ask(Numerals.fault(lines.get(row).at(c + delimiter.margin()), cell));
      }
    }
    // Whatever wrote every other number as 2.0 or True would not have written these as 0, 1, 2.
    if (counts
        && (below(row).allMatch(other -> other.stream().skip(skip).allMatch(Numerals::isLogical))
            || (numbers.size() > 2
                && below(row).allMatch(other -> Cells.fractions(other) >= numbers.size())))) {
      return true;
    }
    if (counts || (numbers.size() > 2 && Cells.counts(numbers, 1))) {
      int least = counts ? 1 : numbers.size();
      if ((numbers.size() > 2 && counts)
          || below(row).allMatch(other -> Cells.fractions(other) >= least)) {
        throw ask(
            "line " + lines.get(row).number() + " counts the columns, as a pandas header does");
      }
    }
    return false;
  }

  private Ambiguity ask(String cause) {
    return request.ambiguous(cause, "a header", format.header(true), "data", format.header(false));
  }

  private Stream<List<String>> below(int row) {
    return IntStream.range(row + 1, lines.size()).mapToObj(this::cells);
  }

  private List<String> cells(int row) {
    return delimiter.split(lines.get(row));
  }
}
