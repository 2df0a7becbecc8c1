package org.alphamp.internal.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.CentredQuadratic;
import org.alphamp.internal.model.ExactlyK;
import org.alphamp.internal.model.Fit;
import org.alphamp.internal.model.Model;

/**
 * Settles the doubt that message passing judges badly even on a random matrix. It swings about an
 * entry that lies on a boundary, and conditioning on K takes two entries as independent even where
 * their columns overlap.
 */
public final class CloseCalls {
  /** Among more errors than this, the likeliest signal is not the one with the fewest. */
  private static final double FEW = 2.5;

  private CloseCalls() {}

  /**
   * The belief after a descent from its symbols, or itself if that finds nothing likelier.
   *
   * @param steady whether the iteration converged, on symbols that fit well
   */
  public static Belief settle(Belief belief, boolean steady) {
    Model model = belief.model();
    if ((steady && !model.countsNonZeros())
        || model.snapshots() > 1
        || !model.channel().isGaussian()) {
      return belief;
    }
    double wrong = belief.expectedErrors();
    if (wrong > FEW || (steady && (wrong < 1e-13 || !aSwapIsLikelier(belief)))) {
      return belief;
    }
    CentredQuadratic quadratic = new CentredQuadratic(model);
    SymbolCoding coding = new SymbolCoding(quadratic, model.alphabet());
    Candidate start = coding.start(belief, quadratic);
    Shortlist list = new Shortlist(quadratic, coding);
    list.add(
        new Descent(coding.choices, quadratic, list.noise(start), start.levels())
            .run(quadratic.size, 2));
    if (list.best().equals(start)) {
      return belief;
    }
    double[] mu = new double[quadratic.size];
    double[] eta = new double[quadratic.size];
    list.evidence(mu, eta);
    return ExactlyK.condition(Belief.ofEvidence(model, mu, eta));
  }

  /**
   * Tries the two weakest non-zeros against the two strongest zeros. A count other than K needs no
   * trial.
   */
  private static boolean aSwapIsLikelier(Belief belief) {
    Model model = belief.model();
    double[][] posterior = belief.posterior();
    int zero = model.alphabet().indexOf(0, 0);
    int parts = model.parts();
    double[] x = belief.symbols();
    double[] weakness = new double[model.entries()];
    double[] strength = new double[weakness.length];
    int[] rival = new int[weakness.length];
    int count = 0;
    for (int w = 0; w < weakness.length; w++) {
      boolean active = x[parts * w] != 0 || x[parts * w + parts - 1] != 0;
      count += active ? 1 : 0;
      weakness[w] = active ? posterior[zero][w] : 0;
      for (int s = 0; !active && s < posterior.length; s++) {
        if (s != zero && posterior[s][w] > strength[w]) {
          strength[w] = posterior[s][w];
          rival[w] = s;
        }
      }
    }
    if (count != model.sparsity().orElseThrow()) {
      return true;
    }
    double misfit = Fit.misfit(model, x);
    for (int lost : twoLargest(weakness)) {
      for (int w : twoLargest(strength)) {
        double[] swapped = x.clone();
        Arrays.fill(swapped, parts * lost, parts * (lost + 1), 0);
        System.arraycopy(model.alphabet().symbols(), parts * rival[w], swapped, parts * w, parts);
        if (Fit.misfit(model, swapped) < misfit) {
          return true;
        }
      }
    }
    return false;
  }

  /** The places of the two largest values above 0, or of as many as there are. */
  private static int[] twoLargest(double[] values) {
    int first = -1;
    int second = -1;
    for (int w = 0; w < values.length; w++) {
      if (values[w] > (first < 0 ? 0 : values[first])) {
        second = first;
        first = w;
      } else if (values[w] > (second < 0 ? 0 : values[second])) {
        second = w;
      }
    }
    return IntStream.of(first, second).filter(w -> w >= 0).toArray();
  }
}
