package org.alphamp.io;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Interrupts;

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
    Delimiter delimiter = Delimiter.of(lines, request);
    Layout layout = Layout.of(lines, delimiter, request);
    List<TextFile.Line> rows = lines.subList(layout.firstRow(), lines.size());
    Grid grid = numbers(rows, delimiter, layout.firstColumn(), request);
    if (!file.terminated()) {
      requireWholeEnd(rows, delimiter, layout.firstColumn());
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
    Grid grid = new Shape(rows.size(), width - skip, complex).allocate();
    DecimalMarks marks = new DecimalMarks(request);
    boolean guessedBlanks =
        delimiter.mark() == ' ' && request.format().delimiter == TextFormat.OPEN;
    for (int r = 0; r < rows.size(); r++) {
      Interrupts.poll();
      TextFile.Line line = rows.get(r);
      List<String> cells = delimiter.split(line);
      for (int c = skip; c < Math.min(width, cells.size()); c++) {
        String cell = marks.withPoint(cells.get(c), line, c);
        double real = Numerals.real(cell);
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
                line.at(c) + " holds '" + cell + "', which may belong to the number before it",
                "one number a line",
                request.format().delimiter(';'),
                "separate numbers",
                request.format().delimiter(' '));
          }
        }
        if (!Double.isFinite(real) || !Double.isFinite(imaginary)) {
          throw new IllegalArgumentException(Numerals.fault(line.at(c), cells.get(c)));
        }
        grid.add(r, c - skip, real, imaginary);
      }
      Checks.require(
          cells.size() == width,
          "%s: the row has %d values, but line %d has %d%s",
          line.at(Math.min(width, cells.size())),
          cells.size(),
          rows.get(0).number(),
          width,
          r == rows.size() - 1 && cells.size() < width ? ". Is the file cut off?" : "");
    }
    marks.requireSettled(delimiter.mark());
    return grid;
  }

  /**
   * Without a final line break, a last number with fewer decimals than a dozen before it was
   * probably cut.
   */
  private static void requireWholeEnd(List<TextFile.Line> rows, Delimiter delimiter, int skip) {
    int[] decimals =
        rows.subList(Math.max(0, rows.size() - 20), rows.size()).stream()
            .flatMap(line -> delimiter.split(line).stream().skip(skip))
            .mapToInt(cell -> cell.replaceFirst("^[^.,]*", "").length())
            .toArray();
    int others = decimals.length - 1;
    var usual = Arrays.stream(decimals, 0, others).summaryStatistics();
    boolean fixed = usual.getMin() == usual.getMax() && usual.getMin() > 2;
    Checks.require(
        others < 12 || decimals[others] >= usual.getMin() - (fixed ? 0 : 3),
        "line %d ends in a number shorter than the others, so the file may be cut off. If it is whole, end it with a line break",
        rows.get(rows.size() - 1).number());
  }
}
