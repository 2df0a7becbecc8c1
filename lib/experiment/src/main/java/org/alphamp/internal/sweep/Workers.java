package org.alphamp.internal.sweep;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Whatever runs a sweep's trials: threads of this machine, or a cluster. */
public abstract class Workers {
  public final ExecutorService pool;

  public Workers(int threads) {
    AtomicInteger count = new AtomicInteger();
    pool =
        Executors.newFixedThreadPool(
            threads,
            work -> {
              Thread thread = new Thread(work, "alphamp-sweep-" + count.incrementAndGet());
              thread.setDaemon(true); // a user's solver may ignore the interrupt
              return thread;
            });
  }

  public static Workers local(Plan plan, int threads) {
    return new Workers(threads) {
      @Override
      public SweepPointRun start(int sweepPoint, Results results, boolean[] wanted) {
        SweepPointRun run =
            new SweepPointRun(
                plan, plan.sweepPoints().get(sweepPoint), results.sweepPoint(sweepPoint), wanted);
        for (int i = 0; i < threads; i++) {
          pool.execute(run::work);
        }
        return run;
      }

      @Override
      public int count() {
        return threads;
      }
    };
  }

  /** Sets to work on the next sweep point, going on from the results so far. */
  public abstract SweepPointRun start(int sweepPoint, Results results, boolean[] wanted);

  /** How many trials run at once. */
  public abstract int count();

  public final void stop() {
    pool.shutdownNow();
    try {
      pool.awaitTermination(500, TimeUnit.MILLISECONDS);
    } catch (InterruptedException again) {
      Thread.currentThread().interrupt();
    }
  }
}
