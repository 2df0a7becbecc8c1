package org.alphamp.internal.channel;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Memory;

/**
 * A user's ln p(v | z), with any link between the two, in any units. It need not be smooth, and may
 * be −∞. It is all the noise there is, so the model's σ² is only the negligible {@link #noise}.
 *
 * <p>The readings need not lie on the scale of z. So they stay here, the model's own measurements
 * are zeros, and a residual is −z.
 */
public final class OwnLikelihood implements OutputChannel {
  /**
   * What it costs to be impossible, beyond the distance to a possible z. Derived: e⁻¹⁰⁰⁰ underflows
   * to 0, and yet two such signals can be compared.
   */
  private static final double NEVER = 1000;

  // Both are shares of the squared width, and are tuned.
  private static final double LEAST_SMOOTHING = 1e-4; // a kink or a jump shows only through noise
  private static final double FAINT = 1e-3; // noise up to this is left out of a log-likelihood

  /**
   * One value of v.
   *
   * @param typical the level 2·ln(Z₁/Z½), where Zₐ is the prior's mean of p(v | z)ᵃ
   */
  private record Reading(
      DoubleUnaryOperator log, LogProfile profile, double typical, double width, boolean flat) {}

  private final Reading[] readings;
  private final double width; // of a typical reading's peak, in z

  private OwnLikelihood(Reading[] readings, double width) {
    this.readings = readings;
    this.width = width;
  }

  /** For readings whose z the prior expects within a few scales of the centre. */
  public static OwnLikelihood of(
      DoubleBinaryOperator log, double[] v, double centre, double scale) {
    Map<Double, Reading> distinct = new HashMap<>();
    DoubleFunction<Reading> shared =
        one -> distinct.computeIfAbsent(one, key -> reading(log, key, centre, scale));
    Reading[] readings =
        Memory.guard(
            2000.0 * Arrays.stream(v).distinct().count(),
            () -> "A likelihood of your own on " + v.length + " measurements",
            "",
            () -> Arrays.stream(v).mapToObj(shared).toArray(Reading[]::new));
    double[] widths =
        Arrays.stream(readings)
            .filter(one -> !one.flat)
            .mapToDouble(Reading::width)
            .sorted()
            .toArray();
    Checks.require(
        widths.length > 0,
        "the likelihood does not depend on z, so v says nothing about the signal");
    return new OwnLikelihood(readings, Math.max(1e-9 * scale, widths[widths.length / 2]));
  }

  private static Reading reading(DoubleBinaryOperator both, double v, double centre, double scale) {
    Interrupts.poll();
    DoubleUnaryOperator log = z -> checked(both, v, z, Math.abs(z - centre) < 3 * scale);
    Scan scan = new Scan(log, centre, scale, v).refined();
    LogProfile profile = new LogProfile(scan);
    Checks.require(
        !profile.isEmpty(),
        "at v = %s the likelihood is −∞ for all z that were tried, or for all but single values. If it allows only a very narrow range of z, widen that",
        v);
    LogProfile.Posterior whole = profile.posterior(centre, scale * scale, 1);
    double typical =
        2 * (whole.logEvidence() - profile.posterior(centre, scale * scale, 0.5).logEvidence());
    boolean flat = scan.points.values().stream().allMatch(value -> value == scan.top);
    return new Reading(log, profile, typical, whole.width(), flat);
  }

  /** Far from any likely value, the user's arithmetic may overflow. That counts as impossible. */
  static double checked(DoubleBinaryOperator log, double v, double z, boolean likely) {
    double value = log.applyAsDouble(v, z);
    if (likely && !(value < Double.POSITIVE_INFINITY)) {
      throw Checks.refusal(
          "the likelihood must give a number or −∞, but gives %s at v = %s, z = %s", value, v, z);
    }
    return Math.abs(value) < 1e100 ? value : Double.NEGATIVE_INFINITY;
  }

  /** The σ² of a model with this likelihood. */
  public double noise() {
    return 1e-8 * width * width;
  }

  @Override
  public double logLikelihood(int row, double residual, double noise) {
    if (noise > FAINT * width * width) {
      return blurred(row, residual, noise).logEvidence();
    }
    double exact = readings[row].log.applyAsDouble(0 - residual);
    return Double.isFinite(exact) ? exact : blurred(row, residual, noise).logEvidence() - NEVER;
  }

  private LogProfile.Posterior blurred(int row, double residual, double variance) {
    return readings[row].profile.posterior(-residual, variance, 1);
  }

  /**
   * Predictions that are nearly certain learn too little from the readings to tell how much those
   * hold. So they are blurred until all rows together have the information of two.
   */
  @Override
  public double linearise(double[] z, double variance) {
    for (double tau = Math.max(variance, LEAST_SMOOTHING * width * width); ; tau *= 10) {
      double[] linear = z.clone();
      double eta = OutputChannel.super.linearise(linear, tau);
      if (!(z.length * tau < 2 * eta && tau < width * width / 20)) {
        System.arraycopy(linear, 0, z, 0, z.length);
        return eta;
      }
    }
  }

  @Override
  public OutputMoments moments(int row, double residual, double variance) {
    double tau = Math.max(variance, LEAST_SMOOTHING * width * width);
    LogProfile.Posterior after = blurred(row, residual, tau);
    return new OutputMoments(
        Math.sqrt(variance) * after.shift() / tau, variance / tau * (1 - after.variance() / tau));
  }

  /**
   * Its square is σ² times the depth D of ln p(v | z) below the typical level. Whatever the
   * likelihood, the true z has P(D > x) ≤ e^(−x/2) and a mean depth under 2/e, by Markov's
   * inequality. So the χ² test holds for it. An estimate may lie just beyond a jump, and is then
   * judged through a little noise.
   */
  @Override
  public double unexplained(int row, double residual) {
    double typical = readings[row].typical;
    double log = readings[row].log.applyAsDouble(0 - residual);
    if (log < typical - 20) {
      log = Math.max(log, blurred(row, residual, width * width / 10).logEvidence());
    }
    return Math.sqrt(noise() * Math.max(0, typical - log));
  }

  @Override
  public OutputChannel rows(int[] rows) {
    return new OwnLikelihood(
        Arrays.stream(rows).mapToObj(r -> readings[r]).toArray(Reading[]::new), width);
  }

  @Override
  public double distortion() {
    return width * width;
  }

  @Override
  public void checkNoiseIsLearnable() {
    throw new IllegalArgumentException(
        "a likelihood of your own has no σ² to learn: use solver.withoutLikelihood()");
  }

  @Override
  public String toString() {
    return " under a likelihood of your own";
  }
}
