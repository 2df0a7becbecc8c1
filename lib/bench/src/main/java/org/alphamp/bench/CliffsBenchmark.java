package org.alphamp.bench;

import static org.alphamp.internal.Text.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Trial;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.prior.Prior;
import org.alphamp.solver.Recovery;
import org.alphamp.solver.Solver;
import org.alphamp.solver.Solvers;

/**
 * Finds the sizes at which auto() changes course on Gaussian matrices, and measures what a step of
 * one across each does to its time and its errors. An argument below 1 shortens the run, and a
 * second one keeps only the lines whose names contain it.
 */
public final class CliffsBenchmark {
  /** The lower sides of the sizes that are measured whether or not the route changes there. */
  private static final List<Integer> LIMITS = List.of(128, 256, 640);

  private static final int PROBE_TRIALS = 15;
  private static final double PROBE_SECONDS = 0.04;

  /** The steps share this time equally. A slow one overruns its share to get its fewest trials. */
  private static final double ALL_STEPS_SECONDS = 30;

  private static final int FEWEST_TRIALS = 4;

  /** A prior, a noise level, and the columns that there are for each row. */
  private record Kind(String name, Prior prior, double noiseDb, int load) {
    Scenario at(int columns) {
      return Scenario.of(MatrixFamily.gaussian(), Math.max(1, columns / load), columns, prior)
          .noiseDb(noiseDb);
    }
  }

  /** Scenarios along one size, with the coarse grid on which their routes are first compared. */
  private record Line(
      String name, IntFunction<Scenario> at, List<Integer> grid, List<Integer> limits) {}

  /** What one solver did on the trials of one scenario. */
  private static final class Side {
    private final Scenario scenario;
    private final Map<String, Integer> routes = new TreeMap<>();
    private int trials;
    private int errors;
    private double seconds;

    Side(Scenario scenario) {
      this.scenario = scenario;
    }

    /** Solves the next trial, and returns the share of its symbols that are wrong. */
    double next(long seed) {
      Trial trial = scenario.trial(seed, trials++);
      Timed solved = Timed.of(Solvers.auto(), trial);
      seconds += solved.seconds();
      routes.merge(route(solved.recovery()), 1, Integer::sum);
      int wrong = trial.errors(solved.recovery());
      errors += wrong;
      return (double) wrong / (scenario.columns() * scenario.snapshots());
    }

    String commonest() {
      return Collections.max(routes.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    /** The cells of the table: the routes, the mean time, and the errors. */
    String cells() {
      return format(
          "%s | %.3f | %d (%.1e)",
          shares(routes, trials),
          1e3 * seconds / trials,
          errors,
          (double) errors / trials / (scenario.columns() * scenario.snapshots()));
    }
  }

  private record Timed(Recovery recovery, double seconds) {
    static Timed of(Solver solver, Trial trial) {
      long start = System.nanoTime();
      Recovery recovery = solver.solve(trial.problem());
      return new Timed(recovery, 1e-9 * (System.nanoTime() - start));
    }
  }

  private record Step(Line line, int from) {}

  private CliffsBenchmark() {}

  public static void main(String[] arguments) {
    double scale = arguments.length < 1 ? 1 : Double.parseDouble(arguments[0]);
    String wanted = arguments.length < 2 ? "" : arguments[1];
    List<Step> steps = new ArrayList<>();
    for (Line line : lines()) { // the scan also warms the JIT
      if (line.name().contains(wanted)) {
        changes(line, scale).forEach(from -> steps.add(new Step(line, from)));
      }
    }
    System.out.println(
        """
        A step of one should change the mean time by at most 3×. Errors rise or fall if the trials' \
        rates differ by three standard errors. One more row, snapshot or bit tells more about the \
        signal, so errors may fall there under any solver.

        | line | step | trials | routes before | ms | wrong | routes after | ms | wrong \
        | time ratio | errors | time |
        |---|---|---|---|---|---|---|---|---|---|---|---|""");
    steps.forEach(step -> measure(step, scale * ALL_STEPS_SECONDS / steps.size()));
    System.out.println();
    againstAmp(scale);
  }

  /** The moderate noise leaves about one wrong symbol in a thousand when W is large. */
  private static List<Line> lines() {
    Prior ternary = Prior.sparse(0.08, -1, 1);
    Prior signs = Prior.uniform(-1, 1);
    List<Integer> none = List.of();
    List<Line> lines = new ArrayList<>();
    for (Kind kind :
        List.of(
            new Kind("ternary, easy", ternary, 22, 2),
            new Kind("ternary, moderate", ternary, 16, 2),
            new Kind("±1, easy", signs, 16, 1),
            new Kind("±1, moderate", signs, 10, 1))) {
      String name = kind.name() + ": ";
      String rows = kind.load() == 1 ? "W, with R = W" : "W, with R = W/" + kind.load();
      List<Integer> widths = List.of(2, 4, 8, 16, 32, 64, 128, 256, 400, 640, 900);
      lines.add(new Line(name + rows, kind::at, widths, LIMITS));
      lines.add(
          new Line(
              name + rows + ", 8 snapshots", w -> kind.at(w).snapshots(8), none, List.of(256)));
      lines.add(
          new Line(name + rows + ", 4 bits", w -> kind.at(w).quantised(4), none, List.of(256)));
      for (int width : new int[] {32, 128}) {
        Scenario base = kind.at(width);
        String shape = format(" at %d × %d", base.rows(), width);
        List<Integer> heights =
            List.of(base.rows() / 2, 3 * base.rows() / 4, base.rows(), 2 * base.rows(), 4 * width);
        lines.add(new Line(name + "R at W = " + width, base::rows, heights, none));
        lines.add(
            new Line(name + "snapshots" + shape, base::snapshots, List.of(1, 2, 4, 12), none));
        lines.add(new Line(name + "bits" + shape, base::quantised, List.of(1, 3, 6, 12), none));
      }
    }
    return lines;
  }

  /** The sizes after which the commonest route changes, and the line's fixed limits. */
  private static SortedSet<Integer> changes(Line line, double scale) {
    Map<Integer, String> known = new HashMap<>();
    IntFunction<String> route =
        size -> known.computeIfAbsent(size, n -> probe(line.at().apply(n), scale));
    SortedSet<Integer> found = new TreeSet<>(line.limits());
    for (int i = 1; i < line.grid().size(); i++) {
      bisect(route, line.grid().get(i - 1), line.grid().get(i), found);
    }
    return found;
  }

  /** It follows both halves, because a third route may lie between two others. */
  private static void bisect(
      IntFunction<String> route, int low, int high, SortedSet<Integer> found) {
    if (route.apply(low).equals(route.apply(high))) {
      return;
    }
    if (high == low + 1) {
      found.add(low);
      return;
    }
    int middle = (low + high) / 2;
    bisect(route, low, middle, found);
    bisect(route, middle, high, found);
  }

  /** The scan has a seed of its own, so that its chance findings do not bias the measurement. */
  private static String probe(Scenario scenario, double scale) {
    Side side = new Side(scenario);
    do {
      side.next(2);
    } while (side.trials < PROBE_TRIALS
        && side.seconds < scale * PROBE_SECONDS * (side.trials < 3 ? 4 : 1));
    return side.commonest();
  }

  /** The two sides take turns, and the difference between a pair of trials is one sample. */
  private static void measure(Step step, double seconds) {
    Side before = new Side(step.line().at().apply(step.from()));
    Side after = new Side(step.line().at().apply(step.from() + 1));
    double sum = 0;
    double squares = 0;
    long end = System.nanoTime() + (long) (1e9 * seconds);
    while (before.trials < FEWEST_TRIALS || System.nanoTime() < end) {
      double rise =
          before.trials % 2 == 0 ? -before.next(1) + after.next(1) : after.next(1) - before.next(1);
      sum += rise;
      squares += rise * rise;
    }
    int n = before.trials;
    double error = Math.sqrt(Math.max(0, squares - sum * sum / n) / (n - 1) / n);
    double quantile = 3 + 7.5 / (n - 1) + 17.3 / (n - 1) / (n - 1); // Student's, for a normal 3
    boolean differ = Math.abs(sum / n) > quantile * error;
    double ratio = Math.max(before.seconds / after.seconds, after.seconds / before.seconds);
    System.out.println(
        format(
            "| %s | %d → %d | %d | %s | %s | %.1f× | %s | %s |",
            step.line().name(),
            step.from(),
            step.from() + 1,
            n,
            before.cells(),
            after.cells(),
            ratio,
            !differ ? "alike" : sum > 0 ? "RISE" : "FALL",
            ratio <= 3 ? "met" : "MISSED"));
  }

  private static void againstAmp(double scale) {
    Scenario sparse =
        Scenario.of(MatrixFamily.gaussian(), 500, 1000, Prior.sparse(0.04, -1, 1)).noiseDb(22);
    Report.start();
    againstAmp("the paper's Rademacher", Scenario.paperRademacher().noiseDb(22), scale);
    againstAmp("the paper's demodulator", Scenario.paperDemodulator().noiseDb(22), scale);
    againstAmp("Gaussian, 500 × 1000", sparse, scale);
    againstAmp("Gaussian, 2000 × 4000", sparse.rows(2000).columns(4000), scale);
    againstAmp("100 × 256, 8 snapshots", sparse.rows(100).columns(256).snapshots(8), scale);
    againstAmp("128 × 256, 3 bits", sparse.rows(128).columns(256).quantised(3), scale);
  }

  /**
   * Only trials on which amp() is right and sure count. Each solver gets its own copy of a trial,
   * so that neither gains from what a matrix remembers. The first half of the time warms the JIT.
   */
  private static void againstAmp(String name, Scenario scenario, double scale) {
    Map<String, Integer> routes = new TreeMap<>();
    double autoSeconds = 0;
    double ampSeconds = 0;
    int counted = 0;
    int trials = 0;
    long warm = System.nanoTime() + (long) (1e9 * scale);
    long end = warm + (long) (1e9 * scale);
    for (int n = 0; trials < FEWEST_TRIALS || System.nanoTime() < end; n++) {
      boolean warming = n == 0 || System.nanoTime() < warm;
      Trial trial = scenario.trial(1, n);
      Timed first = Timed.of(n % 2 == 0 ? Solvers.amp() : Solvers.auto(), trial);
      Timed second = Timed.of(n % 2 == 0 ? Solvers.auto() : Solvers.amp(), scenario.trial(1, n));
      Timed amp = n % 2 == 0 ? first : second;
      Timed auto = n % 2 == 0 ? second : first;
      trials += warming ? 0 : 1;
      if (!warming
          && amp.recovery().converged()
          && trial.errors(amp.recovery()) == 0
          && Arrays.stream(amp.recovery().confidence()).allMatch(p -> p > 0.999)) {
        counted++;
        autoSeconds += auto.seconds();
        ampSeconds += amp.seconds();
        routes.merge(route(auto.recovery()), 1, Integer::sum);
      }
    }
    Report.row(
        "auto() against amp(): " + name,
        counted == 0
            ? format("amp() was right and sure in none of %d trials", trials)
            : format(
                "%.2f× (%.3f against %.3f ms, on %d of %d trials; %s)",
                autoSeconds / ampSeconds,
                1e3 * autoSeconds / counted,
                1e3 * ampSeconds / counted,
                counted,
                trials,
                shares(routes, counted)),
        "at most 2×",
        counted > 0 && autoSeconds <= 2 * ampSeconds);
  }

  /** The rungs that were tried, without the reasons for going on. */
  private static String route(Recovery recovery) {
    return recovery.rungs().stream()
        .map(rung -> rung.substring(0, rung.indexOf(':')))
        .distinct()
        .collect(Collectors.joining(" → "));
  }

  /** The three commonest routes, each with its share of the trials. */
  private static String shares(Map<String, Integer> routes, int trials) {
    return routes.entrySet().stream()
        .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
        .limit(3)
        .map(route -> format("%s %.0f %%", route.getKey(), 100.0 * route.getValue() / trials))
        .collect(Collectors.joining(", "));
  }
}
