package org.alphamp.internal.reduction;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import org.alphamp.internal.TruncatedNormal;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.channel.QuantisedLikelihood;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.posterior.Beliefs;
import org.alphamp.prior.Quantiser;

/**
 * The straight line that fits a quantiser best for a normal input y: a reading is offset + gain·y,
 * plus an error that is uncorrelated with y (Bussgang, 1952). Coarse readings are smaller than what
 * they read, by 2/π at one bit, so a solver that takes them as exact needs that undone.
 *
 * @param distortion the variance of the error, on the scale of y
 */
public record Bussgang(double offset, double gain, double distortion) {
  /** Cells, beyond which the line is as good as y itself. Tuned. */
  private static final int FINE = 256;

  /**
   * The model that takes the readings, with the quantiser's gain undone, as exact, and their
   * rounding as more noise.
   */
  public static Model linearised(Model model) {
    if (!(model.channel() instanceof QuantisedLikelihood readings)) {
      return model;
    }
    Bussgang line = of(model, readings);
    double[] inputs = Vectors.map(model.v(), reading -> (reading - line.offset) / line.gain);
    Model plain = model.withMeasurements(inputs);
    return model.noiseVariance().isPresent()
        ? plain.withNoiseVariance(model.noiseVariance().getAsDouble() + line.distortion())
        : plain;
  }

  private static Bussgang of(Model model, QuantisedLikelihood readings) {
    Quantiser quantiser = readings.quantiser();
    Bussgang none = new Bussgang(0, 1, readings.distortion());
    if (quantiser.cells() > FINE) {
      return none;
    }
    // Signs do not show the input's size, so there the prior must.
    boolean signs = quantiser.cells() == 2;
    double[] v = model.measurements();
    double[] inputs = signs ? model.matrix().apply(Beliefs.ofPrior(model).estimate()) : v;
    double mean = Arrays.stream(inputs).average().orElseThrow();
    double variance =
        signs
            ? new CentredQuadratic(model).power() + model.noiseVariance().orElse(0)
            : spread(readings, v, mean);
    Bussgang line = fit(quantiser, mean, Math.sqrt(variance));
    return line.gain > 0 && Double.isFinite(line.distortion) ? line : none;
  }

  private static double spread(QuantisedLikelihood readings, double[] v, double mean) {
    double[] about = Vectors.map(v, reading -> reading - mean);
    double guess = KERNELS.dot(about, about) / v.length + readings.distortion();
    return readings.likelyVariance(about, guess);
  }

  private static Bussgang fit(Quantiser quantiser, double mean, double deviation) {
    double first = 0;
    double second = 0;
    double gain = 0;
    for (int c = 0; c < quantiser.cells(); c++) {
      double low = (quantiser.lower(c) - mean) / deviation;
      double high = (quantiser.upper(c) - mean) / deviation;
      double chance = Math.exp(TruncatedNormal.logProbability(low, high));
      double level = quantiser.level(c) - mean;
      first += chance * level;
      second += chance * level * level;
      gain += chance * level * TruncatedNormal.between(low, high).mean() / deviation;
    }
    double distortion = (second - first * first) / (gain * gain) - deviation * deviation;
    return new Bussgang(mean + first - gain * mean, gain, Math.max(0, distortion));
  }
}
