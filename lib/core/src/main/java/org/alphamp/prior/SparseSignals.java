package org.alphamp.prior;

import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Memory;
import org.alphamp.internal.Vectors;

/** Draws exactly K non-zeros from any prior, by passing over its zeros. */
final class SparseSignals {
  // Both are tuned. The draws of trials depend on the batch, so it must stay.
  private static final int BATCH = 64;
  private static final int MOST_ZEROS_IN_A_ROW = 100_000_000;

  private SparseSignals() {}

  static double[] draw(Prior prior, int entries, int nonZeros, RandomGenerator random) {
    Checks.sparsity(nonZeros, entries);
    int parts = prior.isComplex() ? 2 : 1;
    double[] signal = Memory.array(entries, parts);
    int[] places =
        Memory.guard(
            4.0 * entries, () -> "A sparse signal", "", IntStream.range(0, entries)::toArray);
    int placed = 0;
    for (int zeros = 0; placed < nonZeros; ) {
      Checks.require(zeros < MOST_ZEROS_IN_A_ROW, "the prior draws nothing but zeros");
      double[] batch = Checks.length("the prior's draw", prior.draw(BATCH, random), parts * BATCH);
      for (int i = 0; i < batch.length && placed < nonZeros; i += parts, zeros++) {
        if (batch[i] != 0 || batch[i + parts - 1] != 0) {
          int pick = placed + random.nextInt(entries - placed); // Fisher-Yates
          System.arraycopy(batch, i, signal, parts * places[pick], parts);
          places[pick] = places[placed++];
          zeros = 0;
        }
      }
    }
    return signal;
  }

  /**
   * Where entries differ, whole signals are drawn until one has K non-zeros. K must be their mean
   * count.
   */
  static double[] byRejection(Prior prior, int entries, int nonZeros, RandomGenerator random) {
    int parts = prior.isComplex() ? 2 : 1;
    while (true) {
      Interrupts.poll();
      double[] signal = prior.draw(entries, random);
      if (Vectors.support(signal, parts).length == nonZeros) {
        return signal;
      }
    }
  }
}
