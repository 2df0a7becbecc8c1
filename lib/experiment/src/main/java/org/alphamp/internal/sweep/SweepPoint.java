package org.alphamp.internal.sweep;

import java.util.List;
import java.util.stream.Stream;
import org.alphamp.internal.curve.Point;
import org.alphamp.internal.denoiser.Capabilities;
import org.alphamp.internal.trial.Draw;
import org.alphamp.internal.trial.TrialSource;
import org.alphamp.solver.Omission;
import org.alphamp.solver.Solver;

/**
 * One value of the swept parameter, with the scenario and the solvers that it stands for. Its
 * trials fill several points of the curves at once, its <em>slots</em>: one for each solver, or in
 * a sweep over the iteration one for each solver and iteration. That sweep has one sweep point.
 *
 * @param iterations 0 unless the sweep is over the iteration
 */
public record SweepPoint(
    double x,
    TrialSource scenario,
    List<Solver> solvers,
    long seed,
    List<Recorder> metrics,
    int iterations) {
  /** How many slots each solver has. They lie side by side. */
  public int steps() {
    return Math.max(1, iterations);
  }

  public int slots() {
    return solvers.size() * steps();
  }

  public Solver solver(int slot) {
    return solvers.get(slot / steps());
  }

  /** The swept value of a slot. */
  public double x(int slot) {
    return x + slot % steps();
  }

  public boolean hasOwnMetric() {
    return metrics.stream().anyMatch(Recorder::own);
  }

  public Point empty(int slot) {
    List<String> recorded = metrics.stream().map(Recorder::name).toList();
    return Point.empty(x(slot), scenario, solver(slot), seed, recorded);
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
                  case QUANTISER -> scenario.receiver().isQuantised();
                  case SHARED_SUPPORT -> scenario.snapshots() > 1;
                  case COUPLING -> Capabilities.isCoupled(scenario.prior());
                });
  }
}
