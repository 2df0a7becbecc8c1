package org.alphamp.solver;

import java.util.Optional;
import org.alphamp.internal.Memory;
import org.alphamp.internal.local.LocalSearch;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.CentredQuadratic;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.search.Enumeration;
import org.alphamp.internal.search.SupportExchange;
import org.alphamp.internal.search.TreeSearch;
import org.alphamp.prior.Alphabet;

/**
 * The methods of {@link Auto}, in the order in which it tries them. Costs are rough nanoseconds for
 * a typical solve, and only their ratios matter.
 */
enum Rung {
  AMP("AMP") {
    @Override
    boolean applies(Ladder ladder) {
      return ladder.randomness().isLikeIndependentEntries();
    }

    @Override
    double cost(Model model) { // fifteen iterations
      return 12_000 + model.snapshots() * unknowns(model) * (150 + 2 * rows(model));
    }

    @Override
    Recovery solve(Ladder ladder) {
      Amp amp = ladder.learnsPrior ? Solvers.amp().learnPrior().iterations(200) : Solvers.amp();
      return PassedAnswers.finished(amp.onAnyPrior().solve(ladder.model), true);
    }

    @Override
    Optional<String> doubt(Ladder ladder, Recovery answer) {
      return PassedAnswers.doubt(ladder, this, answer);
    }
  },

  /** Where it cannot be trusted, its first iterations still give a search somewhere to start. */
  VAMP("VAMP") {
    @Override
    boolean applies(Ladder ladder) {
      boolean local =
          ladder.randomness().terms() < rows(ladder.model) / 4; // windows do better there
      return !ladder.hasFixedPoint()
          && !(local
              && !ladder.learnsPrior
              && LOCAL_SEARCH.applies(ladder)
              && ladder.model.channel().isGaussian());
    }

    @Override
    double cost(Model model) { // a decomposition, and fifty iterations
      double side = Math.min(unknowns(model), rows(model));
      return 50_000 + unknowns(model) * rows(model) * (side / 4 + 20 * model.snapshots());
    }

    @Override
    Recovery solve(Ladder ladder) {
      Vamp vamp = ladder.learnsPrior ? Solvers.vamp().learnPrior() : Solvers.vamp();
      boolean trusted = ladder.randomness().isIncoherent();
      boolean onlyAStart = !trusted && LOCAL_SEARCH.applies(ladder);
      return PassedAnswers.finished(
          vamp.onAnyPrior().iterations(onlyAStart ? 30 : 200).solve(ladder.model), trusted);
    }

    @Override
    Optional<String> doubt(Ladder ladder, Recovery answer) {
      return ladder.randomness().isIncoherent()
          ? PassedAnswers.doubt(ladder, this, answer)
          : Optional.of("the matrix is too small or too structured to trust it");
    }
  },

  /**
   * For a prior that is no alphabet, and for the snapshots and likelihoods that no tree search
   * takes.
   */
  EP("EP") {
    @Override
    boolean applies(Ladder ladder) {
      Model model = ladder.model;
      return !ladder.hasFixedPoint()
          && !(isAlphabet(model) && isPlain(model))
          && iterations(model) >= 10
          && Memory.fits(CentredQuadratic.bytes("EP", model));
    }

    /** As many as take a tenth of a second for each snapshot, so that its cost has no cliff. */
    private int iterations(Model model) {
      double each = unknowns(model) * unknowns(model) * (unknowns(model) + rows(model) / 50) / 15;
      return (int) Math.min(isAlphabet(model) ? 50 : 200, 1e8 / each);
    }

    @Override
    double cost(Model model) {
      return model.snapshots() * iterations(model) * (2000 + Math.pow(unknowns(model), 3) / 15);
    }

    @Override
    Recovery solve(Ladder ladder) {
      int iterations = iterations(ladder.model);
      Ep ep = Solvers.ep().iterations(iterations).damping(Math.max(0.1, 5.0 / iterations));
      return PassedAnswers.finished(ep.solve(ladder.model), false);
    }

    @Override
    Optional<String> doubt(Ladder ladder, Recovery answer) {
      return !answer.hasPosterior() || isTrusted(ladder)
          ? PassedAnswers.doubt(ladder, this, answer)
          : Optional.of("the matrix is too small or too structured to trust its symbols");
    }
  },

  ENUMERATION("enumeration") {
    /** Beyond this many signals a search is quicker, even where it has to sample. */
    private static final double MOST_SIGNALS = 1e4;

    @Override
    boolean applies(Ladder ladder) {
      Model model = ladder.model;
      return isAlphabet(model)
          && model.noiseVariance().isPresent()
          && Enumeration.signals(model) <= MOST_SIGNALS
          && Enumeration.objection(model).isEmpty();
    }

    @Override
    double cost(Model model) {
      double each = 100 + rows(model) * (model.channel().isGaussian() ? 1 : 30);
      return isAlphabet(model)
          ? 3000 + Enumeration.signals(model) * model.snapshots() * each
          : Double.POSITIVE_INFINITY;
    }

    @Override
    boolean replaces(Rung earlier, Model model) {
      return true;
    }

    @Override
    Recovery solve(Ladder ladder) {
      return Recovery.judged("exact", Enumeration.of(ladder.model), 1);
    }

    @Override
    Optional<String> doubt(Ladder ladder, Recovery answer) {
      return Optional.empty();
    }
  },

  /** One window that holds everything. */
  TREE_SEARCH("tree search") {
    /** Beyond this many expected errors, a list of signals is too short to show all the doubt. */
    private static final double LISTED = 4;

    /** Up to so many unknowns it is quicker than windows, if no column is tied to a few others. */
    private static final int WITHOUT_NEIGHBOURHOODS = 640;

    @Override
    boolean applies(Ladder ladder) {
      Model model = ladder.model;
      return isAlphabet(model)
          && model.snapshots() == 1
          && (unknowns(model) <= LocalSearch.WINDOW
              || (unknowns(model) <= WITHOUT_NEIGHBOURHOODS && ladder.randomness().isIncoherent()))
          && Double.isFinite(model.channel().departure(1))
          && Memory.fits(
              CentredQuadratic.bytes("search", model) + TreeSearch.bytes(model, Search.WIDTH));
    }

    @Override
    double cost(Model model) {
      return 8000
          + unknowns(model) * unknowns(model) * (25 + unknowns(model) / 2 + rows(model) / 10);
    }

    @Override
    boolean replaces(Rung earlier, Model model) {
      return isPlain(model);
    }

    @Override
    Recovery solve(Ladder ladder) {
      Simplified linear = Simplified.ignoringQuantiser(ladder.model);
      double narrowing =
          Math.min(1, Math.pow(LocalSearch.WINDOW / unknowns(ladder.model), 2)); // a beam costs W²
      Search search = Solvers.search().width((int) (narrowing * Search.WIDTH));
      return new Simplified(ladder.model, linear.parts(), "").solve(search::plain);
    }

    @Override
    Optional<String> doubt(Ladder ladder, Recovery answer) {
      double wrong = answer.belief().expectedErrors();
      double departure = ladder.model.channel().departure(answer.noiseVariance());
      if (wrong * departure * departure > 1e-3) { // the errors that the true likelihood might save
        return Optional.of("the rounding of the readings matters");
      }
      return wrong > LISTED
          ? Optional.of("there is more doubt than its list can show")
          : failure(answer);
    }
  },

  /** Each snapshot goes up the ladder in turn, under what the others say of the support. */
  EXCHANGE("exchange between snapshots") {
    @Override
    boolean applies(Ladder ladder) {
      return isAlphabet(ladder.model)
          && ladder.model.snapshots() > 1
          && LocalSearch.fits(ladder.model);
    }

    @Override
    double cost(Model model) { // two rounds of tree searches
      return model.channel().isGaussian() && unknowns(model) <= LocalSearch.WINDOW
          ? 2 * model.snapshots() * TREE_SEARCH.cost(model)
          : Double.POSITIVE_INFINITY;
    }

    @Override
    boolean replaces(Rung earlier, Model model) {
      return !earlier.searches();
    }

    @Override
    Recovery solve(Ladder ladder) {
      // On a structured matrix the searches need no start, and its doubt would only mislead.
      boolean starts = !ladder.model.channel().isGaussian() || ladder.randomness().isIncoherent();
      Belief belief =
          SupportExchange.of(
              ladder.model, starts ? ladder.start() : null, one -> Auto.solve(one).belief());
      return Recovery.judged(toString(), belief, ladder.model.snapshots());
    }

    @Override
    Optional<String> doubt(Ladder ladder, Recovery answer) {
      return failure(answer);
    }
  },

  LOCAL_SEARCH("local search") {
    @Override
    boolean applies(Ladder ladder) {
      return isAlphabet(ladder.model)
          && ladder.model.snapshots() == 1
          && LocalSearch.fits(ladder.model);
    }

    @Override
    Recovery solve(Ladder ladder) {
      LocalSearch search = new LocalSearch(ladder.model, ladder.start());
      return search.misfitsOnlyInPlaces()
          ? new Recovery(
              toString(), search.belief(), search.passes(), StopReason.RESIDUAL_TOO_LARGE)
          : Recovery.judged(toString(), search.belief(), search.passes());
    }

    @Override
    Optional<String> doubt(Ladder ladder, Recovery answer) {
      return failure(answer);
    }
  };

  private final String name;

  Rung(String name) {
    this.name = name;
  }

  /** Whether it can take the model, by the same tests that its own solver refuses by. */
  abstract boolean applies(Ladder ladder);

  abstract Recovery solve(Ladder ladder);

  /** Why its answer does not stand, unless it does. */
  abstract Optional<String> doubt(Ladder ladder, Recovery answer);

  /** The last rung has no other to give way to, so its cost does not matter. */
  double cost(Model model) {
    return 0;
  }

  /** Whether it is as good as an earlier rung, which is then worth a try only if it is cheaper. */
  boolean replaces(Rung earlier, Model model) {
    return false;
  }

  /** Whether it is message passing on a matrix that suits it. */
  boolean isTrusted(Ladder ladder) {
    return this == AMP
        ? ladder.randomness().hasNormalSums()
        : !searches() && ladder.randomness().isIncoherent();
  }

  boolean learns() {
    return this == AMP || this == VAMP;
  }

  boolean searches() {
    return compareTo(EP) > 0;
  }

  static Optional<String> failure(Recovery answer) {
    return switch (answer.stopReason()) {
      case CONVERGED -> Optional.empty();
      case DIVERGED -> Optional.of("it diverged");
      case ITERATION_LIMIT -> Optional.of("it did not settle");
      default -> Optional.of("its answer does not explain v");
    };
  }

  private static boolean isAlphabet(Model model) {
    return model.prior() instanceof Alphabet;
  }

  /** Whether one tree search could take it. */
  static boolean isPlain(Model model) {
    return model.snapshots() == 1 && model.channel().isGaussian();
  }

  private static double unknowns(Model model) {
    return model.single().columns();
  }

  private static double rows(Model model) {
    return model.single().rows();
  }

  @Override
  public String toString() {
    return name;
  }
}
