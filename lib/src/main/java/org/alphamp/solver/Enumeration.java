package org.alphamp.solver;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Identity;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Logs;
import org.alphamp.internal.Text;
import org.alphamp.internal.kernel.Kernels;
import org.alphamp.prior.Alphabet;

/** The true posterior, by weighing every signal that the prior, and K if it is told, allow. */
final class Enumeration implements Solver {
  private static final double MOST_SIGNALS = 1e8;

  @Override
  public String name() {
    return "exact";
  }

  @Override
  public String toString() {
    return name();
  }

  @Override
  public Recovery solve(Problem problem) {
    Identity.called(this);
    if (!(problem.prior() instanceof Alphabet alphabet)) {
      throw new IllegalArgumentException("exact() needs an alphabet, not " + problem.prior());
    }
    double noise = problem.noiseVarianceFor("exact()");
    double signals = signals(problem, alphabet);
    problem.checkSparsity();
    Checks.require(
        signals <= MOST_SIGNALS && problem.entries() <= 1000,
        "exact() would weigh %s signals of %d entries, and its limits are %s and 1000: use Solvers.auto()",
        Text.number(signals),
        problem.entries(),
        Text.number(MOST_SIGNALS));
    Walk walk = new Walk(problem, alphabet, noise + new Entries(problem, false).leastVariance());
    double[][] logs = walk.logPosterior();
    double[][] posterior =
        Arrays.stream(logs)
            .map(row -> Arrays.stream(row).map(Math::exp).toArray())
            .toArray(double[][]::new);
    Belief belief = Belief.ofPosterior(problem, alphabet, posterior).withLogs(() -> logs);
    return new Recovery(
        name(), belief, 1, StopReason.CONVERGED, Scales.residualBound(problem, noise));
  }

  private static double signals(Problem problem, Alphabet alphabet) {
    double symbols = (double) Arrays.stream(alphabet.probabilities()).filter(p -> p > 0).count();
    int entries = problem.entries();
    if (problem.sparsity().isEmpty()) {
      return Math.pow(symbols, entries);
    }
    int k = problem.sparsity().getAsInt();
    if (alphabet.density() == 1) {
      return k == entries ? Math.pow(symbols, k) : 0;
    }
    return IntStream.range(0, k)
        .mapToDouble(i -> (symbols - 1) * (entries - i) / (k - i))
        .reduce(1, (a, b) -> a * b);
  }

  /**
   * A depth-first walk. Weights are kept as logarithms, so that the least of them still has a size.
   */
  private static final class Walk {
    private final double[][] columns;
    private final double[][] residuals; // after each number of entries
    private final double[] symbols;
    private final double[] logPrior;
    private final int zero;
    private final int parts;
    private final int sparsity; // −1 if unknown
    private final double noise;
    private final int entries;
    private final double[][] sums;
    private final double[] ends; // of the signals that are zero from each entry on

    Walk(Problem problem, Alphabet alphabet, double noise) {
      double[][] rows = problem.matrix().toArray();
      columns =
          IntStream.range(0, rows[0].length)
              .mapToObj(w -> Arrays.stream(rows).mapToDouble(row -> row[w]).toArray())
              .toArray(double[][]::new);
      entries = problem.entries();
      residuals = new double[entries + 1][rows.length];
      residuals[0] = problem.measurements();
      symbols = alphabet.symbols();
      logPrior = Arrays.stream(alphabet.probabilities()).map(Math::log).toArray();
      zero = alphabet.indexOf(0, 0);
      parts = problem.parts();
      sparsity = problem.sparsity().orElse(-1);
      this.noise = noise;
      sums = new double[alphabet.size()][entries];
      ends = new double[entries + 1];
      Arrays.stream(sums).forEach(row -> Arrays.fill(row, Double.NEGATIVE_INFINITY));
      Arrays.fill(ends, Double.NEGATIVE_INFINITY);
    }

    double[][] logPosterior() {
      visit(0, 0, 0);
      double ended = Double.NEGATIVE_INFINITY;
      for (int w = 0; zero >= 0 && w < entries; w++) {
        ended = Logs.sum(ended, ends[w]);
        sums[zero][w] = Logs.sum(sums[zero][w], ended);
      }
      return Logs.normalized(sums);
    }

    /** The weight of all the signals that begin as this one does before entry w. */
    private double visit(int w, int nonZeros, double logChance) {
      if (w == entries || nonZeros == sparsity) {
        double rest = w == entries ? 0 : (entries - w) * logPrior[zero];
        double weight =
            logChance + rest - Kernels.get().dot(residuals[w], residuals[w]) / (2 * noise);
        ends[w] = w == entries ? 0 : Logs.sum(ends[w], weight);
        return weight;
      }
      Interrupts.poll();
      double total = Double.NEGATIVE_INFINITY;
      for (int s = 0; s < logPrior.length; s++) {
        int count = nonZeros + (s == zero ? 0 : 1);
        boolean allowed = sparsity < 0 || (count <= sparsity && count + entries - w > sparsity);
        if (allowed && Double.isFinite(logPrior[s])) {

          for (int part = 0; part < parts; part++) {
            double[] before = residuals[w + part];
            Kernels.get()
                .combine(
                    1,
                    before,
                    -symbols[parts * s + part],
                    columns[parts * w + part],
                    residuals[w + 1]);
          }
          double weight = visit(w + 1, count, logChance + logPrior[s]);
          sums[s][w] = Logs.sum(sums[s][w], weight);
          total = Logs.sum(total, weight);
        }
      }
      return total;
    }
  }
}
