package org.alphamp.io;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Interrupts;
import org.alphamp.io.TextFile.Line;
import org.jspecify.annotations.Nullable;

/** Reads delimited text. */
final class TableReader {
  /** A comment, a code fence or an empty row. A spreadsheet's #N/A is none, nor is pandas' "". */
  private static final Pattern IGNORED =
      Pattern.compile(
          "[\\s\"]*(#(?!N/A|[A-Z/0]+[!?]|#+\\s*$|#+[,;\t])|%|//|```|~~~).*|#+|(?!\"\"$)[\\s,;|\"]*|sep=.");

  private static final Pattern PAIR =
      Pattern.compile("\\( *([+-]?[\\d.][\\d.eEdD+-]*+) *, *\\+?(-?[\\d.][\\d.eEdD+-]*+) *\\)");

  private static final Pattern HEADING = Pattern.compile("\\s*([#%]|//).*\\pL.*");
  private static final Pattern NAME = Pattern.compile("\\s*([#%]+|//) *\\pL\\w{0,2} *[:=]?\\s*");

  /** The line by which MATLAB or Octave scales the numbers that it prints below. */
  private static final Pattern FACTOR =
      Pattern.compile("\\s*([\\d.]+[eE][+-]?\\d+ *\\*|Common scale factor is .*)\\s*");

  private TableReader() {}

  /** Reads the whole block of numbers, or only the column of that name. */
  static Grid read(TextFile file, @Nullable String column, Request request) {
    Stream<String> texts = file.lines().stream().map(Line::text);
    List<String> types = texts.filter(text -> text.matches("# (type|ndims): .*")).toList();
    Checks.require(
        types.isEmpty() || types.equals(List.of("# type: matrix")),
        "this is Octave's own text format. Save it again with save('-v7', 'data.mat', 'A')");
    Checks.require(
        file.lines().stream().noneMatch(line -> FACTOR.matcher(line.text()).matches()),
        "these numbers were printed below a factor that they all share, and have lost digits. Save them with writematrix or save");
    try {
      return table(file, column, request);
    } catch (Ambiguity choice) {
      throw choice.refusal(asked -> table(file, column, asked));
    }
  }

  private static Grid table(TextFile file, @Nullable String column, Request request) {
    List<Line> lines =
        paired(file.lines().stream().filter(l -> !IGNORED.matcher(l.text()).matches()).toList());
    Checks.require(!lines.isEmpty(), "the file holds no row of numbers");
    String comment =
        file.lines().stream()
            .takeWhile(line -> line.number() < lines.get(0).number())
            .map(line -> line.text().replaceFirst("^\\s*([#%]+|//)|^(sep=|```).*", ""))
            .reduce("", (a, b) -> b.chars().anyMatch(Character::isLetter) ? b : a);
    Delimiter delimiter = Delimiter.of(lines, request);
    boolean guess = request.format().header == null && delimiter.mark() == ' ';
    Checks.require(
        !guess || !MarketReader.resembles(lines),
        "this looks like a sparse matrix without its first line, %%%%MatrixMarket matrix coordinate real general. For a plain table, call %s",
        request.with(request.format().header(false).indexColumn(false)));
    Block block = new Block(lines, comment, delimiter, request);
    requireOneTable(file, block.rows, request);
    int[] columns = column == null ? block.columns() : block.column(column);
    Grid grid = numbers(block.rows, columns, column == null, delimiter, request);
    if (!file.terminated()) {
      List<Line> end = block.rows.subList(Math.max(0, block.rows.size() - 20), block.rows.size());
      List<String> last = end.stream().flatMap(line -> delimiter.pick(line, columns)).toList();
      // NumPy's tofile writes one row or column, and never ends it with a line break.
      boolean line = end.size() == 1 || columns.length == 1;
      Numerals.requireWhole(last, end.get(end.size() - 1).number(), line, 12);
    }
    return grid;
  }

  /**
   * A heading between two rows starts another table, if it follows a blank line or is a short name.
   */
  private static void requireOneTable(TextFile file, List<Line> rows, Request request) {
    for (int n = 1; n < file.lines().size() && request.format().indexColumn == null; n++) {
      Line line = file.lines().get(n);
      boolean apart = line.number() > file.lines().get(n - 1).last() + 1;
      if (line.number() > rows.get(0).number()
          && line.number() < rows.get(rows.size() - 1).number()
          && (apart ? HEADING : NAME).matcher(line.text()).matches()) {
        throw Checks.refusal(
            "the comment in line %d may start the second of two tables. Give each a file of its own, or for one table call %s",
            line.number(), request.with(request.format().indexColumn(false)));
      }
    }
  }

  /** Rewrites (a,b) as a+bj if all values are so written. Among others it may be a negative one. */
  private static List<Line> paired(List<Line> lines) {
    Stream<String> texts = lines.stream().map(l -> PAIR.matcher(l.text()).replaceAll("\0"));
    Stream<String> values = texts.dropWhile(t -> t.matches("(\\pL\\w*+|[^\\d\0])*+"));
    boolean pairs = values.allMatch(t -> t.matches("(.?\\pL\\w*)?\\D*\0\\D*"));
    UnaryOperator<String> sums = text -> pairs ? PAIR.matcher(text).replaceAll("$1+$2j") : text;
    return lines.stream().map(l -> new Line(l.number(), l.last(), sums.apply(l.text()))).toList();
  }

  private static Grid numbers(
      List<Line> rows, int[] columns, boolean all, Delimiter delimiter, Request request) {
    int last = columns[columns.length - 1];
    int width = all ? last + 1 : Numerals.extent(delimiter.split(rows.get(0)));
    var some = rows.stream().filter(l -> "ijIJ".chars().anyMatch(u -> l.text().indexOf(u) >= 0));
    boolean complex = some.flatMap(l -> delimiter.pick(l, columns)).anyMatch(Numerals::isImaginary);
    Grid grid = new Shape(rows.size(), columns.length, complex).dense();
    DecimalMarks marks = new DecimalMarks(rows, delimiter, request);
    TextFormat format = request.format();
    boolean blanks = complex && delimiter.mark() == ' ' && format.delimiter == TextFormat.OPEN;
    for (int r = 0; r < rows.size(); r++) {
      Interrupts.poll();
      Line line = rows.get(r);
      List<String> cells = delimiter.split(line);
      for (int n = 0; n < columns.length && columns[n] < cells.size(); n++) {
        int c = columns[n];
        String cell = marks.withPoint(cells.get(c), line, c);
        double[] parts = Numerals.parts(cell);
        boolean afterReal = blanks && n > 0 && !Numerals.isImaginary(cells.get(c - 1));
        if (afterReal && cell.matches("[+-][\\d.]+([eE].\\d*)?[ijIJ]")) {
          String cause = delimiter.holds(line, c) + ", which may belong to the number before it";
          TextFormat joined = format.delimiter(';');
          throw request.ambiguous(
              cause, "one number a line", joined, "separate numbers", format.delimiter(' '));
        }
        if (!Double.isFinite(parts[0]) || !Double.isFinite(parts[1])) {
          throw new IllegalArgumentException(Numerals.fault(delimiter.at(line, c), cells.get(c)));
        }
        grid.add(r, n, parts[0], parts[1]);
      }
      int count = cells.size() <= width ? cells.size() : Math.max(width, Numerals.extent(cells));
      if (count != width || cells.size() <= last) {
        String cut = r == rows.size() - 1 && count < width ? ". Is the file cut off?" : "";
        String cause = ": the row has " + count + " values, but the table has " + width + cut;
        throw new IllegalArgumentException(delimiter.at(line, Math.min(width, count)) + cause);
      }
    }
    marks.requireSettled();
    return grid;
  }
}
