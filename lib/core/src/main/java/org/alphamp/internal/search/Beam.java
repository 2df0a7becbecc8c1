package org.alphamp.internal.search;

import static org.alphamp.internal.kernel.KernelChoice.DENSE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Logs;
import org.alphamp.internal.Rng;
import org.alphamp.internal.kernel.DenseKernels;
import org.jspecify.annotations.Nullable;

/**
 * One pass of a K-best tree search (Guo and Nilsson, 2006). It fixes the nodes in a guide's order,
 * and keeps the likeliest partial paths, its survivors. The cost of a path is −log of its
 * probability, with the guide's site for the open nodes, so that of a whole signal is its true
 * energy.
 *
 * <p>So exp(−cost) of a path estimates the posterior mass of all the signals that start with it,
 * and the beam can tell how much mass it left unexplored.
 */
public final class Beam {
  /**
   * A path this much costlier than the best is dropped, however much room there is. Tuned: its odds
   * are then about 1e-11.
   */
  static final double CUT = 25;

  /** The signals that it ends with, the best first. There is none if the choices allow none. */
  final List<Candidate> leaves = new ArrayList<>();

  private final Choices choices;
  private final Guide guide;
  private final int parts;
  private final int levels;
  private final int[][] parents; // at each depth, the survivor that each one grew from
  private final int[][] chosen; // and the level that it took
  private final Selection selection;
  private double[][] steps; // each survivor's standardised departures from what was expected
  private double[] costs = {0};
  private double[] logCopies = {0}; // what resampling has taken off each cost
  private int[] counts = {0};
  private double logDropped = Double.NEGATIVE_INFINITY;
  private final double[][] expected = new double[2][];
  private final ArrayDeque<double[]> spare = new ArrayDeque<>();

  /** A beam that keeps the likeliest paths, or resamples if it is given random numbers. */
  Beam(Tree tree, Guide guide, int width, @Nullable Rng random) {
    this(tree, tree.choices, guide, new Selection(width, CUT, random));
  }

  /** A beam through some of the tree's choices. */
  Beam(Tree tree, Choices choices, Guide guide, Selection selection) {
    this.choices = choices;
    this.guide = guide;
    parts = choices.parts();
    levels = choices.levels();
    parents = new int[choices.nodes()][];
    chosen = new int[choices.nodes()][];
    this.selection = selection;
    steps = new double[1][DenseKernels.padded(parts * choices.nodes())];
    CountLookahead lookahead = new CountLookahead(choices, guide.order);
    for (int depth = 0; depth < chosen.length; depth++) {
      Interrupts.poll();
      double[] children = children(depth, lookahead);
      keep(depth, children, selection.best(children));
      advance(depth);
      logDropped = Logs.sum(logDropped - guide.logNormaliser(depth, parts), selection.logDropped());
    }
    if (costs.length > 0) {
      weighLeaves(tree);
    }
  }

  /** About how likely it is that the true signal was dropped for want of room. */
  double loss() {
    return selection.loss();
  }

  /** The logarithm of the mass that it dropped, on the scale on which a signal has −energy. */
  double logDropped() {
    return logDropped;
  }

  /** Costs are energies but for a constant, which the best leaf's own energy shows. */
  private void weighLeaves(Tree tree) {
    int best = 0;
    for (int b = 1; b < costs.length; b++) {
      best = costs[b] < costs[best] ? b : best;
    }
    int[][] signals = signals();
    Candidate first = tree.candidate(signals[best]);
    for (int b = 0; b < costs.length; b++) {
      double cost = choices.cost(signals[b]);
      double behind = costs[b] + logCopies[b] - costs[best] - logCopies[best];
      double misfit = first.misfit() + 2 * tree.noise * (behind - (cost - first.cost()));
      leaves.add(new Candidate(signals[b], Math.max(0, misfit), cost, logCopies[b]));
    }
    Collections.swap(leaves, 0, best);
    logDropped += costs[best] + logCopies[best] - first.energy(tree.noise);
  }

  /** The levels of every survivor, traced back to the root. */
  private int[][] signals() {
    int[][] signals = new int[costs.length][chosen.length];
    for (int leaf = 0; leaf < signals.length; leaf++) {
      for (int depth = chosen.length - 1, b = leaf; depth >= 0; b = parents[depth--][b]) {
        signals[leaf][guide.order[depth]] = chosen[depth][b];
      }
    }
    return signals;
  }

  /** The cost of every survivor with every level of the next node. */
  private double[] children(int depth, CountLookahead lookahead) {
    int node = guide.order[depth];
    for (int part = 0; part < parts; part++) {
      expected[part] = new double[steps.length];
      DENSE.dots(steps, 0, steps.length, guide.lower[parts * depth + part], expected[part]);
    }
    double[] children = new double[levels * steps.length];
    for (int s = 0; s < levels; s++) {
      double own = choices.costs()[node][s];
      for (int part = 0; part < parts; part++) { // the prior takes its site's place
        int i = parts * node + part;
        double offset = choices.values()[parts * s + part] - guide.siteMean[i];
        own -= guide.sitePrecision[i] * offset * offset / 2;
      }
      double value = choices.values()[parts * s] - guide.centre[parts * node];
      double half = 0.5 / (guide.deviations[parts * depth] * guide.deviations[parts * depth]);
      double[] first = expected[0];
      for (int b = 0; b < first.length; b++) {
        children[levels * b + s] = costs[b] + own + half * (value - first[b]) * (value - first[b]);
      }
      for (int b = 0; parts == 2 && b < first.length; b++) {
        double step = secondStep(depth, b, s, firstStep(depth, b, s));
        children[levels * b + s] += step * step / 2;
      }
      for (int b = 0; choices.nonZeros() >= 0 && b < first.length; b++) {
        children[levels * b + s] += lookahead.change(depth, counts[b], choices.count(s));
      }
    }
    return children;
  }

  private double firstStep(int depth, int b, int s) {
    double value = choices.values()[parts * s] - guide.centre[parts * guide.order[depth]];
    return (value - expected[0][b]) / guide.deviations[parts * depth];
  }

  private double secondStep(int depth, int b, int s, double firstStep) {
    int k = 2 * depth + 1;
    double value = choices.values()[2 * s + 1] - guide.centre[2 * guide.order[depth] + 1];
    return (value - expected[1][b] - guide.lower[k][k - 1] * firstStep) / guide.deviations[k];
  }

  /** Makes these children the survivors. */
  private void keep(int depth, double[] children, int[] kept) {
    int[] from = new int[kept.length];
    int[] taken = new int[kept.length];
    int[] nextCounts = new int[kept.length];
    double[] nextCopies = new double[kept.length];
    costs = new double[kept.length];
    double share = 1.0 / levels; // a product is much quicker than a division
    for (int c = 0; c < kept.length; c++) {
      from[c] = (int) ((kept[c] + 0.5) * share);
      taken[c] = kept[c] - levels * from[c];
      costs[c] = children[kept[c]];
    }
    for (int c = 0; selection.resamples() && c < kept.length; c++) {
      double copies = selection.logCopies(costs[c]);
      costs[c] -= copies;
      nextCopies[c] = logCopies[from[c]] + copies;
    }
    for (int c = 0; choices.nonZeros() >= 0 && c < kept.length; c++) {
      nextCounts[c] = counts[from[c]] + choices.count(taken[c]);
    }
    parents[depth] = from;
    chosen[depth] = taken;
    counts = nextCounts;
    logCopies = nextCopies;
  }

  /** Adds the last step of each survivor to those of its parent. */
  private void advance(int depth) {
    int[] from = parents[depth];
    int k = parts * depth;
    steps = inherited(from, k);
    for (int c = 0; c < from.length; c++) {
      steps[c][k] = firstStep(depth, from[c], chosen[depth][c]);
    }
    for (int c = 0; parts == 2 && c < from.length; c++) {
      steps[c][k + 1] = secondStep(depth, from[c], chosen[depth][c], steps[c][k]);
    }
  }

  /**
   * A parent's first child takes over its steps, and only the others need a copy. The lists are
   * made by arithmetic, because the processor could not predict a branch.
   */
  private double[][] inherited(int[] from, int length) {
    double[][] next = new double[from.length][];
    int[] heirs = new int[steps.length]; // 1 for a parent that has a child
    int[] younger = new int[from.length];
    int copies = 0;
    for (int c = 0; c < from.length; c++) {
      next[c] = steps[from[c]];
      younger[copies] = c;
      copies += heirs[from[c]];
      heirs[from[c]] = 1;
    }
    int[] childless = new int[steps.length];
    int free = 0;
    for (int b = 0; b < steps.length; b++) {
      childless[free] = b;
      free += 1 - heirs[b];
    }
    for (int i = copies; i < free; i++) {
      spare.push(steps[childless[i]]);
    }
    for (int i = 0; i < copies; i++) {
      double[] parent = next[younger[i]];
      double[] own =
          i < free
              ? steps[childless[i]]
              : spare.isEmpty() ? new double[parent.length] : spare.pop();
      System.arraycopy(parent, 0, own, 0, length);
      next[younger[i]] = own;
    }
    return next;
  }
}
