package org.alphamp.io;

import java.util.List;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;

/** Where the numbers of a table begin: below titles and a header, and right of an index. */
record Layout(int firstRow, int firstColumn) {
  static Layout of(List<TextFile.Line> lines, Delimiter delimiter, Request request) {
    TextFormat format = request.format();
    List<String> last = delimiter.split(lines.get(lines.size() - 1));
    int width = last.size();
    boolean named =
        width > 1
            && lines.size() > 1
            && Numerals.isLabel(last.get(0))
            && Numerals.isLabel(delimiter.split(lines.get(lines.size() - 2)).get(0));
    int skip = (format.indexColumn == null ? named : format.indexColumn) ? 1 : 0;
    int row = 0;
    boolean header = false;
    boolean corner = false;
    for (; row < lines.size(); row++) {
      List<String> cells = delimiter.split(lines.get(row));
      List<String> rest = cells.subList(Math.min(skip, cells.size() - 1), cells.size());
      long labels = rest.stream().filter(Numerals::isLabel).count();
      boolean wordThenRow =
          cells.size() == width + 1 && cells.stream().skip(1).noneMatch(Numerals::isLabel);
      boolean title =
          !wordThenRow
              && cells.size() != width
              && Numerals.isLabel(cells.get(0))
              && 2 * labels >= rest.size();
      boolean names =
          labels > 0 && rest.stream().allMatch(cell -> cell.isEmpty() || Numerals.isLabel(cell));
      // Below a header, a word in a single column is a bad value.
      if (!title
          && (!names || Boolean.FALSE.equals(format.header) || (header && width == 1 && row > 1))) {
        break;
      }
      header = cells.size() == width;
      corner = cells.get(0).isEmpty();
    }
    Checks.require(row < lines.size(), "the file holds no row of numbers");
    if (row > 0
        && delimiter.mark() != ' '
        && lines.get(row).text().endsWith("" + delimiter.mark())) {
      int filled = delimiter.split(lines.get(row)).size();
      Checks.require(
          delimiter.split(lines.get(row - 1)).size() <= filled,
          "%s is empty, but the header names it",
          lines.get(row).at(filled));
    }
    if (!header && row + 1 < lines.size()) {
      List<String> cells = delimiter.split(lines.get(row));
      corner = width > 1 && cells.get(0).isEmpty() && counts(cells.subList(1, cells.size()), 0);
      List<TextFile.Line> below = lines.subList(row + 1, lines.size());
      header =
          format.header != null
              ? format.header
              : (corner && (skip == 1 || counts(firsts(below, delimiter), 0)))
                  || ask(lines.get(row), below, delimiter, skip, request);
      corner &= header;
      row += header ? 1 : 0;
    }
    if (format.indexColumn != null || named || width == 1) {
      return new Layout(row, skip);
    }
    List<String> firsts = firsts(lines.subList(row, lines.size()), delimiter);
    boolean counting = counts(firsts, 0) || counts(firsts, 1);
    if (!corner && counting && firsts.size() > (header || fractions(last) > 0 ? 1 : 2)) {
      throw request.ambiguous(
          "the first column counts the rows, so it may be an index",
          "an index",
          format.indexColumn(true),
          "data",
          format.indexColumn(false));
    }
    return new Layout(row, corner ? 1 : 0);
  }

  /** Returns false if the row is plainly data, and refuses it if it may be a header. */
  private static boolean ask(
      TextFile.Line line,
      List<TextFile.Line> below,
      Delimiter delimiter,
      int skip,
      Request request) {
    List<String> cells = delimiter.split(line);
    String cause = "";
    for (int c = cells.size() - 1; c >= skip; c--) {
      String cell = cells.get(c).replace(",", "").replace(".", "");
      if (Double.isNaN(Numerals.real(cell)) && Double.isNaN(Numerals.complex(cell)[0])) {
        cause = Numerals.fault(line.at(c), cells.get(c));
      }
    }
    boolean indexed = cells.size() > 1 && (skip == 1 || Numerals.isLabel(cells.get(0)));
    List<String> numbers = cells.subList(indexed ? 1 : 0, cells.size());
    if (cause.isEmpty() && (counts(numbers, 0) || (numbers.size() > 2 && counts(numbers, 1)))) {
      int least = counts(numbers, 0) ? 1 : numbers.size();
      boolean unlike = below.stream().allMatch(other -> fractions(delimiter.split(other)) >= least);
      if (unlike || (numbers.size() > 2 && counts(numbers, 0))) {
        cause = "line " + line.number() + " counts the columns, as a pandas header does";
      }
    }
    if (!cause.isEmpty()) {
      TextFormat format = request.format();
      throw request.ambiguous(cause, "a header", format.header(true), "data", format.header(false));
    }
    return false;
  }

  private static List<String> firsts(List<TextFile.Line> lines, Delimiter delimiter) {
    return lines.stream().map(line -> delimiter.split(line).get(0)).toList();
  }

  private static boolean counts(List<String> cells, int from) {
    return IntStream.range(0, cells.size())
        .allMatch(i -> cells.get(i).equals(Integer.toString(from + i)));
  }

  private static long fractions(List<String> cells) {
    return cells.stream().filter(cell -> cell.matches(".*(\\d[.,]\\d|\\d[eEj]).*")).count();
  }
}
