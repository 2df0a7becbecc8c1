package org.alphamp.internal.greedy;

import org.alphamp.internal.Interrupts;
import org.alphamp.internal.model.Model;

/** The support that orthogonal matching pursuit has taken so far, and the fit of v on it. */
public final class Pursuit {
  /** A relative residual or cosine that counts as 0. Tuned to lie well above rounding. */
  private static final double NEGLIGIBLE = 1e-10;

  private final GrowingFit fit;
  private final int parts;
  private final double[] norms;
  private final boolean[] tried;
  private final double radius;
  private int taken;

  public Pursuit(Model model) {
    fit = new GrowingFit(model);
    parts = model.parts();
    norms = model.psi().columnNorms();
    tried = new boolean[model.entries()];
    double noise = model.sparsity().isPresent() ? 0 : model.noiseVarianceFor("OMP");
    radius = Math.max(Math.sqrt(noise * model.matrix().rows()), NEGLIGIBLE * model.norm());
  }

  /** Takes entries until there are so many. Returns false if it had no use for that many. */
  public boolean growTo(int entries) {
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
    double[] g = fit.g;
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

  public double[] estimate() {
    return fit.x;
  }

  public int taken() {
    return taken;
  }
}
