package org.alphamp.experiment;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;
import org.alphamp.solver.Solver;

/**
 * A Monte Carlo experiment: several solvers on the same draws, over a range of noise levels. Each
 * setting returns a new sweep. The results do not depend on the number of threads.
 *
 * <p>By default a point runs until it has 200 errors in at least 20 trials, or has had 10,000
 * trials, and a curve ends after a point with no errors. A trial in which a solver throws is scored
 * as a guess of all zeros, and counted as failed.
 */
public final class Sweep implements Cloneable {
  private static volatile Consumer<Progress> everyWatcher = progress -> {};

  // These change only in a fresh copy, before anyone else sees it.
  private final Scenario scenario;
  private List<Solver> solvers = List.of();
  private List<Double> values = List.of();
  private long errors = 200;
  private long minTrials = 20;
  private long maxTrials = 10_000;
  private double floor;
  private long seed = 1;
  private int threads = Runtime.getRuntime().availableProcessors();
  private Consumer<Progress> watcher = progress -> {};

  private Sweep(Scenario scenario) {
    this.scenario = scenario;
  }

  /** A sweep that still needs its solvers and its noise levels. */
  public static Sweep of(Scenario scenario) {
    return new Sweep(scenario);
  }

  /** Sets the one watcher that every sweep reports to. A notebook's progress bar is such. */
  public static void watchAll(Consumer<Progress> watcher) {
    everyWatcher = watcher;
  }

  /** The solvers to compare. Of two with one name, the second gets a number. */
  public Sweep solvers(Solver... compared) {
    return with(copy -> copy.solvers = List.of(compared));
  }

  /** Noise levels −10·log₁₀ σ² from one to another, inclusive. */
  public Sweep noiseDb(double from, double to, double step) {
    List<Double> levels = range(from, to, step);
    return with(copy -> copy.values = levels);
  }

  /** Ends a point once it has this many symbol errors. */
  public Sweep untilErrors(long count) {
    Checks.require(count > 0, "the number of errors must be at least 1, but is %d", count);
    return with(copy -> copy.errors = count);
  }

  /** Gives a point at least this many trials, however soon the errors come. The cap still holds. */
  public Sweep minTrials(long count) {
    Checks.require(count > 0, "the least number of trials must be at least 1, but is %d", count);
    return with(copy -> copy.minTrials = count);
  }

  /** Ends a point after this many trials. */
  public Sweep maxTrials(long count) {
    Checks.require(count > 0, "the cap on trials must be at least 1, but is %d", count);
    return with(copy -> copy.maxTrials = count);
  }

  /** Runs exactly this many trials at every point, and ends no curve early. */
  public Sweep trials(long count) {
    return minTrials(count).maxTrials(count).with(copy -> copy.floor = -1);
  }

  /** Ends a curve after its first point at or below this error rate. */
  public Sweep downTo(double errorRate) {
    Checks.fraction("the error rate", errorRate);
    return with(copy -> copy.floor = errorRate);
  }

  /** Picks the draws. The default is 1. */
  public Sweep seed(long value) {
    return with(copy -> copy.seed = value);
  }

  /** The default is one thread for each core. */
  public Sweep threads(int count) {
    Checks.positive("the number of threads", count);
    return with(copy -> copy.threads = count);
  }

  /** Reports on the thread that calls {@link #run}, four times a second and once at the end. */
  public Sweep watch(Consumer<Progress> observer) {
    return with(copy -> copy.watcher = observer);
  }

  /**
   * Runs the trials.
   *
   * @throws SweepInterruptedException if the thread is interrupted; it holds the curves so far
   */
  public Curves run() {
    Checks.require(!solvers.isEmpty(), "a sweep needs solvers: give them with solvers(…)");
    Checks.require(
        !values.isEmpty(), "a sweep needs points: give them with noiseDb(from, to, step)");
    Set<String> taken = new HashSet<>();
    List<String> names = new ArrayList<>();
    solvers.forEach(solver -> names.add(Names.claim(solver.name(), taken)));
    List<Stage> stages =
        values.stream().map(x -> new Stage(x, scenario.noiseDb(x), solvers)).toList();
    StopRule rule = new StopRule(errors, minTrials, maxTrials, floor);
    Plan plan = new Plan(scenario.name(), Parameter.NOISE, names, stages, rule, seed);
    return new SweepRun(plan, threads, watcher.andThen(everyWatcher)).run();
  }

  @Override
  public String toString() {
    return Text.format(
        "Sweep of %d solvers at %d points, seed %d: %s",
        solvers.size(), values.size(), seed, scenario);
  }

  /** Steps in decimal, so that 0.1 + 0.2 is 0.3. */
  private static List<Double> range(double from, double to, double step) {
    Checks.require(
        Checks.finite("the start of the range", from) <= Checks.finite("the end of the range", to),
        "a range must rise, but runs from %s to %s",
        from,
        to);
    double steps = (to - from) / Checks.positive("the step", step) + 1e-9;
    Checks.require(steps < 100_000, "a step of %s makes more than 100,000 points", step);
    BigDecimal start = new BigDecimal(Text.exact(from));
    BigDecimal stride = new BigDecimal(Text.exact(step));
    return IntStream.rangeClosed(0, (int) steps)
        .mapToObj(i -> start.add(stride.multiply(BigDecimal.valueOf(i))).doubleValue())
        .toList();
  }

  private Sweep with(Consumer<Sweep> change) {
    try {
      Sweep copy = (Sweep) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
