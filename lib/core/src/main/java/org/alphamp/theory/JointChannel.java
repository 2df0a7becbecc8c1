package org.alphamp.theory;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.denoiser.Capabilities;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;

/**
 * One entry seen as b + N(0, η) in several snapshots, and zero in all or in none. Each error is the
 * one that would be left if the support were known, plus the cost of doubt about it. That cost is a
 * mean over the log-odds Λ that the entry is active, which are a sum over the snapshots.
 *
 * <p>The means are taken under √(p₀p₁), where p₀ and p₁ are the densities of what is seen of an
 * idle and of an active entry. Its mass lies where the doubt is, so rare errors keep their digits.
 */
final class JointChannel {
  private final int snapshots;
  private final double density;
  private final double idle;
  private final Prior active;
  private final List<Component> components; // given that the entry is active
  private final ScalarChannel known;

  /**
   * A node of the quadrature over one snapshot.
   *
   * @param ratio log p₁/p₀
   * @param square |b's mean|², given that the entry is active
   * @param confidence the probability of the likeliest symbol, given the same
   */
  private record Node(double weight, double ratio, double square, double confidence) {}

  private JointChannel(Prior prior, int snapshots, double density, double idle) {
    this.snapshots = snapshots;
    this.density = density;
    this.idle = idle;
    active = Priors.withDensity(prior, 1);
    components = Component.of(active).stream().filter(s -> s.weight() > 0).toList();
    known = new ScalarChannel(active);
  }

  /** Empty if the snapshots say nothing about each other. */
  static Optional<JointChannel> of(Prior prior, int snapshots) {
    List<Component> all = Component.of(prior);
    double on = all.stream().filter(s -> s.square() > 0).mapToDouble(Component::weight).sum();
    double off = all.stream().filter(s -> s.square() == 0).mapToDouble(Component::weight).sum();
    return snapshots > 1 && on > 0 && off > 0
        ? Optional.of(new JointChannel(prior, snapshots, on, off))
        : Optional.empty();
  }

  /**
   * Whether the active values of some entry do not balance about zero, so that the snapshots'
   * errors are correlated.
   */
  static boolean repeatsErrors(Prior prior) {
    if (!Capabilities.isPerEntry(prior)) {
      return Capabilities.isOptional(prior) && !isBalanced(prior);
    }
    Alphabet varied = Capabilities.alphabet(prior).orElseThrow();
    return IntStream.range(0, varied.entries().orElseThrow())
        .anyMatch(w -> repeatsErrors(varied.withProbabilities(Priors.probabilities(varied, w))));
  }

  private static boolean isBalanced(Prior prior) {
    List<Component> components = Component.of(prior).stream().filter(s -> s.square() > 0).toList();
    for (double power : new double[] {0, 1, 2}) {
      ToDoubleFunction<Component> weight = s -> s.weight() * Math.pow(s.square(), power);
      double re = components.stream().mapToDouble(s -> weight.applyAsDouble(s) * s.re()).sum();
      double im = components.stream().mapToDouble(s -> weight.applyAsDouble(s) * s.im()).sum();
      double size =
          components.stream()
              .mapToDouble(s -> weight.applyAsDouble(s) * Math.sqrt(s.square()))
              .sum();
      if (Math.hypot(re, im) > 1e-3 * size) {
        return false;
      }
    }
    return true;
  }

  /** The mean posterior variance of one real part of one snapshot. */
  double mmse(double eta) {
    if (eta == 0) {
      return 0;
    }
    Node[] nodes = nodes(eta);
    ConvolutionPower sum = sum(nodes);
    double[] squares = sum.with(each(nodes, Node::ratio), each(nodes, k -> k.weight * k.square));
    double doubt = 0;
    for (int i = 0; i < squares.length; i++) {
      double half = Math.exp(sum.value(i) / 2);
      doubt += squares[i] / (half / idle + 1 / (density * half));
    }
    return density * known.mmse(eta) + Math.max(0, doubt) / Priors.parts(active);
  }

  /**
   * The symbol error rate if an entry is decided as zero in all snapshots or in none. The mean
   * confidence of the snapshots is replaced by its mean given Λ, which can only raise the rate.
   */
  double errorRate(double eta) {
    if (eta == 0) {
      return 0;
    }
    Node[] nodes = nodes(eta);
    ConvolutionPower sum = sum(nodes);
    double[] ratios = each(nodes, Node::ratio);
    double[] missed = sum.with(ratios, each(nodes, k -> k.weight * k.confidence));
    return errorRate(eta, sum, missed, sum.with(ratios, each(nodes, Node::weight)));
  }

  /** The rate of the best decision on each symbol, which may differ between snapshots on zero. */
  double leastErrorRate(double eta) {
    if (eta == 0) {
      return 0;
    }
    Node[] nodes = nodes(eta);
    ConvolutionPower sum = sum(nodes);
    double[] masses =
        sum.with(
            each(nodes, k -> k.ratio + Math.log(k.confidence)),
            each(nodes, k -> k.weight * Math.sqrt(k.confidence)));
    return errorRate(eta, sum, masses, masses);
  }

  /** At each Λ, the decision costs the lesser of the symbols missed and the false alarms. */
  private double errorRate(double eta, ConvolutionPower sum, double[] missed, double[] alarms) {
    double doubt = 0;
    for (int i = 0; i < missed.length; i++) {
      if (missed[i] > 0 && alarms[i] > 0) {
        double half = Math.exp(sum.value(i) / 2);
        doubt += Math.min(density * missed[i] * half, idle * alarms[i] / half);
      }
    }
    return density * Bounds.errorRate(Capabilities.alphabet(active).orElseThrow(), eta) + doubt;
  }

  private ConvolutionPower sum(Node[] nodes) {
    return new ConvolutionPower(
        each(nodes, Node::ratio),
        each(nodes, Node::weight),
        snapshots,
        Math.log(components.size()));
  }

  private static double[] each(Node[] nodes, ToDoubleFunction<Node> value) {
    return Arrays.stream(nodes).mapToDouble(value).toArray();
  }

  /** The plane's grid is turned, so that its rows do not run along a decision boundary. */
  private Node[] nodes(double eta) {
    Interrupts.poll();
    if (Double.isInfinite(eta)) {
      return nodes(new double[Priors.parts(active)], eta, 1);
    }
    boolean complex = active.isComplex();
    int reach = complex ? 38 : 400;
    int across = complex ? reach : 0;
    double step = complex ? 0.25 : 0.04;
    double cos = step * Math.cos(complex ? 0.3 : 0);
    double sin = step * Math.sin(complex ? 0.3 : 0);
    double area = Math.pow(step / Math.sqrt(2 * Math.PI), complex ? 2 : 1);
    DoubleStream.Builder grid = DoubleStream.builder();
    for (int i = -reach; i <= reach; i++) {
      for (int j = -across; j <= across; j++) {
        if (i * i + j * j <= reach * reach) {
          grid.add(i * cos - j * sin);
          if (complex) {
            grid.add(i * sin + j * cos);
          }
        }
      }
    }
    return nodes(grid.build().toArray(), eta, area);
  }

  /** At μ = z·√η for each of these z, whose parts lie side by side. Each stands for this area. */
  private Node[] nodes(double[] z, double eta, double area) {
    int parts = Priors.parts(active);
    double[] mu = Vectors.map(z, x -> x == 0 ? 0 : x * Math.sqrt(eta));
    double[] etas = Vectors.filled(z.length, eta);
    double[] mean = new double[z.length];
    double[] evidence = new double[z.length / parts];
    active.denoise(mu, etas, mean, new double[z.length], evidence);
    double[][] symbols =
        Capabilities.alphabet(active).map(own -> own.posterior(mu, etas)).orElse(new double[0][]);
    Node[] nodes = new Node[evidence.length];
    for (int n = 0; n < nodes.length; n++) {
      double ratio = evidence[n];
      double confidence = 0;
      for (double[] row : symbols) {
        confidence = Math.max(confidence, row[n]);
      }
      double weight = area * Math.exp((ratio - square(z, n, parts)) / 2);
      nodes[n] = new Node(weight, ratio, square(mean, n, parts), confidence);
    }
    return nodes;
  }

  private static double square(double[] values, int entry, int parts) {
    double im = parts == 2 ? values[2 * entry + 1] : 0;
    return values[parts * entry] * values[parts * entry] + im * im;
  }
}
