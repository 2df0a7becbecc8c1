package org.alphamp.internal.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.kernel.DenseKernels;

/**
 * One pass of a K-best tree search. It fixes the nodes in a guide's order, and keeps the likeliest
 * beginnings. The cost of a beginning is −log of its probability, with the guide's stand-in for the
 * open nodes, so that of a whole signal is its true energy.
 */
public final class Beam {
  /** A beginning this much costlier than the best is dropped, however much room there is. */
  static final double CUT = 25;

  private final Choices choices;
  private final Guide guide;
  private final int parts;
  private final int levels;
  private final int[][] chosen; // at each depth, levels·parent + level for each survivor
  private final Selection selection;
  private double[][] steps; // each survivor's standardised departures from what was expected
  private double[] costs = {0};
  private int[] counts = {0};
  private double[][] expected = new double[2][];
  private final ArrayDeque<double[]> spare = new ArrayDeque<>();

  public Beam(Choices choices, Guide guide, int width) {
    this(choices, guide, new Selection(width, false));
  }

  /**
   * A beam that uses all its room. Where the choices rule the true signal out, the best beginning
   * says little about the best signal, and so nothing is cut for being far behind it.
   */
  public static Beam full(Choices choices, Guide guide, int width) {
    return new Beam(choices, guide, new Selection(width, true));
  }

  private Beam(Choices choices, Guide guide, Selection selection) {
    this.choices = choices;
    this.guide = guide;
    parts = choices.parts();
    levels = choices.levels();
    chosen = new int[choices.nodes()][];
    this.selection = selection;
    steps = new double[1][DenseKernels.padded(parts * choices.nodes())];
    Counts lookahead = new Counts(choices, guide.order);
    for (int depth = 0; depth < chosen.length; depth++) {
      Interrupts.poll();
      double[] children = children(depth, lookahead);
      chosen[depth] = selection.best(children);
      advance(depth, children);
    }
  }

  /** About how likely it is that the true signal was dropped for want of room. */
  public double loss() {
    return selection.loss();
  }

  /** The signals that it ends with, the best first. There is none if the choices allow none. */
  public List<Candidate> leaves(Misfit misfit, double noise) {
    List<Candidate> leaves = new ArrayList<>();
    if (costs.length == 0) {
      return leaves;
    }
    int best = 0;
    for (int b = 1; b < costs.length; b++) {
      best = costs[b] < costs[best] ? b : best;
    }
    Candidate first = Candidate.of(levels(best), choices, misfit);
    leaves.add(first);
    for (int b = 0; b < costs.length; b++) {
      if (b != best) {
        int[] own = levels(b);
        double cost = choices.cost(own);
        double beyond = 2 * noise * (costs[b] - costs[best] - (cost - first.cost()));
        leaves.add(new Candidate(own, Math.max(0, first.misfit() + beyond), cost));
      }
    }
    return leaves;
  }

  private int[] levels(int leaf) {
    int[] own = new int[chosen.length];
    for (int depth = chosen.length - 1, b = leaf; depth >= 0; depth--) {
      int child = chosen[depth][b];
      b = child / levels;
      own[guide.order[depth]] = child - b * levels;
    }
    return own;
  }

  /** The cost of every survivor with every level of the next node. */
  private double[] children(int depth, Counts lookahead) {
    int node = guide.order[depth];
    for (int part = 0; part < parts; part++) {
      expected[part] = new double[steps.length];
      DenseKernels.get()
          .dots(steps, 0, steps.length, guide.lower[parts * depth + part], expected[part]);
    }
    double[] children = new double[levels * steps.length];
    for (int s = 0; s < levels; s++) {
      double own = choices.costs()[node][s];
      for (int part = 0; part < parts; part++) { // the prior takes its stand-in's place
        int i = parts * node + part;
        double offset = choices.values()[parts * s + part] - guide.standInMean[i];
        own -= guide.standInPrecision[i] * offset * offset / 2;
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

  /** A parent's first child takes over its steps, and only the others need a copy. */
  private void advance(int depth, double[] children) {
    int[] kept = chosen[depth];
    double[][] nextSteps = new double[kept.length][];
    int[] nextCounts = new int[kept.length];
    costs = new double[kept.length];
    int k = parts * depth;
    int unseen = 0;
    for (int c = 0, b = 0; c < kept.length; c++) {
      while (kept[c] >= levels * (b + 1)) {
        b++;
      }
      int s = kept[c] - b * levels;
      while (unseen < b) {
        spare.push(steps[unseen++]);
      }
      double[] own = unseen == b ? steps[unseen++] : copy(steps[b], k);
      own[k] = firstStep(depth, b, s);
      if (parts == 2) {
        own[k + 1] = secondStep(depth, b, s, own[k]);
      }
      nextSteps[c] = own;
      nextCounts[c] = counts[b] + choices.count(s);
      costs[c] = children[kept[c]];
    }
    while (unseen < steps.length) {
      spare.push(steps[unseen++]);
    }
    steps = nextSteps;
    counts = nextCounts;
  }

  private double[] copy(double[] parent, int length) {
    double[] own = spare.isEmpty() ? new double[parent.length] : spare.pop();
    System.arraycopy(parent, 0, own, 0, length);
    return own;
  }
}
