package org.alphamp.internal.sampling;

import java.util.Arrays;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Alphabet;
import org.apache.commons.numbers.gamma.Erfc;

/**
 * What a trial's matrix and the prior say about the errors to expect, whatever the solver and the
 * noise drawn. Summed over the trials, it shows what they have missed. It draws nothing.
 *
 * @param drawnRisk the errors in single entries to expect of the signal that was drawn
 * @param meanRisk their mean over all signals. Both are 0 where no symbol can be missed
 * @param searched whether this trial's matrix was searched for mistakes
 * @param leastErrors about the fewest errors that any solver can expect, from the mistakes found
 * @param unaimedErrors the same from only those mistakes at which no shift aims
 */
public record Audit(
    double drawnRisk, double meanRisk, boolean searched, double leastErrors, double unaimedErrors) {
  // Both are tuned for time.
  private static final double WORK_PER_TRIAL = 2e5; // products, on average
  private static final double MOST_WORK = 3e8;

  /**
   * Audits one trial. The larger the matrix, the fewer trials have theirs searched.
   *
   * @param tiny whether {@link TinyProposal} drew the trial
   */
  public static Audit of(Transmission sent, boolean tiny, long number) {
    MeasurementMatrix psi = sent.psi();
    Alphabet alphabet = sent.alphabet();
    // Under a fixed K, the probabilities of single entries are not those of the prior's table.
    boolean known = sent.sparsity().isEmpty() || alphabet.entries().isEmpty();
    boolean missable = known && isUneven(alphabet) && (sent.sparsity().isPresent() || !tiny);
    double[] risks = missable ? risks(sent) : new double[2];
    double work = (double) psi.columns() * psi.columns() * (psi.rows() + 100);
    if (!known || work > MOST_WORK || number % (long) Math.ceil(work / WORK_PER_TRIAL) != 0) {
      return new Audit(risks[0], risks[1], false, 0, 0);
    }
    int aimed = tiny ? Integer.MAX_VALUE : ErrorEvents.listsPairs(sent) ? 2 : 1;
    double[] errors = new ErrorEventSearch(sent).errors(aimed);
    return new Audit(risks[0], risks[1], true, errors[0], errors[1]);
  }

  /** Whether some symbols may be rarer than others. */
  static boolean isUneven(Alphabet alphabet) {
    return alphabet.entries().isPresent()
        || Arrays.stream(alphabet.probabilities()).filter(p -> p > 0).distinct().count() > 1;
  }

  /**
   * The chance that b + d is more probable than b, where the prior finds it less likely by the
   * cost, and the energy is ‖Ψd‖². A tie counts half.
   */
  static double chance(double cost, double energy, double noise) {
    double distance = Math.sqrt(Math.max(1e-12, energy / noise));
    return Erfc.value((distance / 2 + cost / distance) / Math.sqrt(2)) / 2;
  }

  private static double[] risks(Transmission sent) {
    Alphabet alphabet = sent.alphabet();
    int parts = sent.parts();
    int[] own = sent.indices();
    double[] symbols = alphabet.symbols();
    double[] norms = sent.psi().columnNorms();
    double[] risk = new double[alphabet.size()]; // of each symbol, from its likeliest mistake
    double[] sums = new double[2];
    for (int w = 0; w < own.length; w++) {
      double norm = norms[parts * w];
      boolean asBefore = w > 0 && alphabet.entries().isEmpty() && norm == norms[parts * (w - 1)];
      for (int s = 0; s < risk.length; s++) {
        double p = alphabet.probabilityAt(w, s);
        if (!asBefore) {
          risk[s] = 0;
          for (int t = 0; t < risk.length; t++) {
            double other = alphabet.probabilityAt(w, t);
            if (t != s && p > 0 && other > 0) {
              double energy = norm * norm * squaredDistance(symbols, parts, s, t);
              risk[s] = Math.max(risk[s], chance(Math.log(p / other), energy, sent.noise()));
            }
          }
        }
        sums[1] += p * risk[s];
      }
      sums[0] += risk[own[w]];
    }
    return sums;
  }

  static double squaredDistance(double[] symbols, int parts, int s, int t) {
    double re = symbols[parts * s] - symbols[parts * t];
    double im = parts == 2 ? symbols[2 * s + 1] - symbols[2 * t + 1] : 0;
    return re * re + im * im;
  }
}
