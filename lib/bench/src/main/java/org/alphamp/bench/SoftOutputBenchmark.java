package org.alphamp.bench;

import java.util.List;
import java.util.stream.LongStream;
import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Trial;
import org.alphamp.internal.Text;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.alphamp.solver.Recovery;
import org.alphamp.solver.Solvers;

/** What {@code llrs(20)} costs, and what it loses against {@code llrs()} clipped afterwards. */
public final class SoftOutputBenchmark {
  private static final Alphabet QAM = Prior.qam(16);
  private static final double LIMIT = 20;

  private SoftOutputBenchmark() {}

  public static void main(String[] arguments) {
    Report.start();
    measure(8, 13, 4000);
    measure(16, 12, 1500);
  }

  private static void measure(int size, double ebN0Db, int count) {
    Scenario scenario = Scenario.mimo(size, size, QAM).ebN0Db(ebN0Db);
    List<Trial> trials = LongStream.range(0, count).mapToObj(n -> scenario.trial(1, n)).toList();
    Runnable hard = () -> trials.forEach(trial -> solve(trial));
    Runnable soft = () -> trials.forEach(trial -> solve(trial).llrs(LIMIT));
    for (double warm = 0; warm < 5; ) {
      warm += Report.seconds(soft);
    }
    double ratio = Report.timeRatio(soft, hard);
    String name = Text.format("%d × %d 16-QAM, Eb/N0 %.0f dB", size, size, ebN0Db);
    Report.row(
        name + ": time with llrs(20)",
        Text.format(
            "%.2f times solving alone, %,.0f vectors a second",
            ratio, count / Report.seconds(soft)),
        "at most 3",
        ratio <= 3);
    double quick = trials.stream().mapToDouble(t -> entropy(t, solve(t).llrs(LIMIT))).sum();
    double full = trials.parallelStream().mapToDouble(t -> entropy(t, solve(t).llrs())).sum();
    Report.row(
        name + ": cross-entropy",
        Text.format("%.4f bit, %.3f times that of llrs() clipped", quick / count, quick / full),
        "at most 1.1",
        quick <= 1.1 * full);
  }

  private static Recovery solve(Trial trial) {
    return Solvers.auto().solve(trial.problem());
  }

  /** The mean over the bits, in bits. */
  private static double entropy(Trial trial, double[] llrs) {
    int[] bits = QAM.bits(trial.signal());
    double sum = 0;
    for (int i = 0; i < bits.length; i++) {
      sum += Math.log1p(Math.exp((2 * bits[i] - 1) * Math.max(-LIMIT, Math.min(LIMIT, llrs[i]))));
    }
    return sum / bits.length / Math.log(2);
  }
}
