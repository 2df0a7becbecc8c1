package org.alphamp.solver;

import org.alphamp.internal.Identity;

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
    return Simplified.plainly(problem, this::solvePlain);
  }

  private Recovery solvePlain(Problem problem) {
    double noise = problem.noiseVarianceFor("lmmse()");
    return Centred.guard(
        name(),
        problem,
        0,
        () -> {
          StandIns standIns = new StandIns(new Centred(problem));
          standIns.infer(noise);
          Belief belief =
              Belief.ofEvidence(problem, standIns.mu, standIns.eta)
                  .withEstimate(standIns.linearEstimate());
          return new Recovery(
              name(), belief, 1, StopReason.CONVERGED, Scales.residualBound(problem, noise));
        });
  }
}
