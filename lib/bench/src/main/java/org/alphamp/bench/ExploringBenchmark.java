package org.alphamp.bench;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.alphamp.experiment.Scenario;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.prior.Prior;
import org.alphamp.prior.SparsePrior;
import org.alphamp.prior.Support;
import org.alphamp.solver.Problem;
import org.alphamp.solver.Solver;
import org.alphamp.solver.Solvers;

/** What a researcher waits for: many vectors, a support, a new prior, and VAMP on a hard matrix. */
public final class ExploringBenchmark {
  private static final Scenario PAPER = Scenario.paperRademacher().noiseDb(20);

  private ExploringBenchmark() {}

  public static void main(String[] arguments) {
    Report.start();
    inABatch(Solvers.lmmse());
    inABatch(Solvers.auto());
    for (Prior slab :
        List.of(
            Prior.uniform(-1, 1), Prior.uniform(1), Prior.pam(4), Prior.bernoulliGaussian(1, 1))) {
      List.of(Support.markov(1 / 32.0, 4), Support.blocks(1 / 32.0, 4), Support.onePer(32))
          .forEach(support -> coupled(Prior.sparse(support, slab)));
    }
    Map<String, Supplier<Prior>> densities =
        Map.of(
            "exp(−x²/2)", () -> Prior.ofDensity(x -> Math.exp(-x * x / 2), -6, 6),
            "exp(−abs(x)^0.7)",
                () -> Prior.ofDensity(x -> Math.exp(-Math.pow(Math.abs(x), 0.7)), -20, 20),
            "x⁴ exp(−2x²)",
                () -> Prior.ofDensity(x -> x * x * x * x * Math.exp(-2 * x * x), -3, 3));
    new TreeMap<>(densities).forEach(ExploringBenchmark::newPrior);
    banded(1000);
    double smaller = banded(1800);
    double larger = banded(2000);
    Report.row(
        "vamp() on a banded matrix, 990 × 1800 and 1100 × 2000",
        Text.format("%.2f s and %.2f s", smaller, larger),
        "at most 3 times as long",
        larger <= 3 * smaller);
  }

  private static double warmRatio(Runnable above, Runnable below) {
    for (double warm = 0; warm < 4; ) {
      warm += Report.seconds(above) + Report.seconds(below);
    }
    return Report.timeRatio(above, below);
  }

  private static void inABatch(Solver solver) {
    List<List<Problem>> channels =
        IntStream.range(0, 16)
            .mapToObj(n -> SpeedBenchmark.onOneMatrix(SpeedBenchmark.MIMO, n))
            .toList();
    double ratio =
        warmRatio(
            () -> channels.forEach(problems -> problems.forEach(solver::solve)),
            () -> channels.forEach(solver::solveAll));
    Report.row(
        solver.name() + ", solveAll on 256 vectors for each 16 × 16 16-QAM channel",
        Text.format("%.1f times as fast as a loop", ratio),
        "at least 1.5",
        ratio >= 1.5);
  }

  /** The same problems are solved with the support, and as if their entries were independent. */
  private static void coupled(SparsePrior prior) {
    Scenario scenario = Scenario.of(MatrixFamily.rademacher(), 205, 512, prior).noiseDb(16);
    List<Problem> problems =
        LongStream.range(0, 200).mapToObj(n -> scenario.trial(1, n).problem()).toList();
    List<Problem> independent =
        problems.stream().map(problem -> problem.withPrior(prior.independent())).toList();
    Solver amp = Solvers.amp().iterations(20).tolerance(0);
    double ratio =
        warmRatio(() -> problems.forEach(amp::solve), () -> independent.forEach(amp::solve));
    Report.row(
        "an AMP iteration under " + prior,
        Text.format("%.2f times one under independent entries", ratio),
        "at most 1.5",
        ratio <= 1.5);
  }

  private static void newPrior(String name, Supplier<Prior> density) {
    beside(
        name + ", first solve",
        density,
        14,
        scenario -> Solvers.amp().solve(scenario.trial(1, 0).problem()));
    beside(
        name + ", state evolution at ten noise levels",
        density,
        16,
        scenario ->
            IntStream.range(0, 10)
                .forEach(n -> scenario.noiseDb(4 + 3 * n).stateEvolution().mse()));
  }

  /** Making the prior is timed too. */
  private static void beside(
      String what, Supplier<Prior> density, int most, Consumer<Scenario> work) {
    Supplier<Prior> mixture =
        () ->
            Prior.gaussianMixture(
                new double[] {0.5, 0.5}, new double[] {-1, 1}, new double[] {0.1, 0.1});
    Runnable own = () -> work.accept(PAPER.prior(density.get()).sparsity(20));
    double ratio = warmRatio(own, () -> work.accept(PAPER.prior(mixture.get()).sparsity(20)));
    Report.row(
        "ofDensity " + what,
        Text.format("%.0f ms, %.1f times a mixture's", 1e3 * Report.seconds(own), ratio),
        "at most " + most,
        ratio <= most);
  }

  /** Ten blocks of columns, each of which meets two of eleven blocks of rows, at 100 dB. */
  private static double banded(int columns) {
    int rows = columns * 11 / 20;
    Random random = new Random(1);
    double[][] entries =
        Vectors.table(
            rows,
            columns,
            (r, w) ->
                Math.floorDiv(11 * r / rows - 10 * w / columns, 2) == 0
                    ? random.nextGaussian()
                    : 0);
    MatrixFamily fixed = MatrixFamily.fixed(Matrices.unitColumns(Matrices.of(entries)));
    Problem problem =
        Scenario.of(fixed, rows, columns, Prior.bernoulliGaussian(0.4, 1))
            .noiseDb(100)
            .trial(1, 0)
            .problem();
    return Report.seconds(() -> Solvers.vamp().tolerance(0).solve(problem));
  }
}
