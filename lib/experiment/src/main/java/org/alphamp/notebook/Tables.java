package org.alphamp.notebook;

import java.util.List;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.denoiser.Capabilities;
import org.alphamp.solver.Recovery;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Makes the tables that {@link Notebook} offers. */
final class Tables {
  private Tables() {}

  static Table of(Recovery recovery, double @Nullable [] truth) {
    boolean complex = recovery.prior().isComplex();
    double[] estimate = recovery.estimate();
    int entries = estimate.length / (complex ? 2 : 1);
    Table table = Table.create(recovery.solver(), IntColumn.indexColumn("entry", entries, 0));
    if (truth != null) {
      table.addColumns(
          column("true", Checks.length("the true signal", truth, estimate.length), complex));
    }
    if (Capabilities.alphabet(recovery.prior()).isPresent()) {
      table.addColumns(column("decided", recovery.symbols(), complex));
    }
    table.addColumns(column("estimate", estimate, complex));
    return recovery.hasPosterior()
        ? table.addColumns(DoubleColumn.create("probability", recovery.confidence()))
        : table;
  }

  private static Column<?> column(String name, double[] values, boolean complex) {
    return complex
        ? StringColumn.create(
            name,
            IntStream.range(0, values.length / 2)
                .mapToObj(w -> ArrayView.complex(values[2 * w], values[2 * w + 1])))
        : DoubleColumn.create(name, values);
  }

  /** The first row settles which columns hold numbers. */
  static void addRow(Table table, Object... cells) {
    Checks.require(
        cells.length == table.columnCount(),
        "the row has %d cells, but the table has the columns %s",
        cells.length,
        table.columnNames());
    for (int c = 0; c < cells.length; c++) {
      Checks.require(
          table.isEmpty()
              || table.column(c) instanceof StringColumn
              || (table.column(c) instanceof DoubleColumn && cells[c] instanceof Number),
          "the column \"%s\" cannot take %s",
          table.column(c).name(),
          cells[c]);
    }
    if (table.isEmpty()) {
      List<String> names = table.columnNames();
      table.removeColumns(names.toArray(String[]::new));
      for (int c = 0; c < cells.length; c++) {
        table.addColumns(
            cells[c] instanceof Number
                ? DoubleColumn.create(names.get(c))
                : StringColumn.create(names.get(c)));
      }
    }
    for (int c = 0; c < cells.length; c++) {
      if (table.column(c) instanceof DoubleColumn numbers) {
        numbers.append(((Number) cells[c]).doubleValue());
      } else {
        table.stringColumn(c).append(ArrayView.text(cells[c]));
      }
    }
  }
}
