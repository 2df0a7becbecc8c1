package org.alphamp.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Names;
import org.alphamp.internal.Text;
import org.alphamp.internal.cluster.Cluster;
import org.alphamp.internal.cluster.ClusterWorkers;
import org.alphamp.internal.curve.CurveTables;
import org.alphamp.internal.curve.Parameter;
import org.alphamp.internal.resume.ResultsFile;
import org.alphamp.internal.sweep.FailurePolicy;
import org.alphamp.internal.sweep.Plan;
import org.alphamp.internal.sweep.Recorder;
import org.alphamp.internal.sweep.StopRule;
import org.alphamp.internal.sweep.SweepPoint;
import org.alphamp.internal.sweep.Workers;
import org.alphamp.internal.trial.TrialSource;
import org.alphamp.solver.Solver;
import org.jspecify.annotations.Nullable;

/**
 * A Monte Carlo experiment: several solvers on the same draws, over a range of noise levels or of
 * anything else. Each setting returns a new sweep. The results do not depend on the number of
 * threads.
 *
 * <p>By default a point runs until it has 200 errors in at least 20 trials, or has had 10,000
 * trials, and a curve over the noise ends after a point with no errors. A trial in which a solver
 * throws is scored as a guess of all zeros, and counted as failed. A point at which every trial
 * failed has no error rate.
 */
public final class Sweep implements Cloneable {
  static {
    Cluster.Hook.define(
        Sweep.class,
        sweep ->
            new Cluster.Access(
                cluster -> sweep.with(copy -> copy.cluster = cluster),
                (side, x) -> (side == 0 ? sweep : sweep.cells(side)).sweepPoint(x)));
  }

  // These change only in a fresh copy, before anyone else sees it.
  private final Scenario scenario;
  private List<Solver> fixed = List.of();
  private List<DoubleFunction<Solver>> followers = List.of(); // of the swept value
  private @Nullable Axis axis;
  private int iterations; // 0 unless they are what is swept
  private List<Recorder> metrics = List.of();
  private long errors = 200;
  private double precision; // 0 while the count of errors ends a point
  private boolean weighted;
  private long minTrials = 20;
  private long maxTrials = 10_000;
  private double floor;
  private long seed = 1;
  private @Nullable Path file;
  private String revision = "";
  private int threads = Runtime.getRuntime().availableProcessors();
  private Consumer<Progress> watcher = progress -> {};
  private @Nullable Cluster cluster;
  private int cellsASide; // 0, except in the sweep behind a phase diagram

  private Sweep(Scenario scenario) {
    this.scenario = scenario;
  }

  /** A sweep that still needs its solvers and its points. */
  public static Sweep of(Scenario scenario) {
    return new Sweep(scenario);
  }

  /** The solvers to compare. Of two with one name, the second gets a number. */
  public Sweep solvers(Solver... compared) {
    return with(copy -> copy.fixed = Arrays.stream(compared).toList());
  }

  /** Adds a solver whose settings follow the swept value. */
  public Sweep solver(String name, DoubleFunction<Solver> atValue) {
    DoubleFunction<Solver> named =
        x -> given("the solver " + name, atValue.apply(x), x).named(name);
    return with(
        copy -> copy.followers = Stream.concat(followers.stream(), Stream.of(named)).toList());
  }

  /** Sweeps the noise level −10·log₁₀ σ² from one value to another, inclusive. */
  public Sweep noiseDb(double from, double to, double step) {
    return along(Axis.of(Parameter.NOISE, Axis.range(from, to, step), Scenario::noiseDb));
  }

  /** Sweeps Eb/N0 in dB instead, as {@link Scenario#ebN0Db} defines it. */
  public Sweep ebN0Db(double from, double to, double step) {
    return along(Axis.of(Parameter.EB_N0, Axis.range(from, to, step), Scenario::ebN0Db));
  }

  /** Sweeps the signal-to-noise ratio in dB instead, as {@link Scenario#snrDb} defines it. */
  public Sweep snrDb(double from, double to, double step) {
    return along(Axis.of(Parameter.SNR, Axis.range(from, to, step), Scenario::snrDb));
  }

  /**
   * Sweeps the iteration instead, from 1 to this count. One solve gives a trial at all the points:
   * at each, the answer that the solver would return if that iteration were its last. The count
   * replaces its default limit. A solver that has stopped keeps its answer, and one without
   * iterations draws a level line.
   *
   * <p>{@link #run} refuses a solver whose answer is not that of one run of an {@link
   * org.alphamp.solver.IterativeSolver}, such as {@link org.alphamp.solver.Solvers#auto} where it
   * iterates, or one that takes each snapshot alone.
   */
  public Sweep overIterations(int count) {
    Checks.size("the number of iterations", count, 10_000);
    return along(Axis.of(Parameter.ITERATION, new double[] {1}, (base, t) -> base))
        .with(copy -> copy.iterations = count);
  }

  /** Sweeps R instead, at the scenario's noise level. */
  public Sweep rows(int from, int to, int step) {
    return along(
        Axis.of(Parameter.ROWS, Axis.range(from, to, step), (base, r) -> base.rows(r.intValue())));
  }

  /** Sweeps K instead. */
  public Sweep sparsity(int from, int to, int step) {
    return along(
        Axis.of(
            Parameter.SPARSITY,
            Axis.range(from, to, step),
            (base, k) -> base.sparsity(k.intValue())));
  }

  /** Sweeps anything else: each value changes the scenario. The name heads a column and an axis. */
  public Sweep over(String name, BiFunction<Scenario, Double, Scenario> change, double... values) {
    Checks.require(
        !CurveTables.COLUMNS.contains(name.toLowerCase(Locale.ROOT)),
        "the tables already have a column \"%s\": choose another name",
        name);
    return along(Axis.of(new Parameter(name, name, false), values, change));
  }

  /** Sweeps a value that only a {@link #solver} depends on. */
  public Sweep over(String name, double... values) {
    return over(name, (base, value) -> base, values);
  }

  /**
   * Also records these metrics. It is still the errors that end a point, so give the {@link
   * #trials} too. A point without errors no longer ends its curve.
   *
   * <p>If a results file lacks a metric, its trials run again for that metric alone.
   */
  public Sweep record(Metric... recorded) {
    List<Recorder> all =
        Stream.concat(metrics.stream(), Stream.of(recorded).map(Metric::recorder))
            .distinct()
            .toList();
    Set<String> names = new HashSet<>();
    all.forEach(
        one -> Checks.require(names.add(one.name()), "two metrics are named \"%s\"", one.name()));
    return with(
        copy -> {
          copy.metrics = all;
          copy.floor = floor == 0 ? -1 : floor;
        });
  }

  /**
   * Ends a point once it has this many symbol errors, or under importance sampling their precision,
   * 1/√count.
   */
  public Sweep untilErrors(long count) {
    Checks.require(count > 0, "the number of errors must be at least 1, but is %d", count);
    return with(
        copy -> {
          copy.errors = count;
          copy.precision = 0;
        });
  }

  /**
   * Ends a point once the standard error of its symbol error rate is at most this share of the
   * rate, and no trial carries over a tenth of its errors.
   */
  public Sweep untilPrecision(double relative) {
    Checks.require(
        relative > 0 && relative < 1,
        "the relative precision must lie between 0 and 1, such as 0.1, but is %s",
        relative);
    return with(copy -> copy.precision = relative);
  }

  /**
   * Measures rare errors. The matrices stay as they are, but the noise is pushed toward the
   * likeliest mistakes, and a tiny problem draws its rare symbols more often. Each trial's errors
   * are weighted to make up for that, so the rates are unbiased for any solver. A failure of
   * another kind, such as a divergence, is seen no sooner than by plain trials. {@link
   * Curves#table} warns where such failures may matter, and gives a bound that allows for them.
   *
   * <p>A point ends at a relative precision of 7 %, unless {@link #untilPrecision} sets another.
   * {@link #run} refuses a scenario without an alphabet or without noise, and one with a quantiser
   * or snapshots.
   *
   * <p>A mistake changes one entry, or two in a small problem, or swaps a non-zero with a zero if K
   * is told. A trial picks one, and shifts the noise to where it is as probable as the truth. At
   * least a tenth of the trials keep their noise, so no weight exceeds 10. A problem is tiny if it
   * has at most 128 rows and 16,384 signals, and its shifts then aim at the likeliest 64 wrong
   * signals. On a larger one, the search for missed mistakes grows each up to 16 entries, and
   * leaves out matrices beyond about 500 × 700. A solver of your own must give its iterations to
   * its result, or the warning about failed runs cannot be raised.
   *
   * <p>Also refused are a matrix whose column norms are not exact, a told K with over 2·10⁷ swaps,
   * a phase diagram, and a results file of plain trials.
   */
  public Sweep importanceSampling() {
    return with(copy -> copy.weighted = true);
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

  /** Ends a curve over the noise after its first point at or below this symbol error rate. */
  public Sweep downTo(double errorRate) {
    Checks.fraction("the error rate", errorRate);
    return with(copy -> copy.floor = errorRate);
  }

  /** Picks the draws. The default is 1. */
  public Sweep seed(long value) {
    return with(copy -> copy.seed = value);
  }

  /** The default is one thread for each core, and the most is 1024. */
  public Sweep threads(int count) {
    Checks.size("the number of threads", count, 1024);
    return with(copy -> copy.threads = count);
  }

  /**
   * Saves the tallies to a text file every second, and goes on from those that it holds. A rerun
   * after any interruption ends with the table of an unbroken run. It may ask for more errors,
   * trials, points or solvers, and what it leaves out stays in the file. If a solver's answers have
   * changed since the release that saved them, its points run afresh, and {@link Curves#read} shows
   * both.
   *
   * <p>{@link #run} refuses a file that is damaged, in use, or from another experiment.
   *
   * <p>A file still opens after an editor has changed its line ends, white space or encoding. A
   * read-only file is read but never replaced. A hidden lock file beside it keeps a second run out,
   * and one that a crash left does no harm.
   */
  public Sweep results(Path path) {
    return results(path, "");
  }

  /**
   * The same for a sweep with a prior, a matrix, a metric or a solver of your own. Change the
   * revision whenever you edit that code. In case you forget, the first trials of each saved point
   * are run again and must come out as before.
   *
   * <p>Another processor can round differently enough to trip that test for a solver or a metric of
   * your own. A fixed matrix, or a family of your own, is checked entry by entry.
   */
  public Sweep results(Path path, String ownRevision) {
    return with(
        copy -> {
          copy.file = path;
          copy.revision = ownRevision;
        });
  }

  /** Reports on the thread that calls {@link #run}, four times a second and once at the end. */
  public Sweep watch(Consumer<Progress> observer) {
    return with(copy -> copy.watcher = observer);
  }

  /**
   * Runs the trials. Whatever a matrix family, a draw from the prior or a watcher throws ends the
   * sweep, with the root cause in the message. So does a solver's lack of memory or of a class.
   *
   * @throws SweepInterruptedException if the thread is interrupted; it holds the curves so far
   */
  public Curves run() {
    try {
      return runSweepPoints();
    } catch (Throwable thrown) {
      throw FailurePolicy.ending(thrown);
    }
  }

  private Curves runSweepPoints() {
    Checks.require(solverCount() > 0, "a sweep needs solvers: give them with solvers(…)");
    Checks.require(
        iterations == 0 || followers.isEmpty(),
        "a solver's settings cannot follow the iteration: give it with solvers(…)");
    List<SweepPoint> sweepPoints = axis().values().stream().map(this::sweepPoint).toList();
    Set<String> taken = new HashSet<>();
    List<String> names = new ArrayList<>();
    sweepPoints.get(0).solvers().forEach(solver -> names.add(Names.claim(solver.name(), taken)));
    StopRule rule =
        new StopRule(
            errors,
            weighted && precision == 0 ? 1 / Math.sqrt((double) errors) : precision,
            minTrials,
            maxTrials,
            floor);
    Plan plan =
        new Plan(
            scenario.name(), axis().parameter(), names, sweepPoints, this::sweepPoint, rule, seed);
    try (ResultsFile results = file == null ? null : ResultsFile.open(file, revision, plan)) {
      Workers workers =
          cluster == null
              ? Workers.local(plan, threads)
              : new ClusterWorkers(plan, cluster, cellsASide);
      return new SweepRun(plan, workers, watcher, results).run();
    }
  }

  /** Draws again the trial of this number, counted from 0, at this value of the swept parameter. */
  public Trial trial(double value, long number) {
    return new Trial(number, scenarioAt(value).trial(seed, number));
  }

  /**
   * Runs the sweep's one solver over a grid of R/W and K/R with so many cells a side, at the
   * scenario's W and noise level. Set the {@link #trials} of a cell first.
   */
  public PhaseDiagram phaseDiagram(int side) {
    Checks.require(
        !weighted,
        "a phase diagram shows common failures, so it has no use for importance sampling");
    Checks.require(metrics.isEmpty(), "a phase diagram shows the share recovered, and no metric");
    Checks.require(solverCount() == 1, "a phase diagram takes one solver, not %d", solverCount());
    Checks.require(
        axis == null, "a phase diagram sweeps R and K itself, so give it no other points");
    Checks.require(
        minTrials == maxTrials,
        "a phase diagram needs the trials of a cell: give them with trials(n)");
    Checks.require(
        side >= 1 && side <= 100, "a phase diagram has 1 to 100 cells a side, not %d", side);
    return new PhaseDiagram(cells(side).run().single(), side);
  }

  /** The sweep over the cells of a phase diagram. */
  private Sweep cells(int side) {
    double[] cells = Axis.range(0, side * side - 1, 1);
    return over(
            "cell of " + cells.length,
            (base, cell) -> PhaseDiagram.cell(base, cell.intValue(), side),
            cells)
        .with(copy -> copy.cellsASide = side);
  }

  @Override
  public String toString() {
    return Text.format(
        "Sweep of %d solvers at %d points, seed %d: %s",
        solverCount(),
        axis == null ? 0 : Math.max(iterations, axis.values().size()),
        seed,
        scenario);
  }

  private int solverCount() {
    return fixed.size() + followers.size();
  }

  private Axis axis() {
    if (axis == null) {
      throw Checks.refusal("a sweep needs points: give them with noiseDb(from, to, step)");
    }
    return axis;
  }

  private SweepPoint sweepPoint(double x) {
    TrialSource source = scenarioAt(x);
    List<Solver> all =
        Stream.concat(fixed.stream(), followers.stream().map(follower -> follower.apply(x)))
            .map(solver -> given("a solver", solver, x))
            .toList();
    return new SweepPoint(iterations > 0 ? 1 : x, source, all, seed, metrics, iterations);
  }

  private TrialSource scenarioAt(double x) {
    TrialSource changed = given("the scenario", axis().change().apply(scenario, x), x).source();
    return weighted ? changed.withWeights() : changed;
  }

  private static <T> T given(String what, @Nullable T value, double x) {
    if (value == null) {
      throw new IllegalArgumentException(what + " is null at the value " + Text.number(x));
    }
    return value;
  }

  private Sweep along(Axis swept) {
    Parameter before = axis == null ? swept.parameter() : axis.parameter();
    Checks.require(
        before.equals(swept.parameter()),
        "a sweep varies one thing, and this one already varies %s. Fix the others in its scenario",
        before.column());
    return with(copy -> copy.axis = swept);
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
