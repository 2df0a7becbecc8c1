package org.alphamp.bench;

import static org.alphamp.internal.Text.format;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Sweep;
import org.alphamp.solver.Problem;
import org.alphamp.solver.Solver;
import org.alphamp.solver.Solvers;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** The error rates and the cost of quantised readings and of snapshots. */
public final class ReceiversBenchmark {
  private static final int TRIALS = 3000;
  private static final int REFERENCE_TRIALS = 1500;
  private static final int ITERATIONS = 30;
  private static final Scenario PAPER = Scenario.paperRademacher();
  private static final Solver AMP = Solvers.amp();

  private ReceiversBenchmark() {}

  public static void main(String[] arguments) {
    Report.start();
    // The times come first, before the other solvers have shaped what the JIT compiles.
    // With 205 signs AMP stays unsure of most entries, so its products skip fewer columns.
    Scenario usual = PAPER.noiseDb(18);
    cost("1 bit, R = 205, 18 dB", usual, usual.quantised(1), 2);
    Scenario solvable = PAPER.rows(410).noiseDb(24);
    cost("1 bit, R = 410, 24 dB", solvable, solvable.quantised(1), 2);
    cost("3 bits", usual, usual.quantised(3), 2);
    cost("8 snapshots", usual, usual.snapshots(8), 8);
    // The reference rates come from a separate implementation in NumPy.
    quantised(4, 205, 16, 7.5e-4, 7.9e-4);
    quantised(3, 205, 18, 9.2e-5, 1.2e-4);
    quantised(2, 205, 20, 1.9e-4, 4.2e-4);
    quantised(1, 410, 24, 1.4e-4, 1.7e-3);
    quantised(1, 410, 30, 5e-6, 1.0e-3);
    snapshots(2, 14, 3.4e-4, 5.9e-3);
    snapshots(4, 12, 3.1e-5, 1.9e-2);
  }

  private static void quantised(int bits, int rows, int db, double aware, double ignoring) {
    Scenario scenario = PAPER.rows(rows).quantised(bits).named(bits + "-bit, R = " + rows);
    rates(scenario, db, AMP.withoutQuantiser(), aware, ignoring);
  }

  private static void snapshots(int count, int db, double jointly, double alone) {
    Scenario scenario = PAPER.snapshots(count).named(count + " snapshots");
    rates(scenario, db, AMP.eachSnapshotAlone(), jointly, alone);
  }

  /** AMP, its baseline and auto() on the same draws. auto() is held to AMP's reference. */
  private static void rates(
      Scenario scenario, int db, Solver baseline, double reference, double baselineReference) {
    Solver[] solvers =
        Stream.of(AMP, baseline, Solvers.auto())
            .map(solver -> solver.withoutSparsity().named(solver.name()))
            .toArray(Solver[]::new);
    Table table =
        Sweep.of(scenario).solvers(solvers).noiseDb(db, db, 1).trials(TRIALS).run().table();
    for (Row row : table) {
      String solver = row.getString("solver");
      rate(
          format("%s, %d dB, not told K: %s", scenario.name(), db, solver),
          row,
          solver.equals(baseline.name()) ? baselineReference : reference);
    }
  }

  /**
   * The reference has a sampling error too. So the lower arm of our interval is widened to that of
   * the difference between the two rates, on the assumption that their trials scatter alike.
   */
  private static void rate(String what, Row row, double reference) {
    double rate = row.getDouble("error_rate");
    double low = row.getDouble("low");
    double margin = (rate - low) * Math.sqrt(1 + (double) TRIALS / REFERENCE_TRIALS);
    Report.row(
        what,
        format("%.1e (%.1e to %.1e) in %,d trials", rate, low, row.getDouble("high"), TRIALS),
        format("at most %.1e, within sampling error", reference),
        rate - margin <= reference);
  }

  private static void cost(String what, Scenario base, Scenario scenario, double most) {
    Runnable plain = solves(base);
    Runnable other = solves(scenario);
    for (int warmUp = 0; warmUp < 5; warmUp++) {
      plain.run();
      other.run();
    }
    double ratio = Report.timeRatio(other, plain);
    Report.row(
        format("%s: the time of %d AMP iterations against plain ones", what, ITERATIONS),
        format("%.2f×", ratio),
        format("at most %.0f×", most),
        ratio <= most);
  }

  /** The problems are drawn beforehand, and no solve stops early. */
  private static Runnable solves(Scenario scenario) {
    Solver fixed = Solvers.amp().iterations(ITERATIONS).tolerance(0);
    List<Problem> problems =
        IntStream.range(0, 200).mapToObj(n -> scenario.trial(1, n).problem()).toList();
    return () -> {
      for (Problem problem : problems) {
        if (fixed.solve(problem).iterations() != ITERATIONS) {
          throw new IllegalStateException("AMP diverged, which spoils the timing: " + problem);
        }
      }
    };
  }
}
