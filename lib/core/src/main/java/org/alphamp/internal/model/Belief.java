package org.alphamp.internal.model;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.alphamp.internal.Logs;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.denoiser.Denoiser;
import org.alphamp.internal.denoiser.SharedSupport;
import org.alphamp.internal.denoiser.Slab;
import org.alphamp.internal.diagnostic.ChiSquare;
import org.alphamp.internal.posterior.Joining;
import org.alphamp.prior.Alphabet;
import org.jspecify.annotations.Nullable;

/**
 * What a solver concluded about b. Its arrays are never changed, and are copied before a user sees
 * them. Tables go by symbol, and then by the entries of all snapshots.
 */
public final class Belief implements Cloneable {
  // These change only in a fresh copy, before anyone else sees it.
  private Model model;
  private double[] estimate;
  private final double @Nullable [] symbols;
  private double @Nullable [][] posterior;
  private double @Nullable [] likeliest;
  private @Nullable DoubleFunction<double[][]> logs; // by depth
  private @Nullable Supplier<double[]> logOdds;
  private @Nullable Supplier<double[]> activeMeans;
  private @Nullable ChiSquare fit; // this and the residual, once they have been asked for
  private double @Nullable [] residual;

  /** A belief without probabilities. The symbols are null unless the prior is an alphabet. */
  public Belief(Model model, double[] estimate, double @Nullable [] symbols) {
    this.model = model;
    this.estimate = estimate;
    this.symbols = symbols;
  }

  /** The posterior given μ = b + N(0, η). It keeps the arrays. */
  public static Belief ofEvidence(Model model, double[] mu, double[] eta) {
    if (model.prior() instanceof Alphabet alphabet && SharedSupport.couples(model)) {
      SharedSupport shared = new SharedSupport(model);
      return ofPosterior(model, shared.posterior(alphabet, mu, eta))
          .withLogs(
              depth ->
                  shared.logPosterior(logPosterior(alphabet, mu, eta), alphabet.indexOf(0, 0)));
    }
    if (model.prior() instanceof Alphabet alphabet) {
      return ofPosterior(model, alphabet.posterior(mu, eta))
          .withLogs(depth -> logPosterior(alphabet, mu, eta));
    }
    double[] mean = new double[mu.length];
    Denoiser.of(model).denoise(mu, eta, mean, new double[mu.length]);
    Belief belief = new Belief(model, mean, null);
    return Slab.isKnown(model.prior())
        ? belief
            .withLogOdds(() -> new SharedSupport(model).logOdds(mu, eta))
            .with(copy -> copy.activeMeans = () -> new SharedSupport(model).activeMeans(mu, eta))
        : belief;
  }

  /** Step 5 of Algorithm 1: each entry takes its likeliest symbol. */
  public static Belief ofPosterior(Model model, double[][] posterior) {
    Alphabet alphabet = model.alphabet();
    int parts = model.parts();
    double[] symbols = alphabet.symbols();
    double[] mean = new double[model.matrix().columns()];
    double[] decided = new double[mean.length];
    int[] best = new int[posterior[0].length];
    double[] highest = new double[best.length];
    for (int s = 0; s < posterior.length; s++) {
      double[] row = posterior[s];
      for (int w = 0; w < row.length; w++) {
        if (row[w] > highest[w]) {
          highest[w] = row[w];
          best[w] = s;
        }
      }
      for (int part = 0; part < parts; part++) {
        double value = symbols[parts * s + part];
        for (int w = 0; value != 0 && w < row.length; w++) {
          mean[parts * w + part] += value * row[w];
        }
      }
    }
    if (SharedSupport.couples(model)) {
      SharedSupport.agree(best, posterior, alphabet.indexOf(0, 0), model.entries());
    }
    for (int w = 0; w < best.length; w++) {
      for (int part = 0; part < parts; part++) {
        decided[parts * w + part] = symbols[parts * best[w] + part];
      }
    }
    Belief belief = new Belief(model, mean, decided);
    belief.posterior = posterior;
    return belief;
  }

  /** The belief whose posterior has these logarithms. */
  public static Belief ofLogPosterior(Model model, double[][] logs) {
    return ofPosterior(model, Vectors.map(logs, Math::exp)).withLogs(depth -> logs);
  }

  /** The prior alone. */
  public static Belief ignorant(Model model) {
    int size = model.matrix().columns();
    return ofEvidence(model, new double[size], unmeasured(size));
  }

  /** The η at which a denoiser gives the prior itself. */
  public static double[] unmeasured(int length) {
    return Vectors.filled(length, Double.POSITIVE_INFINITY);
  }

  /** The logarithm of the posterior given μ = b + N(0, η), by symbol and entry. */
  public static double[][] logPosterior(Alphabet alphabet, double[] mu, double[] eta) {
    int parts = alphabet.isComplex() ? 2 : 1;
    double[] symbols = alphabet.symbols();
    double[][] logs = new double[alphabet.size()][mu.length / parts];
    for (int s = 0; s < logs.length; s++) {
      for (int w = 0; w < logs[s].length; w++) {
        logs[s][w] = Math.log(alphabet.probabilityAt(w, s));
      }
      for (int i = 0; i < mu.length; i++) {
        double distance = mu[i] - symbols[parts * s + i % parts];
        logs[s][i / parts] -= distance * distance / (2 * (eta[i] + 1e-200));
      }
    }
    return Logs.normalized(logs);
  }

  /** The logarithm of the posterior, right even where that underflows. */
  public double[][] logPosterior() {
    return logPosterior(Double.POSITIVE_INFINITY);
  }

  /** The same, but a logarithm below −depth may be given as any other that is as low. */
  public double[][] logPosterior(double depth) {
    return logs != null ? logs.apply(depth) : Vectors.map(posterior(), Math::log);
  }

  /**
   * One belief from those about the parts of a model.
   *
   * @param places for each part, where its entries lie among those of all snapshots
   */
  public static Belief joined(Model model, List<Belief> each, List<int[]> places) {
    Joining all = new Joining(each, places);
    int parts = model.parts();
    double[] symbols = each.get(0).symbols == null ? null : all.of(parts, Belief::symbols);
    Belief joined = new Belief(model, all.of(parts, Belief::estimate), symbols);
    if (each.stream().allMatch(Belief::hasPosterior)) {
      joined.posterior = all.table(Belief::posterior);
      joined.likeliest = all.of(parts, Belief::likeliest);
      joined.logs = depth -> all.table(part -> part.logPosterior(depth));
    } else if (each.stream().allMatch(Belief::hasActivity)) {
      joined.logOdds = () -> all.meanLogOdds(model.entries(), part -> 1);
    }
    return joined;
  }

  /** The model, with the prior and σ² that the solver ended on. */
  public Model model() {
    return model;
  }

  public double[] estimate() {
    return estimate;
  }

  public boolean hasSymbols() {
    return symbols != null;
  }

  /** The decision for each entry. */
  public double[] symbols() {
    return Objects.requireNonNull(symbols);
  }

  /**
   * The likeliest whole signal that the solver met. Where entries depend on each other, it may
   * explain v although the likeliest symbols of each do not. Without an alphabet it is the
   * estimate.
   */
  public double[] likeliest() {
    return likeliest != null ? likeliest : hasSymbols() ? symbols() : estimate;
  }

  /** How well the likeliest signal fits v. */
  public ChiSquare fit() {
    if (fit == null) {
      fit = ChiSquare.of(model, likeliest());
    }
    return fit;
  }

  /** v − Ψ·estimate. */
  public double[] residual() {
    if (residual == null) {
      residual = model.residual(estimate);
    }
    return residual;
  }

  public boolean hasPosterior() {
    return posterior != null;
  }

  public double[][] posterior() {
    return Objects.requireNonNull(posterior);
  }

  /** Whether there are {@link #logOdds}, as under a Gaussian mixture. */
  public boolean hasActivity() {
    return logOdds != null;
  }

  /** For each of the W entries, the logarithm of the odds that it is not zero. */
  public double[] logOdds() {
    return Objects.requireNonNull(logOdds).get();
  }

  /**
   * For a belief from {@link #ofEvidence} with those: a new array of each mean, given that it is
   * not zero.
   */
  public double[] activeMeans() {
    return Objects.requireNonNull(activeMeans).get();
  }

  /** For each entry, the probability of the symbol that was decided. */
  public double[] confidence() {
    double[][] table = posterior();
    double[] best = new double[table[0].length];
    if (model.snapshots() > 1) { // a decision for all snapshots need not be each one's likeliest
      int[] decided = model.places(symbols());
      Arrays.setAll(best, i -> table[decided[i]][i]);
      return best;
    }
    for (double[] row : table) {
      for (int w = 0; w < best.length; w++) {
        best[w] = row[w] > best[w] ? row[w] : best[w];
      }
    }
    return best;
  }

  public double expectedErrors() {
    double[] confidence = confidence();
    return Math.max(0, confidence.length - KERNELS.sum(confidence));
  }

  /**
   * What is left of a belief whose numbers have blown up: the prior, and no posterior if it had
   * none.
   */
  public Belief forgotten() {
    return hasPosterior() ? ignorant(model) : ignorant(model).withoutPosterior();
  }

  public Belief withoutPosterior() {
    return new Belief(model, estimate, symbols);
  }

  public Belief withEstimate(double[] other) {
    return with(copy -> copy.estimate = other);
  }

  public Belief withLikeliest(double[] signal) {
    return with(copy -> copy.likeliest = signal);
  }

  /** The same, but with the posterior of these entries taken from a belief about them alone. */
  public Belief replaced(int[] entries, Belief part) {
    return ofPosterior(model, replaced(posterior(), entries, part.posterior()))
        .withLogs(depth -> replaced(logPosterior(depth), entries, part.logPosterior(depth)));
  }

  private static double[][] replaced(double[][] table, int[] entries, double[][] columns) {
    double[][] copy = Vectors.map(table, value -> value);
    for (int s = 0; s < copy.length; s++) {
      for (int k = 0; k < entries.length; k++) {
        copy[s][entries[k]] = columns[s][k];
      }
    }
    return copy;
  }

  /** The same numbers, as an answer to a model of the same shape. */
  public Belief about(Model other) {
    return with(copy -> copy.model = other);
  }

  /** The logarithms of the posterior are worked out only if they are asked for, and as deep. */
  public Belief withLogs(DoubleFunction<double[][]> exact) {
    return with(copy -> copy.logs = exact);
  }

  public Belief withLogOdds(Supplier<double[]> odds) {
    return with(copy -> copy.logOdds = odds);
  }

  /**
   * The same decisions, with a share of each entry's posterior spread evenly over its possible
   * symbols, or without an alphabet over being active and not.
   */
  public Belief doubted(IntToDoubleFunction shareAt) {
    if (!hasPosterior()) {
      return hasActivity() ? withLogOdds(() -> doubtedLogOdds(shareAt)) : this;
    }
    Alphabet alphabet = model.alphabet();
    double[][] table = posterior();
    double[][] mixed = new double[table.length][table[0].length];
    for (int w = 0; w < table[0].length; w++) {
      double share = shareAt.applyAsDouble(w);
      int possible = 0;
      for (int s = 0; s < table.length; s++) {
        possible += alphabet.probabilityAt(w, s) > 0 ? 1 : 0;
      }
      for (int s = 0; s < table.length; s++) {
        mixed[s][w] =
            (1 - share) * table[s][w] + (alphabet.probabilityAt(w, s) > 0 ? share / possible : 0);
      }
    }
    return with(copy -> copy.posterior = mixed).withLogs(depth -> logsOf(mixed, depth));
  }

  private double[] doubtedLogOdds(IntToDoubleFunction shareAt) {
    double[] logs = logOdds().clone();
    for (int w = 0; Slab.isOptional(model.prior()) && w < logs.length; w++) {
      double share = shareAt.applyAsDouble(w);
      double active = (1 - share) / (1 + Math.exp(-logs[w])) + share / 2;
      logs[w] = Math.log(active / (1 - active));
    }
    return logs;
  }

  private Belief with(Consumer<Belief> change) {
    try {
      Belief copy = (Belief) clone();
      copy.fit = null;
      copy.residual = null;
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** The posterior that is this one, or with this probability the other. */
  public Belief mixedWith(Belief other, double share) {
    if (!hasPosterior()) {
      int[] all = IntStream.range(0, model.entries()).toArray();
      Joining both = new Joining(List.of(this, other), List.of(all, all));
      return hasActivity()
          ? withLogOdds(() -> both.meanLogOdds(all.length, b -> b == 0 ? 1 - share : share))
          : this;
    }
    double[][] mixed = new double[posterior().length][posterior()[0].length];
    for (int s = 0; s < mixed.length; s++) {
      KERNELS.combine(1 - share, posterior()[s], share, other.posterior()[s], mixed[s]);
    }
    return ofPosterior(model, mixed)
        .withLikeliest(likeliest())
        .withLogs(depth -> mixedLogs(logPosterior(depth), other.logPosterior(depth), share));
  }

  private static double[][] mixedLogs(double[][] own, double[][] other, double share) {
    double[][] logs = Vectors.map(own, log -> log + Math.log1p(-share));
    for (int s = 0; s < logs.length; s++) {
      for (int w = 0; w < logs[s].length; w++) {
        logs[s][w] = Logs.sum(logs[s][w], other[s][w] + Math.log(share));
      }
    }
    return logs;
  }

  /** The logarithms of another table, and where that has underflowed, this belief's own. */
  private double[][] logsOf(double[][] table, double depth) {
    double[][] own = logPosterior(depth);
    double[][] logs = Vectors.map(table, Math::log);
    for (int s = 0; s < logs.length; s++) {
      for (int w = 0; w < logs[s].length; w++) {
        logs[s][w] = table[s][w] > 0 ? logs[s][w] : own[s][w];
      }
    }
    return logs;
  }
}
