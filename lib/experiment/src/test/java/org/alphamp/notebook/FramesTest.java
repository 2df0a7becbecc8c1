package org.alphamp.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class FramesTest {
  private final List<String> screen = new CopyOnWriteArrayList<>();
  private final AtomicInteger begun = new AtomicInteger();
  private final Semaphore busy = new Semaphore(0);

  /** The work is told the number of its frame, from 1. */
  private Frames frames(IntFunction<Object> work) {
    return new Frames(
        () -> work.apply(begun.incrementAndGet()),
        value -> Output.text(value.toString()),
        () -> output -> screen.add(output.data().get(Output.TEXT)));
  }

  private Object untilInterrupted() {
    busy.release();
    try {
      new CountDownLatch(1).await();
    } catch (InterruptedException stopped) {
      throw new IllegalStateException(stopped);
    }
    return "never";
  }

  @Test
  void movesDuringASlowFrameInterruptItAndCountAsOne() {
    Frames frames = frames(n -> n == 1 ? untilInterrupted() : n);
    frames.request();
    busy.acquireUninterruptibly();
    synchronized (frames) {
      for (int move = 0; move < 50; move++) {
        frames.request();
      }
    }
    frames.await();
    assertThat(screen).containsExactly("2");
  }

  @Test
  void aFrameThatIgnoresItsInterruptNeitherBlocksNorOverwritesTheNext()
      throws InterruptedException {
    Semaphore gate = new Semaphore(0);
    List<Thread> threads = new CopyOnWriteArrayList<>();
    Frames frames =
        frames(
            n -> {
              threads.add(Thread.currentThread());
              if (n == 1) {
                busy.release();
                gate.acquireUninterruptibly();
              }
              return n;
            });
    frames.request();
    busy.acquireUninterruptibly();
    frames.request();
    frames.await();
    gate.release();
    threads.get(0).join();
    assertThat(screen).containsExactly("2");
  }

  @Test
  void aFailureShowsItsMessageAndTheNextMoveRecovers() {
    Frames frames = frames(n -> 6 / (n - 1));
    for (int move = 0; move < 2; move++) {
      frames.request();
      frames.await();
    }
    assertThat(screen).hasSize(2).endsWith("6").first().asString().contains("by zero");
  }

  @Test
  void closingStopsTheFrameAndShowsNoMore() {
    Frames frames = frames(n -> untilInterrupted());
    frames.request();
    busy.acquireUninterruptibly();
    frames.close();
    frames.request();
    frames.await();
    assertThat(screen).isEmpty();
    assertThat(begun).hasValue(1);
  }
}
