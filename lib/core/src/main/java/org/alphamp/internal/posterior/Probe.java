package org.alphamp.internal.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;

/**
 * Finds out which of the library's solvers runs behind any wrappers, the user's too, and what it is
 * told. While a probe is open, that solver describes itself and answers at once with a token. A
 * wrapper that calls one solver and passes its token on is described by it.
 */
public final class Probe {
  private static final ThreadLocal<List<Behaviour>> MET = new ThreadLocal<>();

  private Probe() {}

  /** Empty if state evolution does not describe whatever gives this estimate. */
  public static Optional<Behaviour> of(Supplier<double[]> estimate) {
    List<Behaviour> met = new ArrayList<>();
    MET.set(met);
    try {
      double[] answer = estimate.get();
      Optional<Behaviour> only = met.size() == 1 ? Optional.of(met.get(0)) : Optional.empty();
      return only.filter(one -> one.method != Behaviour.Method.NONE)
          .filter(one -> Arrays.equals(answer, token(one.model)));
    } finally {
      MET.remove();
    }
  }

  /** A solver asks this as it starts. If a probe is open, it must return this belief. */
  public static Optional<Belief> answer(Supplier<Behaviour> solver) {
    List<Behaviour> met = MET.get();
    if (met == null) {
      return Optional.empty();
    }
    Behaviour own = solver.get();
    met.add(own);
    return Optional.of(
        Beliefs.ofPrior(own.model.withLearnedNoise(1)).withEstimate(token(own.model)));
  }

  private static double[] token(Model model) {
    return Vectors.of(model.matrix().columns(), Math::cos);
  }
}
