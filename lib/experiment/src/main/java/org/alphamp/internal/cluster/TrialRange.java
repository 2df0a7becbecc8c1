package org.alphamp.internal.cluster;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Identity;
import org.alphamp.internal.sweep.Outcome;
import org.alphamp.internal.sweep.SweepPoint;
import org.alphamp.internal.trial.Draw;

/**
 * Consecutive trials of one sweep point, to be run on another machine.
 *
 * @param side that of the phase diagram whose cell is x, or 0 if the sweep runs as it stands
 * @param description what the sender takes the sweep point to be
 * @param from the first trial that each solver still needs
 */
record TrialRange(int side, double x, String description, long first, int size, List<Long> from)
    implements Cluster.Task {

  static String describe(SweepPoint sweepPoint) {
    Stream<String> solvers = sweepPoint.solvers().stream().map(Identity::of);
    return "seed " + sweepPoint.seed() + ", " + sweepPoint.scenario() + ", " + solvers.toList();
  }

  @Override
  public byte[] run(Object copy, BooleanSupplier cancelled) {
    SweepPoint sweepPoint = Cluster.Hook.open(copy).pointAt().apply(side, x);
    String found = describe(sweepPoint);
    Checks.require(
        found.equals(description),
        "the function must build the same sweep on every machine, but gave \"%s\" and \"%s\"",
        description,
        found);
    long start = System.nanoTime();
    Outcome[][] outcomes = new Outcome[size][from.size()];
    for (int i = 0; i < size; i++) {
      long number = first + i;
      Draw trial = sweepPoint.trial(number);
      for (int s = 0; s < from.size(); s++) {
        if (number >= from.get(s)) {
          outcomes[i][s] = Outcome.of(sweepPoint.solvers().get(s), trial, number);
        }
        if (cancelled.getAsBoolean()) {
          throw new CancellationException("these trials are no longer needed");
        }
        Thread.interrupted(); // a solver's own interrupt must not reach the next one
      }
    }
    return new RangeOutcomes(outcomes, System.nanoTime() - start).toBytes();
  }
}
