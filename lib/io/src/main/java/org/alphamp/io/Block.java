package org.alphamp.io;

import static java.util.stream.IntStream.range;
import static org.alphamp.internal.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.alphamp.io.TextFile.Line;

/** Finds a table's numbers: below its heading, above its totals, and beside its names and notes. */
final class Block {
  private static final String TOTAL =
      "(?i)((grand|column|row|sub) ?)?(totals?|sums?|summe|gesamt|all|σ|mean|average):?";

  /** The lines of numbers, once the heading and the totals are taken off. */
  List<Line> rows;

  private final List<List<String>> heading = new ArrayList<>();
  private List<String> names = List.of();
  private final Delimiter delimiter;
  private final Request request;
  private final TextFormat format;
  private final int width;
  private final int skip;
  private final boolean blanks;

  /** The comment is the one just above the first line that is not a comment, or is empty. */
  Block(List<Line> lines, String comment, Delimiter delimiter, Request request) {
    this.delimiter = delimiter;
    this.request = request;
    rows = lines;
    format = request.format();
    blanks = delimiter.mark() == ' ';
    width = Numerals.extent(cells(-1));
    boolean guess = format.indexColumn == null && width > 1 && rows.size() > 1;
    boolean named = guess && isNamed(-1) && isNamed(-2);
    skip = named || Boolean.TRUE.equals(format.indexColumn) ? 1 : 0;
    dropHeading();
    require(!rows.isEmpty(), "the file holds no row of numbers");
    boolean open = !blanks && rows.get(0).text().endsWith("" + delimiter.mark());
    boolean filled = !open || all().anyMatch(cells -> cells.size() >= names.size());
    String place = delimiter.at(rows.get(0), cells(0).size());
    require(filled, "%s is empty, but the header names it", place);
    List<String> remark = comment.isEmpty() ? List.of() : delimiter.split(new Line(0, comment));
    if (!isFull() && rows.size() > 1 && (format.header == null ? isHeader() : isStated(remark))) {
      drop(1);
    }
    heading.add(heading.isEmpty() ? remark : names);
    int[] gaps = range(1, rows.size()).filter(this::isApart).toArray();
    require(
        !named || (width > 2 && isFull()) || gaps.length == 0 || gaps.length == rows.size() - 1,
        "a gap above line %d parts the named rows into two blocks, and the first may be settings. Delete them, or for one table call %s",
        gaps.length == 0 ? 0 : rows.get(gaps[0]).number(),
        request.with(format.indexColumn(true)));
  }

  /** Takes off titles, names and units, and any settings that a header or an empty row ends. */
  private void dropHeading() {
    int end = 0;
    for (int row = 0; row < rows.size(); row++) {
      List<String> cells = cells(row);
      List<String> rest = cells.subList(Math.min(skip, cells.size() - 1), cells.size());
      long labels = rest.stream().filter(Numerals::isLabel).count();
      boolean fits = Numerals.extent(cells) == width || cells.size() == width;
      boolean wordThenRow = cells.size() == width + 1 && labels == 1 - skip;
      boolean title = isNamed(row) && !fits && !wordThenRow && 2 * labels >= rest.size();
      boolean units = width > 1 && row > 0 && row == end && (skip == 0 || isUnit(cells.get(0)));
      Predicate<String> word = c -> Numerals.isLabel(c) || c.isEmpty() || (units && isUnit(c));
      boolean words = (labels > 0 || units) && rest.stream().allMatch(word);
      // Right below a header, a word in a single column is a value.
      boolean below = width == 1 && row > 0 && !isApart(row) && cells(row - 1).size() == 1;
      boolean value = below && cells(row - 1).get(0).matches("[^,;:=]+");
      value &= row > 1 || cells.get(0).matches("[ij]");
      words &= !value && !Boolean.FALSE.equals(format.header);
      boolean titled = row > 0 && row == end && cells(row - 1).size() > width;
      boolean blank =
          cells.equals(List.of("")) && row + 1 < rows.size() && (titled || isNamed(row + 1));
      boolean pair = rest.stream().filter(Numerals::isNumber).count() < 2;
      boolean setting = isNamed(row) && cells.size() > 1 && (skip == 0 || (pair && !fits));
      boolean parted = pair && isApart(row + 1) && !isApart(row + 2);
      if (title || blank || words || (setting && parted)) {
        end = row + 1;
      } else if (!setting) {
        break;
      }
    }
    drop(end);
  }

  /** The header is the last line dropped, with the lines of names that stand right above it. */
  private void drop(int count) {
    for (int row = count - 1; row >= 0; row--) {
      List<String> line = cells(row);
      boolean named = line.stream().noneMatch(Numerals::isNumber) || counts(line, 1, 1);
      if (row < count - 1 && (!named || isApart(row + 1))) {
        break;
      }
      names = row == count - 1 || (line.size() == width && !blanks) ? line : names;
      heading.add(line);
    }
    rows = rows.subList(count, rows.size());
  }

  private static boolean isUnit(String cell) {
    return cell.matches("(?i)|units?|[-:]+|\\[\\D*]|\\(-\\)|[\\[(]?1/\\p{L}.*");
  }

  /** Whether the caller's header is this row of numbers, and not the words or the comment above. */
  private boolean isStated(List<String> remark) {
    List<String> values = cells(0).subList(Math.min(skip, cells(0).size() - 1), cells(0).size());
    return Boolean.TRUE.equals(format.header)
        && (Numerals.extent(cells(0)) != width
            || !values.stream().limit(width - skip).allMatch(Numerals::isNumber)
            || (fractions(values) == 0 && fractionsBelow(values.size()))
            || (values.size() > 2 && counts(values, 0, 0))
            || (heading.isEmpty()
                ? remark.isEmpty() || (width > 1 && remark.size() != width)
                : names.size() < (blanks ? width - 1 : Math.min(2, width - 1))));
  }

  /** Whether a row that is not all words is a header. Refuses it if there is no telling. */
  private boolean isHeader() {
    List<String> cells = cells(0);
    List<String> next = cells(1);
    boolean corner = width > 1 && cells.get(0).isEmpty();
    boolean indexed = cells.size() == width && width > 1 && (corner || skip == 1 || isNamed(0));
    List<String> numbers = cells.subList(indexed ? 1 : 0, cells.size());
    boolean counts = counts(numbers, 0, 0);
    if ((corner || cells.size() == width - 1)
        && numbers.stream().allMatch(cell -> cell.matches("\\d+"))
        && (counts || (corner && fractionsBelow(1)))
        && (skip == 1 || rowNumbers(1).length > 0)) {
      return true;
    }
    for (int c = skip; c < Math.min(cells.size(), Math.max(width, Numerals.extent(cells))); c++) {
      String cell = cells.get(c);
      String below = c < next.size() ? next.get(c) : "0";
      boolean fine = Numerals.isNumber(cell) || (Numerals.isLabel(cell) && Numerals.isLabel(below));
      if (Numerals.isLogical(cell) ? !below.matches("(?i)true|false|[01]") : !fine) {
        throw askHeader(Numerals.fault(delimiter.at(rows.get(0), c), cell));
      }
    }
    // Whatever wrote every other number as 2.0 or True would not have written these as 0, 1, 2.
    int size = numbers.size();
    boolean decimals = size > 2 && (counts || counts(numbers, 0, 1)) && fractionsBelow(size);
    Stream<String> values = all().skip(1).flatMap(row -> row.stream().skip(skip));
    if (counts && (decimals || values.allMatch(Numerals::isLogical))) {
      return true;
    } else if (counts ? size > 2 || fractionsBelow(1) : decimals) {
      throw askHeader("line " + rows.get(0).number() + " counts the columns, as pandas does");
    } else if (String.join(" ", cells).matches((rows.size() - 1) + "( " + width + ")?")
        && fractionsBelow(width)) {
      throw askHeader("line " + rows.get(0).number() + " may give the size of the table below it");
    }
    return false;
  }

  /** All the columns of numbers. One that holds only words and empty cells is left out. */
  int[] columns() {
    List<String> first = cells(0);
    int end = Math.max(width, Numerals.extent(first));
    // A word after a blank may be a unit, and one in the only row may be a slip.
    boolean notes = isFull() || (!blanks && rows.size() > 1);
    var span = range(hasIndex() ? 1 : 0, notes ? end : Math.max(end, first.size()));
    int[] columns = span.filter(c -> !notes || c >= first.size() || !isNotes(first, c)).toArray();
    require(columns.length > 0, "the file holds no column of numbers");
    String last = isFull() && columns.length > 2 ? names.get(width - 1) : "";
    require(!last.matches(TOTAL), "the column '%s' may hold totals. Delete it, or rename it", last);
    return dropTotals(columns);
  }

  private boolean isNotes(List<String> first, int c) {
    return Numerals.isNote(first.get(c))
        && all().allMatch(cells -> c >= cells.size() || Numerals.isNote(cells.get(c)))
        && all().anyMatch(cells -> c < cells.size() && !cells.get(c).isEmpty());
  }

  /** The column of that name, in the lowest line of the heading that has it. */
  int[] column(String name) {
    List<String> line = heading.stream().filter(l -> l.contains(name)).findFirst().orElse(names);
    int column = line.indexOf(name);
    Optional<String> like = heading.get(0).stream().filter(name::equalsIgnoreCase).findFirst();
    String advice = like.isPresent() ? ". Call " + request.named(like.get()) : "";
    require(
        column >= 0, "there is no column '%s' in the header %s%s", name, heading.get(0), advice);
    require(column == line.lastIndexOf(name), "two columns are named '%s'", name);
    int size = cells(-1).size();
    boolean shifted = line.size() == width - 1 && size == width && hasIndex();
    boolean placed = shifted || line.size() == size || (line.size() > size && !blanks);
    require(placed, "the header %s has not one name for each column", line);
    return dropTotals(new int[] {shifted ? column + 1 : column});
  }

  /** A last row goes if both its name and its values say that it holds totals. */
  private int[] dropTotals(int[] columns) {
    boolean called = cells(-1).stream().anyMatch(cell -> cell.matches(TOTAL));
    boolean marked = !cells(-1).stream().allMatch(Numerals::isNumber) && format.indexColumn == null;
    int last = rows.size() - 1;
    if (called ? last > 0 : marked && last > 2 && columns.length > 1) {
      boolean sum = Arrays.stream(columns).allMatch(c -> endsInSum(c, called ? 5e-3 : 1e-6));
      String line = "line " + rows.get(last).number();
      Request data = request.with(format.indexColumn(columns[0] > 0));
      require(sum || !called, "%s is named like a total, but is no sum. Delete or rename it", line);
      require(called || !sum, "%s may be a total. Delete it, or for data call %s", line, data);
      rows = rows.subList(0, sum ? last : last + 1);
    }
    return columns;
  }

  private boolean endsInSum(int column, double tolerance) {
    Stream<String> cells = all().map(row -> column < row.size() ? row.get(column) : "");
    double[] values = cells.mapToDouble(cell -> Numerals.real(cell.replace(',', '.'))).toArray();
    double excess = Arrays.stream(values).sum() - 2 * values[values.length - 1];
    return Math.abs(excess) <= tolerance * Arrays.stream(values).map(Math::abs).sum();
  }

  private boolean hasIndex() {
    if (format.indexColumn != null || width == 1 || skip == 1) {
      return skip == 1;
    }
    long[] firsts = rowNumbers(0);
    if (firsts.length == 0 || (isFull() && names.get(0).isEmpty())) {
      return isFull() && names.get(0).isEmpty();
    }
    // R quotes row numbers. R and pandas may leave the index without a name, not even an empty one.
    boolean oneShort = !names.isEmpty() && names.size() == cells(-1).size() - 1;
    boolean several = !blanks && names.size() > 1;
    boolean fractions = fractions(cells(-1)) > 0;
    String like = several && fractions && !isFull() ? "\\S+" : "\\p{L}{0,3}[._]?\\d+";
    if (rows.stream().allMatch(line -> line.text().matches("\"\\d+\"[^\"]+"))
        || (oneShort && !isFull() && names.stream().allMatch(name -> name.matches(like)))) {
      return true;
    }
    boolean rises = range(1, firsts.length).allMatch(r -> firsts[r - 1] < firsts[r]);
    boolean counts = rises && firsts[0] <= 1 && firsts[firsts.length - 1] < firsts[0] + rows.size();
    String cause = "the first column counts the rows";
    if (!counts || firsts.length <= (isFull() || fractions ? 1 : 2)) {
      boolean unnamed = oneShort && (fractions || several || (firsts.length > 2 && rises));
      if (!unnamed && !(isFull() && names.get(0).matches("(?i)index|idx|id|row|unnamed: 0"))) {
        return false;
      }
      cause = "the first column " + (unnamed ? "has no name" : "is named '" + names.get(0) + "'");
    }
    cause += ", so it may be an index";
    throw request.ambiguous(
        cause, "an index", format.indexColumn(true), "data", format.indexColumn(false));
  }

  /** The first column from a row on, if it holds whole numbers that all differ, or else nothing. */
  private long[] rowNumbers(int from) {
    var firsts = all().skip(from).map(r -> r.get(0)).takeWhile(c -> c.matches("\\d{1,17}"));
    long[] numbers = firsts.mapToLong(Long::parseLong).distinct().toArray();
    return numbers.length == rows.size() - from ? numbers : new long[0];
  }

  private Ambiguity askHeader(String cause) {
    return request.ambiguous(cause, "a header", format.header(true), "data", format.header(false));
  }

  /** Whether the header names every column of numbers, and no more columns than there are. */
  private boolean isFull() {
    int size = names.size();
    return size == width || (size > width && all().anyMatch(cells -> cells.size() == size));
  }

  private boolean isNamed(int row) {
    return Numerals.isLabel(cells(row).get(0));
  }

  private boolean isApart(int row) {
    return row < rows.size() && rows.get(row).number() > rows.get(row - 1).last() + 1;
  }

  private boolean fractionsBelow(int least) {
    return all().skip(1).allMatch(cells -> fractions(cells) >= least);
  }

  private static long fractions(List<String> cells) {
    return cells.stream().filter(cell -> cell.matches(".*(\\d[.,]\\d|\\d[eEj]).*")).count();
  }

  /** Whether the cells, from the one at start, count up from the first number. */
  private static boolean counts(List<String> cells, int start, int first) {
    return range(start, cells.size()).allMatch(i -> cells.get(i).equals("" + (first + i - start)));
  }

  private Stream<List<String>> all() {
    return rows.stream().map(delimiter::split);
  }

  /** A negative row is counted from the end. */
  private List<String> cells(int row) {
    return delimiter.split(rows.get(row < 0 ? rows.size() + row : row));
  }
}
