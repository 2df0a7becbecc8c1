package org.alphamp.internal.sweep;

import java.util.List;
import java.util.stream.Stream;
import org.alphamp.internal.curve.Point;
import org.alphamp.internal.denoiser.Capabilities;
import org.alphamp.internal.trial.Draw;
import org.alphamp.internal.trial.TrialSource;
import org.alphamp.solver.Omission;
import org.alphamp.solver.Solver;

/** One value of the swept parameter, with the scenario and the solvers that it stands for. */
public record SweepPoint(double x, TrialSource scenario, List<Solver> solvers, long seed) {
  public Point empty(int solver) {
    return Point.empty(x, scenario, solvers.get(solver));
  }

  public Draw trial(long number) {
    return scenario.trial(seed, number);
  }

  /** What its solver of this index leaves out of its scenario. */
  Stream<Omission> omissions(int solver) {
    return Stream.of(Omission.values())
        .filter(solvers.get(solver).omissions()::contains)
        .filter(
            part ->
                switch (part) {
                  case QUANTISER -> scenario.isQuantised();
                  case SHARED_SUPPORT -> scenario.snapshots() > 1;
                  case COUPLING -> Capabilities.isCoupled(scenario.prior());
                });
  }
}
