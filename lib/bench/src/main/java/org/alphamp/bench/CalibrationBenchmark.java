package org.alphamp.bench;

import static org.alphamp.internal.Text.format;

import java.util.List;
import org.alphamp.RandomSettings;
import org.alphamp.RandomSettings.Result;
import org.alphamp.solver.Solvers;

/**
 * Holds the errors that auto() predicts against those that it makes, on {@link RandomSettings}. It
 * takes a seed for other settings than the usual ones.
 */
public final class CalibrationBenchmark {
  private static final int SETTINGS = 240;
  private static final int LARGEST = 400; // real unknowns
  private static final int ENTRIES = 1000; // that are decided in each setting

  private CalibrationBenchmark() {}

  public static void main(String[] arguments) {
    long seed = arguments.length == 0 ? 1 : Long.parseLong(arguments[0]);
    List<Result> results =
        RandomSettings.draw(seed, SETTINGS, LARGEST).parallelStream()
            .map(setting -> RandomSettings.solve(Solvers.auto(), setting, ENTRIES))
            .toList();
    System.out.println(
        """
        A setting is honest if the answers that claim success have at most 2.5 times their \
        predicted errors, plus 20.

        | settings | number | entries | wrong | entries that claim success | wrong | predicted |
        |---|---|---|---|---|---|---|""");
    print("all", results);
    print("overloaded", results.stream().filter(r -> r.setting().contains("overloaded")).toList());
    List<Result> dishonest = results.stream().filter(result -> !result.isHonest()).toList();
    dishonest.forEach(result -> print("not honest: " + result.setting(), List.of(result)));
    System.out.println();
    Report.start();
    double share = 100.0 * (SETTINGS - dishonest.size()) / SETTINGS;
    Report.row("honest settings", format("%.1f %%", share), "at least 98 %", share >= 98);
  }

  private static void print(String name, List<Result> results) {
    System.out.println(
        format(
            "| %s | %d | %,d | %,d | %,d | %,d | %,.0f |",
            name,
            results.size(),
            results.stream().mapToInt(result -> result.all().entries()).sum(),
            results.stream().mapToInt(result -> result.all().wrong()).sum(),
            results.stream().mapToInt(result -> result.claimed().entries()).sum(),
            results.stream().mapToInt(result -> result.claimed().wrong()).sum(),
            results.stream().mapToDouble(result -> result.claimed().expected()).sum()));
  }
}
