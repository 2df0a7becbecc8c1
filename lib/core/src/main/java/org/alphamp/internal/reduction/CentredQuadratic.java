package org.alphamp.internal.reduction;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Memory;
import org.alphamp.internal.Shared;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.algebra.Columns;
import org.alphamp.internal.algebra.Gram;
import org.alphamp.internal.denoiser.Capabilities;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.internal.denoiser.Scales;
import org.alphamp.internal.model.Model;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Alphabet;
import org.jspecify.annotations.Nullable;

/**
 * A problem about the prior's mean, as the misfit of x = b − mean. So an offset of the symbols
 * costs no digits. It needs only the matrix's products, and forms G = ΨᵀΨ only if {@link #gram} is
 * called.
 */
public final class CentredQuadratic {
  /** Tuned: a G of more would take minutes to factor. */
  private static final int MOST_COLUMNS = 5000;

  private static final Shared<double[][]> GRAMS = new Shared<>();

  public final Model model;
  public final int size;
  public final double[] mean; // the same for every entry
  public final double[] expected; // each entry's own prior mean, less that
  public final double[] variance; // the prior's, raised above 0
  private final double[] given; // v − Ψ·mean
  private double[] v;
  private final double power;
  private double @Nullable [][] gram;
  private double @Nullable [] matched;

  public CentredQuadratic(Model model) {
    this.model = model;
    size = model.matrix().columns();
    Priors.Marginals own = Priors.marginals(model.prior(), size);
    variance = own.variance();
    Alphabet varied = Capabilities.isPerEntry(model.prior()) ? model.alphabet() : null;
    mean =
        varied == null
            ? own.mean()
            : Priors.marginals(varied.withProbabilities(varied.probabilities()), size).mean();
    expected = Vectors.of(size, i -> own.mean()[i] - mean[i]);
    double largest = Checks.nonNegative("the prior's variance", KERNELS.maxAbs(variance));
    double least =
        1e-6 * (largest > 0 ? largest : Math.pow(Scales.of(model.prior()).amplitude(), 2));
    Arrays.setAll(variance, i -> Math.max(variance[i], least));
    v = model.residual(Checks.finite("the prior's mean", mean));
    given = v;
    double[] norms = model.psi().columnNorms();
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += norms[i] * norms[i] * variance[i];
    }
    power = sum > 0 ? sum / v.length : 1;
  }

  /** From now on, the measurements are the problem's plus this. */
  public void observe(double[] shift) {
    v = new double[given.length];
    KERNELS.combine(1, given, 1, shift, v);
    matched = null;
  }

  /** Does the work of a solver that forms G, and needs so many more bytes. */
  public static <T> T guard(String solver, Model model, double moreBytes, Supplier<T> work) {
    return Memory.guard(
        bytes(solver, model) + moreBytes,
        () -> solver + " on a " + model.matrix(),
        "Use Solvers.auto()",
        work);
  }

  /** Refuses a problem whose G would take minutes to factor. */
  public static double bytes(String solver, Model model) {
    double size = model.single().columns();
    if (size > MOST_COLUMNS) {
      throw Memory.tooLarge(
          Text.format(
              "%s factors a matrix of %.0f rows and columns, and its limit is %d: use Solvers.auto()",
              solver, size, MOST_COLUMNS));
    }
    return 8 * size * (6 * size + model.single().rows())
        + 8 * (16 * size + 4.0 * model.single().rows()) * model.snapshots();
  }

  /** G, which must not be changed. */
  public double[][] gram() {
    if (gram == null) {
      MeasurementMatrix psi = model.matrix();
      double[] ones = Vectors.filled(size, 1);
      gram =
          GRAMS.get(
              List.of(psi),
              () -> Gram.inner(Columns.of(psi, psi.rows(), size, psi::row), psi.rows(), ones));
    }
    return gram;
  }

  /** Ψᵀv. */
  public double[] matched() {
    if (matched == null) {
      matched = model.matrix().applyTransposed(v);
    }
    return matched;
  }

  /** The mean square of a measurement, without noise, that the prior expects. */
  public double power() {
    return power;
  }

  /** A floor under σ², below which G + σ²/variance could not be factored. */
  public double leastNoise() {
    return 1e-12 * power() * v.length / size;
  }

  public int rows() {
    return v.length;
  }

  private double[] residual(double[] x) {
    double[] residual = new double[v.length];
    model.matrix().apply(x.length == size ? x : Arrays.copyOf(x, size), residual);
    KERNELS.combine(1, v, -1, residual, residual);
    return residual;
  }

  /** ‖v − Ψx‖². */
  public double at(double[] x) {
    double[] residual = residual(x);
    return KERNELS.dot(residual, residual);
  }

  /** Ψᵀ(v − Ψx), the negative gradient of half the misfit, as a new array. */
  public double[] negativeGradient(double[] x) {
    return model.matrix().applyTransposed(residual(x));
  }
}
