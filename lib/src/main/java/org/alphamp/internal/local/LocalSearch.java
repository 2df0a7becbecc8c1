package org.alphamp.internal.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Memory;
import org.alphamp.internal.Task;
import org.alphamp.internal.algebra.Stored;
import org.alphamp.internal.kernel.Kernels;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Capacity;
import org.alphamp.internal.model.CentredQuadratic;
import org.alphamp.internal.model.ExactlyK;
import org.alphamp.internal.model.Fit;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.model.OutputChannel;
import org.alphamp.matrix.MeasurementMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Searches one snapshot of any size, under any likelihood. {@link Windows} and {@link Annealing}
 * find a good signal, {@link Chains} improve it and meet its rivals, and a {@link Sampler} turns
 * those into probabilities. On a sparse matrix, time and memory grow with W alone.
 */
public final class LocalSearch {
  /** The real unknowns that one tree search takes in a few milliseconds. */
  public static final int WINDOW = 256;

  /** Windows that still change each other's answers after so many passes will go on doing so. */
  private static final int PASSES = 6;

  /** A window of four times the usual size takes a fifth of a second. */
  private static final int LARGEST_SCALE = 4;

  /**
   * The weight of each earlier stage's own posterior in the result. The sampler can be caught among
   * the wrong signals, so a symbol that another stage doubted is never given as certain.
   */
  private static final double HEDGE = 0.02;

  @SuppressWarnings("ArrayRecordComponent") // never compared or changed
  private record Opinion(double[][] posterior, double weight) {}

  /** Larger windows cannot help if the first ones expect this share of the entries to be wrong. */
  private static final double HOPELESS = 0.2;

  private final Model model; // told K, its prior expects that many non-zeros
  private final Ties ties;
  private final double leastNoise;
  private final List<Change> met = new ArrayList<>();
  private final List<Opinion> opinions = new ArrayList<>();
  private final Belief belief;
  private final BitSet misfits;
  private double noise;
  private Signal signal;
  private int passes;

  /** Searches, from an earlier belief if there is one. */
  public LocalSearch(Model given, @Nullable Belief start) {
    model =
        given.countsNonZeros() && given.sparsity().getAsInt() % given.entries() > 0
            ? given.withPrior(
                given
                    .alphabet()
                    .withDensity((double) given.sparsity().getAsInt() / given.entries()))
            : given;
    ties = new Ties(model);
    CentredQuadratic quadratic = new CentredQuadratic(model);
    leastNoise = quadratic.leastNoise();
    Belief first = start == null ? Belief.ignorant(model) : start;
    noise = Math.max(leastNoise, first.model().noiseVariance().orElse(0.01 * quadratic.power()));
    signal = Signal.of(model, ties, model.places(first.likeliest()), noise);
    Chains chains = search(first);
    if (model.countsNonZeros()) {
      meetTheCount(chains);
    }
    Belief found;
    try (Task task = Task.begin("sampling")) {
      found = Sampler.posterior(model.withNoiseVariance(noise), signal, chains, met, task::report);
    }
    for (Opinion opinion : opinions) {
      found = found.mixedWith(Belief.ofPosterior(model, opinion.posterior), opinion.weight);
    }
    misfits = LocalFit.misfits(found.model(), ties, found.likeliest(), Fit.Level.CONCEIVABLE);
    double elsewhere = Fit.byChance(found);
    if (!misfits.isEmpty()) {
      found = found.doubted(w -> Math.max(elsewhere, misfits.get(w) ? LocalFit.DOUBT : 0));
    }
    belief = ExactlyK.tilted(Capacity.respected(found)).about(given.withLearnedNoise(noise));
  }

  /** Whether the columns of Ψ and of G can be held, and worked out within a minute or so. */
  public static boolean fits(Model model) {
    MeasurementMatrix psi = model.single();
    double width = psi.columns();
    double[] column = model.column(psi.columns() / 2);
    double least = 1e-14 * Kernels.get().maxAbs(column);
    double filled = (double) Arrays.stream(column).filter(entry -> Math.abs(entry) > least).count();
    double held =
        psi instanceof Stored stored
            ? Math.min((double) stored.held(), 2 * filled * width)
            : filled * width;
    double terms = held * held / psi.rows();
    double products = psi instanceof Stored ? 0 : width * (width + psi.rows());
    return terms + 30 * products < 1e12
        && Memory.fits(24 * held + 20 * Math.min(terms / 8, width * width) + 1000 * width);
  }

  /** The windows grow wherever the signal does not explain v, until one holds everything. */
  private Chains search(Belief start) {
    Windows windows = new Windows(model, ties, start);
    // Small windows gain little where the ties form no neighbourhoods, if a large one holds
    // everything.
    int first =
        ties.squares.length <= WindowShapes.LARGEST * LARGEST_SCALE
                && !windows.findsNeighbourhoods()
            ? LARGEST_SCALE
            : 1;
    Chains chains = improve(windows, ties.all(), first);
    for (int scale = 2 * first;
        scale <= LARGEST_SCALE && WindowShapes.LARGEST * scale / 2 < ties.squares.length;
        scale *= 2) {
      BitSet open =
          LocalFit.misfits(
              model.withNoiseVariance(noise), ties, model.signal(signal.held), Fit.Level.PLAUSIBLE);
      // Where most of a long signal misfits, the model is wrong or the problem hopeless.
      if (!open.isEmpty()
          && open.cardinality()
              <= Math.max(windows.doubt() < HOPELESS ? 4 * WINDOW : 0, ties.entries() / 8)) {
        chains = improve(new Windows(model, ties, released(open)), open, scale);
      }
    }
    return chains;
  }

  private Chains improve(Windows windows, BitSet entries, int scale) {
    boolean first = passes == 0;
    BitSet open = entries;
    for (int pass = 0; pass < PASSES / scale && !open.isEmpty(); pass++, passes++) {
      try (Task task = Task.begin("windows, pass " + (passes + 1))) {
        open = windows.pass(open, scale, noise, task::report);
      }
      learnNoise(windows.decided);
    }
    windows.rivals().forEach(met::add);
    boolean gaussian = model.channel().isGaussian();
    adopt(gaussian ? windows.decided : polished(windows.decided));
    if (first) { // under another likelihood the windows see more doubt than there is
      opinions.add(new Opinion(windows.table, gaussian ? HEDGE : HEDGE / 4));
    }
    if (first && !(gaussian && windows.findsNeighbourhoods())) {
      try (Task task = Task.begin("annealing")) {
        Signal annealed = Signal.of(model, ties, signal.held, noise);
        double[][] shares = Annealing.of(annealed, end -> offer(end) || scale > 1, task::report);
        opinions.add(new Opinion(shares, HEDGE));
      }
    }
    Chains chains = new Chains(signal);
    chains.descend(ties.all());
    return chains;
  }

  /**
   * Takes what is good in another signal, and says whether short chains lead from one to the other.
   */
  private boolean offer(int[] other) {
    int[] polished = polished(other);
    boolean near =
        Change.between(signal.held, polished).pieces(ties).stream()
            .allMatch(piece -> piece.length() <= 4);
    adopt(polished);
    return near;
  }

  /**
   * A signal that is nearly right can be far less likely than a poor one, until the chains have
   * mended it.
   */
  private int[] polished(int[] other) {
    BitSet seeds = new BitSet();
    Arrays.stream(Change.between(signal.held, other).entries()).forEach(seeds::set);
    Signal polished = Signal.of(model, ties, other, noise);
    new Chains(polished).descend(seeds);
    return polished.held;
  }

  /** The signal as a belief, in which these entries are in doubt. */
  private Belief released(BitSet doubtful) {
    double[][] table = new double[signal.levels][ties.entries()];
    for (int w = 0; w < ties.entries(); w++) {
      table[signal.held[w]][w] = 1;
    }
    return Belief.ofPosterior(model, table).doubted(w -> doubtful.get(w) ? LocalFit.DOUBT : 0);
  }

  /**
   * Takes the largest σ² that is within a factor of e of the likeliest. Few measurements, or
   * readings that all fall in their cells, leave it open, and too small a one would make every
   * symbol certain.
   */
  private void learnNoise(int[] symbols) {
    if (model.noiseVariance().isEmpty()) {
      OutputChannel channel = model.channel();
      double[] residual = model.residual(model.signal(symbols));
      noise =
          Math.max(
              leastNoise,
              channel.likelyVariance(residual, channel.likelyVariance(residual, noise)));
      double least = channel.logLikelihood(residual, noise) - 1;
      while (noise < 1e12 * leastNoise && channel.logLikelihood(residual, 1.2 * noise) > least) {
        noise *= 1.2;
      }
    }
  }

  /** Takes the likelier of the signal and another, and then each piece of the other that helps. */
  private void adopt(int[] other) {
    boolean likelier =
        model.logPosterior(model.signal(other), noise)
            > model.logPosterior(model.signal(signal.held), noise);
    int[] loser = likelier ? signal.held : other;
    signal = Signal.of(model, ties, likelier ? other : signal.held, noise);
    for (Change piece : Change.between(signal.held, loser).pieces(ties)) {
      if (signal.cost(piece) < 0) {
        met.add(signal.undoing(piece));
        signal.make(piece);
      } else {
        met.add(piece);
      }
    }
  }

  /** Makes the cheapest changes that bring the number of non-zeros to K. */
  private void meetTheCount(Chains chains) {
    BitSet seeds = new BitSet();
    int missing = model.sparsity().getAsInt() - signal.nonZeros();
    while (missing != 0) {
      int direction = Integer.signum(missing);
      int most = Math.abs(missing);
      List<Rivals.Rival> helpful =
          new Rivals(signal, Stream.concat(chains.rivals(), met.stream()), true)
              .where(rival -> rival.added() * direction > 0 && rival.added() * direction <= most);
      Checks.require(!helpful.isEmpty(), "the prior allows no signal with K non-zeros: %s", model);
      // Half of them at a time, because each changes the cost of its neighbours.
      for (Rivals.Rival rival :
          helpful.subList(0, Math.min(helpful.size(), (Math.abs(missing) + 1) / 2))) {
        if (signal.added(rival.change()) == rival.added()
            && rival.added() * direction <= missing * direction
            && signal.cost(rival.change()) < rival.cost() + 1) {
          met.add(signal.undoing(rival.change()));
          signal.make(rival.change());
          chains.mark(rival.change(), seeds);
          missing -= rival.added();
        }
      }
    }
    chains.keepCount();
    chains.descend(seeds);
  }

  public Belief belief() {
    return belief;
  }

  /** How many times the windows went over the problem. */
  public int passes() {
    return passes;
  }

  /** Whether the signal explains v but for some patches, whose entries have been given doubt. */
  public boolean misfitsOnlyInPlaces() {
    return !misfits.isEmpty()
        && LocalFit.holdsElsewhere(belief.model(), ties, belief.likeliest(), misfits);
  }
}
