package org.alphamp.internal.local;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.alphamp.internal.Memory;
import org.alphamp.internal.Rng;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.algebra.Stored;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.internal.diagnostic.ChiSquare;
import org.alphamp.internal.diagnostic.ResidualTest;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.posterior.ExactlyK;
import org.alphamp.internal.posterior.Mixing;
import org.alphamp.internal.reduction.CentredQuadratic;
import org.alphamp.internal.search.Coverage;
import org.alphamp.matrix.MeasurementMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Searches one snapshot of any size, under any likelihood, in rounds. A round makes a fresh guess
 * by block mean field, and another by {@link Annealing} where blocks cannot hold the couplings.
 * Block Gibbs sampling runs from each, and the {@link Runs} are pooled.
 *
 * <p>The next round has larger blocks, and takes only the entries that are still open: those that
 * misfit, that the runs dispute, or whose block missed much. On a sparse matrix, time and memory
 * grow with W alone.
 */
public final class LocalSearch {
  // These are tuned on the large families and the calibration benchmark.
  private static final int ROUNDS = 4;

  /**
   * An entry with more doubt than this, in or between runs, is not left to the first round alone.
   */
  private static final double DOUBTFUL = 0.05;

  /**
   * Of the couplings of a block of 96, those that lead out are under 0.06 along a line, about 0.15
   * in a picture, and over 0.4 in random pools. Beyond the first of these limits mean field runs
   * twice and doubt gets a second round, and beyond the second annealing runs too.
   */
  private static final double LINE = 0.1;

  private static final double PLANE = 0.3;

  /** Annealing takes the whole signal, so it stops once so many entries have had it. */
  private static final int ANNEALED = 8000;

  /** Every run can miss the same rival, so an entry keeps this share of its doubt in annealing. */
  private static final double HEDGE = 0.02;

  /** The share that counts as missed if the last round still found a misfit or a new mode. */
  private static final double UNCONFIRMED = 0.8;

  public final Belief belief;
  private final Model model; // told K, its prior expects that many non-zeros
  private final CouplingGraph graph;
  private final Rng random = Rng.of(0, -7);
  private final double leastNoise;
  private final double[] doubts;
  private final double[] hedges;
  private final double cut;
  private final Runs runs;
  private final BitSet misfits;
  private double noise;
  private double missed; // the share of the posterior, by the last round

  /**
   * Searches.
   *
   * @param start an earlier belief, which may be the prior
   * @param substitute a posterior that holds, to stand for what the search misses. Without one,
   *     that is the plain mean of all runs
   */
  public static LocalSearch of(Model model, Belief start, @Nullable Belief substitute) {
    double width = model.single().columns();
    double held = model.psi().nonZeros();
    double gram = Math.min(held * held / model.single().rows() / 8, width * width);
    return Memory.guard(
        24 * held + 20 * gram + 1000 * width,
        () -> "The local search on a " + model.matrix(),
        "Use Solvers.vamp()",
        () -> new LocalSearch(model, start, substitute));
  }

  private LocalSearch(Model given, Belief start, @Nullable Belief substitute) {
    int entries = given.entries();
    int nonZeros = given.countsNonZeros() ? given.sparsity().getAsInt() % entries : 0;
    model =
        nonZeros > 0
            ? given.withPrior(given.alphabet().withDensity((double) nonZeros / entries))
            : given;
    graph = new CouplingGraph(model);
    cut = graph.cut(graph.block(entries / 2, 96 / graph.parts, w -> 1));
    CentredQuadratic quadratic = new CentredQuadratic(model);
    leastNoise = quadratic.leastNoise();
    noise = Math.max(leastNoise, start.model().noiseVariance().orElse(0.01 * quadratic.power()));
    doubts = Vectors.map(start.confidence(), p -> 1 - p);
    hedges = new double[entries];
    runs =
        new Runs(new MeanField(model, graph, Priors.indices(model.alphabet(), start.likeliest())));
    BitSet open = new BitSet();
    open.set(0, entries);
    int mostOpen = graph.squares.length <= 512 ? entries : Math.max(128, entries / 8);
    for (int round = 0; round < ROUNDS && !open.isEmpty(); round++) {
      open = round(round, open, start);
      if (round > 0 && open.cardinality() > mostOpen) {
        break; // where much of a long signal stays open, the model is wrong or the problem hopeless
      }
    }
    Belief pooled =
        Mixing.smoothed(runs.belief(given.withLearnedNoise(noise), noise), w -> hedges[w]);
    Belief found =
        ExactlyK.tilted(new Coverage(pooled, runs::unweighted, missed).completed(substitute));
    // Only a block that holds everything keeps K. If K has moved symbols, those must fit.
    found = ExactlyK.plausible(pooled, 0.5) ? found : found.withLikeliest(found.symbols());
    misfits =
        LocalFit.misfits(found.model(), graph, found.likeliest(), ChiSquare.Level.CONCEIVABLE);
    double elsewhere = misfits.isEmpty() ? 0 : new ResidualTest(found).byChance();
    belief = Mixing.smoothed(found, w -> Math.max(elsewhere, misfits.get(w) ? LocalFit.DOUBT : 0));
  }

  /** Whether the columns of Ψ and ΨᵀΨ can be worked out within a minute or so. */
  public static boolean applies(Model model) {
    MeasurementMatrix psi = model.single();
    double width = psi.columns();
    double products = psi instanceof Stored ? 0 : width * (width + psi.rows());
    return Math.pow(model.psi().nonZeros(), 2) / psi.rows() + 30 * products < 1e12;
  }

  /** Returns the entries that are open after it. */
  private BitSet round(int round, BitSet open, Belief start) {
    Passes passes = new Passes(graph, round, doubts, random);
    runs.disputed.clear();
    boolean anneals = !model.channel().isGaussian() || cut > PLANE;
    for (int run = round == 0 && cut > LINE && !anneals && !passes.whole ? 2 : 1; run > 0; run--) {
      MeanField guess = new MeanField(model, graph, runs.best());
      open.stream().forEach(w -> guess.setMarginal(w, start.posterior(), w));
      passes.meanField(guess, open, this::noise);
      sample(passes, guess.held, open);
    }
    // One block suffices if it missed little, which its guide can tell only on a dense matrix.
    boolean dense = 4 * graph.rows[doubts.length / 2].length > model.matrix().rows();
    if (passes.whole
        ? !(dense && passes.unsure.isEmpty())
        : anneals && round * doubts.length < ANNEALED) {
      double[] changes = anneal();
      Arrays.setAll(hedges, w -> passes.whole ? 0 : HEDGE * changes[w]);
    }
    double[] signal = model.signal(runs.best());
    BitSet next =
        LocalFit.misfits(model.withLearnedNoise(noise), graph, signal, ChiSquare.Level.PLAUSIBLE);
    next.or(runs.disputed);
    missed = Math.max(next.isEmpty() ? 0 : UNCONFIRMED, KERNELS.sum(passes.missed) / doubts.length);
    next.or(passes.unsure);
    if (round == 0 && (passes.whole || anneals || dense || cut > LINE)) {
      double[] agreement = runs.unweighted().confidence();
      IntStream.range(0, doubts.length).filter(w -> agreement[w] < 1 - DOUBTFUL).forEach(next::set);
    }
    return next;
  }

  /** Small blocks then mend the annealed signal, and lean toward the entries that froze last. */
  private double[] anneal() {
    MeanField annealed = new MeanField(model, graph, runs.best());
    double[] changes = Annealing.run(annealed, noise, random);
    BitSet differing = runs.differing(annealed.held);
    Arrays.setAll(doubts, w -> Math.max(doubts[w], differing.get(w) ? 0.5 : changes[w]));
    sample(new Passes(graph, 0, doubts, random), annealed.held, differing);
    return changes;
  }

  private void sample(Passes passes, int[] from, BitSet entries) {
    MeanField chain = new MeanField(model, graph, from);
    double[][] tallies = passes.gibbs(chain, entries, runs.best(), this::noise);
    runs.add(chain, tallies, noise(runs.best()));
    noise(runs.best());
  }

  /** σ² as told, or else as it is learned from this signal. */
  private double noise(int[] symbols) {
    if (model.noiseVariance().isEmpty()) {
      double[] residual = model.residual(model.signal(symbols));
      noise = model.channel().cautiousVariance(residual, noise, leastNoise);
    }
    return noise;
  }

  /** How many runs it pooled. */
  public int runs() {
    return runs.count;
  }

  /**
   * Whether some patches misfit, which have been given doubt, and nine tenths of the signal fit.
   */
  public boolean misfitsOnlyInPlaces() {
    return !misfits.isEmpty() && 10 * misfits.cardinality() < doubts.length;
  }
}
