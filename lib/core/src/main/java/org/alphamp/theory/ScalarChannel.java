package org.alphamp.theory;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.prior.Prior;

/** One entry seen as μ = b + N(0, η), and the error that its denoiser leaves, by quadrature. */
final class ScalarChannel {

  private final Prior prior;
  private final List<Component> components = new ArrayList<>();

  ScalarChannel(Prior prior) {
    this.prior = prior;
    components.addAll(Component.of(prior));

    if (!Component.areExact(prior)) {
      components.sort(Comparator.comparingDouble(Component::re));
    }
  }

  /** The mean posterior variance of one real part. */
  double mmse(double eta) {
    if (eta == 0) {
      return 0;
    }
    if (Double.isInfinite(eta)) {
      int parts = Priors.parts(prior);
      return average(new double[parts], eta, Vectors.filled(parts, 1));
    }
    Interrupts.poll();
    if (!Component.areExact(prior)) {
      double[][] lattice = Lattice.of(components, eta);
      return average(lattice[0], eta, lattice[1]);
    }
    double sum = 0;
    for (Component component : components) {
      sum +=
          component.weight()
              * (prior.isComplex() ? overPlane(component, eta) : overLine(component, eta));
    }
    return sum;
  }

  /** The trapezoid rule. A wide component also takes the nodes of the narrower ones inside it. */
  private double overLine(Component component, double eta) {
    double[] nodes =
        components.stream()
            .filter(other -> other.equals(component) || other.variance() < component.variance())
            .flatMapToDouble(
                other ->
                    grid(180, 0.05).map(z -> other.re() + z * Math.sqrt(other.variance() + eta)))
            .sorted()
            .toArray();
    double[] weights = new double[nodes.length];
    for (int i = 1; i < nodes.length - 1; i++) {
      double offset = nodes[i] - component.re();
      weights[i] =
          (nodes[i + 1] - nodes[i - 1])
              * Math.exp(-offset * offset / (2 * (component.variance() + eta)));
    }
    return average(nodes, eta, weights);
  }

  /**
   * Rings about a normal component's centre, as far out as it reaches, or a square grid about a
   * point.
   */
  private double overPlane(Component component, double eta) {
    if (component.variance() > 0) {
      return overRings(component, eta);
    }
    double[] axis = grid(28, 0.25).toArray();
    double[] heights = Vectors.map(axis, z -> Math.exp(-z * z / 2));
    double[] nodes = new double[2 * axis.length * axis.length];
    double[] weights = new double[nodes.length];
    for (int i = 0, n = 0; i < axis.length; i++) {
      for (int j = 0; j < axis.length; j++, n += 2) {
        nodes[n] = component.re() + Math.sqrt(eta) * axis[i];
        nodes[n + 1] = component.im() + Math.sqrt(eta) * axis[j];
        weights[n] = weights[n + 1] = heights[i] * heights[j];
      }
    }
    return average(nodes, eta, weights);
  }

  /** The radii take in those of a point at the centre, and the trapezoid rule weighs them. */
  private double overRings(Component component, double eta) {
    double variance = component.variance() + eta;
    double[] radii =
        DoubleStream.of(eta, variance)
            .flatMap(own -> grid(180, 0.05).filter(z -> z >= 0).map(z -> z * Math.sqrt(own)))
            .sorted()
            .toArray();
    int spokes = 16;
    double[] nodes = new double[2 * spokes * radii.length];
    double[] weights = new double[nodes.length];
    for (int n = 2 * spokes; n < nodes.length - 2 * spokes; n += 2) {
      int i = n / (2 * spokes);
      nodes[n] = component.re() + radii[i] * Math.cos(Math.PI * n / spokes);
      nodes[n + 1] = component.im() + radii[i] * Math.sin(Math.PI * n / spokes);
      weights[n] =
          weights[n + 1] =
              (radii[i + 1] - radii[i - 1])
                  * radii[i]
                  * Math.exp(-radii[i] * radii[i] / (2 * variance));
    }
    return average(nodes, eta, weights);
  }

  private static DoubleStream grid(int reach, double step) {
    return IntStream.rangeClosed(-reach, reach).mapToDouble(i -> i * step);
  }

  private double average(double[] mu, double eta, double[] weights) {

    double[] variances = new double[mu.length];

    prior.denoise(mu, Vectors.filled(mu.length, eta), new double[mu.length], variances);
    double total = KERNELS.sum(weights); // 0 only if η is lost in the rounding of μ
    return total > 0 ? KERNELS.dot(weights, variances) / total : 0;
  }
}
