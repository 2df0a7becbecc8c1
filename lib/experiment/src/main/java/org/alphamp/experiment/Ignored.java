package org.alphamp.experiment;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.alphamp.internal.Identity;

/**
 * What one of the library's solvers leaves out of a scenario's model, in the words of its results.
 */
final class Ignored {
  private static final String QUANTISER = "ignoring the quantiser";
  private static final String SUPPORT = "each snapshot alone";

  private Ignored() {}

  /** The remarks that hold at any of a sweep's points. */
  static List<String> by(int solver, List<SweepPoint> sweepPoints) {
    Set<String> remarks = new LinkedHashSet<>();
    for (SweepPoint point : sweepPoints) {
      String identity = Identity.of(point.solvers().get(solver));
      boolean plain = identity.matches("(?s)(Algorithm 1|LMMSE|OMP).*");
      if (point.scenario().snapshots() > 1 && (plain || identity.contains(SUPPORT))) {
        remarks.add(SUPPORT);
      }
      boolean gaussian = plain || identity.matches("(?s)(search|SPGL1|AMP-BPDN).*");
      if (point.scenario().isQuantised() && (gaussian || identity.contains(QUANTISER))) {
        remarks.add(QUANTISER);
      }
    }
    return List.copyOf(remarks);
  }
}
