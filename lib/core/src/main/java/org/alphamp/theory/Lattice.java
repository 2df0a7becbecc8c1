package org.alphamp.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A quadrature over μ = b + N(0, η), where b takes many real values. Values that lie close together
 * share their nodes, so the denoiser is called far less often than with a grid about each.
 */
final class Lattice {
  // All are tuned for three digits.

  /** A component below this weight needs no fine grid of its own, as the errors of many cancel. */
  private static final double LIGHT = 0.01;

  private static final double FINE = 0.125; // deviations between nodes
  private static final double REACH = 8;
  private static final int MOST_FINE = 4096;

  private final DoubleStream.Builder nodes = DoubleStream.builder();
  private final DoubleStream.Builder weights = DoubleStream.builder();
  private final double deviation;

  private Lattice(double eta) {
    deviation = Math.sqrt(eta);
  }

  /** The nodes, and weights in proportion to their probabilities. The points must be rising. */
  static double[][] of(List<Component> points, double eta) {
    Lattice lattice = new Lattice(eta);
    double covered = 0;
    for (int i = 1; i < points.size(); i++) {
      covered +=
          Math.min(2 * REACH, (points.get(i).re() - points.get(i - 1).re()) / lattice.deviation);
    }
    if (covered / FINE <= MOST_FINE) {
      lattice.add(points, FINE, REACH);
    } else {
      lattice.add(points.stream().filter(p -> p.weight() >= LIGHT).toList(), FINE, REACH);
      lattice.add(points.stream().filter(p -> p.weight() < LIGHT).toList(), 1, 5);
    }
    return new double[][] {lattice.nodes.build().toArray(), lattice.weights.build().toArray()};
  }

  private void add(List<Component> points, double step, double reach) {
    List<Component> run = new ArrayList<>();
    for (Component point : points) {
      if (!run.isEmpty() && point.re() - run.get(run.size() - 1).re() > 2 * reach * deviation) {
        addRun(run, step, reach);
        run.clear();
      }
      run.add(point);
    }
    if (!run.isEmpty()) {
      addRun(run, step, reach);
    }
  }

  private void addRun(List<Component> run, double step, double reach) {
    double first = run.get(0).re();
    int span = (int) (2 * reach / step) + 1;
    double[] sums =
        new double[(int) ((run.get(run.size() - 1).re() - first) / deviation / step) + span];
    double bend = Math.exp(-step * step);
    for (Component point : run) {
      double place = (point.re() - first) / deviation / step;
      int from = (int) place;
      double z = (from - place) * step - reach;
      double height = step * point.weight() * Math.exp(-z * z / 2);
      double growth = Math.exp(-step * (z + step / 2));
      for (int i = from; i < from + span; i++) {
        sums[i] += height;
        height *= growth;
        growth *= bend;
      }
    }
    for (int i = 0; i < sums.length; i++) {
      nodes.add(first + (i * step - reach) * deviation);
    }
    Arrays.stream(sums).forEach(weights);
  }
}
