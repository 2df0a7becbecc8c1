package org.alphamp.internal.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Memory;
import org.alphamp.internal.algebra.Stored;
import org.alphamp.internal.kernel.Kernels;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.CentredQuadratic;
import org.alphamp.internal.model.Fit;
import org.alphamp.internal.model.Model;
import org.alphamp.matrix.MeasurementMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Searches one snapshot of any size, under any likelihood. {@link Windows} find a good signal, {@link
 * Chains} improve it and meet its rivals, and a {@link Sampler} turns those into probabilities. On a
 * sparse matrix, time and memory grow with W alone.
 */
public final class LocalSearch {
  /** The real unknowns that one tree search takes in a few milliseconds. */
  public static final int WINDOW = 256;

  private static final int PASSES = Integer.getInteger("passes", 6);
  private static final int LARGEST_SCALE = Integer.getInteger("scale", 4);
  private static final int ROUNDS = Integer.getInteger("rounds", 4);
  static final boolean LOG = Boolean.getBoolean("log");

  private final Model model; // told K, its prior expects that many non-zeros
  private final Ties ties;
  private final double leastNoise;
  private final List<Change> met = new ArrayList<>();
  private final Belief belief;
  private double noise;
  private Signal signal;
  private int passes;
  private boolean fitsEverywhere;
  long t0 = System.nanoTime();
  void log(String s) { if (LOG) System.out.printf("%8.1f ms %s windows %d%n", (System.nanoTime() - t0) / 1e6, s, Windows.WINDOWS); }

  /** Searches, from an earlier belief if there is one. */
  public LocalSearch(Model given, @Nullable Belief start) {
    model =
        given.countsNonZeros() && given.sparsity().getAsInt() % given.entries() > 0
            ? given.withPrior(given.alphabet().withDensity((double) given.sparsity().getAsInt() / given.entries()))
            : given;
    ties = new Ties(model);
    log("ties");
    CentredQuadratic quadratic = new CentredQuadratic(model);
    leastNoise = quadratic.leastNoise();
    Belief first = start == null ? Belief.ignorant(model) : start;
    noise = Math.max(leastNoise, first.model().noiseVariance().orElse(0.01 * quadratic.power()));
    signal = Signal.of(model, ties, model.places(first.likeliest()), noise);
    Chains chains = search(first);
    if (model.countsNonZeros()) {
      meetTheCount(chains);
    }
    belief = sample(chains).about(given.withLearnedNoise(noise));
    log("sampled");
  }

  /** Whether the columns of Ψ and of G can be held, and worked out within a minute or so. */
  public static boolean fits(Model model) {
    MeasurementMatrix psi = model.single();
    double width = psi.columns();
    double[] column = model.column(psi.columns() / 2);
    double least = 1e-14 * Kernels.get().maxAbs(column);
    double filled = (double) Arrays.stream(column).filter(entry -> Math.abs(entry) > least).count();
    double held = psi instanceof Stored stored ? Math.min(stored.held(), 2 * filled * width) : filled * width;
    double terms = held * held / psi.rows();
    double products = psi instanceof Stored ? 0 : width * (width + psi.rows());
    return terms + 30 * products < 1e12 && Memory.fits(24 * held + 20 * Math.min(terms / 8, width * width) + 1000 * width);
  }

  /** Windows and chains in turn. The windows grow for as long as the signal does not explain v. */
  private Chains search(Belief start) {
    Chains chains = new Chains(signal);
    BitSet open = all();
    for (int scale = 1; scale <= LARGEST_SCALE && !open.isEmpty(); scale *= 2) {
      Windows windows = new Windows(model, ties, scale == 1 ? start : released(open));
      for (int pass = 0; pass < PASSES && !open.isEmpty(); pass++, passes++) {
        open = windows.pass(open, scale, noise, share -> {});
        learnNoise(windows.decided);
        log("pass, changed " + open.cardinality());
      }
      windows.rivals().forEach(met::add);
      adopt(windows.decided);
      chains = new Chains(signal);
      chains.descend(all());
      log("chains");
      open = LocalFit.misfits(current(), ties, model.signal(signal.held), Fit.Level.PLAUSIBLE);
      log("misfits " + open.cardinality());
    }
    return chains;
  }

  private BitSet all() {
    BitSet all = new BitSet();
    all.set(0, ties.entries());
    return all;
  }

  private Model current() {
    return model.withNoiseVariance(noise);
  }

  /** The signal as a belief, in which these entries are in doubt. */
  private Belief released(BitSet doubtful) {
    double[][] table = new double[signal.levels][ties.entries()];
    for (int w = 0; w < ties.entries(); w++) {
      for (int s = 0; s < table.length; s++) {
        double share = doubtful.get(w) ? 0.3 : 0;
        table[s][w] = share * model.alphabet().probabilityAt(w, s) + (s == signal.held[w] ? 1 - share : 0);
      }
    }
    return Belief.ofPosterior(model, table);
  }

  private void learnNoise(int[] symbols) {
    if (model.noiseVariance().isEmpty()) {
      noise = Math.max(leastNoise, model.channel().likelyVariance(model.residual(model.signal(symbols)), noise));
    }
  }

  /** Takes the likelier of the signal and another, and then each piece of the other that helps. */
  private void adopt(int[] other) {
    boolean likelier = model.logPosterior(model.signal(other), noise) > model.logPosterior(model.signal(signal.held), noise);
    int[] loser = likelier ? signal.held : other;
    signal = Signal.of(model, ties, likelier ? other : signal.held, noise);
    for (Change piece : Change.between(all().stream().toArray(), signal.held, loser).pieces(ties)) {
      if (signal.cost(piece) < 0) {
        met.add(signal.undoing(piece));
        signal.make(piece);
      } else {
        met.add(piece);
      }
    }
  }

  private Rivals rivals(Chains chains) {
    return new Rivals(signal, Stream.concat(chains.rivals(), met.stream()), model.countsNonZeros());
  }

  /** Makes the cheapest changes that bring the number of non-zeros to K. */
  private void meetTheCount(Chains chains) {
    BitSet seeds = new BitSet();
    int missing = model.sparsity().getAsInt() - signal.nonZeros();
    while (missing != 0) {
      int direction = Integer.signum(missing);
      List<Rivals.Rival> helpful = rivals(chains).where(rival -> rival.added() == direction);
      Checks.require(!helpful.isEmpty(), "the prior allows no signal with K non-zeros: %s", model);
      // Half of them at a time, because each changes the cost of its neighbours.
      for (Rivals.Rival rival : helpful.subList(0, Math.min(helpful.size(), (Math.abs(missing) + 1) / 2))) {
        if (signal.added(rival.change()) == direction && signal.cost(rival.change()) < rival.cost() + 1) {
          met.add(signal.undoing(rival.change()));
          signal.make(rival.change());
          chains.mark(rival.change(), seeds);
          missing -= direction;
        }
      }
    }
    chains.keepCount();
    chains.descend(seeds);
  }

  /** Between rounds of sampling, the chains look for new moves from where the sampler has got to. */
  private Belief sample(Chains chains) {
    double[] likeliest = model.signal(signal.held);
    Rivals rivals = rivals(chains);
    double[][] logOdds = rivals.logOdds();
    Sampler sampler = new Sampler(signal);
    int n = sampler.learn(rivals);
    log("rivals " + n);
    double budget = 2e6 + 1e4 * ties.entries(); // nanoseconds: about what the chains took
    for (int round = 0; round < ROUNDS; round++) {
      sampler.run((int) Math.max(30, Math.min(500, budget / ROUNDS / sampler.effort())));
      if (round + 1 < ROUNDS && !sampler.moved().isEmpty()) {
        n = sampler.learn(new Rivals(signal, sampler.moved().stream().boxed().flatMap(seed -> chains.explore(seed).stream()).toList().stream(), model.countsNonZeros()));
        log("more " + n);
      }
    }
    Belief sampled = Belief.ofLogPosterior(current(), sampler.logPosterior(logOdds)).withLikeliest(likeliest);
    BitSet misfits = LocalFit.misfits(current(), ties, likeliest, Fit.Level.CONCEIVABLE);
    fitsEverywhere = misfits.isEmpty();
    return fitsEverywhere ? sampled : sampled.doubted(w -> misfits.get(w) ? 0.3 : 0);
  }

  public Belief belief() {
    return belief;
  }

  /** How many times the windows went over the problem. */
  public int passes() {
    return passes;
  }

  /** Whether the signal explains v around every entry. If not, those entries have been given doubt. */
  public boolean fitsEverywhere() {
    return fitsEverywhere;
  }
}
