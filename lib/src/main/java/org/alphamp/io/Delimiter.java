package org.alphamp.io;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Finds what separates the cells of a text file, and splits lines there. */
record Delimiter(char mark) {
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
  private static final Pattern SPACED_SIGN =
      Pattern.compile("(?<=[\\d.]) ++([+-]) ++(?=[\\d.,eE+-]++\\*?[ijIJ])");
  private static final Pattern SPACED_DECIMALS =
      Pattern.compile("(?:[+-]?\\d++(?:,\\d++)?+(?:[eE][+-]?\\d++)?+(?: ++|$)){2,}+");
  private static final Pattern ONE_DECIMAL =
      Pattern.compile(
          "[+-]?\\d++(?:(?:\\.\\d{3})*+,\\d++|(?:,\\d{3})++\\.\\d++)?(?:[eE][+-]?\\d++)?(?:[+-][\\d,]++[ij])?");

  /** Judges by the last lines, as a title may hold any mark. */
  static Delimiter of(List<TextFile.Line> lines, Request request) {
    TextFormat format = request.format();
    if (format.delimiter != TextFormat.OPEN) {
      return new Delimiter(format.delimiter);
    }
    for (int n = lines.size() - 1; n >= 0; n--) {
      String text = QUOTED.matcher(lines.get(n).text()).replaceAll("0").strip();
      if (n < lines.size() - 1 && Numerals.isLabel(text)) {
        break;
      }
      if (text.contains(";") || text.contains("|")) {
        return new Delimiter(text.contains(";") ? ';' : '|');
      }
      if (text.contains("\t") && !text.contains(",\t") && !text.matches(".*\\d +[-\\d].*")) {
        return new Delimiter('\t');
      }
      if (text.contains(",")) {
        return new Delimiter(
            SPACED_DECIMALS.matcher(text).matches() ? ' ' : comma(lines, lines.get(n), request));
      }
    }
    return new Delimiter(' ');
  }

  /** Lines such as 1,5 are two columns or one. */
  private static char comma(List<TextFile.Line> lines, TextFile.Line example, Request request) {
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
      throw request.ambiguous(
          "line "
              + example.number()
              + " holds '"
              + example.text().strip()
              + "', which may be one number or several",
          "a decimal comma",
          format.decimalMark(','),
          "columns",
          format.delimiter(','));
    }
    return format.decimalMark == ',' ? ' ' : ',';
  }

  /** The cells, without quotes, outer blanks and the empty ones at the end. */
  List<String> split(TextFile.Line line) {
    String text = line.text();
    if (mark == ' ') {
      text = text.replace('\t', ' ');
      text =
          text.contains("+ ") || text.contains("- ")
              ? SPACED_SIGN.matcher(text).replaceAll("$1")
              : text;
    }
    List<String> cells = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i <= text.length(); i++) {
      if (i == text.length() || (text.charAt(i) == mark && !quoted)) {
        if (mark != ' ' || i > start) {
          cells.add(bare(text.substring(start, i)));
        }
        start = i + 1;
      } else if (text.charAt(i) == '"') {
        quoted = !quoted;
      }
    }
    while (cells.size() > 1 && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  private static String bare(String padded) {
    String cell = padded.replace('\u00A0', ' ').strip();
    boolean quoted = cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"");
    return quoted ? cell.substring(1, cell.length() - 1).strip() : cell;
  }
}
