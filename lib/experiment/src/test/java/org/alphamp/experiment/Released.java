package org.alphamp.experiment;

import static java.util.Map.entry;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.prior.Prior;
import org.alphamp.prior.Quantiser;
import org.alphamp.solver.Likelihood;
import org.alphamp.solver.Recovery;
import org.alphamp.solver.Solver;
import org.alphamp.solver.Solvers;

/**
 * The sweeps and draws that are kept from each release, under {@code released/VERSION}. Run this
 * class against a release's jar, with that folder as its argument, to make them. Add sweeps and
 * draws for what a release brings, and leave those of earlier releases as they are.
 */
public final class Released {
  static final int SAVED = 20;
  static final int RESUMED = 50;
  static final String REVISION = "v1";

  private static final Solver MATCHED =
      problem -> Recovery.of(problem, problem.matrix().applyTransposed(problem.measurements()));

  /** Takes the decisions, as the estimate would tie its fingerprint to one processor. */
  private static final Solver WRAPPED =
      problem -> Recovery.of(problem, Solvers.auto().solve(problem).symbols());

  private static final Scenario SMALL = Scenario.paperRademacher().sparsity(4).columns(64).rows(40);
  private static final Scenario COMPLEX =
      Scenario.of(MatrixFamily.complexGaussian(), 24, 16, Prior.qam(4));

  private static final Scenario MIMO = Scenario.mimo(6, 4, Prior.qam(16));
  private static final Scenario QUANTISED = SMALL.quantised(3);
  private static final Scenario THRESHOLDS = SMALL.quantised(Quantiser.of(-0.3, 0, 0.2));
  private static final Scenario SNAPSHOTS = SMALL.rows(24).snapshots(3);
  private static final Scenario PER_ENTRY =
      SMALL.prior(
          Prior.uniform(0, -1, 1)
              .perEntry(
                  IntStream.range(0, SMALL.columns())
                      .mapToObj(
                          w ->
                              w < 8
                                  ? new double[] {0.5, 0.375, 0.125}
                                  : new double[] {0.96, 0.02, 0.02})
                      .toArray(double[][]::new)));

  private static final Scenario BURSTS =
      SMALL.channel(noise -> Likelihood.impulsive(0.05, noise, 50 * noise));
  private static final Scenario DISTORTED =
      SMALL.channel(noise -> Likelihood.distortion(noise, 0.01));
  private static final Scenario UNEQUAL =
      SMALL.channel(
          noise ->
              Likelihood.variances(
                  IntStream.range(0, SMALL.rows())
                      .mapToDouble(r -> noise * (1 + r % 3))
                      .toArray()));
  private static final Scenario LAPLACE =
      Scenario.of(MatrixFamily.gaussian(), 40, 64, Prior.sparse(0.1, Prior.laplace(1)));

  /** With 65,536 matrix entries or more, some solvers work in single precision. */
  private static final Scenario LARGE = Scenario.paperRademacher();

  static final Map<String, Sweep> SWEEPS =
      new TreeMap<>(
          Map.ofEntries(
              // Since 1.0.0.
              entry(
                  "built-in",
                  noisy(
                      SMALL,
                      Solvers.amp(),
                      Solvers.algorithm1(),
                      Solvers.vamp(),
                      Solvers.spgl1(),
                      Solvers.ampBpdn())),
              entry("auto", noisy(SMALL, Solvers.auto(), Solvers.amp())),
              entry("own-solver", noisy(SMALL, MATCHED.named("matched filter"))),
              entry("own-solver-on-auto", noisy(SMALL, WRAPPED.named("wrapped"))),
              entry("complex", noisy(COMPLEX, Solvers.amp(), Solvers.vamp())),
              entry(
                  "rows",
                  Sweep.of(SMALL.matrix(MatrixFamily.gaussian()).noiseDb(14))
                      .solvers(Solvers.amp())
                      .rows(32, 48, 8)),
              // Since 1.1.0.
              entry(
                  "bits",
                  Sweep.of(MIMO.named("uplink"))
                      .solvers(
                          Solvers.auto(),
                          Solvers.search(),
                          Solvers.ep(),
                          Solvers.lmmse(),
                          Solvers.exact())
                      .ebN0Db(4, 7, 3)),
              entry("quantised", noisy(QUANTISED, Solvers.auto(), Solvers.amp(), Solvers.vamp())),
              entry("thresholds", noisy(THRESHOLDS, Solvers.amp())),
              entry("snapshots", noisy(SNAPSHOTS, Solvers.auto(), Solvers.amp(), Solvers.vamp())),
              entry("per-entry", noisy(PER_ENTRY, Solvers.ep(), Solvers.amp(), Solvers.vamp())),
              entry(
                  "fixed-matrix",
                  noisy(
                      SMALL.matrix(MatrixFamily.fixed(Matrices.rademacher(40, 64, 7L))),
                      Solvers.amp(),
                      Solvers.omp())),
              entry(
                  "weighted",
                  Sweep.of(SMALL)
                      .solvers(Solvers.search(), Solvers.amp())
                      .noiseDb(14, 16, 2)
                      .importanceSampling()),
              entry(
                  "weighted-bits",
                  Sweep.of(MIMO)
                      .solvers(Solvers.ep(), Solvers.lmmse())
                      .ebN0Db(10, 13, 3)
                      .importanceSampling()),
              // Since 1.2.0.
              entry("single-precision", large(LARGE)),
              entry("single-precision-dense", large(LARGE.matrix(MatrixFamily.gaussian()))),
              entry("bursts", noisy(BURSTS, Solvers.auto(), Solvers.amp())),
              entry("distortion", noisy(DISTORTED, Solvers.amp(), Solvers.vamp())),
              entry("variances", noisy(UNEQUAL, Solvers.amp(), Solvers.lmmse())),
              entry("density", noisy(LAPLACE, Solvers.auto(), Solvers.amp())),
              entry("within", noisy(SMALL, Solvers.spgl1().within(-1, 1)))));

  private Released() {}

  private static Sweep noisy(Scenario scenario, Solver... solvers) {
    return Sweep.of(scenario).solvers(solvers).noiseDb(10, 13, 3);
  }

  private static Sweep large(Scenario scenario) {
    return Sweep.of(scenario)
        .solvers(Solvers.amp(), Solvers.algorithm1(), Solvers.ampBpdn())
        .noiseDb(16, 16, 1);
  }

  /** For each kind of trial: numbers that depend on all of its Ψ, b and v. */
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
    // Since 1.1.0.
    Map.of(
            "MIMO", MIMO.ebN0Db(6),
            "MIMO, correlated", Scenario.mimo(6, 4, Prior.psk(8), 0.6),
            "MIMO, PAM", Scenario.mimo(6, 4, Prior.pam(4)),
            "MIMO, quantised", MIMO.quantised(2),
            "quantised", QUANTISED,
            "thresholds", THRESHOLDS,
            "snapshots", SNAPSHOTS,
            "snapshots, complex", Scenario.mimo(6, 12, Prior.qam(4).withDensity(0.3)).snapshots(2),
            "snapshots, mixture", SNAPSHOTS.prior(Prior.bernoulliGaussian(0.3, 2)),
            "per entry", PER_ENTRY)
        .forEach((name, scenario) -> draws.put(name, digest(scenario.trial(3, 11))));
    Map.of("K", SMALL, "independent", SMALL.prior(Prior.sparse(0.1, -1, 1)), "MIMO", MIMO)
        .forEach((name, scenario) -> draws.put("weighted, " + name, weighted(scenario)));
    // Since 1.2.0.
    Map.of("bursts", BURSTS, "distortion", DISTORTED, "variances", UNEQUAL, "density", LAPLACE)
        .forEach((name, scenario) -> draws.put(name, digest(scenario.trial(3, 11))));
    draws.put("weighted, tiny", weighted(Scenario.of(MatrixFamily.gaussian(), 6, 4, Prior.pam(2))));
    return draws;
  }

  /** Several trials, as only some are shifted, with their weights. */
  private static double[] weighted(Scenario scenario) {
    Sweep sweep = noisy(scenario, Solvers.amp()).importanceSampling();
    return IntStream.range(0, 6)
        .mapToObj(number -> sweep.trial(13, number))
        .flatMapToDouble(
            trial ->
                DoubleStream.concat(
                    Arrays.stream(digest(trial)), DoubleStream.of(Math.log(trial.weight()))))
        .toArray();
  }

  private static double[] digest(Trial trial) {
    double[] entries =
        Arrays.stream(trial.problem().matrix().toArray()).flatMapToDouble(Arrays::stream).toArray();
    double[] measurements =
        IntStream.range(0, trial.problem().snapshots())
            .mapToObj(l -> trial.problem().snapshot(l).measurements())
            .flatMapToDouble(Arrays::stream)
            .toArray();
    return Stream.of(entries, trial.signal(), measurements)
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
