package org.alphamp.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.alphamp.Draws;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.prior.Prior;
import org.alphamp.solver.Solver;
import org.alphamp.solver.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class CoresTest {
  private static final double MUCH = 1e9;

  /** Returns once every core is in a part. */
  private static void meet(AtomicInteger arrived) {
    arrived.incrementAndGet();
    while (arrived.get() < Cores.COUNT) {
      Interrupts.poll();
    }
  }

  @Test
  void everyIndexIsDoneOnceEvenIfSeveralCallersCompete() {
    AtomicIntegerArray done = new AtomicIntegerArray(101);
    IntStream.range(0, 500)
        .parallel()
        .forEach(
            call ->
                Cores.ranges(
                    101,
                    8,
                    MUCH,
                    (from, to) -> IntStream.range(from, to).forEach(done::incrementAndGet)));
    assertThat(IntStream.range(0, 101).map(done::get)).containsOnly(500);
  }

  @Test
  void everyCoreWorksUnlessTheCallerIsToWorkAlone() {
    AtomicInteger arrived = new AtomicInteger();
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Cores.each(
        Cores.COUNT,
        MUCH,
        part -> {
          meet(arrived);
          threads.add(Thread.currentThread());
        });
    assertThat(threads).hasSize(Cores.COUNT);
    threads.clear();
    Cores.alone(
        () -> {
          Cores.each(100_000, MUCH, part -> threads.add(Thread.currentThread()));
          return threads;
        });
    assertThat(threads).containsExactly(Thread.currentThread());
  }

  @Test
  void anInterruptReachesEveryCoreAndSparesTheNextJob() {
    AtomicInteger arrived = new AtomicInteger();
    Thread caller = Thread.currentThread();
    Runnable endless =
        () -> {
          meet(arrived);
          caller.interrupt();
          while (true) {
            Interrupts.poll();
          }
        };
    assertThatThrownBy(() -> Cores.each(Cores.COUNT, MUCH, part -> endless.run()))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    arrived.set(0);
    Cores.each(Cores.COUNT, MUCH, part -> meet(arrived));
    assertThat(arrived).hasValue(Cores.COUNT);
  }

  @Test
  void aFaultOfAnyPartIsThrownToTheCaller() {
    assertThatThrownBy(() -> Cores.each(8, MUCH, part -> Checks.require(part != 6, "six")))
        .hasMessage("six");
  }

  /** Each solve draws its own matrix, so that it makes its own copies and decomposition. */
  @Test
  void anAnswerHasTheSameBitsOnOneCoreAndOnAll() {
    Draws large = Draws.paperRademacher().rows(600).columns(1100).sparsity(60).noiseDb(14);
    Draws dense = large.matrix(MatrixFamily.gaussian());
    assertSameBits(Solvers.amp(), large);
    assertSameBits(Solvers.amp(), dense);
    assertSameBits(Solvers.vamp().iterations(5), dense);
    assertSameBits(Solvers.lmmse(), dense);
    assertSameBits(Solvers.amp().iterations(5), Draws.mimo(400, 300, Prior.qam(4)));
    assertSameBits(
        Solvers.algorithm1().iterations(3),
        Draws.of(MatrixFamily.gaussian(), 200, 300, Prior.sparse(0.1, -3, -1, 1, 3)));
  }

  private static void assertSameBits(Solver solver, Draws draws) {
    Supplier<double[]> estimate = () -> solver.solve(draws.trial(1, 0).problem()).estimate();
    assertThat(estimate.get()).as(solver.name()).isEqualTo(Cores.alone(estimate));
  }
}
