package org.alphamp.internal.cluster;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.curve.Point;
import org.alphamp.internal.sweep.Outcome;
import org.alphamp.internal.sweep.Plan;
import org.alphamp.internal.sweep.Results;
import org.alphamp.internal.sweep.StopRule;
import org.alphamp.internal.sweep.SweepPoint;
import org.alphamp.internal.sweep.SweepPointRun;
import org.alphamp.internal.sweep.Workers;

/**
 * Keeps a cluster supplied with ranges of trials, and hands their outcomes to {@link SweepPointRun}
 * in order. Cores that the present sweep point cannot use work ahead on the next ones.
 */
public final class ClusterWorkers extends Workers {
  // All are tuned. The cluster benchmark shows their effect.

  /** One range runs on each core and one waits, so that no core waits for this machine. */
  private static final int RANGES_PER_CORE = 2;

  /** Bounds, for each core, the ranges that wait behind a slow one. */
  private static final int LEAD_PER_CORE = 16;

  /** A short range spends its time in being sent, and a long one runs far past the last trial. */
  private static final double SHORTEST_NANOS = 0.5e9;

  private static final double LONGEST_NANOS = 2e9;
  private static final int MOST_TRIALS = 50_000;

  private final Plan plan;
  private final Cluster cluster;
  private final int side;
  private final Semaphore news = new Semaphore(0);
  private final NavigableMap<Integer, Lane> lanes = new TreeMap<>();
  private final double[] solverNanos; // for one trial, as last measured; NaN before that
  private double drawNanos;
  private List<Point[]> starts = List.of();
  private boolean[] wanted = {};
  private int present;

  /** The side is that of the phase diagram that the plan stands for, or else 0. */
  public ClusterWorkers(Plan plan, Cluster cluster, int side) {
    super(1);
    this.plan = plan;
    this.cluster = cluster;
    this.side = side;
    solverNanos = Vectors.filled(plan.slots(), Double.NaN);
  }

  @Override
  public synchronized SweepPointRun start(int sweepPoint, Results results, boolean[] nowWanted) {
    if (starts.isEmpty()) {
      starts = IntStream.range(0, plan.sweepPoints().size()).mapToObj(results::sweepPoint).toList();
      pool.execute(this::supply);
    }
    // Work done ahead counts only if no curve has ended since it began.
    drop(Arrays.equals(wanted, nowWanted) ? lanes.headMap(sweepPoint, false) : lanes);
    wanted = nowWanted.clone();
    present = sweepPoint;
    news.release();
    return lane(sweepPoint).run;
  }

  @Override
  public int count() {
    return Math.max(1, cluster.cores());
  }

  private void supply() {
    try {
      while (!pool.isShutdown()) {
        step();
        if (news.tryAcquire(250, TimeUnit.MILLISECONDS)) { // the cores can change without news
          news.drainPermits();
        }
      }
    } catch (InterruptedException stopped) {
      // The sweep is over, and this thread ends here.
    } finally {
      synchronized (this) {
        drop(lanes);
      }
    }
  }

  private synchronized void step() {
    try {
      lanes.values().forEach(Lane::collect);
      int cores = count();
      long room =
          (long) RANGES_PER_CORE * cores - lanes.values().stream().mapToLong(Lane::busy).sum();
      for (int sweepPoint = present; room > 0 && sweepPoint < starts.size(); sweepPoint++) {
        for (Lane lane = lane(sweepPoint); room > 0 && lane.send(cores); ) {
          room--;
        }
      }
    } catch (Throwable thrown) {
      lane(present).run.abort(thrown);
    }
  }

  private Lane lane(int sweepPoint) {
    return lanes.computeIfAbsent(
        sweepPoint, i -> new Lane(plan.sweepPoints().get(i), starts.get(i)));
  }

  private static void drop(NavigableMap<Integer, Lane> some) {
    some.values().forEach(Lane::cancel);
    some.clear();
  }

  private void measure(RangeOutcomes batch) {
    double rest = (double) batch.nanos();
    for (int s = 0; s < solverNanos.length; s++) {
      int solver = s;
      var times =
          Arrays.stream(batch.outcomes())
              .map(trial -> trial[solver])
              .filter(Objects::nonNull)
              .mapToLong(Outcome::nanos)
              .summaryStatistics();
      solverNanos[s] = times.getCount() > 0 ? times.getAverage() : solverNanos[s];
      rest -= (double) times.getSum();
    }
    drawNanos = rest / batch.outcomes().length;
  }

  /** One sweep point, and its ranges that have been sent but not counted. */
  private final class Lane {
    final SweepPointRun run;
    private final SweepPoint sweepPoint;
    private final Deque<CompletableFuture<byte[]>> ranges = new ArrayDeque<>();
    private long sent;

    Lane(SweepPoint sweepPoint, Point[] start) {
      this.sweepPoint = sweepPoint;
      run = new SweepPointRun(plan, sweepPoint, start, wanted);
      sent = run.counted();
    }

    long busy() {
      return ranges.stream().filter(range -> !range.isDone()).count();
    }

    void collect() {
      while (!run.finished() && !ranges.isEmpty() && ranges.element().isDone()) {
        try {
          RangeOutcomes batch = RangeOutcomes.of(ranges.remove().join());
          measure(batch);
          for (int i = 0; i < batch.outcomes().length && !run.finished(); i++) {
            run.count(run.counted(), batch.outcomes()[i]);
          }
        } catch (CompletionException failed) {
          run.abort(Objects.requireNonNullElse(failed.getCause(), failed));
        }
      }
      if (run.finished()) {
        cancel();
      }
    }

    /** Sends the next range, if it is likely to be needed: a point may well run as long again. */
    boolean send(int cores) {
      StopRule rule = plan.rule();
      if (run.finished()
          || sent >= Math.min(rule.maxTrials(), Math.max(rule.minTrials(), 2 * run.counted()))
          || ranges.size() >= LEAD_PER_CORE * cores) {
        return false;
      }
      List<Long> from = run.firstNeeded();
      int size = (int) Math.min(size(from, cores), rule.maxTrials() - sent);
      String description = TrialRange.describe(sweepPoint);
      CompletableFuture<byte[]> range =
          cluster.start(new TrialRange(side, sweepPoint.x(), description, sent, size, from));
      var unused = range.whenComplete((bytes, thrown) -> news.release());
      ranges.add(range);
      sent += size;
      return true;
    }

    /** Ranges grow with the point, so that those dropped at its end are a small part of it. */
    private long size(List<Long> from, int cores) {
      double nanos = drawNanos;
      for (int s = 0; s < solverNanos.length; s++) {
        nanos += from.get(s) == Long.MAX_VALUE ? 0 : solverNanos[s];
      }
      if (Double.isNaN(nanos)) {
        return 1;
      }
      double crowd = 1 + cores / 50.0; // one machine sends the ranges of all cores
      double share = Math.max(sent, plan.rule().minTrials()) / (8.0 * cores);
      double trials =
          Math.max(crowd * SHORTEST_NANOS / nanos, Math.min(share, crowd * LONGEST_NANOS / nanos));
      return (long) Math.max(1, Math.min(trials, MOST_TRIALS));
    }

    void cancel() {
      ranges.forEach(range -> range.cancel(false));
      ranges.clear();
    }
  }
}
