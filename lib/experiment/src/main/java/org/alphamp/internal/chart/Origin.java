package org.alphamp.internal.chart;

/**
 * What made a point of a curve, for the files that hold a figure's data.
 *
 * @param release the version of the library
 * @param settings those of the solver and of the scenario, in the words of a results file
 */
public record Origin(String release, long seed, String settings) {
  public static Origin of(String release, long seed, String solver, String scenario) {
    return new Origin(release, seed, solver + "; " + scenario);
  }
}
