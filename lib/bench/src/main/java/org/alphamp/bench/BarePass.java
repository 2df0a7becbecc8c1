package org.alphamp.bench;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.alphamp.internal.Cores;
import org.alphamp.internal.algebra.Batched;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;

/**
 * Writes the microseconds of Ψᵀz alone, in single precision and on all cores, for the AMP rows of
 * {@link SpeedBenchmark}. No iteration can be quicker than that one pass over the matrix.
 */
public final class BarePass {
  private BarePass() {}

  public static void main(String[] arguments) throws IOException {
    MeasurementMatrix small = Matrices.gaussian(205, 512, 1);
    Map<String, Double> times =
        Map.of(
            "ampIteration", best(pass(Matrices.rademacher(205, 512, 1), 1)),
            "ampGaussian", best(pass(small, 1)),
            "ampGaussianLarge", best(pass(Matrices.gaussian(800, 2000, 1), 1)),
            "ampGaussianHuge", best(pass(Matrices.gaussian(4000, 10_000, 1), 1)),
            "ampManyVectors", best(() -> Cores.each(16, 1e9, lot -> pass(small, 16).run())));
    Files.writeString(Path.of(arguments[0]), new Gson().toJson(times));
  }

  private static Runnable pass(MeasurementMatrix psi, int vectors) {
    float[][] z = new float[vectors][psi.rows() + psi.rows() % 2];
    Arrays.stream(z).forEach(one -> Arrays.fill(one, 0, psi.rows(), 0.5f));
    float[][] out = new float[vectors][Batched.padded(psi.columns())];
    return () -> ((Batched) psi).correlate(z, out);
  }

  /** The best round of ten calls, in three seconds. */
  private static double best(Runnable work) {
    double best = Double.POSITIVE_INFINITY;
    for (long end = System.nanoTime() + 3_000_000_000L; System.nanoTime() < end; ) {
      best =
          Math.min(best, Report.seconds(() -> IntStream.range(0, 10).forEach(call -> work.run())));
    }
    return 1e5 * best;
  }
}
