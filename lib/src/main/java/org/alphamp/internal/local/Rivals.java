package org.alphamp.internal.local;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Logs;
import org.alphamp.internal.model.CountPrice;

/**
 * The changes that lead from a signal to others that are nearly as likely, with their exact costs.
 */
final class Rivals {
  /**
   * One of them.
   *
   * @param cost the fall of the log-posterior
   * @param added how many non-zeros it adds, if K is told, and otherwise 0
   */
  record Rival(Change change, double cost, int added) {}

  private final Signal signal;
  private final boolean counts;
  private final double[][] singles; // the cost of each symbol at each entry
  private final List<Rival> longer = new ArrayList<>();
  private final Map<Integer, Double> prices = new HashMap<>();
  private final CountPrice price = new CountPrice();

  /**
   * Every change of one entry is a rival. Of the others, what the signal holds already is left out.
   */
  Rivals(Signal signal, Stream<Change> changes, boolean counts) {
    this.signal = signal;
    this.counts = counts;
    singles = new double[signal.levels][signal.held.length];
    for (int w = 0; w < signal.held.length; w++) {
      Interrupts.poll();
      for (int s = 0; s < signal.levels; s++) {
        singles[s][w] = s == signal.held[w] ? 0 : signal.cost(w, s);
        price.add(added(w, s), singles[s][w]);
      }
    }
    changes
        .map(
            change ->
                Change.between(
                    change.entries(), signal.undoing(change).symbols(), change.symbols()))
        .filter(change -> change.length() > 1)
        .distinct()
        .forEach(
            change ->
                longer.add(
                    new Rival(change, signal.cost(change), counts ? signal.added(change) : 0)));
    longer.forEach(rival -> price.add(rival.added, rival.cost));
  }

  private int added(int entry, int symbol) {
    return counts ? signal.added(entry, symbol) : 0;
  }

  /** Its cost together with that of making up for the non-zeros that it adds. */
  double wholeCost(Rival rival) {
    return rival.cost + prices.computeIfAbsent(rival.added, price::of);
  }

  /** Told K, the discount on each added non-zero at which the count stays about where it is. */
  double tilt() {
    return price.tilt();
  }

  /**
   * Those that pass a test of their cost and of the non-zeros that they add, the cheapest first.
   */
  List<Rival> where(Predicate<Rival> wanted) {
    List<Rival> found = new ArrayList<>();
    longer.stream().filter(wanted).forEach(found::add);
    for (int s = 0; s < singles.length; s++) {
      for (int w = 0; w < singles[s].length; w++) {
        Rival single =
            new Rival(new Change(new int[] {w}, new int[] {s}), singles[s][w], added(w, s));
        if (s != signal.held[w] && Double.isFinite(single.cost) && wanted.test(single)) {
          found.add(single);
        }
      }
    }
    found.sort(
        Comparator.comparingDouble(rival -> rival.cost / Math.max(1, Math.abs(rival.added))));
    return found;
  }

  /**
   * The logarithm of each symbol's odds against the one that is held, as the sum over the rivals
   * that have it. That is right where the odds are small.
   */
  double[][] logOdds() {
    double[] byStep = {price.of(-1), 0, price.of(+1)};
    double[][] logs = new double[singles.length][signal.held.length];
    for (int s = 0; s < logs.length; s++) {
      for (int w = 0; w < logs[s].length; w++) {
        logs[s][w] = -singles[s][w] - byStep[1 + added(w, s)];
      }
    }
    for (Rival rival : longer) {
      for (int k = 0; k < rival.change.length(); k++) {
        double[] row = logs[rival.change.symbols()[k]];
        int w = rival.change.entries()[k];
        row[w] = Logs.sum(row[w], -wholeCost(rival));
      }
    }
    return logs;
  }
}
