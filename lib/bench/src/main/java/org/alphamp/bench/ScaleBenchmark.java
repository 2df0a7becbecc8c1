package org.alphamp.bench;

import static org.alphamp.internal.Text.format;

import java.util.List;
import org.alphamp.Families;
import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Sweep;
import org.alphamp.experiment.Trial;
import org.alphamp.prior.Prior;
import org.alphamp.solver.Recovery;
import org.alphamp.solver.Solver;
import org.alphamp.solver.Solvers;

/** More threads and larger problems. ./lab bench starts it with a heap of 512 MB. */
public final class ScaleBenchmark {
  private ScaleBenchmark() {}

  public static void main(String[] arguments) {
    Report.start();
    Sweep sweep =
        Sweep.of(Scenario.paperRademacher()).solvers(Solvers.amp()).noiseDb(14, 18, 1).trials(2000);
    double speedUp = Report.timeRatio(sweep.threads(1)::run, sweep.threads(2)::run);
    Report.row(
        "a sweep on two threads against one", format("%.2f×", speedUp), "1.7×", speedUp >= 1.7);

    recover("AMP, demodulator, W = 2^20", Solvers.amp(), demodulator(1 << 20));
    for (int width : new int[] {10_000, 100_000}) {
      Trial small = demodulator(width);
      Trial large = demodulator(10 * width);
      double growth =
          Report.timeRatio(
              () -> Solvers.amp().solve(large.problem()),
              () -> Solvers.amp().solve(small.problem()));
      String what = format("time at W = %,d against W = %,d", 10 * width, width);
      Report.row(what, format("%.1f×", growth), "at most 15×", growth <= 15);
    }

    Trial sparse =
        Scenario.of(Families.sparse(20), 50_000, 100_000, Prior.sparse(0.04, -1, 1))
            .noiseDb(25)
            .trial(1, 0);
    for (Solver solver :
        List.of(
            Solvers.amp(), Solvers.vamp(), Solvers.auto(), Solvers.spgl1(), Solvers.ampBpdn())) {
      recover(solver.name() + ", sparse, 50,000 × 100,000", solver, sparse);
    }
    Trial wide =
        Scenario.paperRademacher()
            .rows(20_000)
            .columns(50_000)
            .sparsity(1953)
            .noiseDb(25)
            .trial(1, 0);
    recover("AMP, Rademacher, 20,000 × 50,000", Solvers.amp(), wide);
    String answer = "it ran";
    try {
      Solvers.algorithm1().solve(wide.problem());
    } catch (IllegalArgumentException refusal) {
      answer = String.valueOf(refusal.getMessage());
    }
    Report.row("Algorithm 1 at that size", answer, "a refusal", answer.contains("GB"));
  }

  /** The paper's ratios, at 25 dB. */
  private static Trial demodulator(int width) {
    return Scenario.paperDemodulator()
        .columns(width)
        .rows(2 * (int) (width * 102L / 512))
        .sparsity(width * 20 / 512)
        .noiseDb(25)
        .trial(1, 0);
  }

  private static void recover(String what, Solver solver, Trial trial) {
    Recovery[] result = new Recovery[1];
    double seconds = Report.seconds(() -> result[0] = solver.solve(trial.problem()));
    int errors = trial.errors(result[0]);
    long heap = Runtime.getRuntime().maxMemory() >> 20;
    Report.row(
        what,
        format(
            "%d errors, %d iterations, %.2f s, heap of %d MB",
            errors, result[0].iterations(), seconds, heap),
        "no errors in 512 MB",
        errors == 0 && result[0].converged() && heap <= 512);
  }
}
