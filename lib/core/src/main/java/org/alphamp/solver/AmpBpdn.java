package org.alphamp.solver;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.lang.reflect.Method;
import java.util.Arrays;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.denoiser.Denoiser;
import org.alphamp.internal.diagnostic.ChiSquare;
import org.alphamp.internal.l1.L1Norm;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Iteration;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.passing.Correlation;
import org.alphamp.internal.posterior.Behaviour;
import org.alphamp.internal.posterior.Learning;

/**
 * AMP with a soft threshold, after Donoho, Maleki and Montanari. Its fixed points minimise λ‖b‖₁ +
 * ½‖v − Ψb‖². Like any AMP, it needs a matrix that behaves like a random one.
 *
 * <p>By default the threshold is 1.4 times the residual's root mean square, which needs no σ². The
 * paper does not say how its γ enters this solver. {@link #paperGamma} sets λ = γ, which is our
 * inference from the 20 dB gap that it reproduces. Without noise γ is 0, at which the iteration has
 * no threshold, so the default one is used. The defaults are 50 iterations and a tolerance of 1e-5.
 */
public final class AmpBpdn extends L1Solver<AmpBpdn> {
  /** The default threshold, over the residual's root mean square. Tuned on the paper's problem. */
  private static final double DEVIATIONS = 1.4;

  AmpBpdn() {
    super("AMP-BPDN", 50, 1e-5);
  }

  /**
   * Sets the threshold to this many times the residual's root mean square, in place of 1.4 and of
   * any λ. With L snapshots, √L − 1 is added to it.
   */
  public AmpBpdn multiplier(double factor) {
    return tuned(Tuning.MULTIPLIER, Checks.positive("the threshold's multiplier", factor));
  }

  @Override
  Iteration steps(Model model) {
    return new State(model);
  }

  @Override
  Behaviour behaviour(Model model, int most) {
    return new SoftThreshold(model, most);
  }

  /** The threshold θ stands in the place of η, and θ times the share of non-zeros in that of τ. */
  private final class SoftThreshold extends Behaviour {
    private final State settings;

    SoftThreshold(Model model, int most) {
      super(Method.AMP, model, Learning.NOTHING, most);
      settings = new State(model);
    }

    @Override
    public boolean isBayesian() {
      return false;
    }

    @Override
    public Denoiser denoiser(Model learned) {
      return (mu, theta, mean, variance) -> {
        Arrays.setAll(mean, i -> mu[i] / theta[i]);
        double slope = settings.l1.shrink(mean, 1) / mu.length;
        Arrays.setAll(variance, i -> Double.isFinite(theta[i]) ? theta[i] * slope : 0);
        Arrays.setAll(mean, i -> mean[i] == 0 ? 0 : theta[i] * mean[i]);
      };
    }

    @Override
    public Belief belief(Model learned, double[] mu, double[] theta) {
      double[] x = new double[mu.length];
      denoiser(learned).denoise(mu, theta, x, new double[mu.length]);
      return decide(learned, x);
    }

    @Override
    public double believed(double residual, double predicted) {
      return settings.threshold(Math.sqrt(residual), predicted);
    }
  }

  /** Works on n²·x, with n the column norms, where one threshold serves every entry. */
  private final class State implements Iteration {
    private final Model model;
    private final L1Norm l1;
    private final double[] gains; // 1/n²
    private final double typicalNorm;
    private final double lambda;
    private final double deviations;
    private final Correlation correlation; // Ψᵀz
    private final double blownUp;
    private final double weight;
    private final double[] scaled;
    private final double[] z;
    private final double[] residual;
    private double[] x;
    private double[] previous;
    private double g;

    State(Model model) {
      this.model = model;
      l1 = L1Norm.of(model);
      double[] norms = model.psi().columnNorms();
      gains = Vectors.map(norms, n -> n > 0 ? 1 / (n * n) : 0);
      typicalNorm = Math.sqrt(KERNELS.dot(norms, norms) / norms.length);
      lambda =
          switch (tuning) {
            case PAPER -> Solvers.paperGamma(new Problem(model)) * typicalNorm;
            case LAMBDA -> value;
            default -> 0;
          };
      // The norm of noise over L snapshots is about √L times as large, and varies no more.
      double multiplier = tuning == Tuning.MULTIPLIER ? value : DEVIATIONS;
      deviations = multiplier + (Math.sqrt(model.snapshots()) - 1);

      blownUp = 1e3 * model.norm();
      // The few entries of a sparse row average out less, so its residual is damped.
      weight = model.psi().isSparse() ? 0.7 : 1;
      scaled = new double[norms.length];
      x = new double[norms.length];
      previous = new double[norms.length];
      z = model.measurements();
      correlation = new Correlation(model.psi(), z, allowsSinglePrecision());
      residual = new double[z.length];
    }

    /** For a residual of this root mean square, or else λ plus the Onsager term. */
    double threshold(double residual, double onsager) {
      return lambda == 0 ? deviations * typicalNorm * residual : lambda + onsager;
    }

    @Override
    public double step() {
      double size = KERNELS.norm(z);
      double threshold = threshold(size / Math.sqrt(z.length), g);
      double[] next = previous;
      previous = x;
      x = next;
      Correlation.multiply(correlation);
      correlation.writeTo(x);
      KERNELS.addScaled(scaled, 1, x); //                      u = x + Ψᵀz
      double s = l1.shrink(scaled, threshold) / z.length; //   x = soft(u), s = non-zeros/R
      for (int w = 0; w < x.length; w++) {
        x[w] = gains[w] * scaled[w];
      }
      model.residual(x, residual);
      for (int r = 0; r < z.length; r++) {
        double fresh = residual[r] + s * z[r]; //              z = v − Ψx + s·z
        z[r] = (1 - weight) * z[r] + weight * fresh;
      }
      g = threshold * s;
      double largest = Math.max(KERNELS.maxAbs(x), KERNELS.maxAbs(previous));
      if (size > blownUp) {
        return Double.POSITIVE_INFINITY;
      }
      return largest > 0 ? KERNELS.maxDistance(x, previous) / largest : 0;
    }

    @Override
    public Belief belief() {
      return decide(model, x);
    }

    /** A λ asks for a residual of its own, and no LASSO optimum leaves more of v than zero does. */
    @Override
    public double residualBound() {
      return lambda == 0 && model.noiseVariance().isPresent()
          ? ChiSquare.bound(model, model.noiseVariance().getAsDouble())
          : 1.001 * model.norm();
    }
  }
}
