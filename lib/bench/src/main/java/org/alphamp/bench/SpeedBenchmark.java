package org.alphamp.bench;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Trial;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.prior.Prior;
import org.alphamp.solver.Problem;
import org.alphamp.solver.Recovery;
import org.alphamp.solver.Solver;
import org.alphamp.solver.Solvers;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/**
 * The work that tools/benchmarks/peers times in Python, at 16 dB. The first four are the paper's
 * problem.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 7, time = 1) // the JIT can drop and redo a kernel for about 6 seconds
@Measurement(iterations = 5, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
@State(Scope.Thread)
public class SpeedBenchmark {
  private static final Scenario SCENARIO = Scenario.paperRademacher().noiseDb(16);
  static final List<Problem> PROBLEMS =
      LongStream.range(0, 20).mapToObj(n -> SCENARIO.trial(1, n).problem()).toList();

  private static final Scenario GAUSSIAN = SCENARIO.matrix(MatrixFamily.gaussian());
  private final Problem small = GAUSSIAN.trial(1, 0).problem();
  private final Problem large = GAUSSIAN.rows(800).columns(2000).sparsity(78).trial(1, 0).problem();
  private final Problem five =
      GAUSSIAN.prior(Prior.uniform(-3, -1, 1, 3)).sparsity(20).trial(1, 0).problem();
  private final List<Problem> many = onOneMatrix(GAUSSIAN, 0);
  private final double[][] smallRows = small.matrix().toArray();
  private final double[][] largeRows = large.matrix().toArray();
  private long number;

  @Benchmark
  @OperationsPerInvocation(10)
  public Recovery algorithm1Iteration() {
    return Solvers.algorithm1().iterations(10).tolerance(0).solve(PROBLEMS.get(0));
  }

  @Benchmark
  @OperationsPerInvocation(50)
  public Recovery ampIteration() {
    return Solvers.amp().iterations(50).tolerance(0).solve(PROBLEMS.get(0));
  }

  @Benchmark
  @OperationsPerInvocation(20)
  public void spgl1Solve(Blackhole sink) {
    PROBLEMS.forEach(problem -> sink.consume(Solvers.spgl1().solve(problem)));
  }

  @Benchmark
  public int ampTrial() {
    return errors(SCENARIO, Solvers.amp());
  }

  @Benchmark
  @OperationsPerInvocation(20)
  public Recovery ampGaussian() {
    return Solvers.amp().iterations(20).tolerance(0).solve(small);
  }

  @Benchmark
  @OperationsPerInvocation(20)
  public Recovery ampGaussianLarge() {
    return Solvers.amp().iterations(20).tolerance(0).solve(large);
  }

  /** Only the benchmarks that need it wait for it. */
  @State(Scope.Thread)
  public static class Huge {
    final Problem problem = GAUSSIAN.rows(4000).columns(10_000).sparsity(391).trial(1, 0).problem();
  }

  @Benchmark
  @OperationsPerInvocation(20)
  public Recovery ampGaussianHuge(Huge huge) {
    return Solvers.amp().iterations(20).tolerance(0).solve(huge.problem);
  }

  @Benchmark
  @OperationsPerInvocation(20)
  public List<Recovery> ampManyVectors() {
    return Solvers.amp().iterations(20).tolerance(0).solveAll(many);
  }

  @Benchmark
  @OperationsPerInvocation(10)
  public Recovery algorithm1Gaussian() {
    return Solvers.algorithm1().iterations(10).tolerance(0).solve(small);
  }

  @Benchmark
  @OperationsPerInvocation(10)
  public Recovery algorithm1FiveSymbols() {
    return Solvers.algorithm1().iterations(10).tolerance(0).solve(five);
  }

  @Benchmark
  public Recovery vampNewMatrix() {
    return vampOnACopy(smallRows, small);
  }

  @Benchmark
  public Recovery vampNewMatrixLarge() {
    return vampOnACopy(largeRows, large);
  }

  /** The copy is timed too, because nothing else makes VAMP forget its decomposition. */
  private static Recovery vampOnACopy(double[][] rows, Problem problem) {
    Problem fresh =
        Problem.of(Matrices.of(rows), problem.measurements(), problem.prior())
            .withNoiseVariance(SCENARIO.noiseVariance());
    return Solvers.vamp().iterations(20).tolerance(0).solve(fresh);
  }

  @Benchmark
  public int ampGaussianTrial() {
    return errors(GAUSSIAN, Solvers.amp());
  }

  static final Scenario MIMO =
      Scenario.mimo(16, 16, Prior.qam(16)).noiseDb(-10 * Math.log10(0.005));

  @Benchmark
  public int epMimoTrial() {
    return errors(MIMO, Solvers.ep());
  }

  @Benchmark
  public int autoMimoTrial() {
    return errors(MIMO, Solvers.auto());
  }

  private int errors(Scenario scenario, Solver solver) {
    Trial trial = scenario.trial(1, number++);
    return trial.errors(solver.solve(trial.problem()));
  }

  /** 256 problems on the matrix of this trial. */
  static List<Problem> onOneMatrix(Scenario scenario, long trial) {
    Scenario fixed =
        scenario.matrix(MatrixFamily.fixed(scenario.trial(1, trial).problem().matrix()));
    return LongStream.range(0, 256).mapToObj(n -> fixed.trial(2, n).problem()).toList();
  }
}
