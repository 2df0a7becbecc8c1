package org.alphamp.internal.local;

import org.alphamp.internal.model.Model;

/** A signal under Gaussian noise. It keeps Ψᵀ(v − Ψb), from which any cost follows at once. */
final class QuadraticSignal extends Signal {
  private final double[] pull;
  private double precision;

  QuadraticSignal(Model model, Ties ties, int[] start, double noise) {
    super(model, ties, start, noise);
    pull = new double[ties.squares.length];
    model.matrix().applyTransposed(model.residual(model.signal(start)), pull);
    precision = 1 / noise;
  }

  @Override
  double move(int unknown, double step) {
    double cost = fall(unknown, step);
    ties.gram.add(unknown, -step, pull);
    return cost;
  }

  private double fall(int unknown, double step) {
    return precision * step * (step * ties.squares[unknown] / 2 - pull[unknown]);
  }

  /** The columns of an entry's two parts are orthogonal. */
  @Override
  double likelihoodCost(int entry, int symbol) {
    double cost = fall(parts * entry, step(entry, symbol, 0));
    return parts == 1 ? cost : cost + fall(2 * entry + 1, step(entry, symbol, 1));
  }

  @Override
  double roughLikelihoodCost(int entry, int symbol) {
    return likelihoodCost(entry, symbol);
  }

  @Override
  double effort(int entry) {
    int terms = ties.gram.rows()[parts * entry].length;
    return 10 + parts * (terms == pull.length ? terms / 8.0 : terms);
  }

  @Override
  double pricingEffort() {
    return 8;
  }

  @Override
  void assume(double noiseVariance) {
    noise = noiseVariance;
    precision = 1 / noiseVariance;
  }
}
