package org.alphamp.io;

import java.util.List;
import java.util.regex.Pattern;
import org.alphamp.internal.Checks;

/** Rewrites cells with a decimal point, and gathers the evidence on which mark the file uses. */
final class DecimalMarks {
  private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern COMMA_GROUPS =
      Pattern.compile("[+-]?[1-9]\\d{0,2}(,\\d{3})++(\\.\\d*)?");
  private static final Pattern POINT_GROUPS =
      Pattern.compile("[+-]?[1-9]\\d{0,2}(\\.\\d{3})++(,\\d*)?");

  private final Request request;
  private final char stated;
  private String comma = "";
  private String point = "";
  private boolean proven;

  /** A number with both marks, such as 1,234.5, settles which is which. */
  DecimalMarks(List<TextFile.Line> rows, Delimiter delimiter, Request request) {
    this.request = request;
    stated =
        request.format().decimalMark != TextFormat.OPEN
            ? request.format().decimalMark
            : rows.stream()
                .filter(line -> line.text().contains(delimiter.mark() == ',' ? "\"" : ","))
                .filter(line -> line.text().contains("."))
                .flatMap(line -> delimiter.split(line).stream())
                .filter(cell -> cell.contains(",") && cell.contains("."))
                .filter(COMMA_GROUPS.asMatchPredicate().or(POINT_GROUPS.asMatchPredicate()))
                .map(cell -> cell.lastIndexOf(',') > cell.lastIndexOf('.') ? ',' : '.')
                .findFirst()
                .orElse(TextFormat.OPEN);
  }

  String withPoint(String cell, TextFile.Line line, int column) {
    boolean hasComma = cell.indexOf(',') >= 0;
    boolean hasPoint = cell.indexOf('.') >= 0;
    if (stated == TextFormat.OPEN) {
      if (hasComma && comma.isEmpty()) {
        comma = line.at(column) + " holds '" + cell + "'";
      }
      if (hasPoint && point.isEmpty()) {
        point = line.at(column) + " holds '" + cell + "'";
      }
      if (hasComma || hasPoint) {
        proven = proven || !THOUSANDS.matcher(cell).matches();
      }
      if (!comma.isEmpty() && !point.isEmpty()) {
        throw ask(
            "points and commas are mixed: "
                + (comma.equals(point) ? comma : comma + ", and " + point));
      }
    } else if (stated == '.' ? hasComma : hasPoint) {
      Checks.require(
          (hasComma && stated == '.' ? COMMA_GROUPS : POINT_GROUPS).matcher(cell).matches(),
          "%s holds '%s', but the decimal mark is '%s'",
          line.at(column),
          cell,
          stated);
      return cell.replace(stated == '.' ? "," : ".", "").replace(',', '.');
    }
    return cell.replace(',', '.');
  }

  /** Refuses a file in which every mark might group thousands. A point might among semicolons. */
  void requireSettled(char delimiter) {
    if (!proven && (!comma.isEmpty() || (delimiter == ';' && !point.isEmpty()))) {
      throw ask(comma + point + ", where the mark may group thousands");
    }
  }

  private IllegalArgumentException ask(String cause) {
    TextFormat format = request.format();
    return request.ambiguous(
        cause,
        "decimal commas",
        format.decimalMark(','),
        "decimal points",
        format.decimalMark('.'));
  }
}
