package org.alphamp.theory;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.alphamp.internal.denoiser.Capabilities;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.prior.Prior;
import org.jspecify.annotations.Nullable;

/** Entries that have one prior, and what they add to the means over all entries. */
final class Group {
  /** Beyond so many gains, error rates are interpolated. Tuned for time. */
  private static final int MOST_EXACT = 32;

  private final Prior prior;
  private final List<GainClass> classes;
  private final @Nullable JointChannel joint;
  private final DoubleUnaryOperator mmse;

  Group(Prior prior, List<GainClass> classes, int snapshots) {
    this.prior = prior;
    this.classes = classes;
    joint = JointChannel.of(prior, snapshots).orElse(null);
    DoubleUnaryOperator exact = joint != null ? joint::mmse : new ScalarChannel(prior)::mmse;
    mmse = classes.size() > 1 || !Component.areExact(prior) ? new Interpolated(exact) : exact;
  }

  /** To the mean of n²·b², for one real part. */
  double power() {
    double each = prior.power() / Priors.parts(prior);
    return each * classes.stream().mapToDouble(k -> k.weight() * k.gain()).sum();
  }

  /** To the mean of n²·mmse(η/n²). */
  double interference(double eta) {
    return classes.stream().mapToDouble(k -> k.gain() * error(k, eta)).sum();
  }

  /** To the mean squared error of one real part. */
  double error(double eta) {
    return classes.stream().mapToDouble(k -> error(k, eta)).sum();
  }

  private double error(GainClass kind, double eta) {
    return kind.weight() * mmse.applyAsDouble(kind.seen(eta));
  }

  /** To the symbol error rate of the solvers' decision, for an alphabet. */
  double errorRate(double eta) {
    return joint == null ? leastErrorRate(eta) : rate(joint::errorRate, eta);
  }

  /** To that of the best decision. */
  double leastErrorRate(double eta) {
    return rate(
        joint != null
            ? joint::leastErrorRate
            : seen -> Bounds.errorRate(Capabilities.alphabet(prior).orElseThrow(), seen),
        eta);
  }

  private double rate(DoubleUnaryOperator exact, double eta) {
    DoubleUnaryOperator rate = classes.size() > MOST_EXACT ? new Interpolated(exact) : exact;
    return classes.stream().mapToDouble(k -> k.weight() * rate.applyAsDouble(k.seen(eta))).sum();
  }
}
