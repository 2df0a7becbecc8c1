package org.alphamp.bench;

import com.google.gson.Gson;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.alphamp.SmallFamilies;
import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Trial;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.prior.Alphabet;
import org.alphamp.solver.Problem;
import org.alphamp.solver.Recovery;
import org.alphamp.solver.Solver;
import org.alphamp.solver.Solvers;

/**
 * Runs the detectors on one of {@link SmallFamilies}, and writes the same draws for the prototype
 * in tools/benchmarks/peers. The draws of one family take up to 2 kB for each symbol.
 */
public final class DetectionBenchmark {
  private static final long SEED = 1;
  private static final long WARM_UP_NANOSECONDS = 6_000_000_000L; // the JIT takes 4 to 5 seconds

  private DetectionBenchmark() {}

  /** By column heading. The targets apply to the first. */
  private static Map<String, Solver> solvers() {
    Map<String, Solver> solvers = new LinkedHashMap<>();
    solvers.put("auto", Solvers.auto());
    solvers.put("auto, not told σ²", Solvers.auto().withoutNoiseVariance());
    solvers.put("EP", Solvers.ep());
    solvers.put("LMMSE", Solvers.lmmse());
    return solvers;
  }

  /** Takes the family's number from 0, the symbols to draw, and files for the summary and draws. */
  public static void main(String[] arguments) throws IOException {
    List<Scenario> families = List.copyOf(SmallFamilies.all().values());
    Scenario family = families.get(Integer.parseInt(arguments[0]));
    int trials = -Math.floorDiv(-Integer.parseInt(arguments[1]), family.columns());
    boolean told = SmallFamilies.toldK(family.name());
    warmUp(told ? Solvers.auto() : Solvers.auto().withoutSparsity(), family);
    Map<String, Object> scores = new LinkedHashMap<>();
    solvers()
        .forEach(
            (name, solver) ->
                scores.put(name, score(told ? solver : solver.withoutSparsity(), family, trials)));
    Map<String, Object> summary =
        Map.of(
            "name",
            family.name(),
            "families",
            families.size(),
            "seed",
            SEED,
            "trials",
            trials,
            "model",
            model(family.trial(SEED, 0).problem(), told),
            "solvers",
            scores);
    Files.writeString(Path.of(arguments[2]), new Gson().toJson(summary));
    writeDraws(family, trials, Path.of(arguments[3]));
  }

  private static void warmUp(Solver solver, Scenario family) {
    long began = System.nanoTime();
    for (int n = 0; System.nanoTime() - began < WARM_UP_NANOSECONDS; n++) {
      solver.solve(family.trial(SEED + 1, n).problem());
    }
  }

  /** Each solver draws for itself, so that it finds no matrix already decomposed by another. */
  private static Map<String, Number> score(Solver solver, Scenario family, int trials) {
    long nanoseconds = 0;
    int errors = 0;
    int confident = 0;
    double predicted = 0;
    for (int n = 0; n < trials; n++) {
      Trial trial = family.trial(SEED, n);
      long start = System.nanoTime();
      Recovery recovery = solver.solve(trial.problem());
      nanoseconds += System.nanoTime() - start;
      errors += trial.errors(recovery);
      if (recovery.hasPosterior()) {
        confident += confidentErrors(trial, recovery);
        predicted += Arrays.stream(recovery.confidence()).map(p -> 1 - p).sum();
      }
    }
    return Map.of(
        "errors", errors,
        "confident", confident,
        "predicted", predicted,
        "microseconds", 1e-3 * nanoseconds / trials);
  }

  /** How many wrong symbols have a confidence above 0.999. */
  private static int confidentErrors(Trial trial, Recovery recovery) {
    double[] b = trial.signal();
    double[] decided = recovery.symbols();
    double[] confidence = recovery.confidence();
    int parts = b.length / confidence.length;
    int count = 0;
    for (int i = 0; i < b.length; i += parts) {
      boolean wrong = decided[i] != b[i] || decided[i + parts - 1] != b[i + parts - 1];
      count += wrong && confidence[i / parts] > 0.999 ? 1 : 0;
    }
    return count;
  }

  /** The problem in real form. The two parts of a square QAM are independent and alike. */
  private static Map<String, Object> model(Problem problem, boolean told) {
    Alphabet alphabet = (Alphabet) problem.prior();
    int parts = Priors.parts(alphabet);
    Map<Double, Double> chances = new TreeMap<>();
    for (int s = 0; s < alphabet.size(); s++) {
      chances.merge(alphabet.symbols()[parts * s], alphabet.probabilities()[s], Double::sum);
    }
    return Map.of(
        "rows", problem.matrix().rows(),
        "columns", problem.matrix().columns(),
        "parts", parts,
        "levels", List.copyOf(chances.keySet()),
        "chances", List.copyOf(chances.values()),
        "noise", problem.noiseVariance().orElseThrow(),
        "k", told ? problem.sparsity().orElseThrow() : 0);
  }

  /** For each trial the rows of Ψ, then v, then b, as little-endian doubles. */
  private static void writeDraws(Scenario family, int trials, Path file) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 20)) {
      for (int n = 0; n < trials; n++) {
        Trial trial = family.trial(SEED, n);
        for (double[] row : trial.problem().matrix().toArray()) {
          out.write(bytes(row));
        }
        out.write(bytes(trial.problem().measurements()));
        out.write(bytes(trial.signal()));
      }
    }
  }

  private static byte[] bytes(double[] values) {
    byte[] bytes = new byte[Double.BYTES * values.length];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(values);
    return bytes;
  }
}
