package org.alphamp.internal;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Shares the parts of one computation among all cores. The caller fixes the parts, whatever the
 * number of cores, so the answer has the same bits on any machine of its kind.
 *
 * <p>The cores serve one computation at a time, and any other runs on its own thread. A product
 * with a matrix can take less time than waking a thread does. So unlike those of the JDK's pools,
 * these threads watch for a moment for more work before they sleep.
 */
public final class Cores {
  /** The multiply-adds below which a second core does not pay. Tuned on the speed benchmark. */
  private static final double WORTHWHILE = 1e5;

  /** How long an idle thread watches. Tuned to span the serial steps of an iteration. */
  private static final long WATCH_NANOS = 300_000;

  /** For so long, it does not even offer its core to others. Tuned on the smallest iterations. */
  private static final long SPIN_NANOS = 15_000;

  public static final int COUNT = Runtime.getRuntime().availableProcessors();
  private static final AtomicReference<@Nullable Job> OPEN = new AtomicReference<>();
  private static final ThreadLocal<Boolean> ALONE = ThreadLocal.withInitial(() -> false);

  /** They start when they are first needed. */
  private static final class Helpers {
    static final List<Thread> ALL = IntStream.range(1, COUNT).mapToObj(Cores::start).toList();
  }

  private Cores() {}

  /** Does work that keeps to this thread, because its caller already uses the other cores. */
  public static <T> T alone(Supplier<T> work) {
    boolean before = ALONE.get();
    ALONE.set(true);
    try {
      return work.get();
    } finally {
      ALONE.set(before);
    }
  }

  /**
   * Does the parts 0, 1, …, in any order, and throws what the first to fail threw. If this thread
   * is interrupted, so are the others.
   *
   * @param work about how many multiply-adds they take in all
   */
  public static void each(int parts, double work, IntConsumer part) {
    Job job =
        parts > 1 && work >= WORTHWHILE && COUNT > 1 && !ALONE.get() ? new Job(parts, part) : null;
    if (job == null || !OPEN.compareAndSet(null, job)) {
      for (int p = 0; p < parts; p++) {
        Interrupts.poll();
        part.accept(p);
      }
      return;
    }
    try {
      Helpers.ALL.forEach(LockSupport::unpark);
      job.work(0);
      job.await();
    } finally {
      OPEN.set(null);
    }
  }

  /** Work on the range from one index to before another. */
  public interface Range {
    void of(int from, int to);
  }

  /**
   * The same for one range of the indices on each core, so only for work whose answer does not
   * depend on where they part. Each but the last is a multiple of the unit.
   */
  public static void ranges(int length, int unit, double work, Range range) {
    long units = ((long) length + unit - 1) / unit;
    int parts = work < WORTHWHILE ? 1 : (int) Math.min(COUNT, units);
    each(
        parts,
        work,
        p ->
            range.of(
                (int) (units * p / parts) * unit,
                (int) Math.min(length, units * (p + 1) / parts * unit)));
  }

  /** On a busy machine, the thread that is waited for may need this very core. */
  @SuppressWarnings("ThreadPriorityCheck") // no answer depends on it
  private static void pause(long since) {
    if (System.nanoTime() - since < SPIN_NANOS) {
      Thread.onSpinWait();
    } else {
      Thread.yield();
    }
  }

  private static Thread start(int number) {
    Thread thread = new Thread(() -> help(number), "alphamp-core-" + number);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private static void help(int number) {
    Object last = new Object(); // the token of a job, which does not keep its arrays alive
    for (long idle = System.nanoTime(); ; ) {
      Job job = OPEN.get();
      if (job != null && !job.taken.equals(last)) {
        Thread.interrupted(); // which was meant for an earlier job
        job.work(number);
        last = job.taken;
        idle = System.nanoTime();
      } else if (System.nanoTime() - idle < WATCH_NANOS) {
        pause(idle);
      } else {
        Thread.interrupted();
        LockSupport.park();
        idle = System.nanoTime();
      }
    }
  }

  private static final class Job {
    final AtomicIntegerArray taken;
    private final IntConsumer part;
    private final AtomicInteger ended = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> fault = new AtomicReference<>();

    Job(int parts, IntConsumer part) {
      taken = new AtomicIntegerArray(parts);
      this.part = part;
    }

    /** Each thread starts at its own place, and so finds its data in its own cache next time. */
    void work(int thread) {
      int parts = taken.length();
      for (int i = 0; i < parts; i++) {
        int p = (int) (((long) thread * parts / COUNT + i) % parts);
        if (taken.get(p) == 0 && taken.compareAndSet(p, 0, 1)) {
          run(p);
        }
      }
    }

    private void run(int p) {
      try {
        if (fault.get() == null) {
          Interrupts.poll();
          part.accept(p);
        }
      } catch (Throwable thrown) {
        fault.compareAndSet(null, thrown);
      }
      ended.incrementAndGet();
    }

    /** No part is left running, so the caller may use its arrays again. */
    void await() {
      for (long start = System.nanoTime(); ended.get() < taken.length(); pause(start)) {
        if (System.nanoTime() - start > WATCH_NANOS) {
          if (Thread.currentThread().isInterrupted() || fault.get() != null) {
            Helpers.ALL.forEach(Thread::interrupt);
          }
          LockSupport.parkNanos(WATCH_NANOS / 10);
        }
      }
      Throwable thrown = fault.get();
      if (thrown instanceof Error error) {
        throw error;
      }
      if (thrown != null) {
        throw thrown instanceof RuntimeException own ? own : new IllegalStateException(thrown);
      }
    }
  }
}
