package org.alphamp.solver;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.alphamp.internal.Checks;
import org.alphamp.internal.denoiser.Scales;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.posterior.Mixing;
import org.alphamp.internal.reduction.Gain;
import org.alphamp.prior.Alphabet;

/**
 * Learns the gain of an alphabet, by turns of solving and of fitting the gain to the answer. That
 * can settle on a wrong gain, so unless many entries bear the first one out, it starts from
 * several, and weighs their answers.
 */
final class GainLearning {
  // All are tuned for gains between ½ and 2: the turns from a start, and the sizes and angles of
  // the starts.
  private static final int TURNS = 12;

  /** So many active entries that fit one gain do not also fit another by chance. */
  private static final int MANY = 12;

  private static final double[] SIZES = {1, 0.8, 1.25, 0.55, 1.8};
  private static final double[] ANGLES = {0, 0.3, -0.3, 0.6, -0.6};

  @SuppressWarnings("ArrayRecordComponent") // never compared or changed
  private record Found(double[] gain, Diagnosis answer, Belief belief, double logMass) {}

  private GainLearning() {}

  static Recovery of(Model model, Function<Model, Diagnosis> solve) {
    Checks.require(
        model.prior() instanceof Alphabet, "learnGain() needs an alphabet, not %s", model.prior());
    Checks.require(
        model.channel().isGaussian(),
        "learnGain() needs Gaussian noise, and cannot be combined with a quantiser or another likelihood");
    List<Found> found = new ArrayList<>();
    for (double[] start : starts(model)) {
      Found next = from(start, model, solve);
      if (found.stream().noneMatch(other -> KERNELS.maxDistance(other.gain, next.gain) < 0.02)) {
        found.add(next);
      }
      if (next.answer.stopReason() == StopReason.CONVERGED
          && Arrays.stream(next.belief.symbols()).filter(part -> part != 0).count()
              >= (long) MANY * model.parts()
          && isSure(next.belief)) {
        break;
      }
    }
    found.sort(Comparator.comparingDouble(one -> -one.logMass));
    Found best = found.get(0);
    Belief belief = best.belief;
    double total = 1;
    for (Found other : found.subList(1, found.size())) {
      double weight = Math.exp(other.logMass - best.logMass);
      total += weight;
      belief = weight > 0 ? Mixing.mixed(belief, other.belief, weight / total) : belief;
    }
    return new Recovery(
        best.answer.with(best.answer.solver(), belief, best.answer.rungs()), best.gain);
  }

  private static boolean isSure(Belief belief) {
    return belief.expectedErrors() < 0.02 * belief.posterior()[0].length;
  }

  private static List<double[]> starts(Model model) {
    List<double[]> starts = new ArrayList<>();
    for (int a = 0; a < (model.parts() == 2 ? ANGLES.length : 1); a++) {
      for (int s = 0; s < (a == 0 ? SIZES.length : 1); s++) {
        starts.add(
            Arrays.copyOf(
                new double[] {SIZES[s] * Math.cos(ANGLES[a]), SIZES[s] * Math.sin(ANGLES[a])},
                model.parts()));
      }
    }
    return starts;
  }

  private static Found from(double[] start, Model model, Function<Model, Diagnosis> solve) {
    double[] gain = start;
    for (int turn = 0; turn < TURNS; turn++) {
      // While the gain is wrong, what it leaves of v is best taken for noise.
      Finding rough =
          new Ladder(Gain.undone(model, gain).withoutNoiseVariance(), false).climb(true);
      double[] next = rough.isFinite() ? Gain.next(Diagnosis.of(rough).belief(), gain) : gain;
      double move = KERNELS.maxDistance(next, gain);
      gain = Gain.square(next) > 1e-12 ? next : gain;
      if (!(move > 2e-3 * Math.sqrt(Gain.square(gain)))) {
        break;
      }
    }
    Diagnosis answer = solve.apply(Gain.undone(model, gain));
    Model ended = answer.belief().model();
    double noise = ended.noiseVariance().orElseThrow() * Gain.square(gain);
    Model scaled = Gain.applied(model.withPrior(ended.prior()).withLearnedNoise(noise), gain);
    Belief belief = answer.belief().about(scaled);
    // The mass of all signals is that of the likeliest, over the share of it that this one has.
    double logMass =
        belief
                .model()
                .logPosterior(belief.likeliest(), noise + Scales.of(model.prior()).leastVariance())
            - Arrays.stream(belief.confidence()).map(Math::log).sum();
    return new Found(gain, answer, belief, logMass + Gain.logPrior(gain));
  }
}
