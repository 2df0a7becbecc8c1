package org.alphamp.internal.chart;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.alphamp.internal.Names;
import org.alphamp.internal.chart.Series.Kind;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** A figure's numbers as one long table, with a row for each point of each series. */
public final class FigureData {
  private FigureData() {}

  /** A series that did not come from a sweep has only x, y and the given version. */
  public static Table of(Page page, String version) {
    Table table = Table.create(IntColumn.create("panel"));
    Stream.of("x_label", "y_label", "series", "kind")
        .forEach(name -> table.addColumns(StringColumn.create(name)));
    Stream.of("x", "y", "low", "high", "share")
        .forEach(name -> table.addColumns(DoubleColumn.create(name)));
    table.addColumns(
        LongColumn.create("trials"),
        LongColumn.create("seed"),
        StringColumn.create("version"),
        StringColumn.create("settings"));
    for (int p = 0; p < page.panels().size(); p++) {
      Panel panel = page.panels().get(p);
      Set<String> names = new HashSet<>();
      for (Series series : panel.series()) {
        String name = Names.claim(series.name(), names);
        int points = series.data().isEmpty() ? series.x().length : series.data().size();
        // A curve's own rows have its intervals.
        for (int i = 0; series.kind() != Kind.INTERVALS && i < points; i++) {
          Row row = table.appendRow();
          row.setInt("panel", p + 1);
          row.setString("x_label", panel.x().label());
          row.setString("y_label", panel.y().label());
          row.setString("series", name);
          row.setString("kind", series.kind().name().toLowerCase(Locale.ROOT));
          if (series.data().isEmpty()) {
            row.setDouble("x", series.x()[i]);
            row.setDouble("y", series.y()[i]);
            row.setString("version", version);
          } else {
            fill(row, series.data().get(i));
          }
        }
      }
    }
    return table.column("share").countMissing() == table.rowCount()
        ? table.rejectColumns("share")
        : table;
  }

  private static void fill(Row row, Datum point) {
    row.setDouble("x", point.x());
    row.setDouble("y", point.y());
    row.setDouble("low", point.low());
    row.setDouble("high", point.high());
    row.setDouble("share", point.share());
    row.setLong("trials", point.trials());
    row.setLong("seed", point.origin().seed());
    row.setString("version", point.origin().release());
    row.setString("settings", point.origin().settings());
  }
}
