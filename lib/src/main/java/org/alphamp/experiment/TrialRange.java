package org.alphamp.experiment;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Cluster;
import org.alphamp.internal.Identity;

/**
 * Consecutive trials of one stage, to be run on another machine.
 *
 * @param side that of the phase diagram whose cell is x, or 0 if the sweep runs as it stands
 * @param description what the sender takes the stage to be
 * @param from the first trial that each solver still needs
 */
record TrialRange(int side, double x, String description, long first, int size, List<Long> from)
    implements Cluster.Task {

  static String describe(Stage stage, long seed) {
    Stream<String> solvers = stage.solvers().stream().map(Identity::of);
    return "seed " + seed + ", " + stage.scenario() + ", " + solvers.toList();
  }

  @Override
  public byte[] run(Object copy, BooleanSupplier cancelled) {
    Sweep sweep = side == 0 ? (Sweep) copy : ((Sweep) copy).cells(side);
    Stage stage = sweep.stage(x);
    String found = describe(stage, sweep.seed());
    Checks.require(
        found.equals(description),
        "the function must build the same sweep on every machine, but gave \"%s\" and \"%s\"",
        description,
        found);
    long start = System.nanoTime();
    Outcome[][] outcomes = new Outcome[size][from.size()];
    for (int i = 0; i < size; i++) {
      long number = first + i;
      Trial trial = stage.scenario().trial(sweep.seed(), number);
      for (int s = 0; s < from.size(); s++) {
        if (number >= from.get(s)) {
          outcomes[i][s] = Outcome.of(stage.solvers().get(s), trial, number);
        }
        if (cancelled.getAsBoolean()) {
          throw new CancellationException("these trials are no longer needed");
        }
        Thread.interrupted(); // a solver's own interrupt must not reach the next one
      }
    }
    return new Batch(outcomes, System.nanoTime() - start).toBytes();
  }
}
