package org.alphamp.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.alphamp.internal.Checks;

/** Reads Matrix Market files: coordinate or array, with any field and symmetry. */
final class MarketReader {
  private static final Pattern BLANKS = Pattern.compile("\\s+");
  private static final Pattern BANNER =
      Pattern.compile(
          "%+matrixmarket\\s+matrix\\s+(coordinate|array)\\s+(real|double|(?:unsigned-)?integer|complex|pattern)\\s+"
              + "(general|symmetric|skew-symmetric|hermitian)");

  /** A banner, even a mistyped one. */
  private static final Pattern LIKE_BANNER =
      Pattern.compile(
          "(?i)(\\W*%matrixmarket|\\W*%%\\s*matrix[\\W_]*market|\\W*ma\\w+[\\W_]*ma\\w+\\s+matrix\\s+(co|ar)"
              + "|.{0,40}\\b(coordinate|array)\\s+(real|double|integer|complex|pattern)\\s+(gen|sym|skew|her)"
              + "|\\W*%%\\S*\\s+matrix\\s+(coordinate|array)).*");

  private final String symmetry;
  private final boolean listed;
  private final boolean mirrored;
  private final int parts;
  private final int skew;
  private final long claimed;
  private final Grid grid;
  private final Deque<TextFile.Line> latest = new ArrayDeque<>();
  private long count;
  private int r;
  private int c;
  private int side;

  private MarketReader(TextFile.Line first, TextFile.Line second, long fileBytes) {
    Matcher banner = BANNER.matcher(first.text().strip().toLowerCase(Locale.ROOT));
    Checks.require(
        banner.matches(), "line 1 must read like %%%%MatrixMarket matrix coordinate real general");
    Checks.require(!isComment(second), "the file is cut off before its sizes");
    listed = banner.group(1).equals("coordinate");
    parts = banner.group(2).equals("pattern") ? 0 : banner.group(2).equals("complex") ? 2 : 1;
    symmetry = banner.group(3);
    mirrored = !symmetry.equals("general");
    skew = symmetry.startsWith("skew") ? 1 : 0;
    r = skew;
    double[] sizes = numbers(second, listed ? 3 : 2);
    long rows = index(second, sizes, 0, Integer.MAX_VALUE) + 1L;
    long columns = index(second, sizes, 1, Integer.MAX_VALUE) + 1L;
    Checks.require(!mirrored || rows == columns, "a %s matrix must be square", symmetry);
    claimed =
        listed ? (long) sizes[2] : mirrored ? rows * (rows + 1 - 2L * skew) / 2 : rows * columns;
    Checks.require(
        claimed >= 0 && claimed <= fileBytes / 2,
        "the header claims %d entries in %d bytes: the file is cut off or damaged",
        claimed,
        fileBytes);
    Shape shape = new Shape(rows, columns, parts == 2);
    grid = listed ? shape.sparse(mirrored ? 2 * claimed : claimed) : shape.dense();
  }

  static boolean recognises(Path file) throws IOException {
    List<TextFile.Line> start = new ArrayList<>();
    TextFile.scan(file, line -> start.add(line) && start.size() < 20);
    return start.stream().map(TextFile.Line::text).anyMatch(LIKE_BANNER.asMatchPredicate());
  }

  /** Whether a table is three sizes above just so many entries within them: a lost banner. */
  static boolean resembles(List<TextFile.Line> lines) {
    String top = lines.get(0).text().strip();
    if (lines.size() < 3 || !top.matches("\\d+\\s+\\d+\\s+" + (lines.size() - 1))) {
      return false;
    }
    try {
      double[] sizes = numbers(lines.get(0), 3);
      for (TextFile.Line line : lines.subList(1, lines.size())) {
        double[] entry = numbers(line, 3);
        index(line, entry, 0, (int) sizes[0]);
        index(line, entry, 1, (int) sizes[1]);
      }
      return true;
    } catch (IllegalArgumentException unlike) {
      return false;
    }
  }

  static Grid read(Path file) throws IOException {
    List<TextFile.Line> head = new ArrayList<>();
    TextFile.scan(file, line -> head.add(line) && (head.size() == 1 || isComment(line)));
    TextFile.Line sizes = head.get(head.size() - 1);
    MarketReader reader = new MarketReader(head.get(0), sizes, Files.size(file));
    TextFile.scan(
        file, line -> line.number() <= sizes.number() || isComment(line) || reader.add(line));
    Checks.require(
        reader.claimed == reader.count,
        "the header claims %d entries, but %d follow: the file is cut off or damaged",
        reader.claimed,
        reader.count);
    if (reader.count > 0 && !TextFile.isTerminated(file)) {
      List<String> last =
          reader.latest.stream().map(line -> line.text().replaceFirst("^.*\\s", "")).toList();
      Numerals.requireWhole(last, reader.latest.getLast().number(), true, 2);
    }
    return reader.grid;
  }

  private static boolean isComment(TextFile.Line line) {
    return line.text().stripLeading().startsWith("%");
  }

  /** Lines beyond the claimed ones are only counted. */
  private boolean add(TextFile.Line line) {
    if (++count > claimed) {
      return true;
    }
    latest.add(line);
    if (latest.size() > 20) {
      latest.remove();
    }
    int rows = (int) grid.shape.rows();
    int first = listed ? 2 : 0;
    double[] values = numbers(line, first + parts);
    if (listed) {
      r = index(line, values, 0, rows);
      c = index(line, values, 1, (int) grid.shape.columns());
    }
    double real = parts == 0 ? 1 : values[first];
    double imaginary = parts == 2 ? values[first + 1] : 0;
    grid.add(r, c, real, imaginary);
    if (mirrored && r != c) {
      Checks.require(
          side != Integer.signum(c - r),
          "line %d: a %s matrix must list only one triangle",
          line.number(),
          symmetry);
      side = Integer.signum(r - c);
      grid.add(
          c, r, skew == 1 ? -real : real, symmetry.equals("symmetric") ? imaginary : -imaginary);
    }
    if (++r == rows) {
      c++;
      r = mirrored ? c + skew : 0;
    }
    return true;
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
