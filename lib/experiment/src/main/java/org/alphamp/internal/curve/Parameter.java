package org.alphamp.internal.curve;

import java.util.stream.Stream;

/**
 * The setting of a scenario that a sweep varies.
 *
 * @param column its name in a table
 * @param label its name on a chart
 * @param easesRecovery whether error rates are known to fall as it rises
 */
public record Parameter(String column, String label, boolean easesRecovery) {
  public static final Parameter NOISE =
      new Parameter("noise_db", "noise level −10·log₁₀ σ² (dB)", true);
  public static final Parameter EB_N0 = new Parameter("ebn0_db", "Eb/N0 (dB)", true);
  public static final Parameter SNR = new Parameter("snr_db", "SNR (dB)", true);
  public static final Parameter ITERATION = new Parameter("iteration", "iteration t", false);
  public static final Parameter ROWS = new Parameter("rows", "measurements R", false);
  public static final Parameter SPARSITY = new Parameter("sparsity", "non-zeros K", false);

  /** One of the above, or else one that the user named. */
  public static Parameter named(String column) {
    return Stream.of(NOISE, EB_N0, SNR, ITERATION, ROWS, SPARSITY)
        .filter(known -> known.column.equals(column))
        .findFirst()
        .orElse(new Parameter(column, column, false));
  }

  /** Whether this sets the noise, in dB. */
  public boolean isNoise() {
    return equals(NOISE) || equals(EB_N0) || equals(SNR);
  }
}
