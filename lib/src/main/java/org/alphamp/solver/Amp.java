package org.alphamp.solver;

import org.alphamp.internal.kernel.Kernels;

/**
 * Approximate message passing in the Onsager form: Algorithm 1 with R + W messages in place of R·W,
 * and the same answers as W grows. An iteration costs two products with the matrix, which must
 * behave like a random one with zero mean. Its columns may have any norm. On quantised readings it
 * is the generalised AMP (GAMP) of Rangan, which changes only z and η.
 *
 * <p>Damping follows Rangan, Schniter and Fletcher. The defaults are 50 iterations, a tolerance of
 * 1e-5 and no damping.
 */
public final class Amp extends MessagePassing<Amp> {
  private static final Kernels KERNELS = Kernels.get();

  /** On small problems AMP often comes back from a few wild iterations. */
  private static final int PATIENCE = 10;

  Amp() {
    super("AMP", 50, 1);
  }

  @Override
  Messages messages(Problem problem) {
    return new State(problem);
  }

  private final class State extends Messages {

    private final double[] z;
    private final double[] s; // z/η, damped
    private final double[] x; // ξ, damped
    private final double[] correlation;
    private double precision; // 1/η, damped
    private double total; // the variance of a value before it is read, as learned so far
    private double blownUp;
    private int wild;

    State(Problem problem) {
      super(problem);

      z = new double[problem.matrix().rows()];
      s = new double[z.length];
      x = new double[problem.matrix().columns()];
      correlation = new double[x.length];
    }

    @Override
    public double step() {
      double spread = entries.uncertainty() / z.length; //    Σ τ/R
      problem.residual(entries.significant(), z);
      double misfit = Math.sqrt(problem.misfit(z));
      KERNELS.addScaled(z, spread, s); //                     z = v − Ψξ + the Onsager term
      double eta = effectiveNoise(spread, misfit);
      if (problem.snapshots()
          > 1) { // their denoiser is so sharp that it runs away if η is too small
        eta = Math.max(eta, Math.max(spread, KERNELS.dot(z, z) / z.length));
      }

      boolean first = precision == 0;
      double weight = first ? 1 : damping();
      KERNELS.combine(1 - weight, s, weight / eta, z, s);
      KERNELS.combine(1 - weight, x, weight, entries.mean(), x);
      precision = (1 - weight) * precision + weight / eta;
      problem.correlate(s, correlation);
      entries.denoise(x, 1 / precision, correlation, 1 / precision); // μ = ξ + Ψᵀz
      // An alphabet keeps ξ finite, so a blow-up shows as a fit far worse than the prior's.
      blownUp = first ? 1.5 * Math.max(misfit, Scales.residualBound(problem, eta)) : blownUp;
      wild = misfit > blownUp ? wild + 1 : 0;
      return wild >= PATIENCE ? Double.POSITIVE_INFINITY : entries.change();
    }

    /** η. For quantised readings, z becomes the residual of exact ones that say as much. */
    private double effectiveNoise(double spread, double misfit) {
      double least = entries.leastVariance();
      Readings readings = problem.readings();
      if (readings != null) {
        if (learnsNoise) {
          total = readings.likelyVariance(z, total > 0 ? total : spread);
          noise = Math.max(total - spread, misfit * misfit / z.length);
        }
        return readings.linearise(z, least + (learnsNoise ? total : noise + spread));
      }
      if (!learnsNoise) {
        return least + (noise + spread);
      }
      double eta = least + KERNELS.dot(z, z) / z.length; // z itself shows the effective noise
      noise = Math.max(eta - spread, misfit * misfit / z.length);
      return eta;
    }
  }
}
