package org.alphamp.solver;

import java.util.Set;
import org.alphamp.internal.Identity;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.passing.GaussianSites;
import org.alphamp.internal.posterior.Beliefs;
import org.alphamp.internal.reduction.CentredQuadratic;

/**
 * The best estimate that is linear in v. Each symbol is then decided from its own estimate alone.
 */
final class Lmmse implements Solver {
  @Override
  public String name() {
    return "LMMSE";
  }

  @Override
  public String toString() {
    return name();
  }

  @Override
  public Recovery solve(Problem problem) {
    Identity.called(this);
    return new Recovery(Reduction.of(problem.model(), omissions()).solve(this::solvePlain));
  }

  private Diagnosis solvePlain(Model model) {
    double noise = model.noiseVarianceFor("lmmse()");
    return CentredQuadratic.guard(
        name(),
        model,
        0,
        () -> {
          GaussianSites sites = new GaussianSites(new CentredQuadratic(model));
          sites.infer(noise);
          Belief belief =
              Beliefs.ofEvidence(model, sites.mu, sites.eta).withEstimate(sites.linearEstimate());
          return Diagnosis.of(Finding.direct(name(), belief, 1));
        });
  }

  @Override
  public Set<Omission> omissions() {
    return Set.of(Omission.SHARED_SUPPORT, Omission.QUANTISER);
  }
}
