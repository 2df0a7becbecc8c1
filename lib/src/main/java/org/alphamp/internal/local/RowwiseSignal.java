package org.alphamp.internal.local;

import java.util.Arrays;
import java.util.BitSet;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.model.OutputChannel;

/**
 * A signal under any likelihood. It keeps the residual and the log-likelihood of each measurement.
 */
final class RowwiseSignal extends Signal {
  /** Up to this many rows, a column is as quick to price exactly as by its slope. */
  private static final int SHORT = 12;

  private final OutputChannel channel;
  private final double[] residual;
  private final double[] logs;
  private final double[] scores; // the slope of each log-likelihood in the prediction
  private final double[] curvatures;
  private final BitSet stale = new BitSet(); // the rows whose score is out of date
  private double curvature; // their sum

  RowwiseSignal(Model model, Ties ties, int[] start, double noise) {
    super(model, ties, start, noise);
    channel = model.channel();
    residual = model.residual(model.signal(start));
    logs = new double[residual.length];

    scores = new double[residual.length];
    curvatures = new double[residual.length];
    assume(noise);
  }

  @Override
  void assume(double noiseVariance) {
    noise = noiseVariance;
    Arrays.setAll(logs, r -> channel.logLikelihood(r, residual[r], noiseVariance));
    stale.set(0, residual.length);
  }

  @Override
  double move(int unknown, double step) {
    ties.psi.add(unknown, -step, residual);
    double cost = 0;
    for (int r : ties.psi.rows()[unknown]) {
      cost += logs[r];
      logs[r] = channel.logLikelihood(r, residual[r], noise);
      cost -= logs[r];
      stale.set(r);
    }
    return cost;
  }

  @Override
  double likelihoodCost(int entry, int symbol) {
    double step = step(entry, symbol, 0);
    if (parts == 1 || step == 0) {
      return alone(parts * (entry + 1) - 1, step(entry, symbol, parts - 1));
    }
    double cost = move(2 * entry, step) + alone(2 * entry + 1, step(entry, symbol, 1));
    move(2 * entry, -step);
    return cost;
  }

  private double alone(int unknown, double step) {
    int[] rows = ties.psi.rows()[unknown];
    double[] column = ties.psi.values()[unknown];
    double cost = 0;
    for (int k = 0; k < rows.length && step != 0; k++) {
      cost +=
          logs[rows[k]]
              - channel.logLikelihood(rows[k], residual[rows[k]] - step * column[k], noise);
    }
    return cost;
  }

  /** A long column takes the exact slope, and the mean curvature of all measurements. */
  @Override
  double roughLikelihoodCost(int entry, int symbol) {
    if (ties.psi.rows()[parts * entry].length <= SHORT) {
      return likelihoodCost(entry, symbol);
    }
    for (int r = stale.nextSetBit(0); r >= 0; r = stale.nextSetBit(r + 1)) {
      OutputChannel.Lesson lesson = channel.lesson(r, residual[r], noise);
      scores[r] = lesson.shift() / Math.sqrt(noise);
      curvature -= curvatures[r];
      curvatures[r] = Math.max(0, lesson.certainty()) / noise;
      curvature += curvatures[r];
    }
    stale.clear();
    double cost = 0;
    for (int i = parts * entry; i < parts * (entry + 1); i++) {
      double step = step(entry, symbol, i % parts);
      cost +=
          step
              * (step * ties.squares[i] * curvature / residual.length / 2
                  - ties.psi.dot(i, scores));
    }
    return cost;
  }

  @Override
  double effort(int entry) {
    return 10 + 60.0 * parts * ties.psi.rows()[parts * entry].length;
  }

  @Override
  double pricingEffort() {
    return effort(held.length / 2);
  }
}
