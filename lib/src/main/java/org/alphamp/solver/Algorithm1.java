package org.alphamp.solver;

import java.util.Arrays;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Kernels;
import org.alphamp.internal.Text;

/**
 * The paper's Algorithm 1: belief propagation with one Gaussian message on each of the R·W edges.
 * It needs σ², columns of about unit norm, and 24·R·W bytes. It makes no use of K.
 *
 * <p>An iteration is one pass of steps 2 to 4, and the result is the ø message of the last pass.
 * Step 1 starts from log π where the paper prints π. The defaults are the paper's 50 iterations,
 * cut short at a tolerance of 1e-6.
 */
public final class Algorithm1 extends IterativeSolver<Algorithm1> {
  private static final Kernels KERNELS = Kernels.get();

  private static final double UNSET = Double.MAX_VALUE;

  Algorithm1() {
    super(50, 1e-6);
  }

  @Override
  public String name() {
    return "Algorithm 1";
  }

  @Override
  double bytes(Problem problem) {
    return 24.0 * problem.matrix().rows() * problem.matrix().columns() + super.bytes(problem);
  }

  @Override
  String lighterSolver() {
    return "Use Solvers.amp(), which gives the same answers on large problems";
  }

  @Override
  Iteration start(Problem problem, double tolerance) {
    double[] norms = problem.matrix().columnNorms();
    for (int w = 0; w < norms.length; w++) {
      if (Math.abs(norms[w] - 1) > 0.25) {
        throw new IllegalArgumentException(
            Text.format(
                "Algorithm 1 needs columns of about unit norm, but column %d has norm %s",
                w, Text.number(norms[w])));
      }
    }
    return new Messages(problem, problem.noiseVarianceFor(name()));
  }

  /** Step 4's l is never stored: it follows from (μ, η), and step 2 needs only its moments. */
  private static final class Messages implements Iteration {
    private final Problem problem;
    private final Scales scales;
    private final double noise;
    private final double[] v;
    private final double[][] psi;
    private final double[][] terms; // row r's term in step 3's sum for μ
    private final double[][] eta; // η of w → r
    private final double[] etaAll; // η of w → ø
    private double[] muAll; // μ of w → ø
    private double[] xiAll;
    private final double[] tauAll;
    private double spread = UNSET;

    Messages(Problem problem, double noiseVariance) {
      this.problem = problem;
      scales = Scales.of(problem);
      noise = noiseVariance + scales.leastVariance();
      v = problem.measurements();
      psi = problem.matrix().toArray();
      int columns = psi[0].length;
      terms = new double[v.length][columns];
      eta = new double[v.length][columns];
      etaAll = new double[columns];
      muAll = new double[columns];
      xiAll = new double[columns];
      tauAll = new double[columns];
      Arrays.fill(etaAll, Double.POSITIVE_INFINITY);
      problem.prior().denoise(muAll, etaAll, xiAll, tauAll); // step 1: the prior's own moments
    }

    @Override
    public double step() {
      double[] mu = new double[muAll.length];
      double[] xi = xiAll.clone(); // in the first pass, every message is the prior
      double[] tau = tauAll.clone();
      double[] sum = new double[mu.length];
      for (int r = 0; r < v.length; r++) {
        Interrupts.poll();
        if (spread < UNSET) {
          KERNELS.combine(1, muAll, -1, terms[r], mu); // μ of w → r leaves row r out
          problem.prior().denoise(mu, eta[r], xi, tau); // steps 4 and 2
        }
        KERNELS.edgeTerms(psi[r], v[r] - KERNELS.dot(psi[r], xi), xi, terms[r], sum); // step 3
        newEta(tau, eta[r]);
      }
      muAll = sum;
      double spreadBefore = spread;
      spread = newEta(tauAll, etaAll);
      double[] before = xiAll;
      xiAll = xi;
      problem.prior().denoise(muAll, etaAll, xiAll, tauAll);
      return scales.change(before, xiAll, spreadBefore, spread);
    }

    /** η = σ² + Σ τ/R, where the sum leaves entry w out. Returns it with nothing left out. */
    private double newEta(double[] tau, double[] out) {
      // The margin keeps η above 0 when rounding cancels the one τ that is left.
      double whole = noise + KERNELS.sum(tau) / v.length * (1 + 1e-15);
      KERNELS.affine(whole, -1.0 / v.length, tau, out);
      return whole;
    }

    @Override
    public Belief belief() {
      return Belief.ofEvidence(problem, muAll, etaAll);
    }

    @Override
    public double residualBound() {
      return Scales.residualBound(problem, noise);
    }
  }
}
