package org.alphamp.internal.posterior;

import java.util.Optional;
import org.alphamp.internal.model.Model;
import org.alphamp.prior.Prior;

/** What a solver learns of its prior, by expectation-maximisation between iterations. */
public enum Learning {
  NOTHING(""),
  PROBABILITIES("prior"),
  SHAPE("shape");

  /** What a solver's name calls it. */
  public final String noun;

  Learning(String noun) {
    this.noun = noun;
  }

  /** One step, from μ = b + N(0, η). The model has the user's guess. */
  public Prior step(Prior prior, Model model, double[] mu, double[] eta) {
    if (this == NOTHING) {
      return prior;
    }
    Prior next = this == SHAPE ? prior.learnShape(mu, eta) : prior.learn(mu, eta);
    return LearnedPriors.smoothed(next, model.prior(), mu.length / model.parts());
  }

  /** Why nothing was learned, if that is so. */
  public Optional<String> futility(Model model) {
    return this == PROBABILITIES && !LearnedPriors.hasProbabilities(model.prior(), model.entries())
        ? Optional.of(
            "nothing was learned, because this prior has no probabilities. learnShape() learns means, variances and scales")
        : Optional.empty();
  }
}
