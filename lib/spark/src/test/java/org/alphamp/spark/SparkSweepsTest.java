package org.alphamp.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.alphamp.experiment.Curves;
import org.alphamp.experiment.Metric;
import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Sweep;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.solver.Solvers;
import org.apache.spark.TaskContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

/** Runs in Spark's local mode, on two cores and with two attempts at a task, as the POM says. */
class SparkSweepsTest {
  private static final Scenario SMALL = Scenario.paperRademacher().rows(32).sparsity(3).columns(64);
  private static final AtomicInteger LOST = new AtomicInteger();

  private static Sweep sweep(Scenario scenario) {
    return Sweep.of(scenario)
        .solvers(Solvers.amp(), Solvers.omp())
        .noiseDb(10, 18, 4)
        .record(Metric.NMSE)
        .untilErrors(60)
        .maxTrials(500);
  }

  private static String csv(Table table) {
    return table.write().toString("csv");
  }

  /** Rademacher matrices, but Spark's first attempts at every task are lost. */
  private static Scenario losing(int attempts) {
    MatrixFamily family =
        (rows, columns, seed) -> {
          TaskContext task = TaskContext.get();
          if (task != null && task.attemptNumber() < attempts) {
            LOST.incrementAndGet();
            throw new IllegalStateException("the disk is on fire");
          }
          return Matrices.rademacher(rows, columns, seed);
        };
    return SMALL.matrix(family);
  }

  @Test
  void theTableAndTheFileAreTheLocalOnes(@TempDir Path folder) throws IOException {
    Path local = folder.resolve("local.txt");
    String file = folder.resolve("spark.txt").toString();
    String expected = csv(sweep(SMALL).results(local).run().table());
    Curves curves = SparkSweeps.run(() -> sweep(SMALL).results(Path.of(file)));
    assertThat(csv(curves.table())).isEqualTo(expected);
    assertThat(Files.readString(Path.of(file))).isEqualTo(Files.readString(local));
  }

  @Test
  void aPhaseDiagramIsTheLocalOne() {
    SparkSweeps.Recipe recipe = () -> Sweep.of(SMALL.noiseDb(30)).solvers(Solvers.amp()).trials(8);
    assertThat(csv(SparkSweeps.phaseDiagram(recipe, 3).table()))
        .isEqualTo(csv(recipe.build().phaseDiagram(3).table()));
  }

  @Test
  void aLostTaskLeavesNoTrace() {
    LOST.set(0);
    SparkSweeps.Recipe recipe = () -> sweep(losing(1));
    assertThat(csv(SparkSweeps.run(recipe).table())).isEqualTo(csv(recipe.build().run().table()));
    assertThat(LOST).hasPositiveValue();
  }

  @Test
  void aTaskThatAlwaysFailsEndsTheSweepWithItsCause() {
    assertThatThrownBy(() -> SparkSweeps.run(() -> sweep(losing(2))))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("the disk is on fire");
  }

  @Test
  void aFunctionThatCannotBeSentIsRefused() {
    Sweep captured = sweep(SMALL);
    assertThatThrownBy(() -> SparkSweeps.run(() -> captured))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("of org.alphamp.experiment.Sweep");
  }
}
