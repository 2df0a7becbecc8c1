package org.alphamp.internal.model;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A floor under the doubt, for any matrix. A measurement carries at most ½ ln(1 + power/σ²) of
 * information. What the measurements cannot carry of the signal is left as entropy in the
 * posterior, however well one signal fits.
 */
public final class Capacity {
  private Capacity() {}

  /** The belief about one snapshot, moved toward the prior until it has that much entropy. */
  public static Belief respected(Belief belief) {
    Model model = belief.model();
    int rows = model.matrix().rows();
    if (model.snapshots() > 1) {
      return belief;
    }
    double each =
        Math.log1p(new CentredQuadratic(model).power() / model.noiseVariance().orElseThrow()) / 2;
    if (model.channel() instanceof QuantisedLikelihood readings) {
      each = Math.min(each, Math.log(readings.quantiser().cells()));
    }
    int[] found = model.places(belief.likeliest());
    double surprise =
        IntStream.range(0, found.length)
            .mapToDouble(w -> -Math.log(model.alphabet().probabilityAt(w, found[w])))
            .sum();
    double missing =
        surprise - rows * each - 3 * Math.sqrt(rows); // less three deviations of what v carries
    if (!(missing > 0 && missing > entropy(belief))) {
      return belief;
    }
    Belief prior = Belief.ignorant(model);
    double share = 0.01;
    while (share < 0.8 && entropy(belief.mixedWith(prior, share)) < missing) {
      share *= 1.25;
    }
    return belief.mixedWith(prior, share);
  }

  private static double entropy(Belief belief) {
    return Arrays.stream(belief.posterior())
        .flatMapToDouble(Arrays::stream)
        .filter(p -> p > 0)
        .map(p -> -p * Math.log(p))
        .sum();
  }
}
