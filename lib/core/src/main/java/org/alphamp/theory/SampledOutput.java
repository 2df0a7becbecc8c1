package org.alphamp.theory;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Rng;
import org.alphamp.internal.channel.OutputChannel;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.posterior.Behaviour;

/**
 * GAMP's output side under any noise (Rangan, 2011), by running the solver's own output step on
 * readings that were drawn. The true z of each is known, and a prediction p is made up that has the
 * right covariance with it. If the step gives the residual r, the next gain is E[(r + p)·z]/E[z²],
 * and the next variance E[r²].
 */
final class SampledOutput implements OutputSide {
  /** Tuned, for a standard error of about a percent. */
  private static final int ROWS = 1 << 14;

  /** What the solver is told of one problem, its true Ψb, and standard normal noise for that. */
  @SuppressWarnings("ArrayRecordComponent") // never compared or changed
  record Reading(Model model, double[] z, double[] noise) {}

  private final Behaviour solver;
  private final double ratio;
  private final List<Reading> readings = new ArrayList<>();

  SampledOutput(
      Behaviour solver,
      double ratio,
      Function<Rng, double[]> signals,
      Function<double[], Model> told) {
    this.solver = solver;
    this.ratio = ratio;
    for (int rows = 0; rows < ROWS; rows += solver.model.matrix().rows()) {
      Interrupts.poll();
      Rng random = Rng.of(-4, rows);
      double[] b = signals.apply(random).clone();
      Model model = told.apply(b);
      double[] noise = new double[model.matrix().rows()];
      random.fillGaussian(noise);
      readings.add(new Reading(model, model.matrix().apply(b), noise));
    }
  }

  private double mean(ToDoubleFunction<Reading> sum) {
    return readings.stream()
        .mapToDouble(one -> sum.applyAsDouble(one) / one.z.length)
        .average()
        .orElseThrow();
  }

  /** The mean square of v − z, for a solver that takes the noise to be Gaussian. */
  double noise() {
    return mean(one -> Math.pow(KERNELS.norm(residual(one, one.z)), 2));
  }

  private static double[] residual(Reading one, double[] p) {
    double[] residual = one.model.measurements();
    KERNELS.addScaled(residual, -1, p);
    return residual;
  }

  @Override
  public Seen next(Seen before, InputSide.Errors errors) {
    double along = errors.power() > 0 ? errors.overlap() / errors.power() : 0;
    double apart =
        Math.sqrt(
            Math.max(0, errors.actual() - errors.power() * (1 - along) * (1 - along)) / ratio);
    double predicted = errors.believed() / ratio;
    double[] sums = new double[3]; // of r·z, r² and η
    for (Reading one : readings) {
      Interrupts.poll();
      double[] p = new double[one.z.length];
      KERNELS.combine(along, one.z, apart, one.noise, p);
      double[] r = residual(one, p);
      OutputChannel channel = one.model.channel();
      double total =
          one.model.noiseVariance().isPresent()
              ? one.model.noiseVariance().getAsDouble() + predicted
              : channel.likelyVariance(r, channel.likelyVariance(r, apart * apart + predicted));
      sums[2] += channel.linearise(r, total + 1e-20 * errors.power()) / readings.size();
      sums[0] += KERNELS.dot(r, one.z) / r.length / readings.size();
      sums[1] += KERNELS.dot(r, r) / r.length / readings.size();
    }
    double power = mean(one -> KERNELS.dot(one.z, one.z));
    double believed =
        solver.model.channel().isGaussian() ? solver.believed(sums[1], predicted) : sums[2];
    return new Seen(power > 0 ? along + sums[0] / power : 1, sums[1], believed);
  }
}
