package org.alphamp.notebook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.alphamp.internal.Text;
import org.alphamp.internal.curve.ColumnFormat;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;

/** A table as HTML and as plain text. A long one shows its first and last rows. */
final class TableView {
  /** Tuned by eye. */
  static final int MAX_ROWS = 40;

  private TableView() {}

  static Output of(Table table) {
    int count = table.rowCount();
    List<List<String>> rows = new ArrayList<>();
    rows.add(table.columnNames());
    int[] shown =
        IntStream.range(0, count)
            .filter(row -> row < MAX_ROWS / 2 || row >= count - MAX_ROWS / 2)
            .toArray();
    List<IntFunction<String>> cells =
        table.columns().stream().map(column -> ColumnFormat.cells(column, shown)).toList();
    Arrays.stream(shown)
        .forEach(row -> rows.add(cells.stream().map(cell -> cell.apply(row)).toList()));
    String caption = table.name() == null ? "" : table.name();
    if (count > MAX_ROWS) {
      rows.add(1 + MAX_ROWS / 2, Collections.nCopies(table.columnCount(), "…"));
      caption = Text.format("%s (%d of %d rows)", caption, MAX_ROWS, count).strip();
    }
    return Output.html(html(table, caption, rows), text(table, caption, rows));
  }

  private static boolean numeric(Table table, int column) {
    return table.column(column) instanceof NumericColumn;
  }

  private static String html(Table table, String caption, List<List<String>> rows) {
    StringBuilder html = new StringBuilder("<table>\n");
    if (!caption.isEmpty()) {
      html.append("<caption style=\"caption-side:top;text-align:left\">");
      html.append(Output.escape(caption)).append("</caption>\n");
    }
    html.append("<thead>").append(htmlRow(table, "th", rows.get(0))).append("</thead><tbody>\n");
    rows.stream().skip(1).forEach(row -> html.append(htmlRow(table, "td", row)).append('\n'));
    return html.append("</tbody></table>").toString();
  }

  /** Jupyter aligns cells to the right, which suits only numbers. */
  private static String htmlRow(Table table, String tag, List<String> cells) {
    StringBuilder html = new StringBuilder("<tr>");
    for (int c = 0; c < cells.size(); c++) {
      String style = numeric(table, c) ? "" : " style=\"text-align:left\"";
      html.append(Text.format("<%s%s>%s</%s>", tag, style, Output.escape(cells.get(c)), tag));
    }
    return html.append("</tr>").toString();
  }

  private static String text(Table table, String caption, List<List<String>> rows) {
    StringBuilder pattern = new StringBuilder();
    for (int c = 0; c < table.columnCount(); c++) {
      int width = 1;
      for (List<String> row : rows) {
        width = Math.max(width, row.get(c).length());
      }
      pattern.append(numeric(table, c) ? "%" : "%-").append(width).append("s  ");
    }
    List<String> lines = new ArrayList<>(caption.isEmpty() ? List.of() : List.of(caption));
    rows.forEach(row -> lines.add(Text.format(pattern.toString(), row.toArray()).stripTrailing()));
    return String.join("\n", lines);
  }
}
