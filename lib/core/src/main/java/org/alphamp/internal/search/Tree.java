package org.alphamp.internal.search;

import java.util.ArrayList;
import java.util.List;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.passing.GaussianSites;
import org.alphamp.internal.posterior.Beliefs;
import org.alphamp.internal.posterior.ExactlyK;
import org.alphamp.internal.reduction.CentredQuadratic;

/**
 * The tree of the signals of one snapshot, under Gaussian noise of one σ², with the two guides that
 * a beam can follow through it.
 */
public final class Tree {
  final CentredQuadratic quadratic;
  final SymbolCoding coding;
  final Choices choices;
  final double noise;
  private final GaussianSites sites;
  private final GaussianSites.Posterior linear;
  private final double[] mu; // what the linear estimate says of each unknown: μ = b + N(0, η)
  private final double[] eta;
  private final List<Guide> guides = new ArrayList<>();

  public Tree(CentredQuadratic quadratic, double noiseVariance) {
    this.quadratic = quadratic;
    coding = new SymbolCoding(quadratic, quadratic.model.alphabet());
    choices = coding.choices;
    noise = Math.max(noiseVariance, quadratic.leastNoise());
    sites = new GaussianSites(quadratic).atLeast(coding::leastVariance);
    sites.updateCavities(noise);
    linear = sites.posterior();
    mu = sites.mu.clone();
    eta = sites.eta.clone();
    guides.add(guideFrom(-1));
  }

  /**
   * Guide 0 is the linear estimate, and guide 1 is two damped steps of EP further. Run to its end,
   * EP would be too sure of itself to guide a search.
   */
  Guide guide(int number) {
    if (number == guides.size()) {
      double[] xi = new double[mu.length];
      double[] tau = new double[mu.length];
      for (int step = 0; step < 2; step++) {
        quadratic.model.prior().denoise(sites.mu, sites.eta, xi, tau);
        sites.matchMoments(xi, tau, 0.45, 0.3); // both tuned on the detection benchmark
        sites.updateCavities(noise);
      }
      guides.add(new Guide(choices, sites.posterior(), -1));
    }
    return guides.get(number);
  }

  /** The linear guide, with this node fixed first. */
  Guide guideFrom(int node) {
    return new Guide(choices, linear, node);
  }

  Candidate candidate(int[] levels) {
    return new Candidate(levels, quadratic.at(choices.vector(levels)), choices.cost(levels), 0);
  }

  /**
   * Each entry's posterior from the linear estimate alone. It is not sharp, but holds on any
   * matrix.
   */
  Belief linear() {
    return ExactlyK.condition(Beliefs.ofEvidence(quadratic.model, mu, eta));
  }
}
