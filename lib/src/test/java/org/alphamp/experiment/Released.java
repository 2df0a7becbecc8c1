package org.alphamp.experiment;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.prior.Prior;
import org.alphamp.solver.Recovery;
import org.alphamp.solver.Solver;
import org.alphamp.solver.Solvers;

/**
 * The sweeps and draws that are kept from each release, under {@code released/VERSION}. Run this
 * class against a release's jar, with that folder as its argument, to make them.
 */
public final class Released {
  static final int SAVED = 20;
  static final int RESUMED = 50;
  static final String REVISION = "v1";

  private static final Solver MATCHED =
      problem -> Recovery.of(problem, problem.matrix().applyTransposed(problem.measurements()));
  private static final Solver WRAPPED =
      problem -> Recovery.of(problem, Solvers.auto().solve(problem).estimate());
  private static final Scenario SMALL = Scenario.paperRademacher().sparsity(4).columns(64).rows(40);
  private static final Scenario COMPLEX =
      Scenario.of(MatrixFamily.complexGaussian(), 24, 16, Prior.qam(4));

  static final Map<String, Sweep> SWEEPS =
      new TreeMap<>(
          Map.of(
              "built-in",
              noisy(
                  SMALL,
                  Solvers.amp(),
                  Solvers.algorithm1(),
                  Solvers.vamp(),
                  Solvers.spgl1(),
                  Solvers.ampBpdn()),
              "auto",
              noisy(SMALL, Solvers.auto(), Solvers.amp()),
              "own-solver",
              noisy(SMALL, MATCHED.named("matched filter")),
              "own-solver-on-auto",
              noisy(SMALL, WRAPPED.named("wrapped")),
              "complex",
              noisy(COMPLEX, Solvers.amp(), Solvers.vamp()),
              "rows",
              Sweep.of(SMALL.matrix(MatrixFamily.gaussian()).noiseDb(14))
                  .solvers(Solvers.amp())
                  .rows(32, 48, 8)));

  private Released() {}

  private static Sweep noisy(Scenario scenario, Solver... solvers) {
    return Sweep.of(scenario).solvers(solvers).noiseDb(10, 13, 3);
  }

  /** For each family with each prior: numbers that depend on all of a trial's Ψ, b and v. */
  static Map<String, double[]> draws() {
    List<MatrixFamily> families =
        List.of(
            MatrixFamily.rademacher(),
            MatrixFamily.gaussian(),
            MatrixFamily.demodulator(),
            MatrixFamily.subsampledDct(),
            MatrixFamily.complexGaussian(),
            MatrixFamily.zeroOne(),
            MatrixFamily.conditioned(100));
    List<Prior> priors =
        List.of(
            Prior.sparse(0.2, -1, 1),
            Prior.uniform(-3, -1, 1, 3),
            Prior.of(new double[] {2, 0, 1}, new double[] {0.1, 0.6, 0.3}),
            Prior.complex(new double[] {1, 0, 0, 2}, new double[] {0.3, 0.7}),
            Prior.psk(8),
            Prior.qam(16),
            Prior.qam(36).withDensity(0.5),
            Prior.bernoulliGaussian(0.3, 2),
            Prior.gaussianMixture(
                new double[] {0.5, 0.5}, new double[] {-1, 2}, new double[] {0, 1}));
    Map<String, double[]> draws = new TreeMap<>();
    for (MatrixFamily family : families) {
      for (int p = 0; p < priors.size(); p++) {
        Scenario scenario = Scenario.of(family, 70, 91, priors.get(p));
        draws.put(family.name() + ", prior " + p, digest(scenario.trial(1, p)));
        draws.put(
            family.name() + ", prior " + p + ", K", digest(scenario.sparsity(7).trial(-5, 1000)));
      }
    }
    return draws;
  }

  private static double[] digest(Trial trial) {
    double[] entries =
        Arrays.stream(trial.problem().matrix().toArray()).flatMapToDouble(Arrays::stream).toArray();
    return Stream.of(entries, trial.signal(), trial.problem().measurements())
        .mapToDouble(
            x ->
                IntStream.range(0, x.length).mapToDouble(i -> x[i] * StrictMath.sin(i + 1.0)).sum())
        .toArray();
  }

  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectories(Path.of(arguments[0]));
    for (var entry : SWEEPS.entrySet()) {
      String name = entry.getKey();
      Sweep sweep = entry.getValue();
      Curves saved = sweep.trials(SAVED).results(folder.resolve(name + ".txt"), REVISION).run();
      Export.csv(saved.table(), folder.resolve(name + "-saved.csv"));
      Export.csv(sweep.trials(RESUMED).run().table(), folder.resolve(name + "-resumed.csv"));
      Files.delete(folder.resolve("." + name + ".txt.lock"));
    }
    Files.writeString(
        folder.resolve("draws.json"), new Gson().toJson(draws()).replace("],", "],\n"));
  }
}
