package org.alphamp.internal.passing;

import java.util.ArrayList;
import java.util.List;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.algebra.Cholesky;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.reduction.CentredQuadratic;

/** The linear half of EP for all the snapshots of a model, which share the matrix's G = ΨᵀΨ. */
public final class SnapshotSites {
  private final CentredQuadratic first; // that of snapshot 0
  private final List<GaussianSites> sites = new ArrayList<>();

  public SnapshotSites(Model model) {
    first = new CentredQuadratic(model.snapshot(0));
    Cholesky factor = new Cholesky(first.gram(), first.size);
    for (int l = 0; l < model.snapshots(); l++) {
      CentredQuadratic own = l == 0 ? first : new CentredQuadratic(model.snapshot(l));
      sites.add(new GaussianSites(own, factor));
    }
  }

  /** The mean square of a measurement, without noise, that the prior expects. */
  public double power() {
    return first.power();
  }

  /**
   * Writes the cavities, μ = b + N(0, η), and lets the pseudo-measurements learn from the
   * posterior.
   */
  public void updateCavities(PseudoMeasurements measured, double[] mu, double[] eta) {
    double variance = Math.max(measured.variance(), first.leastNoise());
    int count = sites.size();
    double used = 0;
    for (int l = 0; l < count; l++) {
      if (measured.shifts()) {
        sites.get(l).quadratic.observe(Vectors.part(measured.shift(), l, count));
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
    int count = sites.size();
    for (int l = 0; l < count; l++) {
      GaussianSites own = sites.get(l);
      own.matchMoments(Vectors.part(xi, l, count), Vectors.part(tau, l, count), weight, floor);
    }
  }
}
