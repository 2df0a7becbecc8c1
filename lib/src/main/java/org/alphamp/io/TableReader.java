package org.alphamp.io;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Text;

/** Reads delimited text. */
final class TableReader {
  /** A comment or a row of empty cells. A spreadsheet's #N/A is neither, nor is pandas' lone "". */
  private static final Pattern IGNORED =
      Pattern.compile(
          "[\\s\"]*(#(?!N/A|[A-Z/0]+[!?]|#+\\s*$|#+[,;\t])|%|//).*|#+|(?!\"\"$)[\\s,;|\"]*|sep=.");

  private static final Pattern OCTAVE_TYPE = Pattern.compile("# (type|ndims): .*");

  private TableReader() {}

  static Grid read(TextFile file, Request request) {
    List<String> types =
        file.lines().stream()
            .map(TextFile.Line::text)
            .filter(OCTAVE_TYPE.asMatchPredicate())
            .toList();
    Checks.require(
        types.isEmpty() || types.equals(List.of("# type: matrix")),
        "this is Octave's own text format. Save it again with save('-v7', 'data.mat', 'A')");
    List<TextFile.Line> lines =
        file.lines().stream().filter(line -> !IGNORED.matcher(line.text()).matches()).toList();
    Checks.require(!lines.isEmpty(), "the file holds no row of numbers");
    String comment =
        file.lines().stream()
            .takeWhile(line -> line.number() < lines.get(0).number())
            .map(line -> line.text().replaceFirst("^\\s*([#%]+|//)", ""))
            .filter(text -> text.chars().anyMatch(Character::isLetter) && !text.startsWith("sep="))
            .reduce("", (earlier, later) -> later);
    Function<Request, Grid> reader = asked -> table(lines, comment, file.terminated(), asked);
    try {
      return reader.apply(request);
    } catch (Ambiguity choice) {
      throw choice.refusal(reader);
    }
  }

  private static Grid table(
      List<TextFile.Line> lines, String comment, boolean terminated, Request request) {
    Delimiter delimiter = Delimiter.of(lines, request);
    Checks.require(
        request.format().header != null
            || delimiter.mark() != ' '
            || !MarketReader.resembles(lines),
        "this looks like a sparse matrix without its first line, %%%%MatrixMarket matrix coordinate real general. For a plain table, call %s",
        request.with(request.format().header(false).indexColumn(false)));
    Layout layout = Layout.of(lines, comment, delimiter, request);
    List<TextFile.Line> rows = lines.subList(layout.firstRow(), lines.size());
    Grid grid = numbers(rows, delimiter, layout.firstColumn(), request);
    if (!terminated) {
      List<String> last =
          rows.subList(Math.max(0, rows.size() - 20), rows.size()).stream()
              .flatMap(line -> delimiter.split(line).stream().skip(layout.firstColumn()))
              .toList();
      // NumPy's tofile writes one row or column, and never ends it with a line break.
      boolean line = rows.size() == 1 || grid.shape.columns() == 1;
      Ending.requireWhole(last, rows.get(rows.size() - 1).number(), line, 12);
    }
    return grid;
  }

  private static Grid numbers(
      List<TextFile.Line> rows, Delimiter delimiter, int skip, Request request) {
    int width = delimiter.split(rows.get(0)).size();
    boolean complex =
        rows.stream()
            .filter(line -> "ijIJ".chars().anyMatch(unit -> line.text().indexOf(unit) >= 0))
            .anyMatch(
                line -> delimiter.split(line).stream().skip(skip).anyMatch(Numerals::isImaginary));
    Grid grid = new Shape(rows.size(), width - skip, complex).dense();
    DecimalMarks marks = new DecimalMarks(rows, delimiter, request);
    boolean guessedBlanks =
        delimiter.mark() == ' ' && request.format().delimiter == TextFormat.OPEN;
    for (int r = 0; r < rows.size(); r++) {
      Interrupts.poll();
      TextFile.Line line = rows.get(r);
      List<String> cells = delimiter.split(line);
      for (int c = skip; c < Math.min(width, cells.size()); c++) {
        String cell = marks.withPoint(cells.get(c), line, c + delimiter.margin());
        double real =
            Numerals.isLogical(cell) ? (Boolean.parseBoolean(cell) ? 1 : 0) : Numerals.real(cell);
        double imaginary = 0;
        if (Numerals.isImaginary(cell)) {
          double[] parts = Numerals.complex(cell);
          real = parts[0];
          imaginary = parts[1];
          if (guessedBlanks
              && c > skip
              && !Numerals.isImaginary(cells.get(c - 1))
              && cell.matches("[+-][\\d.]+([eE].\\d*)?[ijIJ]")) {
            throw request.ambiguous(
                line.at(c + delimiter.margin())
                    + " holds '"
                    + cell
                    + "', which may belong to the number before it",
                "one number a line",
                request.format().delimiter(';'),
                "separate numbers",
                request.format().delimiter(' '));
          }
        }
        if (!Double.isFinite(real) || !Double.isFinite(imaginary)) {
          throw new IllegalArgumentException(
              Numerals.fault(line.at(c + delimiter.margin()), cells.get(c)));
        }
        grid.add(r, c - skip, real, imaginary);
      }
      if (cells.size() != width) {
        throw new IllegalArgumentException(
            Text.format(
                "%s: the row has %d values, but line %d has %d%s",
                line.at(Math.min(width, cells.size()) + delimiter.margin()),
                cells.size(),
                rows.get(0).number(),
                width,
                r == rows.size() - 1 && cells.size() < width ? ". Is the file cut off?" : ""));
      }
    }
    marks.requireSettled(delimiter.mark());
    return grid;
  }
}
