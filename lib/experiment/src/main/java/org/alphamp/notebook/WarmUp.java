package org.alphamp.notebook;

import org.alphamp.experiment.Plot;
import org.alphamp.experiment.Scenario;
import org.alphamp.internal.Task;
import org.alphamp.solver.Recovery;
import org.alphamp.solver.Solvers;

/**
 * Solves a problem and draws a chart that nobody sees, so that classes and fonts are loaded while
 * the kernel compiles imports or waits for the reader. Both are small, as a cell may need the core.
 */
final class WarmUp {
  private WarmUp() {}

  static void start() {
    Thread thread = new Thread(WarmUp::run, "alphamp-warm-up");
    thread.setDaemon(true);
    // A fault, such as a missing font, is reported by the cell that meets it.
    thread.setUncaughtExceptionHandler((failed, fault) -> {});
    thread.start();
  }

  static void run() {
    Recovery recovery = Task.unseen(WarmUp::solve);
    ChartView.laidOut(Plot.of("b").axes("w", "b").stems("b", recovery.symbols()).size(200, 120));
  }

  private static Recovery solve() {
    Scenario small = Scenario.paperRademacher().sparsity(4).columns(128).rows(64).noiseDb(20);
    return Solvers.auto()
        .withoutSparsity()
        .withoutNoiseVariance()
        .solve(small.trial(1, 0).problem());
  }
}
