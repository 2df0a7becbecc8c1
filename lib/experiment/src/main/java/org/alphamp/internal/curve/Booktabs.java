package org.alphamp.internal.curve;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.chart.Latex;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A table as a LaTeX tabular with the rules of the package booktabs. */
public final class Booktabs {
  private Booktabs() {}

  public static String of(Table table) {
    Checks.require(table.columnCount() > 0, "a table for LaTeX needs at least one column");
    int[] rows = IntStream.range(0, table.rowCount()).toArray();
    List<IntFunction<String>> columns =
        table.columns().stream().map(column -> cells(column, rows)).toList();
    StringBuilder tex =
        new StringBuilder("% Load the package booktabs, and \\input this file.\n\\begin{tabular}{");
    table.columns().forEach(column -> tex.append(column instanceof NumericColumn ? 'r' : 'l'));
    tex.append("}\n\\toprule\n")
        .append(row(table.columnNames().stream().map(Latex::text)))
        .append("\\midrule\n");
    IntStream.of(rows).forEach(r -> tex.append(row(columns.stream().map(cell -> cell.apply(r)))));
    return tex + "\\bottomrule\n\\end{tabular}%\n";
  }

  private static IntFunction<String> cells(Column<?> column, int[] rows) {
    IntFunction<String> printed = ColumnFormat.cells(column, rows);
    UnaryOperator<String> set = column instanceof NumericColumn ? Latex::number : Latex::text;
    return row -> column.isMissing(row) ? "--" : set.apply(printed.apply(row));
  }

  /** The braces keep the rule before it from taking a parenthesis for its own argument. */
  private static String row(Stream<String> cells) {
    return cells.collect(Collectors.joining(" & ", "{}", " \\\\\n"));
  }
}
