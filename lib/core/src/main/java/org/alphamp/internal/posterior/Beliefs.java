package org.alphamp.internal.posterior;

import java.util.function.Supplier;
import org.alphamp.internal.Logs;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.internal.denoiser.SharedSupport;
import org.alphamp.internal.denoiser.Slab;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;
import org.alphamp.prior.Alphabet;

/** Makes a belief from what an engine has worked out. */
public final class Beliefs {
  private Beliefs() {}

  /** Step 4 of Algorithm 1: the posterior given μ = b + N(0, η). It keeps the arrays. */
  public static Belief ofEvidence(Model model, double[] mu, double[] eta) {
    Supplier<SharedSupport> joint =
        () -> new SharedSupport(model.prior(), model.entries(), model.snapshots());
    if (model.prior() instanceof Alphabet alphabet && model.sharesSupport()) {
      SharedSupport shared = joint.get();
      int zero = alphabet.indexOf(0, 0);
      return ofPosterior(model, shared.posterior(alphabet, mu, eta))
          .withLogs(depth -> shared.logPosterior(logPosterior(alphabet, mu, eta), zero));
    }
    if (model.prior() instanceof Alphabet alphabet) {
      return ofPosterior(model, alphabet.posterior(mu, eta))
          .withLogs(depth -> logPosterior(alphabet, mu, eta));
    }
    double[] mean = new double[mu.length];
    model.denoiser().denoise(mu, eta, mean, new double[mu.length]);
    var activity =
        new Belief.Activity(
            () -> joint.get().logOdds(mu, eta), () -> joint.get().slabMeans(mu, eta));
    return new Belief(model, mean, null, null, null, Slab.isKnown(model.prior()) ? activity : null);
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
      SharedSupport.agree(best, posterior, alphabet.indexOf(0, 0), model.entries());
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
