package org.alphamp.experiment;

import java.util.List;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Rng;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Alphabet;

/**
 * Importance sampling: the noise is drawn so that errors are common, and a trial's weight, its true
 * density over the one that it was drawn from, makes up for that.
 *
 * <p>The draws do not depend on the solver. So where K is told, some serve the solvers that use it,
 * and the rest those that do not.
 */
final class Importance {
  /** The least share of the trials that keep their noise. No weight is above its inverse. */
  static final double UNSHIFTED = 0.1;

  private static final double KEEPING_COUNT = 0.28; // of the shifted trials

  private Importance() {}

  /** Refuses a scenario whose errors no shift of this kind leads to. */
  static void check(Scenario scenario) {
    Checks.require(
        scenario.prior() instanceof Alphabet,
        "importance sampling needs an alphabet, because it aims at the boundaries between symbols");
    Checks.require(
        scenario.noiseVariance() > 0, "importance sampling needs noise to shift, but σ² is 0");
    Checks.require(
        scenario.snapshots() == 1,
        "importance sampling cannot handle snapshots, whose mistakes change an entry in all of them at once");
    Checks.require(
        scenario.receiver().equals(Receiver.PLAIN),
        "importance sampling cannot handle a quantiser, whose rounding makes errors that no shift of the noise leads to");
  }

  /** Shifts a plain draw of the noise in place, and returns its weight. */
  static double shift(
      Scenario scenario, MeasurementMatrix psi, double[] b, double[] n, Rng random) {
    Alphabet alphabet = (Alphabet) scenario.prior();
    int parts = alphabet.isComplex() ? 2 : 1;
    List<Mistakes.Change> changes = Mistakes.changes(psi, alphabet, b);
    Shifts any = new Shifts(Mistakes.any(psi, changes, parts), scenario.noiseVariance(), 1);
    // Solvers that rank the entries all meet at the same boundary, so their shifts can be narrower.
    Shifts counted =
        scenario.tellsSparsity() && alphabet.density() < 1
            ? new Shifts(Mistakes.keepingCount(psi, changes, parts), scenario.noiseVariance(), 0.5)
            : null;
    // Where errors are not very rare, more plain trials cost little, and see failures of other
    // kinds.
    double plain = UNSHIFTED + 0.6 * any.density() / (any.density() + 0.02);
    double keeping = counted == null ? 0 : KEEPING_COUNT * (1 - plain);

    double kind = random.nextDouble();
    if (kind >= plain) {
      (counted != null && kind < plain + keeping ? counted : any).shift(n, random);
    }

    double[] matched = psi.applyTransposed(n.clone());
    double ratio = plain + (1 - plain - keeping) * Math.exp(any.logRatio(matched));
    return 1 / (counted == null ? ratio : ratio + keeping * Math.exp(counted.logRatio(matched)));
  }
}
