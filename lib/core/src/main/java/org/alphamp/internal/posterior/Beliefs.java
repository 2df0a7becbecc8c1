package org.alphamp.internal.posterior;

import java.util.function.Supplier;
import org.alphamp.internal.Logs;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.denoiser.Capabilities;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.internal.denoiser.SparseDenoiser;
import org.alphamp.internal.kernel.Odds;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;
import org.alphamp.prior.Alphabet;

/** Makes a belief from what an engine has worked out. */
public final class Beliefs {
  private Beliefs() {}

  /** Step 4 of Algorithm 1: the posterior given μ = b + N(0, η). It keeps the arrays. */
  public static Belief ofEvidence(Model model, double[] mu, double[] eta) {
    if (model.isJoint()) {
      return ofJointEvidence(model, mu, eta);
    }
    if (model.hasAlphabet()) {
      return ofPosterior(model, model.alphabet().posterior(mu, eta))
          .withLogs(depth -> logPosterior(model.alphabet(), mu, eta));
    }
    double[] mean = new double[mu.length];
    double[] variance = new double[mu.length];
    model.prior().denoise(mu, eta, mean, variance);
    Supplier<Belief> split = () -> ofJointEvidence(model, mu, eta);
    var activity = new Belief.Activity(() -> split.get().logOdds(), () -> split.get().slab());
    boolean known = Capabilities.split(model.prior()).isPresent();
    return new Belief(model, mean, null, null, null, known ? activity : null, variance::clone);
  }

  /** The support says which entries are active, and the slab what they then are. */
  private static Belief ofJointEvidence(Model model, double[] mu, double[] eta) {
    SparseDenoiser joint = new SparseDenoiser(model.prior(), model.entries(), model.snapshots());
    var slab = new Priors.Marginals(new double[mu.length], new double[mu.length]);
    double[] odds = joint.logOdds(mu, eta, slab.mean(), slab.variance());
    if (!model.hasAlphabet()) {
      return ofActivity(model, odds, slab);
    }
    int zero = model.alphabet().indexOf(0, 0);
    double[][] table = joint.symbols().posterior(mu, eta);
    double[] ratio = Odds.spread(Odds.ofLogs(odds.clone()), 1, table[zero].length);
    for (double[] row : table) {
      for (int i = 0; i < row.length; i++) {
        row[i] *= ratio[i] / (1 + ratio[i]);
      }
    }
    for (int i = 0; i < ratio.length; i++) {
      table[zero][i] = 1 / (1 + ratio[i]);
    }
    return ofPosterior(model, table)
        .withLogs(depth -> withOdds(logPosterior(joint.symbols(), mu, eta), zero, odds));
  }

  /** For a prior that is no alphabet: from the log-odds of being active, and the moments then. */
  static Belief ofActivity(Model model, double[] logOdds, Priors.Marginals slab) {
    double[] mean = slab.mean().clone();
    double[] variance = slab.variance().clone();
    Odds.weigh(Odds.ofLogs(logOdds.clone()), model.parts(), mean, variance);
    var activity = new Belief.Activity(() -> logOdds, () -> slab);
    return new Belief(model, mean, null, null, null, activity, variance::clone);
  }

  /**
   * The logarithms of a posterior, from those given that an entry is active and the log-odds of
   * that.
   */
  static double[][] withOdds(double[][] active, int zero, double[] logOdds) {
    return Vectors.table(
        active.length,
        active[0].length,
        (s, i) -> {
          double odds = logOdds[i % logOdds.length];
          return s == zero ? -Logs.sum(0, odds) : active[s][i] - Logs.sum(0, -odds);
        });
  }

  /** The prior marginals: what is believed before any measurement. */
  public static Belief ofPrior(Model model) {
    int size = model.matrix().columns();
    return ofEvidence(model, new double[size], Priors.unmeasured(size));
  }

  /** Step 5 of Algorithm 1: each entry takes its likeliest symbol. */
  public static Belief ofPosterior(Model model, double[][] posterior) {
    Alphabet alphabet = model.alphabet();
    int parts = model.parts();
    double[] symbols = alphabet.symbols();
    double[] mean = new double[model.matrix().columns()];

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
    if (model.sharesSupport()) {
      SparseDenoiser.agree(best, posterior, alphabet.indexOf(0, 0), model.entries());
    }

    return new Belief(model, mean, model.signal(best))
        .withPosterior(posterior, depth -> Vectors.map(posterior, Math::log));
  }

  /** The belief whose posterior has these logarithms. */
  public static Belief ofLogPosterior(Model model, double[][] logs) {
    return ofPosterior(model, Vectors.map(logs, Math::exp)).withLogs(depth -> logs);
  }

  /** The logarithm of the posterior given μ = b + N(0, η), by symbol and entry. */
  private static double[][] logPosterior(Alphabet alphabet, double[] mu, double[] eta) {
    int parts = Priors.parts(alphabet);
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
}
