package org.alphamp.io;

import java.util.List;
import java.util.stream.IntStream;

/** Where the numbers of a table begin: below titles and a header, and right of an index. */
record Layout(int firstRow, int firstColumn) {
  /** The comment is the one just above the first row that is not a comment, or is empty. */
  static Layout of(
      List<TextFile.Line> lines, String comment, Delimiter delimiter, Request request) {
    Header header = new Header(lines, delimiter, request);
    int row = header.find(comment);
    List<TextFile.Line> rows = lines.subList(row, lines.size());
    Boolean stated = request.format().indexColumn;
    boolean index =
        stated != null
            ? stated
            : header.width > 1 && (header.namedRows || hasIndex(rows, header, delimiter, request));
    return new Layout(row, index ? 1 : 0);
  }

  private static boolean hasIndex(
      List<TextFile.Line> rows, Header header, Delimiter delimiter, Request request) {
    List<String> names = header.names;
    boolean full = names.size() == header.width;
    if (full && names.get(0).isEmpty()) {
      return true;
    }
    long[] firsts = Cells.rowNumbers(rows, delimiter);
    if (firsts.length == 0) {
      return false;
    }
    // R quotes row numbers. R and pandas may leave the index without a name, not even an empty one.
    boolean oneShort = names.size() == header.width - 1;
    if (rows.stream().allMatch(line -> line.text().matches("\"\\d+\"[^\"]+"))
        || (oneShort && Cells.areColumnNames(names))) {
      return true;
    }
    boolean fractions = Cells.fractions(delimiter.split(rows.get(rows.size() - 1))) > 0;
    String cause = "";
    if (firsts[0] <= 1
        && IntStream.range(0, firsts.length).allMatch(r -> firsts[r] == firsts[0] + r)
        && firsts.length > (full || fractions ? 1 : 2)) {
      cause = "the first column counts the rows";
    } else if (oneShort
        && (fractions
            || (delimiter.mark() != ' ' && names.size() > 1)
            || (firsts.length > 2
                && IntStream.range(1, firsts.length).allMatch(r -> firsts[r - 1] < firsts[r])))) {
      cause = "the line above the numbers has no name for the first column";
    } else if (full && names.get(0).matches("(?i)index|idx|id|row|unnamed: 0")) {
      cause = "the first column is named '" + names.get(0) + "'";
    }
    if (!cause.isEmpty()) {
      TextFormat format = request.format();
      throw request.ambiguous(
          cause + ", so it may be an index",
          "an index",
          format.indexColumn(true),
          "data",
          format.indexColumn(false));
    }
    return false;
  }
}
