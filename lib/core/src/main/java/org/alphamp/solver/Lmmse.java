package org.alphamp.solver;

import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.passing.GaussianSites;
import org.alphamp.internal.posterior.Beliefs;
import org.alphamp.internal.reduction.CentredQuadratic;

/**
 * The best estimate that is linear in v. Each symbol is then decided from its own estimate alone.
 */
final class Lmmse extends DirectSolver {

  Lmmse() {
    super("LMMSE", Omission.values());
  }

  @Override
  Diagnosis solve(Model model) {
    double noise = model.noiseVarianceFor("lmmse()");
    return CentredQuadratic.guard(
        name(),
        model,
        0,
        () -> {
          GaussianSites sites = new GaussianSites(new CentredQuadratic(model));
          sites.updateCavities(noise);
          Belief belief =
              Beliefs.ofEvidence(model, sites.mu, sites.eta).withEstimate(sites.linearEstimate());
          return Diagnosis.of(Finding.direct(name(), belief, 1));
        });
  }
}
