package org.alphamp.internal.local;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.alphamp.internal.Rng;
import org.alphamp.internal.Task;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.reduction.CentredQuadratic;
import org.alphamp.internal.search.Coverage;
import org.alphamp.internal.search.Particles;
import org.alphamp.internal.search.Tree;

/** Passes over a field in overlapping blocks, each of which one beam searches given the rest. */
final class Passes {
  // All of these are tuned on the large families and the calibration benchmark.
  private static final int BLOCK = 64; // real unknowns, at first; it doubles twice
  private static final int WIDTH = 32; // of a beam, at first; each round has four times as much
  private static final int WIDEST = 4096; // which only a small block can afford
  private static final double WORK = 1.6e7; // a bound on width·unknowns², which is a beam's cost
  private static final int MEAN_FIELD = 10; // passes at most
  private static final int GIBBS = 3; // passes after the burn-in
  private static final double NEAR = 0.05; // the reach of a block that looks for close rivals
  private static final double THOROUGH = 0.003; // the share of its mass that a block may miss
  private static final double SETTLED = 0.02; // a doubt that is not worth another visit

  /** The entries of blocks whose latest search was not thorough. */
  final BitSet unsure = new BitSet();

  /** For each entry, the share of the mass that the latest search of it missed. */
  final double[] missed;

  /** Whether one block holds everything, as it does if two could. */
  final boolean whole;

  private final CouplingGraph graph;
  private final int round;
  private final int size; // entries in a block
  private final double[] doubts; // the chance that each entry is wrong, as last seen
  private final Rng random;

  /** Later rounds, counted from 0, have larger blocks and wider beams. */
  Passes(CouplingGraph graph, int round, double[] doubts, Rng random) {
    this.graph = graph;
    this.round = round;
    this.doubts = doubts;
    this.random = random;
    size = (BLOCK << Math.min(round, 2)) / graph.parts;
    missed = new double[doubts.length];
    whole = 2 * size >= doubts.length;
  }

  /**
   * Block mean field: each block gives its entries their marginals, until the variances stop
   * falling. An entry that is not yet known misleads no block, and so the decided region spreads.
   */
  void meanField(MeanField field, BitSet open, ToDoubleFunction<int[]> noise) {
    BitSet moving = (BitSet) open.clone();
    double before = Double.POSITIVE_INFINITY;
    for (int pass = 0; pass < MEAN_FIELD && !whole; pass++) {
      field.updateNoise(noise.applyAsDouble(field.held));
      cover(moving, (members, inner) -> setMarginal(field, members, inner, moving));
      double variance = KERNELS.sum(field.variance);
      if (variance >= 0.95 * before) {
        return;
      }
      before = variance;
    }
  }

  private void setMarginal(MeanField field, int[] members, int inner, BitSet moving) {
    Particles found = search(new Block(field, members, 1), List.of(), round > 0);
    double[][] marginals = found.coverage.completed(null).posterior();
    for (int k = 0; k < inner; k++) {
      int w = members[k];
      field.setMarginal(w, marginals, k);
      field.held[w] = found.best[k];
      doubts[w] = 1 - marginals[found.best[k]][k];
      moving.set(w, doubts[w] > SETTLED);
    }
  }

  /**
   * Block Gibbs sampling: each block draws its entries, or in the last pass takes the likeliest.
   *
   * @param rival another signal, which every block weighs too
   * @return by symbol and entry, a sum of the blocks' marginals in which later rounds and passes,
   *     and searches that missed less, weigh more
   */
  double[][] gibbs(MeanField chain, BitSet open, int[] rival, ToDoubleFunction<int[]> noise) {
    double[][] tallies = new double[chain.model.alphabet().size()][rival.length];
    BitSet live = (BitSet) open.clone();
    int first = whole ? GIBBS : 1; // such a block does not depend on the pass before
    double hottest = 0;
    for (int number = first; number <= GIBBS; number++) {
      int pass = number;
      chain.updateNoise(noise.applyAsDouble(chain.held));
      hottest = pass == first ? chain.noise : hottest;
      if (chain.noise < 0.8 * hottest) { // it is still cooling, so this was the burn-in
        return gibbs(chain, open, rival, noise);
      }
      cover(
          live,
          (members, inner) -> {
            Particles found = searchNear(chain, members, rival);
            int[] next = pass == GIBBS ? found.best : found.draw(random);
            tally(found.coverage, Arrays.copyOf(members, inner), next, pass, tallies);
            for (int k = 0; k < members.length; k++) {
              int w = members[k];
              boolean again = k < inner ? unsure.get(w) || doubts[w] > SETTLED : live.get(w);
              live.set(w, again || next[k] != chain.held[w]);
              chain.hold(w, next[k]);
            }
          });
    }
    return tallies;
  }

  private void tally(Coverage found, int[] inner, int[] next, int pass, double[][] tallies) {
    double[][] marginals = found.completed(null).posterior();
    boolean thorough = found.isThorough(THOROUGH);
    double weight = (pass << (2 * round)) * (1.01 - found.missed());
    for (int k = 0; k < inner.length; k++) {
      for (int s = 0; s < tallies.length; s++) {
        tallies[s][inner[k]] += weight * marginals[s][k];
      }
      doubts[inner[k]] = 1 - marginals[next[k]][k];
      missed[inner[k]] = found.missed();
      unsure.set(inner[k], !thorough);
    }
  }

  /**
   * Under another likelihood, rows that are matched near the signal first find its close rivals.
   */
  private Particles searchNear(MeanField chain, int[] members, int[] rival) {
    List<int[]> known = List.of(Vectors.at(chain.held, members), Vectors.at(rival, members));
    if (!chain.model.channel().isGaussian()) {
      known = search(new Block(chain, members, NEAR), known, false).signals;
    }
    return search(new Block(chain, members, 1), known, round > 0);
  }

  private Particles search(Block block, List<int[]> known, boolean refines) {
    Tree tree = new Tree(new CentredQuadratic(block.gaussian), 1);
    double square = Math.pow(block.gaussian.matrix().columns(), 2);
    double wanted = (WIDTH << (2 * round)) * Math.max(1, BLOCK * BLOCK / square);
    int width = (int) Math.min(wanted, Math.min(WIDEST, WIDTH + WORK / square));
    return new Particles(tree, width, known, refines, block::correction, random);
  }

  /**
   * Visits blocks until each of these entries has been an inner one: in the half that joined first,
   * or in a block that no coupling leaves. Blocks lean toward entries that wait, and by 1/(1 − ln
   * doubt) toward those that are cheap to change.
   */
  private void cover(BitSet entries, ObjIntConsumer<int[]> visit) {
    BitSet waiting = (BitSet) entries.clone();
    IntToDoubleFunction weight =
        w -> (waiting.get(w) ? 2 : 1) / (1 - Math.log(Math.max(doubts[w], 1e-11)));
    try (Task task = Task.begin("blocks, round " + (round + 1))) {
      for (int seed = waiting.nextSetBit(0); seed >= 0; seed = waiting.nextSetBit(seed)) {
        task.report((double) seed / doubts.length);
        int[] members =
            whole ? IntStream.range(0, doubts.length).toArray() : graph.block(seed, size, weight);
        int inner = whole || members.length < size ? members.length : size / 2;
        Arrays.stream(members, 0, inner).forEach(waiting::clear);
        visit.accept(members, inner);
      }
    }
  }
}
