package org.alphamp.solver;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.alphamp.internal.channel.QuantisedLikelihood;
import org.alphamp.internal.ensemble.Randomness;
import org.alphamp.internal.local.LocalSearch;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.posterior.Beliefs;
import org.alphamp.internal.posterior.ExactlyK;
import org.alphamp.internal.posterior.Learning;
import org.alphamp.internal.reduction.Bussgang;
import org.alphamp.internal.search.Coverage;
import org.alphamp.internal.search.Enumeration;
import org.alphamp.internal.search.SupportExchange;
import org.alphamp.internal.search.SwapSearch;
import org.alphamp.internal.search.TreeSearch;
import org.alphamp.solver.Finding.Basis;
import org.alphamp.solver.Finding.Ending;
import org.jspecify.annotations.Nullable;

/**
 * One climb of {@link Auto}: it tries the methods from the cheapest up, until one's answer is
 * accepted.
 */
final class Ladder {
  // The sizes and the ratio are tuned. The cliffs benchmark shows their effect.

  /** Beyond this many signals a search is quicker than enumeration. */
  private static final double MOST_SIGNALS = 1e4;

  /** A search only approximates a support that couples entries, so there it is worth more time. */
  private static final double MOST_COUPLED = 1e6;

  /** The real unknowns that one tree search takes in a few milliseconds. */
  static final int TREE = 256;

  /** Up to so many, it is still quicker than blocks if no column is tied to a few others. */
  private static final int INCOHERENT_TREE = 640;

  /** Message passing may leave the question open, so it must be this much cheaper than a search. */
  private static final double CHEAPER = 3;

  /** The cost of a method that does not apply. */
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** Each method that was tried, and why its answer was not accepted. */
  final List<String> tried = new ArrayList<>();

  /** Whether the answer of the last was accepted. */
  boolean accepted;

  private final Model model;
  private final Learning learning;
  private final double unknowns;
  private final double rows;
  private @Nullable Randomness randomness;
  private @Nullable Finding passed; // the best answer of message passing

  Ladder(Model model, Learning learning) {
    this.model = model;
    this.learning = learning;
    unknowns = model.single().columns();
    rows = model.single().rows();
  }

  /**
   * Climbs.
   *
   * @param hurried whether any usable answer will do, for a caller that will solve again
   */
  Finding climb(boolean hurried) {
    boolean learns = learning != Learning.NOTHING;
    boolean searches = !learns && model.hasAlphabet();
    double budget = searches ? Math.min(enumerationCost(), treeCost()) / CHEAPER : NEVER;
    int snapshots = model.snapshots();
    // Costs are rough nanoseconds: here of fifteen iterations, and below of a decomposition and 50.
    if (12_000 + snapshots * unknowns * (150 + 2 * rows) <= budget
        && randomness().isLikeIndependentEntries()) {
      Amp amp = learns ? Solvers.amp().learning(learning).iterations(200) : Solvers.amp();
      pass("AMP", amp.onAnyPrior().find(model), randomness().hasNormalSums(), 1);
    }
    double vampCost = 50_000 + unknowns * rows * (Math.min(unknowns, rows) / 4 + 20 * snapshots);
    if (!hasFixedPoint() && vampCost <= budget) {
      vamp(searches && !model.isJoint() && LocalSearch.applies(model));
    }
    // The exchange with a support needs a start.
    boolean starts = model.isCoupled() && budget == NEVER && (passed == null || !passed.explains());
    if (!hasFixedPoint() && !learns && (!model.hasAlphabet() || starts)) {
      ep();
    }
    Finding searched =
        accepted || !searches || (hurried && holds() != null) ? null : search(hurried);
    // A search is the more thorough, unless it found nothing that fits and message passing holds.
    boolean passes = searched == null || (holds() != null && !searched.explains());
    return Objects.requireNonNull(passes ? passed : searched, "VAMP applies where no search does");
  }

  /** Where it cannot be trusted, its first iterations still give the local search a start. */
  private void vamp(boolean searchFollows) {
    if (searchFollows && randomness().terms() < rows / 4 && model.channel().isGaussian()) {
      return; // on a sparse matrix, block mean field does better
    }
    boolean suited = randomness().isIncoherent();
    Vamp vamp = Solvers.vamp().learning(learning);
    int iterations = searchFollows && !suited ? 30 : 200;
    pass("VAMP", vamp.onAnyPrior().iterations(iterations).find(model), suited, 0.7);
  }

  /**
   * EP runs for at most a tenth of a second for each snapshot. Its first iteration holds on any
   * matrix, so the rest need no random one if they move Ψb by less than the noise.
   */
  private void ep() {
    int iterations = (int) Math.min(200, 1.5e9 / (unknowns * unknowns * (unknowns + rows / 50)));
    if (iterations >= 10) {
      Ep ep = Solvers.ep().damping(Math.max(0.1, 5.0 / iterations));
      Finding found = ep.iterations(iterations).find(model);
      double[] move = model.residual(ep.iterations(1).find(model).belief().estimate());
      KERNELS.addScaled(move, -1, model.residual(found.belief().estimate()));
      double noise = found.belief().model().noiseVariance().orElse(0) + model.leastNoise();
      boolean linear =
          KERNELS.dot(move, move) <= noise * model.snapshots() * Math.min(unknowns, rows);
      pass("EP", found, linear || randomness().isIncoherent(), 1);
    }
  }

  /**
   * Takes K into account in an answer of message passing, and keeps that if it is the best so far.
   *
   * @param trust how random the matrices of this method are, beside those of AMP
   */
  private void pass(String name, Finding raw, boolean suited, double trust) {
    Belief belief = raw.isFinite() ? ExactlyK.condition(raw.belief()) : raw.belief();

    Ending ending =
        raw.isFinite() && !ExactlyK.plausible(raw.belief(), 2.5)
            ? Ending.CONTRADICTED
            : raw.ending();
    boolean sure =
        name.equals("AMP") && !suited && raw.isFinite() && Acceptance.isBeyondDoubt(belief, model);
    Finding found = raw.with(belief, ending, suited || sure ? Basis.SUITED : Basis.UNSUITED);
    if (suited && (found.estimateFits() || raw.estimateFits())) {
      found = found.with(SwapSearch.settle(belief), ending, found.basis());
    }
    note(name, Acceptance.objection(found, model, trust));
    if (accepted && !found.explains()) {
      tried.set(
          tried.size() - 1, name + ": no answer explains v, and no later rung could do better");
    }
    boolean worse =
        passed != null && (!found.isFinite() || (passed.explains() && !found.explains()));
    passed = worse ? passed : found;
  }

  /** Whether message passing has settled on a matrix that suits it: its other forms would agree. */
  private boolean hasFixedPoint() {
    return passed != null && Acceptance.isFixedPoint(passed, model);
  }

  private @Nullable Finding search(boolean hurried) {
    double enumeration = enumerationCost();
    if (enumeration < NEVER && (model.isJoint() || enumeration <= treeCost())) {
      note("enumeration", Optional.empty());
      return Finding.searched("exact", Enumeration.of(model), 1);
    }
    Belief start = passed != null && passed.isFinite() ? passed.belief() : null;
    if (model.isJoint()) {
      return LocalSearch.applies(model) ? exchange(start) : null;
    }
    Finding tree = takesTree() ? tree() : null;
    if (accepted || (hurried && tree != null) || !LocalSearch.applies(model)) {
      return tree;
    }
    // On a sparse matrix many signals can fit, which only a start of its own would show.
    boolean afresh = model.channel().isGaussian() && !randomness().hasNormalSums();
    if (tree != null && !afresh && (start == null || tree.explains())) {
      start = tree.belief();
    }
    LocalSearch search =
        LocalSearch.of(model, start != null ? start : Beliefs.ofPrior(model), holds());
    Finding local = Finding.searched("local search", search.belief, search.runs());
    if (search.misfitsOnlyInPlaces()) {
      local = local.with(local.belief(), Ending.CONTRADICTED, Basis.PATCHED);
    }
    note(local.solver(), Acceptance.failure(local));
    return local;
  }

  /**
   * It takes quantised readings as exact, and is accepted only if their rounding is too fine to
   * matter.
   */
  private Finding tree() {
    // A beam costs W², and so the widest one narrows from where that begins to show.
    int width = (int) (Search.WIDTH * Math.min(1, Math.pow(TREE / unknowns, 2)));
    TreeSearch search = Solvers.search().width(width).run(Bussgang.linearised(model));
    Coverage coverage = search.coverage();
    Belief belief = Search.completed(coverage, holds());
    double noise = belief.model().noiseVariance().orElseThrow();
    Finding found =
        Finding.searched("search", belief.about(model.withLearnedNoise(noise)), search.beams());
    Optional<String> objection = Acceptance.failure(found);
    if (!(belief.expectedErrors() * Math.pow(model.channel().nonGaussianShare(noise), 2) <= 1e-3)) {
      objection = Optional.of("the rounding of the readings matters"); // by about so many errors
    } else if (!coverage.isThorough(0.5)
        || !(search.isConfirmed() || randomness().isIncoherent())) {
      objection = Optional.of("it left much of the posterior unexplored");
    }
    note("tree search", objection);
    return found;
  }

  /** The belief of message passing, if its probabilities hold. */
  private @Nullable Belief holds() {
    return passed != null && passed.holds() ? passed.belief() : null;
  }

  /** Each snapshot goes up the ladder in turn, under what the support makes of all the evidence. */
  private Finding exchange(@Nullable Belief start) {
    // On a structured matrix, snapshots need no start, and its doubt would only mislead.
    boolean starts =
        model.isCoupled()
            ? passed != null && passed.estimateFits()
            : !model.channel().isGaussian() || randomness().isIncoherent();
    Belief belief =
        SupportExchange.of(model, starts ? start : null, one -> Auto.solve(one).belief());
    String name =
        model.isCoupled() ? "approximate exchange with the support" : "exchange between snapshots";
    Finding found = Finding.searched(name, belief, model.snapshots());
    note(found.solver(), Acceptance.failure(found));
    return found;
  }

  private double enumerationCost() {
    double signals =
        model.isCoupled() && model.entries() > TREE / 4 ? NEVER : Enumeration.signals(model);
    double most = model.isCoupled() ? MOST_COUPLED : MOST_SIGNALS;
    boolean few = signals <= most && Enumeration.objection(model).isEmpty();
    double each = model.snapshots() * (100 + rows * (model.channel().isGaussian() ? 1 : 30));
    return few && model.noiseVariance().isPresent() ? 3000 + signals * each : NEVER;
  }

  /** Of the tree searches that would settle the question: one, or two for each snapshot. */
  private double treeCost() {
    double one = 8000 + unknowns * unknowns * (25 + unknowns / 2 + rows / 10);
    return model.channel().isGaussian() && unknowns <= TREE && !model.isCoupled()
        ? one * (model.snapshots() == 1 ? 1 : 2 * model.snapshots())
        : NEVER;
  }

  /** Where the rounding of readings surely matters, it can still show how little noise there is. */
  private boolean takesTree() {
    boolean learnsNoise =
        model.channel() instanceof QuantisedLikelihood && model.noiseVariance().isEmpty();
    return (unknowns <= TREE || (unknowns <= INCOHERENT_TREE && randomness().isIncoherent()))
        && (learnsNoise || Double.isFinite(model.channel().nonGaussianShare(1)));
  }

  private Randomness randomness() {
    randomness = randomness == null ? new Randomness(model.psi()) : randomness;
    return randomness;
  }

  /** Records whether an answer is accepted, or why it is not. */
  private void note(String method, Optional<String> objection) {
    tried.add(method + ": " + objection.orElse("its answer stands"));
    accepted = objection.isEmpty();
  }
}
