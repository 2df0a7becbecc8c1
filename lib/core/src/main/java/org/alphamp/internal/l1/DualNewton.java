package org.alphamp.internal.l1;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import org.alphamp.internal.algebra.ConjugateGradients;
import org.alphamp.internal.model.Model;

/**
 * Finishes an ℓ1 problem on which gradient steps crawl, by the semismooth Newton augmented
 * Lagrangian method of Li, Sun and Toh (2018). It needs only products with Ψ, and a few vectors.
 *
 * <p>Both forms have the dual problem: maximise vᵀy − ρ‖y‖ − ½λ‖y‖² with ‖Ψᵀy‖∞ ≤ 1, where either
 * the radius ρ or λ is 0. A proximal term (x − c)²/2s, with the centre c and the proximal step s,
 * removes that constraint: then x = s·shrink(c/s + Ψᵀy, 1), and Newton's method seeks the y at
 * which v − Ψx = ρy/‖y‖ + λy. The centre then moves to x, and the penalty parameter, a factor on
 * every s, rises. An entry's s goes as 1/‖column‖², which evens out the columns and leaves the
 * objective as it is. Bounds on x change only the shrinking.
 */
public final class DualNewton {

  // The first two bound the work and are tuned. The others are derived from a double's 16 digits.
  private static final int MOST_PRODUCTS = 500;
  private static final int MOST_STEPS_AT_A_CENTRE = 40;
  private static final double MOST_PENALTY = 1e6; // x is rounded to about 1e-16 times this
  private static final double OUT_OF_REACH = 1e11; // with y this long, the ℓ1 norm has no say

  private final Model model;
  private final Box box;
  private final BoxedShrink boxed;
  private final double scale; // of the measurements
  private final double leastNorm;
  private double radius;
  private double lambda;
  private final L1Norm l1;
  private final double[] norms; // the parts of an entry share one
  private final double[] steps;
  private final double[] centre;
  private final double[] x;
  private final double[] y;
  private final double[] q; // Ψᵀy
  private final double[] r; // v − Ψx
  private final double[] ascent; // the gradient of the dual
  private final double[] u; // what is shrunk
  private final double[] work;
  private double penalty = 1; // the penalty parameter, free of the problem's scale
  private double dualScale; // ‖y‖ when the centre last moved
  private int stepsAtCentre;
  private boolean stalled; // the last centre's problem was left unsolved

  /** Goes on from where the descent stands, which must not be an optimum within the box. */
  public DualNewton(Model model, SpectralGradient from, Box box, double radius, double lambda) {
    this.model = model;
    this.radius = radius;
    this.lambda = lambda;
    this.box = box;
    leastNorm = from.leastNorm();
    l1 = L1Norm.of(model);
    x = box.clipped(from.x());
    double[] sizes = l1.sizes(model.matrix().columnNorms());
    norms = new double[x.length];
    Arrays.setAll(norms, w -> sizes[l1.entryAt(w)] / Math.sqrt(model.parts() * model.snapshots()));
    steps = new double[x.length];
    boxed = new BoxedShrink(l1, box, steps);
    centre = new double[x.length];
    u = new double[x.length];
    work = new double[x.length];
    r = model.residual(x);
    ascent = new double[r.length];
    y = new double[r.length];
    scale = box.clip(0) == 0 ? model.norm() : Math.max(model.norm(), norm(r));
    // Only a bound that the descent has passed leaves r free to be 0, or orthogonal to every
    // column.
    double[] start = box.holds(from.x()) || norm(r) > 0 ? r : model.residual(from.x());
    double correlation =
        box.holds(from.x())
            ? from.correlation()
            : Math.max(
                l1.dual(model.matrix().applyTransposed(start)), 1e-3 * leastNorm * norm(start));
    KERNELS.addScaled(y, 1 / Math.max(lambda, correlation), start);
    q = model.matrix().applyTransposed(y);
    moveCentre();
  }

  /** One step of Newton's method, after moving the centre if its problem is solved well enough. */
  public void step() {
    if (lambda == 0 && !box.isCone() && norm(y) * leastNorm > OUT_OF_REACH && norm(r) > radius) {
      settleForLeastSquares();
    }
    double enough = Math.max(0.1 * distanceFromCentre() / Math.sqrt(penalty), rounding());
    boolean solved = norm(ascent) <= enough;
    if (solved || stepsAtCentre == MOST_STEPS_AT_A_CENTRE) {
      penalty = solved ? Math.min(4 * penalty, MOST_PENALTY) : Math.max(penalty / 2, 1);
      stalled = !solved;
      moveCentre();
    }
    stepsAtCentre++;
    if (norm(ascent) > rounding()) {
      double[] direction = new double[y.length];
      double damping = 0.1 * norm(ascent) / dualScale; // keeps a step within ten times y
      // If the radius is out of reach, most of the gradient stays for good, and the rest matters.
      double accuracy = stalled && lambda == 0 ? 0.03 * steepness() : 0.03;
      ConjugateGradients.solve(
          (d, out) -> curve(d, damping, out), ascent, accuracy, MOST_PRODUCTS, direction);
      double[] image = model.matrix().applyTransposed(direction);
      double length = length(direction, image);
      KERNELS.addScaled(y, length, direction);
      KERNELS.addScaled(q, length, image);
      refresh();
    }
  }

  /**
   * If the box keeps the radius out of reach, y grows without end, and its steps jump from bound to
   * bound. The λ form, with the λ that y has come to, has a finite answer that fits as well.
   */
  private void settleForLeastSquares() {
    lambda = norm(r) / norm(y);
    radius = 0;
    KERNELS.affine(0, 1 / lambda, r, y);
    model.matrix().applyTransposed(y, q);
    moveCentre();
  }

  private void moveCentre() {
    System.arraycopy(x, 0, centre, 0, x.length);
    dualScale = norm(y);
    double common = penalty * scale / dualScale;
    Arrays.setAll(steps, w -> norms[w] > 0 ? common / norms[w] / norms[w] : 0);
    stepsAtCentre = 0;
    refresh();
  }

  private void refresh() {
    for (int w = 0; w < u.length; w++) {
      u[w] = steps[w] > 0 ? centre[w] / steps[w] + q[w] : 0;
    }
    System.arraycopy(u, 0, x, 0, x.length);
    toEstimate(x);
    model.residual(x, r);
    KERNELS.combine(1, r, -lambda - radius / norm(y), y, ascent);
  }

  private void toEstimate(double[] values) {
    if (box.isCone()) {
      Arrays.setAll(values, w -> box.clip(values[w]));
      l1.shrink(values, 1);
      Arrays.setAll(values, w -> steps[w] * values[w]);
    } else {
      boxed.apply(values);
    }
  }

  /** Writes the damped Hessian of the negated dual, times d. */
  private void curve(double[] d, double damping, double[] out) {
    model.matrix().applyTransposed(d, work);
    if (box.isCone()) {
      l1.differentiateShrink(u, 1, work);
      for (int w = 0; w < work.length; w++) {
        work[w] *= u[w] < box.low() ? 0 : steps[w];
      }
    } else {
      boxed.differentiate(x, work);
    }
    model.matrix().apply(work, out);
    double square = KERNELS.dot(y, y);
    double across = radius / Math.sqrt(square);
    KERNELS.addScaled(out, lambda + across + damping, d);
    KERNELS.addScaled(out, -across * KERNELS.dot(y, d) / square, y);
  }

  /** The whole step, or by bisection one that ends just before the dual stops rising. */
  private double length(double[] d, double[] image) {
    double start = KERNELS.dot(ascent, d);
    double low = 0;
    double high = 1;
    for (int i = 0; i < 60; i++) {
      double t = i == 0 ? 1 : (low + high) / 2;
      double slope = start - slopeLost(t, d, image);
      if (slope >= -1e-3 * start && (i == 0 || slope <= 0.1 * start)) {
        return t;
      }
      low = slope > 0 ? t : low;
      high = slope > 0 ? high : t;
    }
    return low;
  }

  private double slopeLost(double t, double[] d, double[] image) {
    KERNELS.combine(1, u, t, image, work);
    toEstimate(work);
    KERNELS.addScaled(work, -1, x);
    double[] moved = y.clone();
    KERNELS.addScaled(moved, t, d);
    KERNELS.combine(1 / norm(moved), moved, -1 / norm(y), y, moved);
    return KERNELS.dot(work, image)
        + radius * KERNELS.dot(moved, d)
        + lambda * t * KERNELS.dot(d, d);
  }

  private double distanceFromCentre() {
    Arrays.setAll(work, w -> norms[w] * (x[w] - centre[w]));
    return norm(work);
  }

  /** The norm below which the dual's gradient is lost in rounding. */
  private double rounding() {
    return 1e-15 * (10 + penalty) * scale;
  }

  public double[] x() {
    return x;
  }

  public double residualNorm() {
    return norm(r);
  }

  /** The relative duality gap. It takes no account of a residual beyond the radius. */
  public double gap() {
    double primal = l1.of(x) + (lambda > 0 ? KERNELS.dot(r, r) / (2 * lambda) : 0);
    double shrink = box.isCone() ? 1 / Math.max(1, l1.dual(box.clipped(q))) : 1;
    double size = shrink * norm(y);
    double dual = shrink * KERNELS.dot(model.v(), y) - radius * size - lambda * size * size / 2;
    return primal > 0 ? Math.max(0, 1 - (box.isCone() ? dual : dual - gain(primal)) / primal) : 0;
  }

  /**
   * A bound on qᵀz − ‖z‖₁ over the z in the box with at most this ℓ1 norm. Without the proximal
   * term, q would make x the best z.
   */
  private double gain(double norm) {
    double[] proximal = new double[x.length];
    Arrays.setAll(proximal, w -> steps[w] > 0 ? (x[w] - centre[w]) / steps[w] : 0);
    return KERNELS.dot(q, x) - KERNELS.dot(proximal, x) - l1.of(x) + l1.dual(proximal) * norm;
  }

  /** In the λ form, how far Ψᵀr/λ is from Ψᵀy, unless that is a matter of rounding. */
  public double imbalance() {
    return norm(ascent) <= rounding()
        ? 0
        : l1.dual(model.matrix().applyTransposed(ascent)) / lambda;
  }

  /** The largest cosine between the residual and a way that x may move: 0 at least squares. */
  public double steepness() {
    double[] g = model.matrix().applyTransposed(r);
    Arrays.setAll(g, w -> norms[w] == 0 || box.blocks(x[w], g[w]) ? 0 : g[w] / norms[w]);
    return l1.dual(g) / norm(r);
  }

  private static double norm(double[] a) {
    return KERNELS.norm(a);
  }
}
