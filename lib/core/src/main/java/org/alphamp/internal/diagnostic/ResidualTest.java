package org.alphamp.internal.diagnostic;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import org.alphamp.internal.diagnostic.ChiSquare.Level;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.posterior.Mixing;
import org.alphamp.internal.reduction.CentredQuadratic;
import org.jspecify.annotations.Nullable;

/** Holds a belief against v. Each product with Ψ is made once, and only if it is asked for. */
public final class ResidualTest {
  public final Belief belief;
  private final Model model;
  private @Nullable ChiSquare likeliest;
  private double norm = Double.NaN;
  private double passed = Double.POSITIVE_INFINITY; // the least bound that is known to hold

  public ResidualTest(Belief belief) {
    this.belief = belief;
    model = belief.model();
  }

  /** Whether ‖v − Ψ·estimate‖, less what the likelihood accounts for, is within the bound. */
  public boolean leavesAtMost(double bound) {
    if (Double.isNaN(norm) && (bound >= passed || isPlainlyWithin(bound))) {
      passed = Math.min(passed, bound);
      return true;
    }
    norm = Double.isNaN(norm) ? Math.sqrt(ChiSquare.misfit(model, belief.estimate())) : norm;
    return norm <= bound;
  }

  /**
   * Most entries of a sparse estimate are so small that all together move Ψξ by less than a
   * hundredth of the bound. A product without them is quick.
   */
  private boolean isPlainlyWithin(double bound) {
    double[] x = belief.estimate().clone();
    double least = 0.01 * bound / x.length / KERNELS.maxAbs(model.psi().columnNorms());
    for (int w = 0; w < x.length; w++) {
      x[w] = Math.abs(x[w]) < least ? 0 : x[w];
    }
    return model.channel().isGaussian() && KERNELS.norm(model.residual(x)) <= 0.99 * bound;
  }

  /** How well the likeliest signal fits. */
  ChiSquare fit() {
    likeliest = likeliest == null ? ChiSquare.of(model, belief.likeliest()) : likeliest;
    return likeliest;
  }

  /**
   * Whether a belief about symbols explains v. In heavy noise only the posterior mean does, and
   * rounding that to symbols may leave twice as much.
   */
  public boolean explains(Level level) {
    return fit().is(level)
        || (new ChiSquare(fit().misfit() / 2, fit().freedom(), fit().noise()).is(Level.PLAUSIBLE)
            && ChiSquare.of(model, belief.estimate()).is(Level.PLAUSIBLE));
  }

  /**
   * Whether each measurement alone is explained. On a sparse matrix a wrong symbol shows only in a
   * few.
   */
  public boolean explainsEach() {
    double[] residual = model.residual(belief.likeliest());
    Arrays.setAll(residual, r -> model.channel().unexplained(r, residual[r]));
    return new ChiSquare(Math.pow(KERNELS.maxAbs(residual), 2), 0, fit().noise())
        .is(Level.PLAUSIBLE, residual.length);
  }

  /**
   * The probability that an iteration has settled on a spurious fixed point, with wrong symbols.
   * That shows as more noise than there is, by the likelihood ratio of a larger variance. Its prior
   * odds are (4/R)², which is tuned. Half of the symbols may be right even then.
   */
  public double spuriousProbability() {
    ChiSquare fit = ChiSquare.of(model, belief.estimate());
    double expected = fit.noise() * fit.freedom();
    double excess = fit.misfit() > expected ? fit.misfit() / expected : 1;
    double logRatio =
        Double.isFinite(excess) ? fit.freedom() / 2 * (excess - 1 - Math.log(excess)) : excess;
    return 0.49 / (1 + Math.pow(fit.freedom() / 4, 2) * Math.exp(-logRatio));
  }

  /** For a belief that does not explain v: the same decisions, of which none stays certain. */
  public Belief smoothed() {
    // Fresh symbols in a share of the entries would leave twice that share of the signal's power.
    double excess = fit().misfit() / fit().freedom() - fit().noise();
    double fresh = excess / (2 * new CentredQuadratic(model).power());
    double least = Math.max(0.01, 2.0 / model.entries()); // at least one entry is wrong
    double share = Math.min(0.9, Math.max(least, Math.max(fresh, byChance())));
    return Mixing.smoothed(belief, entry -> share);
  }

  /**
   * The probability that any entry is wrong, in a signal that misfits somewhere. A wide matrix lets
   * a signal fit in part by chance, however little it has in common with b.
   */
  public double byChance() {
    double[] prior = model.alphabet().probabilities();
    double unrelated = 1 - KERNELS.dot(prior, prior);
    double free = Math.max(0, 1 - fit().freedom() / model.matrix().columns());
    double expected = fit().noise() * fit().freedom();
    return fit().misfit() > expected ? unrelated * free * (1 - expected / fit().misfit()) : 0;
  }
}
