package org.alphamp.internal.passing;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import org.alphamp.internal.kernel.DirectOdds;
import org.alphamp.internal.kernel.EdgePass;
import org.alphamp.internal.kernel.SingleTernary;

/**
 * Lets a support decide how likely each entry of a {@link SingleTernary} is to be active. The loops
 * are short and on one type, so that the JIT vectorizes them.
 */
final class SingleSupport {
  // All are derived.
  private static final float LEAST = Math.scalb(1f, (int) -EdgePass.LIMIT);
  private static final float LOG2_E = (float) (1 / Math.log(2));
  private static final double LN_2 = Math.log(2);

  private final DirectOdds support;
  private final double[] room;
  private final double[] evidence;
  private final float[] totals;
  private final float[] odds;

  /** For so many entries, whose weights are in arrays of the padded length. */
  SingleSupport(DirectOdds support, int entries, int padded) {
    this.support = support;
    evidence = new double[entries];
    room = new double[entries];
    totals = new float[padded];
    odds = new float[padded];
  }

  /**
   * Takes the base-2 logarithms of the weights of ±1, whose sum is the likelihood ratio against 0.
   * It leaves the weights themselves, scaled so that their sum is the posterior odds.
   */
  void weigh(float[] plus, float[] minus) {
    logSums(plus, minus, totals);
    for (int w = 0; w < evidence.length; w++) {
      evidence[w] = LN_2 * totals[w];
    }
    double[] given = support.odds(evidence, room);
    for (int w = 0; w < given.length; w++) {
      odds[w] = (float) (given[w] > 1 / LEAST ? 1 / LEAST : given[w] + LEAST);
    }
    share(plus);
    share(minus);
  }

  /**
   * log₂(2ᵃ + 2ᵇ) = max(a, b) + log₂(1 + t), where t = 2^−|a − b|. With s = t/(2 + t), ln(1 + t) is
   * 2(s + s³/3 + s⁵/5 + …), of which six terms give seven digits.
   */
  private static void logSums(float[] a, float[] b, float[] out) {
    for (int w = 0; w < out.length; w++) {
      out[w] = -Math.abs(a[w] - b[w]);
    }
    KERNELS.powers(out);
    for (int w = 0; w < out.length; w++) {
      float s = out[w] / (2 + out[w]);
      float q = s * s;
      out[w] = s * (2 + q * (2 / 3f + q * (2 / 5f + q * (2 / 7f + q * (2 / 9f + q * (2 / 11f))))));
    }
    for (int w = 0; w < out.length; w++) {
      out[w] = Math.max(a[w], b[w]) + LOG2_E * out[w];
    }
  }

  private void share(float[] weights) {
    for (int w = 0; w < weights.length; w++) {
      weights[w] -= totals[w];
    }
    KERNELS.powers(weights);
    for (int w = 0; w < weights.length; w++) {
      weights[w] = weights[w] * odds[w] + LEAST;
    }
  }
}
