package org.alphamp.internal.local;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.alphamp.internal.kernel.Kernels;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Fit;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.search.TreeSearch;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;

/**
 * Solves a large problem by tree searches of overlapping windows. Each entry has a mean and a
 * variance. For one window, the entries outside are taken off v at their means, and their variances
 * count as more noise in the rows that they touch. So an entry that is not yet known misleads no
 * window, and the decided region spreads through the problem.
 */
final class Windows {
  private static final int WIDTH = 256; // of a beam: more gains little over another pass
  private static final int NARROW = 32; // is enough where most of what a window sees is noise

  private static final double LEAST_CERTAINTY = 0.05; // a row that teaches less is still given this

  final int[] decided;
  final double[][] table; // the posterior that each entry was last given
  private final Model model;
  private final Ties ties;
  private final WindowShapes shapes;
  private final int parts;
  private final double[] values;
  private final double[] priorMean;
  private final double[] priorVariance;
  private final double[] mean;
  private final double[] variance;
  private final double[] residual; // v − Ψ·mean
  private final double[] spread; // the variance of each row's prediction
  private final int[] slots; // one more than each row's place in the window at hand
  private final Set<Change> rivals = new LinkedHashSet<>();

  /** Starts from a belief, which may be the prior. */
  Windows(Model model, Ties ties, Belief start) {
    this.model = model;
    this.ties = ties;
    shapes = new WindowShapes(ties);
    parts = model.parts();
    values = model.alphabet().symbols();
    int size = model.matrix().columns();
    priorMean = new double[size];
    priorVariance = new double[size];
    model.prior().denoise(new double[size], Belief.unmeasured(size), priorMean, priorVariance);
    mean = new double[size];
    variance = new double[size];
    residual = model.measurements();
    spread = new double[residual.length];
    slots = new int[residual.length];
    decided = model.places(start.symbols());
    table = new double[model.alphabet().size()][decided.length];
    for (int w = 0; w < decided.length; w++) {
      believe(w, start.posterior(), w);
    }
  }

  /** Gives an entry the moments of one column of a posterior. */
  private void believe(int entry, double[][] posterior, int column) {
    for (int s = 0; s < posterior.length; s++) {
      table[s][entry] = posterior[s][column];
    }
    for (int part = 0; part < parts; part++) {
      double first = 0;
      double second = 0;
      for (int s = 0; s < posterior.length; s++) {
        first += posterior[s][column] * values[parts * s + part];
      }
      for (int s = 0; s < posterior.length; s++) {
        second +=
            posterior[s][column]
                * (values[parts * s + part] - first)
                * (values[parts * s + part] - first);
      }
      int i = parts * entry + part;
      int[] rows = ties.psi.rows()[i];
      double[] psi = ties.psi.values()[i];
      for (int k = 0; k < rows.length; k++) {
        residual[rows[k]] -= psi[k] * (first - mean[i]);
        spread[rows[k]] += psi[k] * psi[k] * (second - variance[i]);
      }
      mean[i] = first;
      variance[i] = second;
    }
  }

  /**
   * Solves windows until each open entry has been well inside one.
   *
   * @param scale how many times the usual size the windows have
   * @param progress is told what share of the entries is done
   * @return the entries whose decisions changed
   */
  BitSet pass(BitSet open, int scale, double noise, DoubleConsumer progress) {
    int[] before = decided.clone();
    for (int seed = open.nextSetBit(0); seed >= 0; seed = open.nextSetBit(seed)) {
      solve(shapes.around(seed, scale, open), scale, noise, open);
      progress.accept((double) seed / decided.length);
    }
    BitSet changed = new BitSet();
    IntStream.range(0, before.length).filter(w -> before[w] != decided[w]).forEach(changed::set);
    return changed;
  }

  /** The changes of several entries that the searches found nearly as likely as their answers. */
  Stream<Change> rivals() {
    return rivals.stream();
  }

  private void solve(int[] window, int scale, double noise, BitSet open) {
    Model part = restricted(window, noise);
    int inner = shapes.inner(window);
    TreeSearch search =
        new TreeSearch(part, scale == 1 && !shapes.findsNeighbourhoods() ? NARROW : WIDTH);
    Belief found = search.belief();
    Belief belief = Fit.explains(found, Fit.Level.POSSIBLE) ? found : Fit.doubted(found);
    int[] best = part.places(found.likeliest());

    for (int k = 0; k < window.length; k++) {
      if (k < inner || open.get(window[k])) {
        believe(window[k], belief.posterior(), k);
        decided[window[k]] = best[k];
      }
      open.set(window[k], open.get(window[k]) && k >= inner);
    }

    for (int[] rival : search.within(Chains.RIVAL)) {
      Change.between(window, best, rival).pieces(ties).stream()
          .filter(piece -> piece.length() > 1)
          .forEach(rivals::add);
    }
  }

  /**
   * The window as a problem of its own, whose rows are scaled to noise of variance 1. Under a
   * likelihood that is not Gaussian, a row is the Gaussian one that would teach the prior as much.
   */
  private Model restricted(int[] window, double noise) {
    int[] unknowns = new int[parts * window.length];
    Arrays.setAll(unknowns, c -> parts * window[c / parts] + c % parts);
    int[] rows = rowsOf(unknowns);
    double[][] block = new double[Math.max(1, rows.length)][unknowns.length];
    double[] z = new double[block.length]; // the residual with the window at its prior
    double[] expected = new double[block.length];
    double[] inside = new double[block.length];
    double[] known = new double[block.length]; // the window's share of the spread
    for (int c = 0; c < unknowns.length; c++) {
      int i = unknowns[c];
      double[] psi = ties.psi.values()[i];
      for (int k = 0; k < psi.length; k++) {
        int slot = slots[ties.psi.rows()[i][k]] - 1;
        block[slot][c] = psi[k];
        z[slot] += psi[k] * (mean[i] - priorMean[i]);
        expected[slot] += psi[k] * priorMean[i];
        inside[slot] += psi[k] * psi[k] * priorVariance[i];
        known[slot] += psi[k] * psi[k] * variance[i];
      }
    }
    double[] v = new double[block.length];
    for (int slot = 0; slot < rows.length; slot++) {
      int r = rows[slot];
      slots[r] = 0;
      double around = noise + Math.max(0, spread[r] - known[slot]);
      var lesson = model.channel().lesson(r, residual[r] + z[slot], around + inside[slot]);
      double certainty = Math.max(LEAST_CERTAINTY, lesson.certainty());
      double weight = Math.sqrt(certainty / (around + inside[slot] * (1 - certainty)));
      v[slot] =
          weight * (expected[slot] + lesson.shift() * Math.sqrt(around + inside[slot]) / certainty);
      Kernels.get().affine(0, weight, block[slot], block[slot]);
    }
    MeasurementMatrix psi = Matrices.of(block);
    return new Model(psi, psi, v, model.priorOf(window)).withNoiseVariance(1);
  }

  private int[] rowsOf(int[] unknowns) {
    IntStream.Builder rows = IntStream.builder();
    int count = 0;
    for (int i : unknowns) {
      for (int r : ties.psi.rows()[i]) {
        if (slots[r] == 0) {
          slots[r] = ++count;
          rows.add(r);
        }
      }
    }
    return rows.build().toArray();
  }

  /**
   * Whether a window holds most of its entries' ties, as it does along a line or across a picture.
   */
  boolean findsNeighbourhoods() {
    return shapes.findsNeighbourhoods();
  }

  /** The share of the entries that the windows expect to be wrong. */
  double doubt() {
    return IntStream.range(0, decided.length)
        .mapToDouble(w -> 1 - table[decided[w]][w])
        .average()
        .orElseThrow();
  }
}
