package org.alphamp.solver;

import java.util.Set;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;
import org.alphamp.internal.l1.Decisions;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Iteration;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.posterior.Behaviour;
import org.alphamp.internal.posterior.Beliefs;

/**
 * What the paper's two baselines share: its γ, and its two rules for turning a real estimate into
 * symbols. The default rule is top-K if the problem tells K, and otherwise the nearest symbol,
 * which for ±1 is a threshold α of ½. An entry that a rule keeps becomes the nearest of the
 * non-zero symbols that it points toward. One that points away from them all, as a negative one
 * does under {0, 1}, stays zero.
 *
 * @param <S> the solver's own type
 */
public abstract class L1Solver<S extends L1Solver<S>> extends IterativeSolver<S> {
  /** How the trade between ‖b‖₁ and the residual is set. */
  enum Tuning {
    TUNED,
    PAPER,
    RADIUS,
    LAMBDA,
    MULTIPLIER
  }

  enum Rule {
    AUTOMATIC,
    TOP_K,
    THRESHOLD
  }

  private final String algorithm;
  Tuning tuning = Tuning.TUNED;
  double value; // the radius, λ or multiplier that was given
  Rule rule = Rule.AUTOMATIC;
  double alpha;

  L1Solver(String algorithm, int iterations, double tolerance) {
    super(Behaviour.Method.NONE, iterations, tolerance);
    this.algorithm = algorithm;
  }

  /** Uses the paper's γ. It reproduces the paper's figure, and is far from the best setting. */
  public final S paperGamma() {
    return tuned(Tuning.PAPER, 0);
  }

  /** Minimises λ‖b‖₁ + ½‖v − Ψb‖², the LASSO. */
  public final S lambda(double lambda) {
    return tuned(Tuning.LAMBDA, Checks.positive("λ", lambda));
  }

  /**
   * Keeps the K entries that a non-zero symbol fits best, which for ±1 are the K largest, or fewer
   * if the estimate has fewer non-zeros.
   */
  public final S topK() {
    return deciding(Rule.TOP_K, 0);
  }

  /** Keeps the entries of modulus α or more, even if K is known. */
  public final S threshold(double alpha) {
    return deciding(Rule.THRESHOLD, Checks.nonNegative("the threshold α", alpha));
  }

  @Override
  public final String name() {
    String trade =
        switch (tuning) {
          case TUNED -> "tuned";
          case PAPER -> "paper's γ";
          case RADIUS -> "radius " + Text.exact(value);
          case LAMBDA -> "λ = " + Text.exact(value);
          case MULTIPLIER -> Text.exact(value) + " × RMS";
        };
    String decision =
        switch (rule) {
          case AUTOMATIC -> "";
          case TOP_K -> ", top-K";
          case THRESHOLD -> ", α = " + Text.exact(alpha);
        };
    return algorithm + " (" + trade + constraint() + decision + ")";
  }

  /** What the name says of a constraint on b, after a comma. */
  String constraint() {
    return "";
  }

  final S tuned(Tuning newTuning, double newValue) {
    return with(
        copy -> {
          copy.tuning = newTuning;
          copy.value = newValue;
        });
  }

  private S deciding(Rule newRule, double newAlpha) {
    return with(
        copy -> {
          copy.rule = newRule;
          copy.alpha = newAlpha;
        });
  }

  @Override
  public final Set<Omission> omissions() {
    return Set.of(Omission.QUANTISER, Omission.COUPLING);
  }

  @Override
  final Belief nothingLearned(Model model) {
    return Beliefs.ofPrior(model).withoutPosterior();
  }

  @Override
  final Iteration start(Model model) {
    Checks.require(
        rule != Rule.TOP_K || model.sparsity().isPresent() || !model.hasAlphabet(),
        "top-K needs the number of non-zeros: give it with withSparsity(K)");
    return steps(model);
  }

  /** The state of a solve. */
  abstract Iteration steps(Model model);

  final Belief decide(Model model, double[] x) {
    if (!model.hasAlphabet()) {
      return new Belief(model, x.clone(), null);
    }

    boolean byCount = rule != Rule.THRESHOLD && model.sparsity().isPresent();
    if (byCount) {
      model.checkSparsity();
    }
    Decisions decisions = new Decisions(model, x);
    double[] symbols =
        byCount
            ? decisions.largest(model.sparsity().getAsInt())
            : rule == Rule.THRESHOLD ? decisions.above(alpha) : decisions.nearest();
    return new Belief(model, x.clone(), symbols);
  }
}
