package org.alphamp.bench;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Trial;
import org.alphamp.solver.Problem;
import org.alphamp.solver.Recovery;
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

/** The work that tools/peers.py times in NumPy: the paper's Rademacher problem at 16 dB. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 10, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
@State(Scope.Thread)
public class SpeedBenchmark {
  private static final Scenario SCENARIO = Scenario.paperRademacher().noiseDb(16);
  static final List<Problem> PROBLEMS =
      LongStream.range(0, 20).mapToObj(n -> SCENARIO.trial(1, n).problem()).toList();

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
    Trial trial = SCENARIO.trial(1, number++);
    return trial.errors(Solvers.amp().solve(trial.problem()));
  }
}
