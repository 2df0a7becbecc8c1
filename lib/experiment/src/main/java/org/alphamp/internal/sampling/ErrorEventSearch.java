package org.alphamp.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Vectors;
import org.alphamp.prior.Alphabet;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Looks for differences d that the matrix hardly sees. From each entry it grows a d, always by the
 * step between neighbouring symbols that leaves ‖Ψd‖ least, so it can miss some.
 *
 * <p>A solver that is told that the signal is one of two, which differ by d, still errs now and
 * then. No solver that is told less errs less often in those entries.
 */
final class ErrorEventSearch {
  // All are tuned for time.
  private static final int LONGEST = 16; // entries in a mistake
  private static final int MOST_STEPS = 8;
  private static final double COST_UNIT = 1.0 / 64; // costs are rounded to it, so that they merge
  private static final int MOST_CASES = 256;

  /** A difference of symbols, and the pairs (from, to) that have it. */
  private record Step(double re, double im, List<int[]> pairs) {}

  /** Signals to which d can be added, by the cost of that and their non-zeros before and after. */
  private record Case(long cost, int before, int after) {}

  private final Alphabet alphabet;
  private final double noise;
  private final OptionalInt sparsity;
  private final int parts;
  private final int entries;
  private final int zero;
  private final DMatrixRMaj gram;
  private final List<Step> steps = new ArrayList<>();

  ErrorEventSearch(Transmission sent) {
    alphabet = sent.alphabet();
    noise = sent.noise();
    sparsity = sent.countsNonZeros() ? sent.sparsity() : OptionalInt.empty();
    parts = sent.parts();
    entries = sent.psi().columns() / parts;
    zero = alphabet.indexOf(0, 0);
    DMatrixRMaj all = new DMatrixRMaj(sent.psi().toArray());
    gram = CommonOps_DDRM.multTransA(all, all, null);
    listSteps();
  }

  /** The steps from each symbol to its nearest neighbours, and back. */
  private void listSteps() {
    double[] symbols = alphabet.symbols();
    double[] least = Vectors.filled(alphabet.size(), Double.POSITIVE_INFINITY);
    for (int s = 0; s < least.length; s++) {
      for (int t = 0; t < least.length; t++) {
        if (t != s) {
          least[s] = Math.min(least[s], Audit.squaredDistance(symbols, parts, s, t));
        }
      }
    }
    for (int s = 0; s < least.length; s++) {
      for (int t = 0; t < least.length; t++) {
        double square = Audit.squaredDistance(symbols, parts, s, t);
        if (t != s && square <= 1.01 * Math.max(least[s], least[t])) {
          double re = symbols[parts * t] - symbols[parts * s];
          double im = parts == 2 ? symbols[2 * t + 1] - symbols[2 * s + 1] : 0;
          file(re, im, new int[] {s, t});
        }
      }
    }
  }

  private void file(double re, double im, int[] pair) {
    for (Step step : steps) {
      if (Math.hypot(step.re - re, step.im - im) <= 1e-9 * Math.hypot(re, im)) {
        step.pairs.add(pair);
        return;
      }
    }
    if (steps.size() < MOST_STEPS) {
      steps.add(new Step(re, im, new ArrayList<>(List.of(pair))));
    }
  }

  /**
   * The errors to expect in a trial, if each entry suffers only from its likeliest mistake: first
   * of all that were found, and then of those in more than so many entries.
   */
  double[] errors(int aimed) {
    double[] any = new double[entries];
    double[] unaimed = new double[entries];
    for (int start = 0; start < entries; start++) {
      Interrupts.poll();
      for (Step step : steps) {
        if (step.re > 0 || (step.re == 0 && step.im > 0)) { // −d is counted with d
          grow(start, step, aimed, any, unaimed);
        }
      }
    }
    return new double[] {Arrays.stream(any).sum(), Arrays.stream(unaimed).sum()};
  }

  private void grow(int start, Step first, int aimed, double[] any, double[] unaimed) {
    double[] overlap = new double[parts * entries]; // ΨᵀΨd
    boolean[] used = new boolean[entries];
    int[] places = new int[Math.min(LONGEST, entries)];
    Step[] taken = new Step[places.length];
    places[0] = start;
    taken[0] = first;
    double energy = 0;
    for (int size = 1; ; size++) {
      int w = places[size - 1];
      Step step = taken[size - 1];
      energy += growth(w, step, overlap);
      used[w] = true;
      for (int i = 0; i < overlap.length; i++) {
        overlap[i] +=
            step.re * gram.get(parts * w, i) + step.im * gram.get(parts * w + parts - 1, i);
      }
      // The chance is below this bound, and one far below the start's own adds nothing.
      if (Math.exp(-energy / (8 * noise)) > 0.05 * any[start]) {
        double chance = chance(places, taken, size, energy);
        boolean swap = size == 2 && sparsity.isPresent();
        for (int i = 0; i < size; i++) {
          any[places[i]] = Math.max(any[places[i]], chance);
          if (size > aimed && !swap) {
            unaimed[places[i]] = Math.max(unaimed[places[i]], chance);
          }
        }
      }
      if (size == places.length) {
        return;
      }
      double least = Double.POSITIVE_INFINITY;
      for (int next = 0; next < entries; next++) {
        for (int k = 0; k < steps.size() && !used[next]; k++) {
          double growth = growth(next, steps.get(k), overlap);
          if (growth < least) {
            least = growth;
            places[size] = next;
            taken[size] = steps.get(k);
          }
        }
      }
      if (least == Double.POSITIVE_INFINITY) {
        return;
      }
    }
  }

  /** What a step in this entry adds to ‖Ψd‖². */
  private double growth(int w, Step step, double[] overlap) {
    int i = parts * w;
    return (step.re * step.re + step.im * step.im) * gram.unsafe_get(i, i)
        + 2 * (step.re * overlap[i] + step.im * overlap[i + parts - 1]);
  }

  /** The chance, over signals and noise, that b + d or b − d is more probable than b. */
  private double chance(int[] places, Step[] taken, int size, double energy) {
    Map<Case, Double> cases = Map.of(new Case(0, 0, 0), 1.0);
    int counted = sparsity.isPresent() ? 1 : 0;
    for (int i = 0; i < size; i++) {
      Map<Case, Double> longer = new HashMap<>();
      for (int[] pair : taken[i].pairs) {
        double from = alphabet.probabilityAt(places[i], pair[0]);
        double to = alphabet.probabilityAt(places[i], pair[1]);
        if (from > 0 && to > 0) {
          long cost = Math.round(Math.log(from / to) / COST_UNIT);
          int before = pair[0] == zero ? 0 : counted;
          int after = pair[1] == zero ? 0 : counted;
          cases.forEach(
              (old, p) ->
                  longer.merge(
                      new Case(old.cost + cost, old.before + before, old.after + after),
                      p * from,
                      Double::sum));
        }
      }
      if (longer.size() > MOST_CASES) {
        return 0;
      }
      cases = longer;
    }
    double sum = 0;
    for (Map.Entry<Case, Double> entry : cases.entrySet()) {
      Case one = entry.getKey();
      if (one.before == one.after) {
        double cost = one.cost * COST_UNIT;
        double back = Audit.chance(-cost, energy, noise);
        sum +=
            entry.getValue()
                * givenK(one.before, size)
                * (Audit.chance(cost, energy, noise) + (back == 0 ? 0 : Math.exp(-cost) * back));
      }
    }
    return Double.isFinite(sum) ? sum : 0;
  }

  /** What a fixed K does to the probability of so many non-zeros in given places among so many. */
  private double givenK(int nonZeros, int size) {
    double factor = 1;
    for (int i = 0; i < size && sparsity.isPresent(); i++) {
      int kind = i < nonZeros ? sparsity.getAsInt() : entries - sparsity.getAsInt();
      int left = kind - (i < nonZeros ? i : i - nonZeros);
      factor *= left <= 0 ? 0 : (double) left / kind * entries / (entries - i);
    }
    return factor;
  }
}
