package org.alphamp.solver;

import java.util.function.Supplier;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Memory;
import org.alphamp.internal.Text;
import org.alphamp.internal.greedy.GrowingFit;
import org.alphamp.internal.greedy.Pursuit;
import org.alphamp.internal.l1.Decisions;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;

/**
 * Orthogonal matching pursuit, after Pati, Rezaiifar and Krishnaprasad (1993): take the column at
 * the smallest angle to the residual, fit v on all the columns taken, and repeat.
 */
final class Omp extends DirectSolver {

  /** Non-zeros for which memory is claimed at first. Tuned. */
  private static final int FIRST_ROOM = 256;

  Omp() {
    super("OMP", Omission.values());
  }

  @Override
  Diagnosis solve(Model model) {
    model.checkSparsity();
    Checks.require(
        model.sparsity().isPresent() || model.noiseVariance().isPresent(),
        "OMP needs to know when to stop: give withSparsity(K) or withNoiseVariance(σ²)");
    int most = Math.min(model.sparsity().orElse(model.entries()), model.matrix().rows());
    Pursuit pursuit = guarded(model, 0, () -> new Pursuit(model));
    // Without K the support's size is not known, so memory is claimed as it doubles.
    long room = model.sparsity().isPresent() ? most : FIRST_ROOM;
    for (boolean more = true; more; room *= 2) {
      int entries = (int) Math.min(room, most);
      more = guarded(model, entries, () -> pursuit.growTo(entries)) && entries < most;
    }
    double[] x = pursuit.estimate();
    double[] symbols = model.hasAlphabet() ? decide(model, x) : null;
    return Diagnosis.of(Finding.direct(name(), new Belief(model, x, symbols), pursuit.taken()));
  }

  private static <T> T guarded(Model model, int entries, Supplier<T> work) {
    return Memory.guard(
        GrowingFit.bytes(model.matrix().rows(), model.matrix().columns(), entries * model.parts()),
        () -> Text.format("OMP with %d non-zeros on a %s", entries, model.matrix()),
        "Use Solvers.spgl1()",
        work);
  }

  private static double[] decide(Model model, double[] x) {
    return model.sparsity().isPresent()
        ? new Decisions(model, x).above(0)
        : model.alphabet().nearest(x);
  }
}
