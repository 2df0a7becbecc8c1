package org.alphamp.bench;

import static org.alphamp.internal.Text.format;

import java.util.stream.IntStream;
import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Sweep;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.prior.Prior;
import org.alphamp.solver.Solver;
import org.alphamp.solver.Solvers;
import org.apache.commons.statistics.distribution.NormalDistribution;
import tech.tablesaw.api.Row;

/** Importance sampling beside a separate implementation, plain trials and a closed form. */
public final class RareBenchmark {
  private static final int TRIALS = 5000;
  private static final int SEEDS = 100;
  private static final Scenario PAPER = Scenario.paperRademacher();

  private RareBenchmark() {}

  public static void main(String[] arguments) {
    Report.start();
    // The reference rates and their relative errors come from a separate implementation.
    amp(18, 1.98e-5, 0.04);
    amp(20, 2.95e-7, 0.06);
    amp(22, 2.6e-10, 0.08);
    amp(24, 3.0e-15, 0.09);
    auto(18);
    auto(20);
    agreement("the demodulator", Scenario.paperDemodulator(), Solvers.amp(), 17, 20_000);
    agreement("8 × 4 MIMO, QPSK", Scenario.mimo(8, 4, Prior.qam(4)), Solvers.auto(), 18, 200_000);
    coverage(17);
  }

  private static void amp(int db, double reference, double referenceError) {
    Row row = only(at(PAPER, Solvers.amp(), db).importanceSampling().trials(TRIALS));
    double rate = row.getDouble("error_rate");
    double scatter = Math.hypot(rate * row.getDouble("relative_error"), reference * referenceError);
    Report.row(
        format("Rademacher, %d dB: AMP", db),
        described(row),
        format("%.2e within two standard errors of the difference, and to 10 %%", reference),
        precise(row, 0.1) && Math.abs(rate - reference) <= 2 * scatter);
  }

  private static void auto(int db) {
    Row row = only(at(PAPER, Solvers.auto(), db).importanceSampling().trials(TRIALS));
    Report.row(
        format("Rademacher, %d dB, told K: auto", db),
        described(row),
        "to 15 %, and not from a few heavy trials",
        precise(row, 0.15));
  }

  private static void agreement(
      String name, Scenario scenario, Solver solver, int db, int plainTrials) {
    Sweep sweep = at(scenario, solver, db);
    Row plain = only(sweep.trials(plainTrials));
    Row weighted = only(sweep.importanceSampling().trials(plainTrials / 4));
    Report.row(
        format("%s, %d dB: %s, weighted and plain", name, db, solver.name()),
        described(weighted) + ", and " + described(plain),
        "the intervals overlap",
        weighted.getDouble("low") <= plain.getDouble("high")
            && plain.getDouble("low") <= weighted.getDouble("high"));
  }

  /** On an identity matrix, an entry of ±1 is wrong when its own noise carries it past 0. */
  private static void coverage(int db) {
    int size = 8;
    double[][] rows = new double[size][size];
    IntStream.range(0, size).forEach(i -> rows[i][i] = 1);
    Scenario identity =
        Scenario.of(MatrixFamily.fixed(Matrices.of(rows)), size, size, Prior.uniform(-1, 1));
    Sweep sweep = at(identity, Solvers.lmmse(), db).importanceSampling();
    double truth = NormalDistribution.of(0, 1).survivalProbability(Math.pow(10, db / 20.0));
    long covered =
        IntStream.rangeClosed(1, SEEDS)
            .mapToObj(seed -> only(sweep.seed(seed)))
            .filter(row -> row.getDouble("low") <= truth && truth <= row.getDouble("high"))
            .count();
    Report.row(
        format("identity, %d dB: 95 %% intervals that cover the closed form %.1e", db, truth),
        format("%d of %d seeds", covered, SEEDS),
        "at least 90",
        covered >= 90);
  }

  private static Sweep at(Scenario scenario, Solver solver, int db) {
    return Sweep.of(scenario).solvers(solver).noiseDb(db, db, 1);
  }

  private static Row only(Sweep sweep) {
    return sweep.run().table().row(0);
  }

  private static boolean precise(Row row, double most) {
    return row.getDouble("relative_error") <= most
        && !row.getString("warning").contains("few heavy trials");
  }

  private static String described(Row row) {
    String text =
        format(
            "%.2e (%.2e to %.2e) in %,d trials",
            row.getDouble("error_rate"),
            row.getDouble("low"),
            row.getDouble("high"),
            row.getLong("trials"));
    if (!row.columnNames().contains("warning")) {
      return text;
    }
    String warning = row.getString("warning");
    return format(
        "%s, to %.1f %%%s",
        text, 100 * row.getDouble("relative_error"), warning.isEmpty() ? "" : ", " + warning);
  }
}
