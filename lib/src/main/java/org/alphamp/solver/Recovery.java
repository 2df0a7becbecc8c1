package org.alphamp.solver;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.ComplexArrays;
import org.alphamp.internal.Logs;
import org.alphamp.internal.Text;
import org.alphamp.internal.kernel.Kernels;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;

/** A solver's answer, and how it came to stop. No number in it is NaN. Arrays are copies. */
public final class Recovery {
  private final String solver;
  private final Belief belief;
  private final int iterations;
  private final StopReason stopReason;
  private final double[] residual;
  private final double unexplained;

  Recovery(String solver, Belief belief, int iterations, StopReason reason, double residualBound) {
    boolean finite = Double.isFinite(Kernels.get().maxAbs(belief.estimate()));
    this.solver = solver;
    this.belief = finite ? belief : belief.forgotten();
    this.iterations = iterations;
    residual = new double[belief.problem().matrix().rows()];
    belief.problem().residual(Checks.finite("the prior's mean", this.belief.estimate()), residual);
    unexplained = Math.sqrt(belief.problem().misfit(residual));
    boolean misfits = reason == StopReason.CONVERGED && !(unexplained <= residualBound);
    stopReason = !finite ? StopReason.DIVERGED : misfits ? StopReason.RESIDUAL_TOO_LARGE : reason;
  }

  /**
   * The result of a solver of your own. It counts as converged, and each entry is decided as the
   * symbol nearest to its estimate.
   */
  public static Recovery of(Problem problem, double[] estimate) {
    return of(problem, estimate, 0, StopReason.CONVERGED);
  }

  /** The same, for a solver that counts its iterations or can fail. */
  public static Recovery of(Problem problem, double[] estimate, int iterations, StopReason reason) {
    Checks.length("the estimate", estimate, problem.matrix().columns());
    double[] x = Checks.finite("estimate", estimate.clone());
    double[] symbols = problem.prior() instanceof Alphabet alphabet ? alphabet.nearest(x) : null;
    Belief belief = new Belief(problem, x, symbols, null);
    return new Recovery("own solver", belief, iterations, reason, Double.POSITIVE_INFINITY);
  }

  /**
   * The decided symbol of each entry. Several snapshots lie one after another, here and in {@link
   * #estimate}, {@link #confidence}, {@link #posterior} and {@link #llrs}.
   *
   * @throws IllegalStateException if the prior is not an alphabet
   */
  public double[] symbols() {
    double[] symbols = belief.symbols();
    if (symbols == null) {
      throw new IllegalStateException("the prior is no alphabet, so use estimate(): " + prior());
    }
    return shown(symbols.clone());
  }

  /** The decided symbols of one snapshot, counted from 0. */
  public double[] symbols(int snapshot) {
    return part(symbols(), snapshot);
  }

  /** The real-valued estimate of b: the posterior mean, or an ℓ1 solver's minimiser. */
  public double[] estimate() {
    return shown(belief.estimate().clone());
  }

  /** The estimate of one snapshot, counted from 0. */
  public double[] estimate(int snapshot) {
    return part(belief.estimate(), snapshot);
  }

  private double[] part(double[] all, int snapshot) {
    Problem problem = belief.problem();
    return shown(Stacked.part(all, problem.checkedSnapshot(snapshot), problem.snapshots()));
  }

  private double[] shown(double[] signal) {
    return ComplexArrays.marked(signal, prior().isComplex());
  }

  /**
   * For each of the W entries, the posterior probability that it is active, which means not zero.
   * If each snapshot was solved alone, this is the mean of their probabilities.
   *
   * @throws IllegalStateException if the solver gives no probabilities
   */
  public double[] activity() {
    if (belief.activity() != null) {
      return belief.activity().get();
    }
    double[][] table = table();
    int zero = ((Alphabet) prior()).indexOf(0, 0);
    double[] active = new double[belief.problem().entries()];
    for (int s = 0; s < table.length; s++) {
      for (int i = 0; s != zero && i < table[s].length; i++) {
        active[i % active.length] += table[s][i];
      }
    }
    return Arrays.stream(active)
        .map(sum -> Math.min(1, sum / belief.problem().snapshots()))
        .toArray();
  }

  /** Whether there are probabilities to ask for. They take an alphabet and a Bayesian solver. */
  public boolean hasPosterior() {
    return belief.posterior() != null;
  }

  /** The posterior probability that an entry, counted from 0, is this real symbol. */
  public double probability(int entry, double symbol) {
    return probability(entry, symbol, 0);
  }

  /** The posterior probability that an entry is the symbol re + i·im. */
  public double probability(int entry, double re, double im) {
    double[] all = posterior(entry);
    int s = ((Alphabet) prior()).indexOf(re, im);
    Checks.require(
        s >= 0, "%s is not a symbol of %s", im == 0 ? re : re + " + " + im + "i", prior());
    return all[s];
  }

  /** An entry's posterior probabilities, in the order of the alphabet's symbols. */
  public double[] posterior(int entry) {
    double[][] table = table();
    int entries = table[0].length;
    Checks.require(
        entry >= 0 && entry < entries,
        "there is no entry %d: they run from 0 to %d",
        entry,
        entries - 1);
    return Arrays.stream(table).mapToDouble(row -> row[entry]).toArray();
  }

  /** For each entry, the posterior probability of the symbol that was decided. */
  public double[] confidence() {
    double[] best = new double[table()[0].length];
    if (belief.problem().snapshots()
        > 1) { // a decision for all snapshots need not be each one's likeliest
      int[] decided = decided();
      Arrays.setAll(best, i -> table()[decided[i]][i]);
      return best;
    }
    for (double[] row : table()) {
      Arrays.setAll(best, w -> Math.max(best[w], row[w]));
    }
    return best;
  }

  /**
   * For each bit, the log-likelihood ratio ln P(0)/P(1), in the order of {@link Alphabet#bits}. It
   * is finite, and right even where a probability is too small for a double.
   *
   * @throws IllegalStateException if there is no posterior, or the alphabet's symbols have no
   *     labels
   */
  public double[] llrs() {
    double[][] table = table();
    Alphabet alphabet = (Alphabet) prior();
    int[] labels = alphabet.bits(alphabet.symbols());
    int width = labels.length / table.length;
    double[][] logs = belief.logPosterior();
    double[] llrs = new double[width * table[0].length];
    for (int i = 0; i < llrs.length; i++) {
      double[] sums = {Logs.NEVER, Logs.NEVER};
      for (int s = 0; s < logs.length; s++) {
        int bit = labels[width * s + i % width];
        sums[bit] = Logs.sum(sums[bit], logs[s][i / width]);
      }
      llrs[i] = sums[0] - sums[1];
    }
    return llrs;
  }

  /** Whether the stop reason is {@link StopReason#CONVERGED}. */
  public boolean converged() {
    return stopReason == StopReason.CONVERGED;
  }

  /** Why the solver stopped. */
  public StopReason stopReason() {
    return stopReason;
  }

  /** How many iterations ran. */
  public int iterations() {
    return iterations;
  }

  /** v − Ψ·estimate. */
  public double[] residual() {
    return ComplexArrays.marked(residual.clone(), belief.problem().isComplex());
  }

  /** The norm of the residual. After a good recovery it is about σ√R or less. */
  public double residualNorm() {
    return Math.sqrt(Kernels.get().dot(residual, residual));
  }

  /** The name of the algorithm that gave this result. */
  public String solver() {
    return solver;
  }

  /** The prior that the solver ended on: the problem's, or the one it learned. */
  public Prior prior() {
    return belief.problem().prior();
  }

  /**
   * The σ² that the solver ended on: the problem's, or the one it learned.
   *
   * @throws IllegalStateException if the solver neither was told σ² nor learned it
   */
  public double noiseVariance() {
    return belief
        .problem()
        .noiseVariance()
        .orElseThrow(
            () -> new IllegalStateException(solver + " was not told σ², and learned none"));
  }

  @Override
  public String toString() {
    String doubt =
        converged() && hasPosterior()
            ? Text.format(", expects %.2f wrong symbols", expectedErrors())
            : "";
    return Text.format(
        "%s: %s after %d iterations, residual %s%s",
        solver, stopReason, iterations, Text.number(residualNorm()), doubt);
  }

  /** The place in the alphabet of each decided symbol. */
  int[] decided() {
    double[] symbols = symbols();
    Alphabet alphabet = (Alphabet) prior();
    int parts = belief.problem().parts();
    return IntStream.range(0, symbols.length / parts)
        .map(i -> alphabet.indexOf(symbols[parts * i], parts == 2 ? symbols[2 * i + 1] : 0))
        .toArray();
  }

  /** The norm of the residual, less what the cells of a quantiser account for. */
  double unexplained() {
    return unexplained;
  }

  double expectedErrors() {
    return Arrays.stream(confidence()).map(p -> 1 - p).sum();
  }

  Belief belief() {
    return belief;
  }

  /** Takes K into account. One that the measurements rule out makes the result no success. */
  Recovery givenSparsity() {
    Belief conditioned = ExactlyK.condition(belief);
    if (conditioned.equals(belief)) {
      return this;
    }
    double bound = ExactlyK.plausible(belief) ? Double.POSITIVE_INFINITY : -1;
    return new Recovery(solver, conditioned, iterations, stopReason, bound);
  }

  private double[][] table() {
    double[][] table = belief.posterior();
    if (table == null) {
      throw new IllegalStateException(
          prior() instanceof Alphabet
              ? solver + " gives no posterior, only estimate() and symbols()"
              : "the prior is no alphabet, so there are no symbol probabilities: use estimate()");
    }
    return table;
  }
}
