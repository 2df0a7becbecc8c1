package org.alphamp.internal.algebra;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.alphamp.internal.Interrupts;

/** Solves Mx = target for a positive definite M that is known only through its products. */
public final class ConjugateGradients {
  private static final int MOST_STEPS = 2000;

  private ConjugateGradients() {}

  /** The product writes M times its first argument over its second. The tolerance is relative. */
  public static void solve(
      BiConsumer<double[], double[]> product, double[] target, double tolerance, double[] x) {
    solve(product, target, tolerance, MOST_STEPS, x);
  }

  /** The same, with at most so many products. */
  public static void solve(
      BiConsumer<double[], double[]> product,
      double[] target,
      double tolerance,
      int steps,
      double[] x) {
    Arrays.fill(x, 0);
    double[] left = target.clone();
    double[] direction = target.clone();
    double[] image = new double[x.length];
    double energy = KERNELS.dot(left, left);
    double enough = tolerance * tolerance * energy;
    for (int step = 0; step < steps && energy > enough; step++) {
      Interrupts.poll();
      product.accept(direction, image);
      double length = energy / KERNELS.dot(direction, image);
      KERNELS.addScaled(x, length, direction);
      KERNELS.addScaled(left, -length, image);
      double before = energy;
      energy = KERNELS.dot(left, left);
      KERNELS.combine(1, left, energy / before, direction, direction);
    }
  }
}
