package org.alphamp.internal.l1;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import org.alphamp.internal.model.Model;

/**
 * Descent on ½‖v − Ψx‖², within an ℓ1 ball or under an ℓ1 penalty. Step lengths are Barzilai and
 * Borwein's, and a step may go uphill as long as it stays below the worst of the last few.
 */
public final class SpectralGradient {
  /**
   * The last steps against which a new one is judged. Tuned: it is the usual value for a
   * non-monotone line search.
   */
  private static final int MEMORY = 10;

  private final Model model;
  private final boolean nonNegative;
  private final L1Norm l1;
  private final double columnNorm; // the largest
  private final double leastNorm;
  private final double[] x;
  private final double[] r; // v − Ψx
  private final double[] g; // Ψᵀr, the way down
  private final double[] trial;
  private final double[] trialResidual;
  private final double[] recent = new double[MEMORY];
  private int steps;
  private double length;
  private double energy; // ‖r‖²
  private double correlation;

  public SpectralGradient(Model model, boolean nonNegative) {
    this.nonNegative = nonNegative;
    this.model = model;
    l1 = L1Norm.of(model);
    double[] norms = model.matrix().columnNorms();
    columnNorm = KERNELS.maxAbs(norms);
    double least = columnNorm;
    for (double norm : norms) {
      least = norm > 0 && norm < least ? norm : least;
    }
    leastNorm = least;
    length = columnNorm > 0 ? 1 / (columnNorm * columnNorm) : 0;
    x = new double[model.matrix().columns()];
    r = model.measurements();
    g = new double[x.length];
    trial = new double[x.length];
    trialResidual = new double[r.length];
    refresh();
  }

  /** A step that stays within ‖x‖₁ ≤ τ. The budget must not fall from one step to the next. */
  public void projectedStep(double tau) {
    l1.project(gradientStep(), tau);
    accept(0, 0);
  }

  /** A step under the penalty λ‖x‖₁. */
  public void proximalStep(double lambda) {
    l1.shrink(gradientStep(), length * lambda);
    accept(lambda * l1.of(x), lambda * l1.of(trial));
  }

  private double[] gradientStep() {
    System.arraycopy(x, 0, trial, 0, x.length);
    KERNELS.addScaled(trial, length, g);
    if (nonNegative) { // a soft threshold keeps signs, so clipping first gives the joint projection
      for (int w = 0; w < trial.length; w++) {
        trial[w] = Math.max(trial[w], 0);
      }
    }
    return trial;
  }

  /** Moves to the trial point, or else to the lowest point of the parabola on the way there. */
  private void accept(double penalty, double trialPenalty) {
    recent[steps++ % MEMORY] = energy / 2 + penalty;
    model.residual(trial, trialResidual);
    double reached = KERNELS.dot(trialResidual, trialResidual) / 2 + trialPenalty;
    KERNELS.addScaled(trial, -1, x); // now the move d
    KERNELS.addScaled(trialResidual, -1, r); // now −Ψd
    double descent = KERNELS.dot(g, trial) + penalty - trialPenalty;
    double curvature = KERNELS.dot(trialResidual, trialResidual);
    boolean whole = curvature == 0 || reached <= KERNELS.maxAbs(recent) - 1e-4 * descent;
    double share = whole ? 1 : Math.max(0, Math.min(1, descent / curvature));
    KERNELS.addScaled(x, share, trial);
    KERNELS.addScaled(r, share, trialResidual);
    if (curvature > 0) {
      length = Math.min(KERNELS.dot(trial, trial) / curvature, 1e12 / (columnNorm * columnNorm));
    }
    refresh();
  }

  private void refresh() {
    model.matrix().applyTransposed(r, g);
    energy = KERNELS.dot(r, r);
    correlation = nonNegative ? steepestAllowed() : l1.dual(g);
  }

  /** An entry at 0 can only rise. This bounds max(Ψᵀr) from above, and meets it at an optimum. */
  private double steepestAllowed() {
    double steepest = 0;
    for (int w = 0; w < g.length; w++) {
      steepest = Math.max(steepest, x[w] > 0 ? Math.abs(g[w]) : g[w]);
    }
    return steepest;
  }

  public double[] x() {
    return x;
  }

  public double l1Norm() {
    return l1.of(x);
  }

  public double residualNorm() {
    return Math.sqrt(energy);
  }

  /** ‖Ψᵀr‖∞, over the directions in which x may move. */
  public double correlation() {
    return correlation;
  }

  /** vᵀr. */
  public double alignment() {
    return KERNELS.dot(model.v(), r);
  }

  /** The least norm of a column that is not zero, or 0 if all are. */
  public double leastNorm() {
    return leastNorm;
  }

  public int steps() {
    return steps;
  }
}
