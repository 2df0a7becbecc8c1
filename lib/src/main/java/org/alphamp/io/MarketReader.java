package org.alphamp.io;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Interrupts;

/** Reads Matrix Market files: coordinate or array, with any field and symmetry. */
final class MarketReader {
  private static final Pattern BLANKS = Pattern.compile("\\s+");
  private static final Pattern BANNER =
      Pattern.compile(
          "%+matrixmarket\\s+matrix\\s+(coordinate|array)\\s+(real|double|(?:unsigned-)?integer|complex|pattern)\\s+"
              + "(general|symmetric|skew-symmetric|hermitian)");

  private MarketReader() {}

  static boolean recognises(TextFile text) {
    return text.lines().stream()
        .limit(20)
        .anyMatch(line -> line.text().matches("(?i)\\W*%MatrixMarket.*"));
  }

  static Grid read(TextFile text) {
    Matcher banner = BANNER.matcher(text.lines().get(0).text().strip().toLowerCase(Locale.ROOT));
    Checks.require(
        banner.matches(), "line 1 must read like %%%%MatrixMarket matrix coordinate real general");
    boolean listed = banner.group(1).equals("coordinate");
    int parts = banner.group(2).equals("pattern") ? 0 : banner.group(2).equals("complex") ? 2 : 1;
    boolean mirrored = !banner.group(3).equals("general");
    int skew = banner.group(3).startsWith("skew") ? 1 : 0;
    double realSign = 1 - 2 * skew;
    double imaginarySign = banner.group(3).equals("symmetric") ? 1 : -1;
    List<TextFile.Line> lines =
        text.lines().stream().filter(line -> !line.text().strip().startsWith("%")).toList();
    Checks.require(!lines.isEmpty(), "the file is cut off before its sizes");
    double[] sizes = numbers(lines.get(0), listed ? 3 : 2);
    int rows = index(lines.get(0), sizes, 0, Integer.MAX_VALUE) + 1;
    int columns = index(lines.get(0), sizes, 1, Integer.MAX_VALUE) + 1;
    Checks.require(!mirrored || rows == columns, "a %s matrix must be square", banner.group(3));
    double claimed =
        listed ? sizes[2] : mirrored ? rows * (rows + realSign) / 2 : (double) rows * columns;
    Checks.require(
        claimed == lines.size() - 1,
        "the header claims %.0f entries, but %d follow: the file is cut off or damaged",
        claimed,
        lines.size() - 1);
    Checks.require(
        text.terminated(),
        "the last line may be cut off. If it is whole, end it with a line break");
    Grid grid = new Shape(rows, columns, parts == 2).allocate();
    int first = listed ? 2 : 0;
    int r = skew;
    int c = 0;
    int side = 0;
    for (TextFile.Line line : lines.subList(1, lines.size())) {
      Interrupts.poll();
      double[] values = numbers(line, first + parts);
      if (listed) {
        r = index(line, values, 0, rows);
        c = index(line, values, 1, columns);
      }
      double real = parts == 0 ? 1 : values[first];
      double imaginary = parts == 2 ? values[first + 1] : 0;
      grid.add(r, c, real, imaginary);
      if (mirrored && r != c) {
        Checks.require(
            side != Integer.signum(c - r),
            "line %d: a %s matrix must list only one triangle",
            line.number(),
            banner.group(3));
        side = Integer.signum(r - c);
        grid.add(c, r, realSign * real, imaginarySign * imaginary);
      }
      if (++r == rows) {
        c++;
        r = mirrored ? c + skew : 0;
      }
    }
    return grid;
  }

  private static double[] numbers(TextFile.Line line, int count) {
    String[] cells = BLANKS.split(line.text().strip(), -1);
    Checks.require(
        cells.length == count,
        "line %d has %d values, but must have %d",
        line.number(),
        cells.length,
        count);
    double[] values = new double[count];
    for (int c = 0; c < count; c++) {
      values[c] = Numerals.real(cells[c]);
      if (!Double.isFinite(values[c])) {
        throw new IllegalArgumentException(Numerals.fault(line.at(c), cells[c]));
      }
    }
    return values;
  }

  private static int index(TextFile.Line line, double[] values, int column, int limit) {
    double value = values[column];
    if (value < 1 || value > limit || value != Math.rint(value)) {
      throw new IllegalArgumentException(
          line.at(column) + " must be a whole number from 1 to " + limit);
    }
    return (int) value - 1;
  }
}
