package org.alphamp.internal.local;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import org.alphamp.internal.Vectors;
import org.alphamp.internal.diagnostic.ChiSquare;
import org.alphamp.internal.model.Model;

/**
 * A mean and a variance for each unknown, and what they predict of each measurement. An entry
 * either holds one symbol, or is spread over several, as in a mean-field method.
 */
final class MeanField {
  private static final double LEAST_FACTOR = 0.1; // tuned on the correlated family

  final Model model;
  final CouplingGraph graph;
  final int[] held; // each entry's symbol, or a guess at it, as an index in the alphabet
  final double[] mean;
  final double[] variance;
  final double[] residual; // v − Ψ·mean
  final double[] spread; // the variance of each row's prediction
  double noise; // this and the next are what `updateNoise` last found
  double spreadFactor;
  private final int parts;
  private final double[] values; // the parts of each symbol, side by side
  private final double[][] priorCosts; // −ln p, by entry and symbol

  /** Every entry holds its symbol. */
  MeanField(Model model, CouplingGraph graph, int[] signal) {
    this.model = model;
    this.graph = graph;
    parts = model.parts();
    values = model.alphabet().symbols();
    held = signal.clone();
    mean = model.signal(signal);
    variance = new double[mean.length];
    residual = model.residual(mean);
    spread = new double[residual.length];
    priorCosts = Vectors.map(model.probabilities(), p -> -Math.log(p));
  }

  /** Gives an entry one of the symbols. */
  void hold(int entry, int symbol) {
    for (int part = 0; part < parts; part++) {
      move(parts * entry + part, values[parts * symbol + part], 0);
    }
    held[entry] = symbol;
  }

  /** Gives an entry the moments of one column of a posterior. */
  void setMarginal(int entry, double[][] posterior, int column) {
    for (int part = 0; part < parts; part++) {
      double first = 0;
      double second = 0;
      for (int s = 0; s < posterior.length; s++) {
        first += posterior[s][column] * values[parts * s + part];
      }
      for (int s = 0; s < posterior.length; s++) {
        second += posterior[s][column] * Math.pow(values[parts * s + part] - first, 2);
      }
      move(parts * entry + part, first, second);
    }
  }

  private void move(int unknown, double newMean, double newVariance) {
    if (newMean != mean[unknown]) {
      graph.psi.add(unknown, mean[unknown] - newMean, residual);
    }
    double[] column = graph.psi.values()[unknown];
    for (int k = 0; newVariance != variance[unknown] && k < column.length; k++) {
      spread[graph.psi.rows()[unknown][k]] +=
          column[k] * column[k] * (newVariance - variance[unknown]);
    }
    mean[unknown] = newMean;
    variance[unknown] = newVariance;
  }

  /**
   * Sets the noise in a row to σ² + f·spread, so that on average it is what the residual shows. The
   * factor f is below 1 where the errors of neighbours cancel. If a factor of 1 is too little, as
   * while some entries hold wrong symbols, σ² is raised.
   */
  void updateNoise(double noiseVariance) {
    int rows = spread.length;
    double meanSpread = KERNELS.sum(spread) / rows;
    double seen = model.channel().likelyVariance(residual, noiseVariance + meanSpread);
    double factor = (seen - noiseVariance) / meanSpread;
    spreadFactor = factor > LEAST_FACTOR ? Math.min(1, factor) : LEAST_FACTOR;
    boolean fits =
        new ChiSquare(seen * rows, rows, noiseVariance + meanSpread).is(ChiSquare.Level.PLAUSIBLE);
    noise = fits ? noiseVariance : seen - meanSpread;
  }

  /** Writes, for each symbol, how far the log-posterior would fall if the entry held that. */
  void costs(int entry, double noiseVariance, double[] costs) {
    int own = held[entry];
    if (model.channel().isGaussian()) {
      System.arraycopy(priorCosts[entry], 0, costs, 0, costs.length);
      for (int part = 0; part < parts; part++) { // the columns of the two parts are orthogonal
        int i = parts * entry + part;
        double matched = graph.psi.dot(i, residual);
        for (int s = 0; s < costs.length; s++) {
          double step = values[parts * s + part] - mean[i];
          costs[s] += step * (step * graph.squares[i] / 2 - matched) / noiseVariance;
        }
      }
    } else {
      for (int s = 0; s < costs.length; s++) {
        hold(entry, s);
        costs[s] = priorCosts[entry][s];
        for (int r : graph.rows[entry]) {
          costs[s] -= model.channel().logLikelihood(r, residual[r], noiseVariance);
        }
      }
      hold(entry, own);
    }
    double present = costs[own];
    for (int s = 0; s < costs.length; s++) {
      costs[s] -= present;
    }
  }

  /**
   * Gives these entries their symbols in another signal, and returns the fall of the log-posterior.
   */
  double take(int[] entries, int[] signal, double noiseVariance) {
    double[] costs = new double[priorCosts[0].length];
    double sum = 0;
    for (int entry : entries) {
      costs(entry, noiseVariance, costs);
      sum += costs[signal[entry]];
      hold(entry, signal[entry]);
    }
    return sum;
  }
}
