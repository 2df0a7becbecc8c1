package org.alphamp.bench;

import static org.alphamp.internal.Text.format;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.alphamp.Families;
import org.alphamp.experiment.Curves;
import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Sweep;
import org.alphamp.prior.Prior;
import org.alphamp.solver.Solver;
import org.alphamp.solver.Solvers;
import tech.tablesaw.api.Table;

/** The long runs behind the claims about auto(). */
public final class AccuracyBenchmark {
  private AccuracyBenchmark() {}

  public static void main(String[] arguments) {
    Report.start();
    for (Scenario scenario : List.of(Scenario.paperRademacher(), Scenario.paperDemodulator())) {
      deepPoints(scenario);
      againstAlgorithm1(scenario);
      Sweep timed = Sweep.of(scenario).noiseDb(16, 18, 1).trials(1000).threads(1);
      double cost =
          Report.timeRatio(timed.solvers(Solvers.auto())::run, timed.solvers(Solvers.amp())::run);
      Report.row(
          scenario.name() + ": a trial's time against AMP's, 16 to 18 dB",
          format("%.2f×", cost),
          "at most 1.5×",
          cost <= 1.5);
    }
    Families.hard()
        .forEach(
            (name, family) -> {
              Sweep sweep = Sweep.of(Scenario.paperRademacher().matrix(family)).noiseDb(40, 40, 1);
              Table table = sweep.solvers(Solvers.auto()).trials(300).run().table();
              double recovered = 1 - table.doubleColumn("vector_error_rate").get(0);
              Report.row(
                  name + ": whole signals at 40 dB",
                  format("%.1f %% of 300", 100 * recovered),
                  "99 %",
                  recovered >= 0.99);
            });
    learning();
  }

  private static void deepPoints(Scenario scenario) {
    Table table =
        Sweep.of(scenario).solvers(Solvers.auto()).noiseDb(17, 18, 1).trials(200_000).run().table();
    double[] targets = {5e-5, 4e-6};
    for (int i = 0; i < 2; i++) {
      double rate = table.doubleColumn("error_rate").get(i);
      Report.row(
          format("%s: error rate at %d dB, 200,000 trials", scenario.name(), 17 + i),
          format(
              "%.1e (%.1e to %.1e)",
              rate, table.doubleColumn("low").get(i), table.doubleColumn("high").get(i)),
          format("at most %.0e", targets[i]),
          rate <= targets[i]);
    }
  }

  /**
   * In heavy noise the two are tied, so the ratio comes with the error of the paired difference.
   */
  private static void againstAlgorithm1(Scenario scenario) {
    List<String> ratios = new ArrayList<>();
    boolean met = true;
    for (int db = 10; db <= 17; db++) {
      Scenario noisy = scenario.noiseDb(db);
      List<int[]> pairs =
          IntStream.range(0, 2000)
              .parallel()
              .mapToObj(n -> noisy.trial(1, n))
              .map(
                  trial ->
                      new int[] {
                        trial.errors(Solvers.auto().solve(trial.problem())),
                        trial.errors(Solvers.algorithm1().solve(trial.problem()))
                      })
              .toList();
      double base = pairs.stream().mapToDouble(pair -> pair[1]).sum();
      double excess = pairs.stream().mapToDouble(pair -> pair[0] - pair[1]).sum();
      double error =
          Math.sqrt(
              pairs.stream()
                  .mapToDouble(pair -> Math.pow(pair[0] - pair[1] - excess / pairs.size(), 2))
                  .sum());
      ratios.add(format("%.3f ± %.3f", 1 + excess / base, error / base));
      met &= excess <= 2 * error;
    }
    Report.row(
        scenario.name() + ": errors against Algorithm 1's at 10, 11, … 17 dB, same 2,000 draws",
        String.join(", ", ratios),
        "nowhere two standard errors above 1",
        met);
  }

  private static void learning() {
    Solver told = Solvers.auto().withoutSparsity();
    Solver learned =
        Solvers.auto()
            .learnPrior()
            .assuming(Prior.uniform(-1, 0, 1))
            .withoutSparsity()
            .withoutNoiseVariance();
    Curves curves =
        Sweep.of(Scenario.paperRademacher())
            .solvers(told, learned)
            .noiseDb(16, 16, 1)
            .trials(10_000)
            .run();
    double extra = curves.errorRate(learned.name(), 16) / curves.errorRate(told.name(), 16) - 1;
    Report.row(
        "extra errors at 16 dB from learning σ², and the prior from a uniform guess",
        format("%.0f %%", 100 * extra),
        "at most 30 %",
        extra <= 0.3);
  }
}
