package org.alphamp.theory;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Rng;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.denoiser.Capabilities;
import org.alphamp.internal.denoiser.Denoiser;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.posterior.Behaviour;
import org.alphamp.internal.posterior.Learning;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;

/**
 * By drawing whole signals from the true prior, adding the noise, denoising as the solver does, and
 * measuring the real error. That needs nothing of either prior but its draws and its denoiser.
 * Every step uses the same draws, so the recursion settles.
 */
final class SampledInput implements InputSide {
  // All are tuned: the real unknowns for a step of the recursion, for a step of learning, and at
  // most for the last errors, which stop at this relative standard error.
  private static final int RECURSION = 1 << 18;
  private static final int LEARNING = 1 << 15;
  private static final int LAST = 1 << 21;
  private static final double PRECISE = 0.01;

  /** A mean with a larger relative standard error than this is not resolved. Tuned. */
  private static final double VAGUE = 0.25;

  /** A signal, and standard normal noise for it. */
  @SuppressWarnings("ArrayRecordComponent") // never compared or changed
  private record Sample(double[] b, double[] noise) {}

  private final Behaviour solver;
  private final Prior truth;
  private final Function<Rng, double[]> signals;
  private final double[] norms;
  private final List<Sample> kept;

  /** The norms are those of the real unknowns of a signal. */
  SampledInput(Behaviour solver, Prior truth, Function<Rng, double[]> signals, double[] norms) {
    this.solver = solver;
    this.truth = truth;
    this.signals = signals;
    this.norms = norms;
    kept = IntStream.range(0, 1 + (RECURSION - 1) / norms.length).mapToObj(this::drawn).toList();
  }

  private Sample drawn(int number) {
    Interrupts.poll();
    Rng random = Rng.of(-3, number);
    double[] b = Checks.length("the prior's draw", signals.apply(random).clone(), norms.length);
    double[] noise = new double[b.length];
    random.fillGaussian(noise);
    return new Sample(b, Vectors.of(b.length, i -> norms[i] > 0 ? noise[i] / norms[i] : 0));
  }

  private double[] mu(Sample sample, Seen seen) {
    double[] mu = new double[norms.length];
    KERNELS.combine(seen.gain(), sample.b, Math.sqrt(seen.actual()), sample.noise, mu);
    return mu;
  }

  /** A denoiser of the user's own is promised an η above 0. */
  private double[] eta(Seen seen) {
    return Vectors.map(norms, norm -> Math.max(seen.believed(), 1e-100) / (norm * norm));
  }

  private Model model(@Nullable Prior learned) {
    return learned == null ? solver.model : solver.model.withPrior(learned);
  }

  @Override
  public Errors denoise(Seen seen, @Nullable Prior before) {
    double[] eta = eta(seen);
    Prior prior = model(before).prior();
    if (solver.learning != Learning.NOTHING && seen.gain() != 0) {
      int count = 1 + (LEARNING - 1) / norms.length;
      prior =
          solver.learning.step(
              prior,
              solver.model,
              Vectors.joined(count, n -> mu(kept.get(n), seen)),
              Vectors.joined(count, n -> eta));
    }
    Denoiser denoiser = solver.denoiser(model(prior));
    double[] mean = new double[norms.length];
    double[] variance = new double[norms.length];
    double[] sums = new double[4];
    for (Sample sample : kept) {
      Interrupts.poll();
      denoiser.denoise(mu(sample, seen), eta, mean, variance);
      for (int i = 0; i < mean.length; i++) {
        double square = norms[i] * norms[i];
        sums[0] += square * (sample.b[i] - mean[i]) * (sample.b[i] - mean[i]);
        sums[1] += square * variance[i];
        sums[2] += square * sample.b[i] * sample.b[i];
        sums[3] += square * sample.b[i] * mean[i];
      }
    }
    KERNELS.affine(0, 1.0 / kept.size() / norms.length, sums, sums);
    return new Errors(sums[0], sums[1], sums[2], sums[3], prior);
  }

  @Override
  public double mse(Seen seen, @Nullable Prior learned) {
    return squaredErrors(seen, learned).getMean();
  }

  private SummaryStatistics squaredErrors(Seen seen, @Nullable Prior learned) {
    Denoiser denoiser = solver.denoiser(model(learned));
    double[] eta = eta(seen);
    double[] error = new double[eta.length];
    double[] variance = new double[eta.length];
    return mean(
        sample -> {
          denoiser.denoise(mu(sample, seen), eta, error, variance);
          KERNELS.addScaled(error, -1, sample.b);
          return KERNELS.dot(error, error) * Priors.parts(truth) / error.length;
        });
  }

  /** As in a sweep, a decision or an estimate first goes to the nearest true symbol. */
  @Override
  public double errorRate(Seen seen, @Nullable Prior learned) {
    Alphabet symbols = Capabilities.alphabet(truth).orElseThrow();
    Alphabet plain = symbols.withProbabilities(symbols.probabilities());
    double[] eta = eta(seen);
    int parts = Priors.parts(truth);
    return mean(sample -> {
          Belief belief = solver.belief(model(learned), mu(sample, seen), eta);
          double[] wrong =
              plain.nearest(belief.hasSymbols() ? belief.symbols() : belief.estimate());
          KERNELS.addScaled(wrong, -1, sample.b);
          return (double) Vectors.support(wrong, parts).length * parts / wrong.length;
        })
        .getMean();
  }

  @Override
  public boolean resolves(Seen seen, @Nullable Prior learned) {
    return isWithin(squaredErrors(seen, learned), VAGUE);
  }

  /** Over as many signals as it takes to know the mean. */
  private SummaryStatistics mean(ToDoubleFunction<Sample> value) {
    SummaryStatistics all = new SummaryStatistics();
    for (int n = 0;
        n < kept.size() || ((double) n * norms.length < LAST && !isWithin(all, PRECISE));
        n++) {
      all.addValue(value.applyAsDouble(n < kept.size() ? kept.get(n) : drawn(n)));
    }
    return all;
  }

  private static boolean isWithin(SummaryStatistics all, double share) {
    return all.getStandardDeviation() / Math.sqrt((double) all.getN()) < share * all.getMean();
  }

  @Override
  public double tolerance() {
    return 1e-4;
  }
}
