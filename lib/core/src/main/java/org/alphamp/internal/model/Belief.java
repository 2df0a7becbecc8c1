package org.alphamp.internal.model;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.denoiser.Priors;
import org.jspecify.annotations.Nullable;

/**
 * What a solver concluded about b. Its arrays are never changed, and are copied before a user sees
 * them.
 *
 * @param model with the prior and σ² that the solver ended on
 * @param decided the decision for each entry; null unless the prior is an alphabet
 * @param best the likeliest whole signal that the solver met, if it met any
 * @param marginals null unless the solver gives the probabilities of an alphabet's symbols
 * @param activity for another prior, what the solver says about which entries are zero
 * @param spread for another prior, gives the posterior variance of each real unknown
 */
@SuppressWarnings("ArrayRecordComponent") // never changed, and equal only if they are the same
public record Belief(
    Model model,
    double[] estimate,
    double @Nullable [] decided,
    double @Nullable [] best,
    @Nullable Marginals marginals,
    @Nullable Activity activity,
    @Nullable Supplier<double[]> spread) {
  /**
   * The marginal posteriors, by symbol and then by the entries of all snapshots.
   *
   * @param logs gives {@link #logPosterior(double)}, which can cost a search and is seldom asked
   *     for
   */
  public record Marginals(double[][] table, DoubleFunction<double[][]> logs) {}

  /**
   * Both are worked out only if they are asked for.
   *
   * @param logOdds for each of the W entries, the logarithm of the odds that it is not zero
   * @param slab the means and the variances, given that the entries are not zero
   */
  public record Activity(Supplier<double[]> logOdds, @Nullable Supplier<Priors.Marginals> slab) {}

  /** A belief without probabilities. */
  public Belief(Model model, double[] estimate, double @Nullable [] symbols) {
    this(model, estimate, symbols, null, null, null, null);
  }

  public boolean hasSymbols() {
    return decided != null;
  }

  public double[] symbols() {
    return Objects.requireNonNull(decided);
  }

  /**
   * The likeliest whole signal that is known. Where entries depend on each other, it may explain v
   * although the likeliest symbols of each do not. Without an alphabet it is the estimate.
   */
  public double[] likeliest() {
    return best != null ? best : decided != null ? decided : estimate;
  }

  public boolean hasPosterior() {
    return marginals != null;
  }

  public double[][] posterior() {
    return Objects.requireNonNull(marginals).table;
  }

  /** The logarithm of the posterior, right even where that underflows. */
  public double[][] logPosterior() {
    return logPosterior(Double.POSITIVE_INFINITY);
  }

  /** The same, but a logarithm below −depth may be given as any other that is as low. */
  public double[][] logPosterior(double depth) {
    return Objects.requireNonNull(marginals).logs.apply(depth);
  }

  public boolean hasActivity() {
    return activity != null;
  }

  public double[] logOdds() {
    return Objects.requireNonNull(activity).logOdds.get();
  }

  public Priors.Marginals slab() {
    return Objects.requireNonNull(Objects.requireNonNull(activity).slab).get();
  }

  /** For each entry, the probability of the symbol that was decided. */
  public double[] confidence() {
    double[][] table = posterior();

    if (model.snapshots() > 1) { // a decision for all snapshots need not be each one's likeliest
      int[] indices = Priors.indices(model.alphabet(), symbols());
      return Vectors.of(indices.length, i -> table[indices[i]][i]);
    }
    double[] highest = new double[table[0].length];
    for (double[] row : table) {
      for (int w = 0; w < highest.length; w++) {
        highest[w] = row[w] > highest[w] ? row[w] : highest[w];
      }
    }
    return highest;
  }

  public boolean hasVariances() {
    return hasPosterior() || spread != null;
  }

  /** The posterior variance of each real unknown. */
  public double[] variances() {
    if (!hasPosterior()) {
      return Objects.requireNonNull(spread).get();
    }
    int parts = model.parts();
    double[] symbols = model.alphabet().symbols();
    double[] variances = new double[estimate.length];
    for (int i = 0; i < variances.length; i++) {
      double[] chances = Vectors.column(posterior(), i / parts);
      int part = i % parts;
      double[] values = Vectors.of(chances.length, s -> symbols[parts * s + part]);
      double mean = KERNELS.dot(chances, values);
      variances[i] =
          KERNELS.dot(chances, Vectors.map(values, value -> (value - mean) * (value - mean)));
    }
    return variances;
  }

  public Belief withVariances(Supplier<double[]> variances) {
    return new Belief(model, estimate, decided, best, marginals, activity, variances);
  }

  public double expectedErrors() {
    double[] confidence = confidence();
    return Math.max(0, confidence.length - KERNELS.sum(confidence));
  }

  /** The same numbers, as an answer to a model of the same shape. */
  public Belief about(Model other) {
    return new Belief(other, estimate, decided, best, marginals, activity, spread);
  }

  public Belief withEstimate(double[] other) {
    return new Belief(model, other, decided, best, marginals, activity, spread);
  }

  public Belief withLikeliest(double[] signal) {
    return new Belief(model, estimate, decided, signal, marginals, activity, spread);
  }

  public Belief withPosterior(double[][] table, DoubleFunction<double[][]> logs) {
    return new Belief(model, estimate, decided, best, new Marginals(table, logs), activity, spread);
  }

  public Belief withLogs(DoubleFunction<double[][]> logs) {
    return withPosterior(posterior(), logs);
  }

  public Belief withLogOdds(Supplier<double[]> odds) {
    Activity other = new Activity(odds, activity == null ? null : activity.slab);
    return new Belief(model, estimate, decided, best, marginals, other, spread);
  }

  public Belief withoutPosterior() {
    return new Belief(model, estimate, decided);
  }
}
