package org.alphamp.internal.passing;

import java.util.ArrayList;
import java.util.List;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.algebra.Cholesky;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.reduction.CentredQuadratic;

/** The linear half of EP for all the snapshots of a model, which share the matrix's G = ΨᵀΨ. */
public final class SnapshotSites {
  private final List<CentredQuadratic> quadratics = new ArrayList<>();
  private final List<GaussianSites> sites = new ArrayList<>();

  public SnapshotSites(Model model) {
    CentredQuadratic first = new CentredQuadratic(model.snapshot(0));
    Cholesky factor = new Cholesky(first.gram(), first.size);
    for (int l = 0; l < model.snapshots(); l++) {
      quadratics.add(l == 0 ? first : new CentredQuadratic(model.snapshot(l)));
      sites.add(new GaussianSites(quadratics.get(l), factor));
    }
  }

  /** The mean square of a measurement, without noise, that the prior expects. */
  public double power() {
    return quadratics.get(0).power();
  }

  /**
   * Writes the cavities, μ = b + N(0, η), and lets the pseudo-measurements learn from the
   * posterior.
   */
  public void updateCavities(PseudoMeasurements measured, double[] mu, double[] eta) {
    double variance = Math.max(measured.variance(), quadratics.get(0).leastNoise());
    int count = sites.size();
    double used = 0;
    for (int l = 0; l < count; l++) {
      if (measured.shifts()) {
        quadratics.get(l).observe(Vectors.part(measured.shift(), l, count));
      }
      sites.get(l).updateCavities(variance);
      Vectors.put(sites.get(l).mu, l, mu);
      Vectors.put(sites.get(l).eta, l, eta);
      used += sites.get(l).freedomUsed();
    }
    measured.update(
        () -> Vectors.joined(count, l -> sites.get(l).linearEstimate()), variance, used);
  }

  /** Moves the sites toward these moments, as {@link GaussianSites#matchMoments} does. */
  public void matchMoments(double[] xi, double[] tau, double weight, double floor) {
    for (int l = 0; l < sites.size(); l++) {
      GaussianSites own = sites.get(l);
      System.arraycopy(xi, l * own.xi.length, own.xi, 0, own.xi.length);
      System.arraycopy(tau, l * own.xi.length, own.tau, 0, own.xi.length);
      own.matchMoments(weight, floor);
    }
  }
}
