package org.alphamp.experiment;

import org.alphamp.prior.Prior;
import org.alphamp.solver.Problem;
import org.alphamp.solver.Recovery;
import org.alphamp.solver.Solver;
import org.alphamp.solver.Solvers;

/** The sweep that wrote the fixture results-format-1.txt. */
final class FormatOne {
  private static final Solver OWN = FormatOne::matchedFilter;

  static final Sweep SWEEP =
      Sweep.of(Scenario.paperDemodulator().sparsity(2).columns(32).rows(24))
          .solvers(
              Solvers.algorithm1(),
              Solvers.amp().damping(0.9).withoutSparsity(),
              Solvers.amp().assuming(Prior.bernoulliGaussian(0.1, 1)),
              Solvers.vamp().learnPrior().withoutNoiseVariance(),
              Solvers.auto(),
              Solvers.exact(),
              Solvers.spgl1(),
              Solvers.spgl1().paperGamma().topK(),
              Solvers.spgl1().radius(1.5),
              Solvers.ampBpdn().lambda(0.3).threshold(0.25),
              Solvers.ampBpdn().named("soft"),
              OWN)
          .noiseDb(12, 14.5, 2.5)
          .trials(25);

  private FormatOne() {}

  private static Recovery matchedFilter(Problem problem) {
    return Recovery.of(problem, problem.matrix().applyTransposed(problem.measurements()));
  }
}
