package org.alphamp.internal.model;

import org.alphamp.prior.Alphabet;

/**
 * How much of the posterior a belief stands for, as the logarithm of a sum over signals, on the
 * scale of {@link Model#logPosterior}. It tells a signal that fits because it is right from one of
 * many that fit by chance.
 */
public final class Bethe {
  private Bethe() {}

  /** For the signals around the likeliest one that a search has met. */
  public static double ofSearch(Belief belief, double noise) {
    double mass = belief.model().logPosterior(belief.likeliest(), noise);
    for (double confidence : belief.confidence()) {
      mass -= Math.log(confidence);
    }
    return mass;
  }

  /**
   * For independent entries on a random matrix: the Bethe free entropy, in the form of Krzakala,
   * Manoel, Tramel and Zdeborová (2014). The fixed points of message passing are its peaks.
   */
  public static double ofPassing(Belief belief, double noise) {
    Model model = belief.model();
    double[] residual = model.residual(belief.estimate());
    double spread = uncertainty(belief) / residual.length + 1e-9 * noise;
    double mass = -divergence(belief);
    for (int r = 0; r < residual.length; r++) {
      // The prediction that this measurement would move to the belief's mean, by Newton's method.
      double lead = 0;
      for (int step = 0; step < 12; step++) {
        var lesson = model.channel().lesson(r, residual[r] + lead, noise + spread);
        double share = spread / (noise + spread);
        lead +=
            (share * Math.sqrt(noise + spread) * lesson.shift() - lead)
                / Math.max(1e-12, 1 - share * lesson.certainty());
      }
      mass +=
          model.channel().logLikelihood(r, residual[r] + lead, noise + spread)
              + lead * lead / (2 * spread);
    }
    return mass;
  }

  /** The expected ‖Ψ(b − ξ)‖². */
  static double uncertainty(Belief belief) {
    int parts = belief.model().parts();
    double[] symbols = belief.model().alphabet().symbols();
    double[] norms = belief.model().columnNorms();
    double sum = 0;
    for (int s = 0; s < belief.posterior().length; s++) {
      for (int i = 0; i < norms.length; i++) {
        double distance = norms[i] * (symbols[parts * s + i % parts] - belief.estimate()[i]);
        sum += belief.posterior()[s][i / parts] * distance * distance;
      }
    }
    return sum;
  }

  /**
   * Kullback and Leibler's, from the prior. Whether an entry is active counts once for all
   * snapshots.
   */
  private static double divergence(Belief belief) {
    Alphabet alphabet = belief.model().alphabet();
    int zero = alphabet.indexOf(0, 0);
    double[][] posterior = belief.posterior();
    double sum = 0;
    for (int i = 0; i < posterior[0].length; i++) {
      for (int s = 0; s < posterior.length; s++) {
        sum += term(posterior[s][i], alphabet.probabilityAt(i, s));
      }
      if (i >= belief.model().entries() && zero >= 0) {
        double idle = alphabet.probabilityAt(i, zero);
        sum -= term(posterior[zero][i], idle) + term(1 - posterior[zero][i], 1 - idle);
      }
    }
    return sum;
  }

  private static double term(double chance, double prior) {
    return chance > 0 && prior > 0 ? chance * Math.log(chance / prior) : 0;
  }
}
