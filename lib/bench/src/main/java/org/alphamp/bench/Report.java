package org.alphamp.bench;

import java.util.Arrays;
import org.alphamp.internal.Text;

/** The lines of a benchmark's Markdown table. */
final class Report {
  private Report() {}

  static void start() {
    System.out.println("| measurement | result | target | |\n|---|---|---|---|");
  }

  static void row(String what, String result, String target, boolean met) {
    System.out.println(
        Text.format("| %s | %s | %s | %s |", what, result, target, met ? "met" : "MISSED"));
  }

  static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return 1e-9 * (System.nanoTime() - start);
  }

  /** The median of five ratios, each from two runs back to back, so that drift cancels. */
  static double timeRatio(Runnable above, Runnable below) {
    above.run();
    below.run();
    double[] ratios = new double[5];
    Arrays.setAll(ratios, i -> seconds(above) / seconds(below));
    Arrays.sort(ratios);
    return ratios[2];
  }
}
