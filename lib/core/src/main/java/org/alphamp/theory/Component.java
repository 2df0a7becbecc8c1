package org.alphamp.theory;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.ArrayList;
import java.util.List;
import org.alphamp.internal.Quadrature;
import org.alphamp.internal.Rng;
import org.alphamp.internal.denoiser.Capabilities;
import org.alphamp.prior.Prior;

/** A point or a normal component of a prior, or a node of a quadrature over it. */
record Component(double weight, double re, double im, double variance) {
  /** Of an entry by itself. There are none for a prior of the user's own. */
  static List<Component> of(Prior prior) {
    List<Component> all = new ArrayList<>();
    Capabilities.alphabet(prior)
        .ifPresent(own -> add(own.probabilities(), own.symbols(), new double[own.size()], all));
    Capabilities.mixture(prior)
        .ifPresent(own -> add(own.weights(), own.means(), own.variances(), all));
    if (Capabilities.independent(prior) instanceof Quadrature pieces) {
      pieces.nodes((value, weight) -> all.add(new Component(weight, value, 0, 0)));
      all.removeIf(node -> node.weight <= 1e-14 && node.re != 0);
    }
    return all;
  }

  private static void add(
      double[] weights, double[] centres, double[] variances, List<Component> all) {
    int parts = centres.length / weights.length;
    for (int c = 0; c < weights.length; c++) {
      all.add(
          new Component(
              weights[c], centres[parts * c], parts == 2 ? centres[2 * c + 1] : 0, variances[c]));
    }
  }

  /** The largest mean |b|² of a component, or else of many draws. */
  static double largestSquare(Prior prior) {
    return of(prior).stream()
        .mapToDouble(Component::square)
        .max()
        .orElseGet(() -> Math.pow(KERNELS.maxAbs(prior.draw(1 << 16, Rng.of(0, -3))), 2));
  }

  /** Whether the components are the prior itself, and not many points that stand for it. */
  static boolean areExact(Prior prior) {
    return Capabilities.alphabet(prior).isPresent() || Capabilities.mixture(prior).isPresent();
  }

  /** The mean of |b|². */
  double square() {
    return re * re + im * im + variance;
  }
}
