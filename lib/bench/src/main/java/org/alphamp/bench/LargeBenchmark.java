package org.alphamp.bench;

import static org.alphamp.internal.Text.format;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.alphamp.LargeFamilies;
import org.alphamp.LargeFamilies.Score;
import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Trial;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.solver.Problem;
import org.alphamp.solver.Recovery;
import org.alphamp.solver.Solvers;

/**
 * auto() on the large families, and on one picture. ./lab bench starts it with a heap of 1 GB. An
 * argument below 1 scales every size and count down, for a quick look.
 */
public final class LargeBenchmark {
  private static final int[] SIZES = {100, 500, 2000, 20_000};
  private static final int LARGEST_DENSE = 2000;

  /** Each row decides so many entries, unless its seconds run out first. */
  private static final int ENTRIES = 40_000;

  private static final double SECONDS = 5;

  /** The cost of the solves alone, without the drawing of their trials. */
  private static final class Run {
    private Score score = Score.NONE;
    private int trials;
    private int failures;
    private double seconds;
    private double bytes;

    void solve(Problem problem, double[] signal) {
      ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      long allocated = threads.getCurrentThreadAllocatedBytes();
      long start = System.nanoTime();
      Recovery recovery = Solvers.auto().solve(problem);
      seconds += 1e-9 * (System.nanoTime() - start);
      bytes += (double) (threads.getCurrentThreadAllocatedBytes() - allocated);
      score = score.plus(signal, recovery);
      trials++;
      failures += recovery.converged() ? 0 : 1;
    }

    double micros() {
      return 1e6 * seconds / score.entries();
    }

    double bytesEach() {
      return bytes / score.entries();
    }
  }

  private LargeBenchmark() {}

  public static void main(String[] arguments) {
    double scale = arguments.length == 0 ? 1 : Double.parseDouble(arguments[0]);
    System.out.println(
        """
        The expected errors should be within a factor of 3 of the wrong symbols, and under a tenth \
        of those should be sure, with a confidence above 0.999. Fewer than 10 errors are not judged.

        | family | W | trials | not converged | wrong | rate | expected | sure and wrong \
        | µs per entry | bytes allocated per entry | |
        |---|---|---|---|---|---|---|---|---|---|---|""");
    Map<String, Run[]> runs = new LinkedHashMap<>();
    for (String name : LargeFamilies.all(SIZES[0]).keySet()) {
      run(family(name, 500), 5000 * scale, scale); // warms the JIT
      int[] sizes =
          Arrays.stream(SIZES)
              .filter(size -> size <= LARGEST_DENSE || !name.equals("correlated"))
              .toArray();
      Run[] row = new Run[sizes.length];
      for (int i = 0; i < sizes.length; i++) {
        Scenario scenario = family(name, (int) Math.max(SIZES[0], sizes[i] * scale));
        row[i] = run(scenario, ENTRIES * scale, SECONDS * scale);
        print(name, scenario.columns(), row[i]);
      }
      runs.put(name, row);
    }
    System.out.println();
    Report.start();
    runs.forEach(
        (name, row) -> {
          if (row.length == SIZES.length) {
            Run small = row[row.length - 2];
            Run large = row[row.length - 1];
            growth(name + ", time", large.micros() / small.micros());
            growth(name + ", bytes allocated", large.bytesEach() / small.bytesEach());
          }
        });
    picture((int) (256 * Math.sqrt(scale)));
  }

  private static Scenario family(String name, int entries) {
    return Objects.requireNonNull(LargeFamilies.all(entries).get(name), name);
  }

  private static Run run(Scenario scenario, double entries, double seconds) {
    Run run = new Run();
    do {
      Trial trial = scenario.trial(1, run.trials);
      run.solve(trial.problem(), trial.signal());
    } while (run.score.entries() < entries && run.seconds < seconds);
    return run;
  }

  private static void print(String name, int size, Run run) {
    Score score = run.score;
    double most = Math.max(score.wrong(), score.expected());
    boolean honest =
        most <= 3 * Math.min(score.wrong(), score.expected()) && 10 * score.sure() < score.wrong();
    System.out.println(
        format(
            "| %s | %,d | %d | %d | %d | %.1e | %.1f | %d | %.0f | %,.0f | %s |",
            name,
            size,
            run.trials,
            run.failures,
            score.wrong(),
            (double) score.wrong() / score.entries(),
            score.expected(),
            score.sure(),
            run.micros(),
            run.bytesEach(),
            most < 10 ? "too few errors" : honest ? "met" : "MISSED"));
  }

  private static void growth(String what, double ratio) {
    Report.row(
        what + " per entry, at the largest W against the one before",
        format("%.2f×", ratio),
        "at most 2×",
        ratio <= 2);
  }

  /** Rings that narrow towards the rim, so that the picture has both plain areas and fine lines. */
  private static void picture(int side) {
    double[] pixels = new double[side * side];
    for (int y = 0; y < side; y++) {
      for (int x = 0; x < side; x++) {
        double radius = Math.hypot(x - side / 2.0, y - side / 2.0);
        pixels[side * y + x] = (int) (radius * radius / (2 * side)) % 2 == 0 ? 1 : -1;
      }
    }
    Scenario scenario = LargeFamilies.image(side);
    MeasurementMatrix lens = scenario.trial(1, 0).problem().matrix();
    double noise = scenario.noiseVariance();
    double[] blurred = lens.measure(pixels, noise, new Random(1));
    Run run = new Run();
    run.solve(Problem.of(lens, blurred, scenario.prior()).withNoiseVariance(noise), pixels);
    long heap = Runtime.getRuntime().maxMemory() >> 20;
    Report.row(
        format("a picture of %d × %d", side, side),
        format(
            "%.1f s, %d wrong, %.1f expected, %d sure and wrong, %s, heap of %d MB",
            run.seconds,
            run.score.wrong(),
            run.score.expected(),
            run.score.sure(),
            run.failures == 0 ? "converged" : "not converged",
            heap),
        "under 60 s in 1 GB; the aim is 5 s",
        run.seconds < 60 && heap <= 1024);
  }
}
