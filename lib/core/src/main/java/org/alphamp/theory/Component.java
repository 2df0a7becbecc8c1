package org.alphamp.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.alphamp.internal.SpikeAndSlab;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.GaussianMixture;
import org.alphamp.prior.Prior;

/** A point or a normal component of a prior, or a node of a quadrature over it. */
record Component(double weight, double re, double im, double variance) {
  /** None for a prior of the user's own. */
  static List<Component> of(Prior prior) {
    if (prior instanceof Alphabet alphabet) {
      double[] probabilities = alphabet.probabilities();
      double[] symbols = alphabet.symbols();
      return IntStream.range(0, probabilities.length)
          .mapToObj(s -> point(probabilities[s], symbols, s, prior.isComplex()))
          .toList();
    }
    if (prior instanceof GaussianMixture mixture) {
      return IntStream.range(0, mixture.weights().length)
          .mapToObj(
              c ->
                  new Component(
                      mixture.weights()[c], mixture.means()[c], 0, mixture.variances()[c]))
          .toList();
    }
    List<Component> nodes = new ArrayList<>();
    if (prior instanceof SpikeAndSlab<?> split) {
      nodes.add(new Component(1 - split.density(), 0, 0, 0));
      split.slabNodes(
          (value, weight) -> {
            if (weight > 1e-14) {
              nodes.add(new Component(split.density() * weight, value, 0, 0));
            }
          });
    }
    return nodes;
  }

  /** Whether the components are the prior itself, and not many points that stand for it. */
  static boolean areExact(Prior prior) {
    return prior instanceof Alphabet || prior instanceof GaussianMixture;
  }

  static Component point(double weight, double[] values, int i, boolean complex) {
    return complex
        ? new Component(weight, values[2 * i], values[2 * i + 1], 0)
        : new Component(weight, values[i], 0, 0);
  }

  /** The mean of |b|². */
  double square() {
    return re * re + im * im + variance;
  }
}
