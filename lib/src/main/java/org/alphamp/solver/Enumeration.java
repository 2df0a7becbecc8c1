package org.alphamp.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Identity;
import org.alphamp.internal.Logs;
import org.alphamp.internal.Text;
import org.alphamp.prior.Alphabet;

/** The true posterior, by weighing every signal that the prior, and K if it is told, allow. */
final class Enumeration implements Solver {
  private static final double MOST_SIGNALS = 1e8;
  private static final double MOST_SHARED =
      2e6; // for snapshots, which keep a weight for each support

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
    if (problem.snapshots() > 1 && !SharedSupport.couples(problem)) {
      return Simplified.eachAlone(problem, this::solve);
    }
    double signals = signals(problem) * problem.snapshots();
    double most = problem.snapshots() > 1 ? MOST_SHARED : MOST_SIGNALS;
    problem.checkSparsity();
    Checks.require(
        signals <= most && problem.entries() <= 1000,
        "exact() would weigh %s signals of %d entries, and its limits are %s and 1000: use Solvers.auto()",
        Text.number(signals),
        problem.entries(),
        Text.number(most));
    double floored = noise + new Entries(problem, false).leastVariance();
    double[][] logs =
        problem.snapshots() > 1
            ? shared(problem, floored)
            : new Walk(problem, floored, (support, weight) -> weight).logPosterior();
    double[][] posterior =
        Arrays.stream(logs)
            .map(row -> Arrays.stream(row).map(Math::exp).toArray())
            .toArray(double[][]::new);
    Belief belief = Belief.ofPosterior(problem, alphabet, posterior).withLogs(() -> logs);
    return new Recovery(
        name(), belief, 1, StopReason.CONVERGED, Scales.residualBound(problem, noise));
  }

  /**
   * Given the support the snapshots are independent. So a first walk through each sums its
   * likelihood for every support, and a second weighs its signals by those of the others.
   */
  private static double[][] shared(Problem problem, double noise) {
    List<Map<BitSet, Double>> own = new ArrayList<>();
    Map<BitSet, Double> joint = new HashMap<>();
    for (int l = 0; l < problem.snapshots(); l++) {
      Map<BitSet, Double> sums = new HashMap<>();
      new Walk(
              problem.snapshot(l),
              noise,
              (support, weight) -> {
                if (Double.isFinite(weight)) {
                  sums.merge((BitSet) support.clone(), weight, Logs::sum);
                }
                return weight;
              })
          .logPosterior();
      sums.replaceAll((support, sum) -> sum - logPrior(problem, support));
      sums.forEach((support, sum) -> joint.merge(support, sum, Double::sum));
      own.add(sums);
    }
    return Belief.joined(
        IntStream.range(0, own.size())
            .mapToObj(
                l ->
                    new Walk(
                            problem.snapshot(l),
                            noise,
                            (support, weight) ->
                                weight
                                    + (joint.getOrDefault(support, 0.0)
                                        - own.get(l).getOrDefault(support, 0.0)))
                        .logPosterior())
            .toList());
  }

  private static double logPrior(Problem problem, BitSet support) {
    Alphabet alphabet = (Alphabet) problem.prior();
    int zero = alphabet.indexOf(0, 0);
    double log = 0;
    for (int w = 0; w < problem.entries(); w++) {
      double chance = 0;
      for (int s = 0; s < alphabet.size(); s++) {
        chance += (s != zero) == support.get(w) ? alphabet.probabilityAt(w, s) : 0;
      }
      log += Math.log(chance);
    }
    return log;
  }

  /** At most how many signals one snapshot can have. */
  static double signals(Problem problem) {
    Alphabet alphabet = (Alphabet) problem.prior();
    double possible =
        alphabet.entries().isEmpty()
            ? Double.POSITIVE_INFINITY
            : Arrays.stream(problem.probabilities())
                .mapToDouble(row -> (double) Arrays.stream(row).filter(p -> p > 0).count())
                .reduce(1, (a, b) -> a * b);
    return Math.min(possible, signals(problem, alphabet));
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
}
