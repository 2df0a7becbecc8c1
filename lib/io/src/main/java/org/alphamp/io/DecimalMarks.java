package org.alphamp.io;

import java.util.List;
import java.util.regex.Pattern;
import org.alphamp.internal.Checks;

/** Rewrites cells with a decimal point, and gathers the evidence on which mark the file uses. */
final class DecimalMarks {
  private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final String GROUPS = "[+-]?[1-9]\\d{0,2}(\\%s\\d{3})++(\\%s\\d*)?";
  private static final Pattern COMMA_GROUPS = Pattern.compile(GROUPS.formatted(",", "."));
  private static final Pattern POINT_GROUPS = Pattern.compile(GROUPS.formatted(".", ","));

  private final Request request;
  private final Delimiter delimiter;
  private final char stated;
  private String comma = "";
  private String point = "";
  private boolean proven;

  /** A number with both marks, such as 1,234.5, settles which is which. */
  DecimalMarks(List<TextFile.Line> rows, Delimiter delimiter, Request request) {
    this.request = request;
    this.delimiter = delimiter;
    var marks =
        rows.stream()
            .filter(line -> line.text().contains(delimiter.mark() == ',' ? "\"" : ","))
            .filter(line -> line.text().contains("."))
            .flatMap(line -> delimiter.split(line).stream())
            .filter(cell -> cell.contains(",") && cell.contains("."))
            .filter(COMMA_GROUPS.asMatchPredicate().or(POINT_GROUPS.asMatchPredicate()))
            .map(cell -> cell.lastIndexOf(',') > cell.lastIndexOf('.') ? ',' : '.');
    char mark = request.format().decimalMark;
    stated = mark == TextFormat.OPEN ? marks.findFirst().orElse(mark) : mark;
  }

  String withPoint(String cell, TextFile.Line line, int column) {
    boolean hasComma = cell.indexOf(',') >= 0;
    boolean hasPoint = cell.indexOf('.') >= 0;
    if (stated == TextFormat.OPEN) {
      comma = hasComma && comma.isEmpty() ? delimiter.holds(line, column) : comma;
      point = hasPoint && point.isEmpty() ? delimiter.holds(line, column) : point;
      proven = proven || ((hasComma || hasPoint) && !THOUSANDS.matcher(cell).matches());
      if (!comma.isEmpty() && !point.isEmpty()) {
        String both = comma.equals(point) ? comma : comma + ", and " + point;
        throw ask("points and commas are mixed: " + both);
      }
    } else if (stated == '.' ? hasComma : hasPoint) {
      String place = delimiter.at(line, column);
      boolean fits = (stated == '.' ? COMMA_GROUPS : POINT_GROUPS).matcher(cell).matches();
      Checks.require(fits, "%s holds '%s', but the decimal mark is '%s'", place, cell, stated);
      return cell.replace(stated == '.' ? "," : ".", "").replace(',', '.');
    }
    return cell.replace(',', '.');
  }

  /** Refuses a file in which every mark might group thousands. A point might among semicolons. */
  void requireSettled() {
    if (!proven && (!comma.isEmpty() || (delimiter.mark() == ';' && !point.isEmpty()))) {
      throw ask(comma + point + ", where the mark may group thousands");
    }
  }

  private IllegalArgumentException ask(String cause) {
    TextFormat commas = request.format().decimalMark(',');
    TextFormat points = request.format().decimalMark('.');
    return request.ambiguous(cause, "decimal commas", commas, "decimal points", points);
  }
}
