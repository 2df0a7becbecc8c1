package org.alphamp.experiment;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.alphamp.internal.Vectors;
import org.alphamp.io.DataFiles;
import org.alphamp.prior.Prior;
import org.alphamp.solver.Recovery;
import org.alphamp.solver.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class ExportTest {
  @TempDir Path folder;

  @Test
  void aRecoveryReadsBackExactly() throws IOException {
    Recovery recovery = Solvers.auto().solve(SweepTest.SMALL.noiseDb(12).trial(1, 0).problem());
    Export.csv(recovery, folder.resolve("r.csv"));
    List<String> lines = Files.readAllLines(folder.resolve("r.csv"));
    assertThat(lines).hasSize(65).startsWith("entry,decided,estimate,confidence,p(0),p(-1),p(1)");
    double[] row =
        Arrays.stream(lines.get(8).split(",", -1)).mapToDouble(Double::parseDouble).toArray();
    assertThat(row)
        .startsWith(7, recovery.symbols()[7], recovery.estimate()[7])
        .endsWith(recovery.posterior(7));
  }

  @Test
  void complexValuesTakeTwoColumns() {
    Trial trial = SweepTest.SMALL.prior(Prior.qam(4)).sparsity(2).trial(1, 0);
    assertThat(Export.table(Solvers.spgl1().solve(trial.problem())).columnNames())
        .containsExactly("entry", "decided_re", "decided_im", "estimate_re", "estimate_im");
  }

  @Test
  void aLabelStaysTextInASpreadsheet() throws IOException {
    Table table =
        Table.create(
            StringColumn.create("@name", "=1+1", "a,\"γ\""),
            DoubleColumn.create("x", -1.5e-12, Double.NaN));
    Export.csv(table, folder.resolve("t.csv"));
    assertThat(Files.readString(folder.resolve("t.csv")))
        .isEqualTo("\uFEFF\"'@name\",x\n\"'=1+1\",-1.5e-12\n\"a,\"\"γ\"\"\",\n");
  }

  @Test
  void chartsGoToPngAndSvg() throws IOException {
    XYChart chart = Plot.of("<script>&").line("a", new double[] {1, 0.01}).logY().chart();
    Export.chart(chart, folder.resolve("c.PNG"));
    assertThat(ImageIO.read(folder.resolve("c.PNG").toFile()).getWidth()).isEqualTo(2 * 760);
    Export.chart(chart, folder.resolve("c.svg"));
    assertThat(Files.readString(folder.resolve("c.svg")))
        .contains("<svg", "<path")
        .doesNotContain("<script")
        .doesNotContainPattern("stroke-width:\\d+,\\d");
    refused(() -> Export.chart(chart, folder.resolve("c.jpg")), ".png or .svg");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aMissingValueInASingleColumnIsNotLost(int row) {
    Path file = folder.resolve("column.csv");
    Export.csv(
        Table.create(
            DoubleColumn.create(
                "my readings", Vectors.of(3, r -> r == row ? Double.NaN : r + 0.5))),
        file);
    refused(() -> DataFiles.vector(file), "line " + (row + 2), "is empty");
  }
}
