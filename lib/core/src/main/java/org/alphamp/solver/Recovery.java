package org.alphamp.solver;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.alphamp.internal.Checks;
import org.alphamp.internal.ComplexArrays;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.channel.ImpulsiveLikelihood;
import org.alphamp.internal.channel.OwnLikelihood;
import org.alphamp.internal.denoiser.Capabilities;
import org.alphamp.internal.kernel.Odds;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.MeasurementChecks;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.posterior.Behaviour;
import org.alphamp.internal.posterior.Beliefs;
import org.alphamp.internal.posterior.Probe;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;

/** A solver's answer, and how it came to stop. No number in it is NaN. Arrays are copies. */
public final class Recovery {
  static final String OWN = "own solver";

  private final Diagnosis diagnosis;
  private final Belief belief;

  private final double[] gain;
  private final Map<Double, double[]> llrs = new ConcurrentHashMap<>(); // by limit

  Recovery(Diagnosis diagnosis) {
    this(diagnosis, new double[] {1});
  }

  Recovery(Diagnosis diagnosis, double[] gain) {
    this.diagnosis = diagnosis;
    this.gain = gain;
    belief = diagnosis.belief();
    Checks.finite("the prior's mean", belief.estimate()); // which stands in for one that blew up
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
    double[] symbols =
        Capabilities.alphabet(problem.prior()).map(own -> own.nearest(x)).orElse(null);
    return declared(new Belief(problem.model(), x, symbols), iterations, reason);
  }

  /**
   * The result of a solver of your own that sees each entry as μ = b + N(0, η). The problem's prior
   * gives the posterior and the symbols. It has converged if its estimate explains v under the σ²
   * that was told, and diverged if a μ is not finite or an η is NaN.
   *
   * @param eta the variance of each real part; infinite for an entry that was not measured
   */
  public static Recovery ofEvidence(Problem problem, double[] mu, double[] eta) {
    Model model = problem.model();
    Checks.length("η", eta, Checks.length("μ", mu, model.matrix().columns()).length);
    for (int i = 0; i < mu.length; i++) {
      if (!Double.isFinite(mu[i]) || Double.isNaN(eta[i])) {
        return declared(Beliefs.ofPrior(model), 0, StopReason.DIVERGED);
      }
      if (eta[i] < 0) {
        Checks.nonNegative("η[" + i + "]", eta[i]);
      }
    }
    return own(Beliefs.ofEvidence(model, mu.clone(), eta.clone()));
  }

  /**
   * The result of a solver of your own that gives the probabilities of an alphabet's symbols. It
   * has converged if its estimate explains v under the σ² that was told.
   *
   * @param posterior a row for each entry of all snapshots, in the order of the symbols, as {@link
   *     #posterior} gives it. A row need not sum to 1
   */
  public static Recovery ofPosterior(Problem problem, double[][] posterior) {
    return own(
        Beliefs.ofPosterior(
            problem.model(), MeasurementChecks.posterior(problem.model(), posterior)));
  }

  private static Recovery own(Belief belief) {
    return new Recovery(Diagnosis.of(Finding.direct(OWN, belief, 0)));
  }

  /** The solver's answer, or else a token for the probe of state evolution that is open. */
  static Recovery unlessProbed(Supplier<Behaviour> solver, Supplier<Recovery> answer) {
    return Probe.answer(solver)
        .map(token -> declared(token, 0, StopReason.CONVERGED))
        .orElseGet(answer);
  }

  /** A stop reason that the user's own solver declares is passed on untested. */
  private static Recovery declared(Belief belief, int iterations, StopReason reason) {
    return new Recovery(new Diagnosis(OWN, belief, iterations, reason, null, List.of()));
  }

  /**
   * The decided symbol of each entry. Several snapshots lie one after another, here and in {@link
   * #estimate}, {@link #confidence}, {@link #posterior} and {@link #llrs}.
   *
   * @throws IllegalStateException if the prior is not an alphabet
   */
  public double[] symbols() {
    if (!belief.hasSymbols()) {
      throw new IllegalStateException("the prior is no alphabet, so use estimate(): " + prior());
    }
    return shown(belief.symbols().clone());
  }

  /** The decided symbols of one snapshot, counted from 0. */
  public double[] symbols(int snapshot) {
    return part(symbols(), snapshot);
  }

  /** The real-valued estimate of b: the posterior mean, or an ℓ1 solver's minimiser. */
  public double[] estimate() {
    return shown(belief.estimate().clone());
  }

  /**
   * The posterior variance of each value of {@link #estimate}, and so of each part of a complex
   * entry. Their sum is the squared error that the solver expects. {@link #stopReason} says how far
   * to trust it.
   *
   * @throws IllegalStateException if the solver gives no posterior
   */
  public double[] variances() {
    if (!belief.hasVariances()) {
      throw new IllegalStateException(solver() + " gives no posterior, and so no variances");
    }
    return belief.variances();
  }

  /** The estimate of one snapshot, counted from 0. */
  public double[] estimate(int snapshot) {
    return part(belief.estimate(), snapshot);
  }

  private double[] part(double[] all, int snapshot) {
    Model model = belief.model();
    return shown(Vectors.part(all, model.checkedSnapshot(snapshot), model.snapshots()));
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
    if (belief.hasActivity()) {
      return Vectors.map(belief.logOdds(), Odds::probability);
    }
    double[][] table = table();
    int zero = belief.model().alphabet().indexOf(0, 0);
    double[] active = new double[belief.model().entries()];
    for (int s = 0; s < table.length; s++) {
      for (int i = 0; s != zero && i < table[s].length; i++) {
        active[i % active.length] += table[s][i];
      }
    }
    return Vectors.map(active, sum -> Math.min(1, sum / belief.model().snapshots()));
  }

  /** Whether there are probabilities to ask for. They take an alphabet and a Bayesian solver. */
  public boolean hasPosterior() {
    return belief.hasPosterior();
  }

  /** The posterior probability that an entry, counted from 0, is this real symbol. */
  public double probability(int entry, double symbol) {
    return probability(entry, symbol, 0);
  }

  /** The posterior probability that an entry is the symbol re + i·im. */
  public double probability(int entry, double re, double im) {
    double[] all = posterior(entry);
    int s = belief.model().alphabet().indexOf(re, im);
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
    return Vectors.column(table, entry);
  }

  /** For each entry, the posterior probability of the symbol that was decided. */
  public double[] confidence() {
    table();
    return belief.confidence();
  }

  /**
   * For each bit, the log-likelihood ratio ln P(0)/P(1), in the order of {@link Alphabet#bits}. It
   * is finite, and right even where a probability is too small for a double.
   *
   * @throws IllegalStateException if there is no posterior, or the alphabet's symbols have no
   *     labels
   */
  public double[] llrs() {
    return llrs(Double.POSITIVE_INFINITY);
  }

  /**
   * Those ratios, clipped at ±limit as a decoder would clip them. After a tree search this is far
   * quicker for a limit of up to 25, because no ratio beyond it is refined. It meets fewer of the
   * unlikely rivals, so in heavy noise a ratio beyond about 10 can come out a few units too large.
   */
  public double[] llrs(double limit) {
    Checks.require(limit > 0, "the limit of the ratios must be above 0, but is %s", limit);
    table();
    return llrs.computeIfAbsent(limit, key -> BitRatios.of(belief, limit)).clone();
  }

  /** Whether the stop reason is {@link StopReason#CONVERGED}. */
  public boolean converged() {
    return stopReason() == StopReason.CONVERGED;
  }

  /** Why the solver stopped. */
  public StopReason stopReason() {
    return diagnosis.stopReason();
  }

  /** How many iterations ran. */
  public int iterations() {
    return diagnosis.iterations();
  }

  /** v − Ψ·estimate. */
  public double[] residual() {
    Model original = belief.model().original();
    return ComplexArrays.marked(original.residual(belief.estimate()), original.isComplex());
  }

  /** The norm of the residual. After a good recovery it is about σ√R or less. */
  public double residualNorm() {
    return KERNELS.norm(residual());
  }

  /** The name of the algorithm that gave this result. */
  public String solver() {
    return diagnosis.solver();
  }

  /**
   * The rungs of its ladder that {@link Solvers#auto} tried, in order. Each says why its answer did
   * not stand, or that it did. The list is empty for any other solver.
   */
  public List<String> rungs() {
    return diagnosis.rungs();
  }

  /**
   * What {@link Solvers#auto} found the data to contradict, with the likely causes, or that a
   * solver had nothing to learn.
   */
  public Optional<String> warning() {
    return Optional.ofNullable(diagnosis.warning());
  }

  /**
   * The factor on the symbols, as one value or as re and im. It is 1 unless {@link Auto#learnGain}
   * learned it.
   */
  public double[] gain() {
    return shown(Arrays.copyOf(gain, belief.model().parts()));
  }

  /** The prior that the solver ended on: the problem's, or the one it learned. */
  public Prior prior() {
    return belief.model().prior();
  }

  /**
   * The problem's σ², as {@link Problem#noiseVariance} gives it, or else the one that the solver
   * learned. Under bursts either is the mean variance.
   *
   * @throws IllegalStateException if the solver neither was told σ² nor learned it, as under a
   *     likelihood of your own
   */
  public double noiseVariance() {
    Model model = belief.model();
    if (model.original().noiseVariance().isPresent()) {
      return model.original().noiseVariance().getAsDouble();
    }
    if (model.noiseVariance().isEmpty() || model.channel() instanceof OwnLikelihood) {
      throw new IllegalStateException(solver() + " was not told σ², and learned none");
    }
    return model.noiseVariance().getAsDouble()
        + (model.channel() instanceof ImpulsiveLikelihood bursts ? bursts.distortion() : 0);
  }

  @Override
  public String toString() {
    String doubt =
        converged() && hasPosterior() && warning().isEmpty()
            ? Text.format(", expects %.2f wrong symbols", belief.expectedErrors())
            : warning().map(text -> ": " + text).orElse("");
    return Text.format(
        "%s: %s after %d iterations, residual %s%s",
        solver(), stopReason(), iterations(), Text.number(residualNorm()), doubt);
  }

  Recovery renamed(String name) {
    return new Recovery(diagnosis.with(name, belief, rungs()), gain);
  }

  Diagnosis diagnosis() {
    return diagnosis;
  }

  Belief belief() {
    return belief;
  }

  private double[][] table() {
    if (!belief.hasPosterior()) {
      throw new IllegalStateException(
          belief.model().hasAlphabet()
              ? solver() + " gives no posterior, only estimate() and symbols()"
              : "the prior is no alphabet, so there are no symbol probabilities: use estimate()");
    }
    return belief.posterior();
  }
}
