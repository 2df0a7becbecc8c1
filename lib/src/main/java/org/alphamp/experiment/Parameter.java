package org.alphamp.experiment;

/**
 * The setting of a scenario that a sweep varies.
 *
 * @param column its name in a table
 * @param label its name on a chart
 * @param easesRecovery whether error rates are known to fall as it rises
 */
record Parameter(String column, String label, boolean easesRecovery) {
  static final Parameter NOISE = new Parameter("noise_db", "noise level −10·log₁₀ σ² (dB)", true);
}
