package org.alphamp.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.alphamp.io.TextFile.Line;

/**
 * Finds what separates the cells of a text file, and splits lines there.
 *
 * @param margin the number of empty columns on the left
 * @param unit the letter of the table's imaginary numbers, if any. Excel writes it alone for 1i.
 */
record Delimiter(char mark, int margin, String unit) {
  private static final Pattern UNIT = Pattern.compile("(?<![\\p{L}_])[\\d+-]([ij])(?![\\w(])");
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
  private static final Pattern SPACED_SIGN =
      Pattern.compile("(?<=[\\d.]) ++([+-]) ++(?=[\\d.,eE+-]++\\*?[ijIJ]|[ij]\\b)");
  private static final Pattern SPACED_DECIMALS =
      Pattern.compile("(?:[+-]?\\d++(?:,\\d++)?+(?:[eE][+-]?\\d++)?+(?: ++|$)){2,}+");
  private static final Pattern ONE_DECIMAL =
      Pattern.compile(
          "[+-]?\\d++(?:(?:\\.\\d{3})*+,\\d++|(?:,\\d{3})++\\.\\d++)?(?:[eE][+-]?\\d++)?(?:[+-][\\d,]++[ij])?");

  static Delimiter of(List<Line> lines, Request request) {
    char mark = mark(lines, request);
    Delimiter plain = new Delimiter(mark, 0, "");
    int margin = Integer.MAX_VALUE;
    for (int n = lines.size() - 1; n >= 0 && margin > 0; n--) {
      List<String> cells = plain.split(lines.get(n));
      int empty = (int) cells.stream().takeWhile(String::isEmpty).count();
      boolean title = empty == cells.size() - 1 && Numerals.isLabel(cells.get(empty));
      margin = title || empty == cells.size() ? margin : Math.min(margin, empty);
    }
    var lettered = lines.stream().map(Line::text).filter(t -> t.contains("i") || t.contains("j"));
    var units = lettered.flatMap(text -> UNIT.matcher(text).results()).map(found -> found.group(1));
    return new Delimiter(mark, margin, units.findFirst().orElse(""));
  }

  /** Judges by the last lines, as a title may hold any mark. */
  private static char mark(List<Line> lines, Request request) {
    TextFormat format = request.format();
    if (format.delimiter != TextFormat.OPEN) {
      return format.delimiter;
    }
    for (int n = lines.size() - 1; n >= 0; n--) {
      String text = QUOTED.matcher(lines.get(n).text()).replaceAll("0").strip();
      if (n < lines.size() - 1 && Numerals.isLabel(text)) {
        break;
      }
      if (text.contains(";") || text.contains("|")) {
        return text.contains(";") ? ';' : '|';
      }
      if (text.contains("\t") && !text.contains(",\t") && !text.matches(".*\\d +[-\\d].*")) {
        return '\t';
      }
      if (text.contains(",")) {
        return SPACED_DECIMALS.matcher(text).matches() ? ' ' : comma(lines, lines.get(n), request);
      }
    }
    return ' ';
  }

  /** Lines such as 1,5 are two columns or one. */
  private static char comma(List<Line> lines, Line example, Request request) {
    TextFormat format = request.format();
    List<String> texts = lines.stream().map(line -> line.text().strip()).toList();
    int first = (int) texts.stream().takeWhile(Numerals::isLabel).count();
    boolean twoNames = first > 0 && texts.get(first - 1).matches("[^,]*,[^, ]+");
    if (twoNames
        || first == texts.size()
        || !texts.stream().skip(first).allMatch(ONE_DECIMAL.asMatchPredicate())) {
      return format.decimalMark == ',' && !example.text().contains("\"") ? ' ' : ',';
    }
    if (format.decimalMark == TextFormat.OPEN) {
      String cause = "line " + example.number() + " holds '" + example.text().strip() + "'";
      cause += ", which may be one number or several";
      throw request.ambiguous(
          cause, "a decimal comma", format.decimalMark(','), "columns", format.delimiter(','));
    }
    return format.decimalMark == ',' ? ' ' : ',';
  }

  /** The cells, without quotes, outer blanks and the empty ones at the margins. */
  List<String> split(Line line) {
    String text = line.text();
    if (mark == ' ') {
      text = text.replace('\t', ' ');
      boolean spaced = text.contains("+ ") || text.contains("- ");
      text = spaced ? SPACED_SIGN.matcher(text).replaceAll("$1") : text;
    }
    List<String> cells = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i <= text.length(); i++) {
      if (i == text.length() || (text.charAt(i) == mark && !quoted)) {
        if (mark != ' ' || i > start) {
          String cell = bare(text.substring(start, i));
          cells.add(!unit.isEmpty() && cell.equals(unit) ? "1" + unit : cell);
        }
        start = i + 1;
      } else if (text.charAt(i) == '"') {
        quoted = !quoted;
      }
    }
    while (cells.size() > 1 && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    long empty =
        cells.stream().limit(Math.max(0, cells.size() - 1)).takeWhile(String::isEmpty).count();
    return cells.subList((int) Math.min(empty, margin), cells.size());
  }

  /** Those of the chosen cells that the line has. */
  Stream<String> pick(Line line, int[] columns) {
    List<String> cells = split(line);
    return Arrays.stream(columns).filter(c -> c < cells.size()).mapToObj(cells::get);
  }

  String at(Line line, int column) {
    return line.at(column + margin);
  }

  String holds(Line line, int column) {
    return at(line, column) + " holds '" + split(line).get(column) + "'";
  }

  private static String bare(String padded) {
    String cell = padded.replace('\u00A0', ' ').replace('\u202F', ' ').strip();
    boolean quoted = cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"");
    cell = quoted ? cell.substring(1, cell.length() - 1).strip() : cell;
    boolean grouped = cell.contains(" ") && cell.matches("[+-]?[1-9]\\d{0,2}( \\d{3})+([.,]\\d*)?");
    return grouped ? cell.replace(" ", "") : cell;
  }
}
