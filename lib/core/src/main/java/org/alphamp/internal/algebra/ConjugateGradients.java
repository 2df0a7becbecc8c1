package org.alphamp.internal.algebra;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.alphamp.internal.Interrupts;

/** Solves Mx = target for a positive definite M that is known only through its products. */
public final class ConjugateGradients {
  /** Decides whether a step is still worth taking. */
  public interface Stop {
    /**
     * Sees the step before it is taken.
     *
     * @param gain how far it would lower xᵀMx − 2·targetᵀx
     * @param gained the same for the steps so far
     */
    boolean before(double gain, double gained);
  }

  private ConjugateGradients() {}

  /**
   * Writes x, after at most so many products.
   *
   * @param product writes M times its first argument over its second
   * @param tolerance of the residual's norm, as a share of the target's
   */
  public static void solve(
      BiConsumer<double[], double[]> product,
      double[] target,
      double tolerance,
      int steps,
      double[] x) {
    solve(product, target, tolerance, steps, x, (gain, gained) -> false);
  }

  /** The same with one more reason to stop. It returns what the steps gained. */
  public static double solve(
      BiConsumer<double[], double[]> product,
      double[] target,
      double tolerance,
      int steps,
      double[] x,
      Stop stop) {
    Arrays.fill(x, 0);
    double[] left = target.clone();
    double[] direction = target.clone();
    double[] image = new double[x.length];
    double energy = KERNELS.dot(left, left);
    double enough = tolerance * tolerance * energy;
    double gained = 0;
    for (int step = 0; step < steps && energy > enough; step++) {
      Interrupts.poll();
      product.accept(direction, image);
      double length = energy / KERNELS.dot(direction, image);
      if (stop.before(length * energy, gained)) {
        break;
      }
      gained += length * energy;
      KERNELS.addScaled(x, length, direction);
      KERNELS.addScaled(left, -length, image);
      double before = energy;
      energy = KERNELS.dot(left, left);
      KERNELS.combine(1, left, energy / before, direction, direction);
    }
    return gained;
  }
}
