package org.alphamp.solver;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.alphamp.prior.Alphabet;

/**
 * A quick test for the doubt that message passing judges badly. It swings about an entry that lies
 * on a boundary, and conditioning on K takes two entries as independent even where their columns
 * overlap.
 */
final class CloseCall {
  private static final double FEW =
      2.5; // errors: among more, the likeliest signal is not the one with the fewest
  private static final double NONE = 1e-13;

  private CloseCall() {}

  /** Whether a descent from the decided symbols is worth its time. */
  static boolean in(Recovery passed) {
    Problem problem = passed.belief().problem();
    if (passed.converged() && !problem.countsNonZeros()) {
      return false;
    }
    double wrong = passed.expectedErrors();
    return wrong < FEW
        && (!passed.converged() || (wrong > NONE && aSwapFitsBetter(problem, passed)));
  }

  /**
   * Tries the two weakest non-zeros against the two strongest zeros. A count other than K needs no
   * trial.
   */
  private static boolean aSwapFitsBetter(Problem problem, Recovery passed) {
    Alphabet alphabet = (Alphabet) problem.prior();
    double[][] posterior = Objects.requireNonNull(passed.belief().posterior());
    double[] x = passed.symbols();
    double[] symbols = alphabet.symbols();
    int zero = alphabet.indexOf(0, 0);
    int parts = problem.parts();
    double[] weakness = new double[problem.entries()];
    double[] strength = new double[weakness.length];
    int[] rival = new int[weakness.length];
    int count = 0;
    for (int w = 0; w < weakness.length; w++) {
      boolean active = x[parts * w] != 0 || x[parts * w + parts - 1] != 0;
      count += active ? 1 : 0;
      weakness[w] = active ? posterior[zero][w] : 0;
      for (int s = 0; !active && s < posterior.length; s++) {
        if (s != zero && posterior[s][w] > strength[w]) {
          strength[w] = posterior[s][w];
          rival[w] = s;
        }
      }
    }
    if (count != problem.sparsity().orElseThrow()) {
      return true;
    }
    double[] residual = new double[problem.matrix().rows()];
    problem.residual(x, residual);
    double misfit = problem.misfit(residual);
    int[] gained = twoLargest(strength);
    for (int lost : twoLargest(weakness)) {
      for (int w : gained) {
        double[] swapped = x.clone();
        Arrays.fill(swapped, parts * lost, parts * (lost + 1), 0);
        System.arraycopy(symbols, parts * rival[w], swapped, parts * w, parts);
        problem.residual(swapped, residual);
        if (problem.misfit(residual) < misfit) {
          return true;
        }
      }
    }
    return false;
  }

  /** The places of the two largest values above 0, or of as many as there are. */
  private static int[] twoLargest(double[] values) {
    int first = -1;
    int second = -1;
    for (int w = 0; w < values.length; w++) {
      if (values[w] > (first < 0 ? 0 : values[first])) {
        second = first;
        first = w;
      } else if (values[w] > (second < 0 ? 0 : values[second])) {
        second = w;
      }
    }
    return IntStream.of(first, second).filter(w -> w >= 0).toArray();
  }
}
