package org.alphamp.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.FloatColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class TableViewTest {
  private static String html(Table table) {
    return TableView.of(table).data().get(Output.HTML);
  }

  private static List<String> lines(Table table) {
    return TableView.of(table).data().get(Output.TEXT).lines().map(String::strip).toList();
  }

  @Test
  void captionsNamesAndCellsStayText() {
    Table table = Table.create("<i>", StringColumn.create("a&b", "<b>bold</b>", "$x$", "5 %s"));
    assertThat(html(table))
        .contains("&lt;i&gt;", "a&amp;b", "&lt;b&gt;bold", "<span>$</span>x", "5 %s")
        .doesNotContain("<i>", "<b>");
    assertThat(lines(table)).containsExactly("<i>", "a&b", "<b>bold</b>", "$x$", "5 %s");
  }

  @Test
  void smallAndLargeNumbersAreScientific() {
    Table table = Table.create(DoubleColumn.create("x", 1.2e-12, 0.123456, -3e9, 0, Double.NaN));
    assertThat(lines(table)).containsExactly("x", "1.2e-12", "0.1235", "-3e9", "0", "NaN");
    assertThat(html(table)).contains("<td>1.2e-12</td>");
    assertThat(lines(Table.create(FloatColumn.create("x", 1e-7f)))).containsExactly("x", "1e-7");
  }

  @Test
  void countsKeepEveryDigit() {
    Table table = Table.create(LongColumn.create("trials", 12_345_678_901L));
    assertThat(lines(table)).containsExactly("trials", "12345678901");
  }

  @Test
  void aTableAtTheLimitIsWhole() {
    assertThat(lines(Table.create(IntColumn.indexColumn("n", 40, 1))))
        .hasSize(41)
        .doesNotContain("…");
  }

  @Test
  void aLongerTableShowsItsEndsAndItsLength() {
    Table table = Table.create(IntColumn.indexColumn("n", 41, 1));
    assertThat(lines(table))
        .hasSize(43)
        .startsWith("(40 of 41 rows)", "n", "1")
        .containsSequence("20", "…", "22")
        .endsWith("41");
    assertThat(html(table)).contains("40 of 41 rows").doesNotContain("<td>21</td>");
  }

  @Test
  void emptyTablesShow() {
    assertThat(lines(Table.create(IntColumn.create("n")))).containsExactly("n");
    assertThat(lines(Table.create("nothing"))).containsExactly("nothing");
  }
}
