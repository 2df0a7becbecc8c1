package org.alphamp.internal.sweep;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.alphamp.internal.Cores;
import org.alphamp.internal.Shared;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.curve.Point;
import org.jspecify.annotations.Nullable;

/**
 * The trials of one sweep point, shared among worker threads or the cores of a cluster.
 *
 * <p>Trials finish in any order but are counted in their own, and a solver stops at the very trial
 * that meets the stop rule. Whatever ran beyond that is dropped, so the threads leave no trace.
 */
public final class SweepPointRun {
  /** Bounds the outcomes that wait behind one slow trial. Tuned for memory. */
  private static final int LEAD = 4096;

  private final Plan plan;
  private final SweepPoint sweepPoint;
  private final Point[] points;
  private final boolean[] running;
  private final long[] nanos;
  private final long[] timed;
  private final Map<Long, Outcome[]> waiting = new HashMap<>();
  private long handedOut;
  private long counted;
  private @Nullable Throwable fault;

  /** Goes on from the given points, for the slots that are wanted. */
  public SweepPointRun(Plan plan, SweepPoint sweepPoint, Point[] start, boolean[] wanted) {
    this.plan = plan;
    this.sweepPoint = sweepPoint;
    points = start.clone();
    running = new boolean[points.length];
    nanos = new long[points.length];
    timed = new long[points.length];
    counted = Long.MAX_VALUE;
    for (int s = 0; s < points.length; s++) {
      running[s] = wanted[s] && !plan.rule().isMet(points[s]);
      counted = running[s] ? Math.min(counted, points[s].next()) : counted;
    }
    handedOut = counted;
  }

  /** A worker's loop. It ends when no trial is left to start, or after {@link #abort}. */
  void work() {
    Shared.during(this::runTrials); // trials on a fixed matrix share its factorisation
  }

  private void runTrials() {
    Lots lots = new Lots(sweepPoint);
    try {
      for (Turn turn; (turn = next(lots.size())) != null; ) {
        lots.run(turn.first, turn.end, turn.needed, this::goesOn, this::count);
      }
    } catch (Throwable thrown) {
      abort(thrown);
    }
  }

  /** The sweep aborts before it interrupts a worker, so any other interrupt is the user's own. */
  private boolean goesOn() {
    Thread.interrupted();
    return !finished();
  }

  private record Turn(long first, long end, List<Long> needed) {}

  /** The last lots are short, so that all workers end together. */
  private synchronized @Nullable Turn next(int most) throws InterruptedException {
    while (!finished() && handedOut - counted >= LEAD) {
      wait();
    }
    if (finished() || handedOut >= plan.rule().maxTrials()) {
      return null;
    }
    long first = handedOut;
    handedOut += Math.max(1, Math.min(most, (plan.rule().maxTrials() - first) / Cores.COUNT));
    return new Turn(first, handedOut, firstNeeded());
  }

  public synchronized void count(long number, Outcome[] finished) {
    boolean blocked = handedOut - counted >= LEAD;
    waiting.put(number, finished);
    for (Outcome[] outcomes; (outcomes = waiting.remove(counted)) != null; counted++) {
      for (int s = 0; s < points.length; s++) {
        if (running[s] && outcomes[s] != null) {
          points[s] =
              points[s].plus(
                  counted, outcomes[s].tally(), outcomes[s].metrics(), outcomes[s].failure());
          running[s] = !plan.rule().isMet(points[s]);
          nanos[s] += outcomes[s].nanos();
          timed[s]++;
        }
      }
    }
    if (blocked || finished()) {
      notifyAll();
    }
  }

  /** Ends the sweep point, unless it has ended. Nothing more is counted. */
  public synchronized void abort(Throwable thrown) {
    fault = finished() ? fault : thrown;
    notifyAll();
  }

  public synchronized boolean finished() {
    for (boolean busy : running) {
      if (busy) {
        return fault != null;
      }
    }
    return true;
  }

  /** Waits for the last trial, at most so long. Throws what a worker could not get past. */
  @SuppressWarnings("WaitNotInLoop") // the caller loops
  public synchronized boolean await(long millis) throws InterruptedException {
    if (!finished()) {
      wait(millis);
    }
    if (fault != null) {
      throw FailurePolicy.ending(fault);
    }
    return finished();
  }

  /** The number of the next trial to be counted. */
  public synchronized long counted() {
    return counted;
  }

  /** The first trial that each slot still needs, or the largest long if it needs none. */
  public synchronized List<Long> firstNeeded() {
    return IntStream.range(0, points.length)
        .mapToObj(s -> running[s] ? points[s].next() : Long.MAX_VALUE)
        .toList();
  }

  public synchronized Point[] points() {
    return points.clone();
  }

  /** Each slot's seconds per trial on one thread; NaN before it has had one. */
  public synchronized double[] secondsPerTrial() {
    return Vectors.of(nanos.length, s -> 1e-9 * nanos[s] / timed[s]);
  }
}
