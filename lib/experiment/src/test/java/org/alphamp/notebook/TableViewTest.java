package org.alphamp.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.alphamp.experiment.Curves;
import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Sweep;
import org.alphamp.matrix.Matrices;
import org.alphamp.prior.Prior;
import org.alphamp.solver.Problem;
import org.alphamp.solver.Recovery;
import org.alphamp.solver.Solvers;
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
        .contains("&lt;i&gt;", "a&amp;b", "&lt;b&gt;bold", "<span>&#36;</span>x", "5 %s")
        .doesNotContain("<i>", "<b>");
    assertThat(lines(table)).containsExactly("<i>", "a&b", "<b>bold</b>", "$x$", "5 %s");
  }

  @Test
  void smallAndLargeNumbersAreScientific() {
    Table table = Table.create(DoubleColumn.create("x", 1.2e-12, 0.123456, -3e9, 0, Double.NaN));
    assertThat(lines(table)).containsExactly("x", "1.20e-12", "1.23e-1", "-3.00e9", "0", "NaN");
    assertThat(html(table)).contains("<td>1.20e-12</td>");
    assertThat(lines(Table.create(FloatColumn.create("x", 1e-7f)))).containsExactly("x", "1e-7");
  }

  @Test
  void aColumnHasOneFormat() {
    assertThat(lines(Table.create(DoubleColumn.create("x", 10, 10.5, 11))))
        .containsExactly("x", "10.0", "10.5", "11.0");
    assertThat(lines(Table.create(DoubleColumn.create("x", 5.51234, 19.0789, 0))))
        .containsExactly("x", "5.51", "19.08", "0.00");
    assertThat(lines(Table.create(DoubleColumn.create("x", 0.04, 2e-5))))
        .containsExactly("x", "4e-2", "2e-5");
    assertThat(lines(Table.create(DoubleColumn.create("x", 2e6, 0))))
        .containsExactly("x", "2000000", "0");
  }

  @Test
  void aResultAndRowsOfYourOwnBecomeTables() {
    Problem problem =
        Problem.of(
            Matrices.of(new double[][] {{1, 0}, {0, 1}}),
            new double[] {0.9, -1.2},
            Prior.uniform(-1, 1));
    assertThat(
            lines(
                Notebook.table(Recovery.of(problem, problem.measurements()), new double[] {1, 1})))
        .map(line -> line.replaceAll(" +", " "))
        .containsExactly("own solver", "entry true decided estimate", "0 1 1 0.9", "1 1 -1 -1.2");
    Table own = Notebook.newTable("", "name", "count");
    Notebook.addRow(own, "a", 3);
    assertThatThrownBy(() -> Notebook.addRow(own, "b", "many"))
        .hasMessageContaining("\"count\" cannot take many");
    assertThat(lines(own)).containsExactly("name  count", "a         3");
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

  @Test
  void aSummaryShowsItsBoundsAndGaps() {
    Sweep sweep = Sweep.of(Scenario.paperRademacher()).trials(2);
    Curves curves =
        sweep
            .solvers(Solvers.amp())
            .noiseDb(30, 30, 1)
            .run()
            .plus(sweep.solvers(Solvers.omp()).noiseDb(5, 5, 1).run());
    assertThat(String.join("\n", lines(curves.summary())))
        .contains("< 0.", "–")
        .doesNotContain("NaN");
  }
}
