package org.alphamp.solver;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.alphamp.internal.Checks;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.posterior.Learning;
import org.alphamp.internal.posterior.Mixing;
import org.alphamp.internal.reduction.Gain;

/**
 * Learns the gain of an alphabet, by turns of solving and of fitting the gain to the answer. That
 * can settle on a wrong gain, so it starts from each that a {@link GainScan} finds likely, and
 * weighs their answers.
 */
final class GainLearning {
  // All are tuned for gains between ½ and 2.
  private static final int TURNS = 12; // from a start
  private static final int STARTS = 6;
  private static final double UNLIKELY = 6; // how far a start's score may lie below the first's
  private static final double APART = 5; // steps of the scan, within which two starts end alike

  @SuppressWarnings("ArrayRecordComponent") // never compared or changed
  private record Found(double[] gain, Diagnosis answer, Belief belief, double logMass) {}

  private GainLearning() {}

  static Recovery of(Model model, Function<Model, Diagnosis> solve) {
    Checks.require(
        model.hasAlphabet() && model.prior().power() > 0,
        "learnGain() needs an alphabet with non-zeros, not %s",
        model.prior());
    Checks.require(
        model.channel().isGaussian(),
        "learnGain() needs Gaussian noise, and cannot be combined with a quantiser or another likelihood");
    List<Found> found = new ArrayList<>();
    List<double[]> visited = new ArrayList<>();
    GainScan scan = new GainScan(model);
    for (GainScan.Start start : scan.starts) {
      boolean explained =
          found.stream().anyMatch(one -> one.answer.stopReason() == StopReason.CONVERGED);
      if (visited.size() == 2 * STARTS
          || (explained && start.score() < scan.starts.get(0).score() - UNLIKELY)) {
        break;
      }
      if (visited.stream().noneMatch(other -> isNear(other, start.gain(), APART * scan.step))) {
        Predicate<double[]> known =
            gain -> found.stream().anyMatch(other -> isNear(other.gain, gain, scan.step));
        double[] end = settled(start.gain(), model, known);
        if (!known.test(end)) {
          found.add(at(end, model, solve));
        }
        visited.addAll(List.of(start.gain(), end));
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

  private static boolean isNear(double[] a, double[] b, double share) {
    return KERNELS.maxDistance(a, b) < share * Math.sqrt(Gain.square(a));
  }

  /** The gain that the turns lead to. They stop early at one that is known already. */
  private static double[] settled(double[] start, Model model, Predicate<double[]> known) {
    double[] gain = start;
    for (int turn = 0; turn < TURNS && !known.test(gain); turn++) {
      // While the gain is wrong, what it leaves of v is best taken for noise.
      Finding rough =
          new Ladder(Gain.undone(model, gain).withoutNoiseVariance(), Learning.NOTHING).climb(true);
      double[] next = rough.isFinite() ? Gain.next(Diagnosis.of(rough).belief(), gain) : gain;
      double move = KERNELS.maxDistance(next, gain);
      gain = Gain.square(next) > 1e-12 ? next : gain;
      if (!(move > 2e-3 * Math.sqrt(Gain.square(gain)))) {
        break;
      }
    }
    return Gain.folded(gain, Gain.symmetry(model));
  }

  private static Found at(double[] gain, Model model, Function<Model, Diagnosis> solve) {
    Diagnosis answer = solve.apply(Gain.undone(model, gain));
    Model ended = answer.belief().model();
    double noise = ended.noiseVariance().orElseThrow() * Gain.square(gain);
    Model scaled = Gain.applied(model.withPrior(ended.prior()).withLearnedNoise(noise), gain);
    Belief belief = answer.belief().about(scaled);
    // The mass of all signals is that of the likeliest, over the share of it that this one has.
    double logMass =
        belief.model().logPosterior(belief.likeliest(), noise + model.leastNoise())
            - Arrays.stream(belief.confidence()).map(Math::log).sum();
    return new Found(gain, answer, belief, logMass + Gain.logPrior(gain));
  }
}
