package org.alphamp.solver;

import java.util.function.Supplier;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Identity;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Memory;
import org.alphamp.internal.Text;
import org.alphamp.internal.algebra.GrowingFit;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Alphabet;

/**
 * Orthogonal matching pursuit, after Pati, Rezaiifar and Krishnaprasad (1993): take the column at
 * the smallest angle to the residual, fit v on all the columns taken, and repeat.
 */
final class Omp implements Solver {
  private static final double NEGLIGIBLE = 1e-10;
  private static final int FIRST_ROOM = 256;

  @Override
  public Recovery solve(Problem problem) {
    Identity.called(this);
    return Simplified.plainly(problem, this::solvePlain);
  }

  private Recovery solvePlain(Problem problem) {
    problem.checkSparsity();
    Checks.require(
        problem.sparsity().isPresent() || problem.noiseVariance().isPresent(),
        "OMP needs to know when to stop: give withSparsity(K) or withNoiseVariance(σ²)");
    int most = Math.min(problem.sparsity().orElse(problem.entries()), problem.matrix().rows());
    Pursuit pursuit = guarded(problem, 0, () -> new Pursuit(problem));
    // Without K the support's size is not known, so memory is claimed as it doubles.
    long room = problem.sparsity().isPresent() ? most : FIRST_ROOM;
    for (boolean more = true; more; room *= 2) {
      int entries = (int) Math.min(room, most);
      more = guarded(problem, entries, () -> pursuit.growTo(entries)) && entries < most;
    }
    double[] x = pursuit.fit.x();
    double[] symbols =
        problem.prior() instanceof Alphabet alphabet ? decide(problem, alphabet, x) : null;
    double bound =
        Scales.residualBound(problem, problem.noiseVariance().orElse(Double.POSITIVE_INFINITY));
    return new Recovery(
        name(), new Belief(problem, x, symbols, null), pursuit.taken, StopReason.CONVERGED, bound);
  }

  private static <T> T guarded(Problem problem, int entries, Supplier<T> work) {
    return Memory.guard(
        GrowingFit.bytes(
            problem.matrix().rows(), problem.matrix().columns(), entries * problem.parts()),
        () -> Text.format("OMP with %d non-zeros on a %s", entries, problem.matrix()),
        "Use Solvers.spgl1()",
        work);
  }

  private static double[] decide(Problem problem, Alphabet alphabet, double[] x) {
    return problem.sparsity().isPresent()
        ? new Decisions(problem, alphabet, x).above(0)
        : alphabet.nearest(x);
  }

  @Override
  public String name() {
    return "OMP";
  }

  @Override
  public String toString() {
    return name();
  }

  private static final class Pursuit {
    private final GrowingFit fit;
    private final int parts;
    private final double[] norms;
    private final boolean[] tried;
    private final double radius;
    private int taken;

    Pursuit(Problem problem) {
      MeasurementMatrix psi = problem.matrix();
      fit = new GrowingFit(problem.measurements(), psi.columns(), psi::apply, psi::applyTransposed);
      parts = problem.parts();
      norms = problem.columnNorms();
      tried = new boolean[problem.entries()];
      double noise = problem.sparsity().isPresent() ? 0 : problem.noiseVarianceFor("OMP");
      radius = Math.max(Math.sqrt(noise * psi.rows()), NEGLIGIBLE * problem.norm());
    }

    /** Takes entries until there are so many. Returns false if it had no use for that many. */
    boolean growTo(int entries) {
      Interrupts.poll();
      while (taken < entries) {
        int w = fit.residualNorm() > radius ? bestAligned() : -1;
        if (w < 0) {
          return false;
        }
        tried[w] = true;
        boolean independent = false;
        for (int part = 0; part < parts; part++) {
          independent |= fit.add(parts * w + part);
        }
        taken += independent ? 1 : 0;
        Interrupts.poll();
      }
      return true;
    }

    /** The untried entry with the largest |ψᴴr|/‖ψ‖, or −1 if all are orthogonal to r. */
    private int bestAligned() {
      double[] g = fit.correlations();
      double highest = Math.pow(NEGLIGIBLE * fit.residualNorm(), 2);
      int best = -1;
      for (int w = 0; w < tried.length; w++) {
        double energy = 0;
        for (int i = parts * w; i < parts * (w + 1); i++) {
          double along = norms[i] > 0 ? g[i] / norms[i] : 0;
          energy += along * along;
        }
        if (energy > highest && !tried[w]) {
          highest = energy;
          best = w;
        }
      }
      return best;
    }
  }
}
