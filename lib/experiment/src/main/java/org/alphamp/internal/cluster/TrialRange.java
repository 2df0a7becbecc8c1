package org.alphamp.internal.cluster;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Identity;
import org.alphamp.internal.Text;
import org.alphamp.internal.sweep.Lots;
import org.alphamp.internal.sweep.Outcome;
import org.alphamp.internal.sweep.Recorder;
import org.alphamp.internal.sweep.SweepPoint;

/**
 * Consecutive trials of one sweep point, to be run on another machine.
 *
 * @param side that of the phase diagram whose cell is x, or 0 if the sweep runs as it stands
 * @param description what the sender takes the sweep point to be
 * @param from the first trial that each slot still needs
 */
record TrialRange(int side, double x, String description, long first, int size, List<Long> from)
    implements Cluster.Task {

  static String describe(SweepPoint sweepPoint) {
    Stream<String> solvers = sweepPoint.solvers().stream().map(Identity::of);
    Stream<String> metrics = sweepPoint.metrics().stream().map(Recorder::name);
    return Text.format(
        "seed %d, %s, %s in %d slots, metrics %s",
        sweepPoint.seed(),
        sweepPoint.scenario(),
        solvers.toList(),
        sweepPoint.slots(),
        metrics.toList());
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
    BooleanSupplier goesOn =
        () -> {
          boolean needed = !cancelled.getAsBoolean();
          Thread.interrupted(); // a solver's own interrupt must not reach the next one
          return needed;
        };
    Outcome[][] outcomes = new Outcome[size][];
    Lots lots = new Lots(sweepPoint);
    for (int done = 0; done < size; ) {
      long next = first + done;
      done = Math.min(size, done + lots.size());
      lots.run(
          next,
          first + done,
          from,
          goesOn,
          (number, own) -> outcomes[(int) (number - first)] = own);
      if (outcomes[done - 1] == null) {
        throw new CancellationException("these trials are no longer needed");
      }
    }
    return new RangeOutcomes(outcomes, System.nanoTime() - start).toBytes();
  }
}
