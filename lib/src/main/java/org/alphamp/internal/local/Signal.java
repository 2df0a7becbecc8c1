package org.alphamp.internal.local;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.alphamp.internal.model.Model;
import org.alphamp.prior.Alphabet;

/**
 * A signal of symbols that changes one entry at a time, and knows what each change costs. A cost is
 * the fall of the model's log-posterior. The subclasses keep track of the likelihood.
 */
abstract class Signal {
  final Ties ties;
  final int parts;
  final int levels;
  final int[] held; // each entry's place in the alphabet
  final double[] values; // the parts of each symbol, side by side
  double noise;
  private final double[][] priorCosts; // by entry and symbol
  private final int zero;

  Signal(Model model, Ties ties, int[] start, double noise) {
    this.ties = ties;
    this.noise = noise;
    parts = model.parts();
    Alphabet alphabet = model.alphabet();
    levels = alphabet.size();
    values = alphabet.symbols();
    zero = alphabet.indexOf(0, 0);
    held = start.clone();
    priorCosts = new double[held.length][];
    for (int w = 0; w < held.length; w++) {
      int entry = w;
      priorCosts[w] =
          w > 0 && alphabet.entries().isEmpty()
              ? priorCosts[0]
              : IntStream.range(0, levels)
                  .mapToDouble(s -> -Math.log(alphabet.probabilityAt(entry, s)))
                  .toArray();
    }
  }

  static Signal of(Model model, Ties ties, int[] start, double noise) {
    return model.channel().isGaussian()
        ? new QuadraticSignal(model, ties, start, noise)
        : new RowwiseSignal(model, ties, start, noise);
  }

  /** From now on, costs are those under this σ². */
  abstract void assume(double noiseVariance);

  /** Moves one real unknown, and returns the fall of the log-likelihood. */
  abstract double move(int unknown, double step);

  /** The fall of the log-likelihood if an entry took this symbol. */
  abstract double likelihoodCost(int entry, int symbol);

  /** The same, where it need only rank the changes, and may be a quicker approximation. */
  abstract double roughLikelihoodCost(int entry, int symbol);

  /** About how many nanoseconds a change of this entry takes. */
  abstract double effort(int entry);

  /** About how many nanoseconds it takes to find the cost of one. */
  abstract double pricingEffort();

  final double step(int entry, int symbol, int part) {
    return values[parts * symbol + part] - values[parts * held[entry] + part];
  }

  /** Infinite for a symbol that the prior rules out. */
  final double priorCost(int entry, int symbol) {
    return priorCosts[entry][symbol] - priorCosts[entry][held[entry]];
  }

  final double cost(int entry, int symbol) {
    return priorCost(entry, symbol) + likelihoodCost(entry, symbol);
  }

  /** Makes a change, and returns its cost. */
  final double set(int entry, int symbol) {
    double cost = priorCost(entry, symbol);
    for (int part = 0; part < parts; part++) {
      double step = step(entry, symbol, part);
      cost += step == 0 ? 0 : move(parts * entry + part, step);
    }
    held[entry] = symbol;
    return cost;
  }

  final double make(Change change) {
    double cost = 0;
    for (int k = 0; k < change.length(); k++) {
      cost += set(change.entries()[k], change.symbols()[k]);
    }
    return cost;
  }

  final double cost(Change change) {
    return makeIfBelow(change, undoing(change), Double.NEGATIVE_INFINITY);
  }

  /** Returns the cost of a change, and makes it only if that is below the limit. */
  final double makeIfBelow(Change change, Change back, double limit) {
    int last = change.length() - 1;
    double cost = 0;
    for (int k = 0; k < last; k++) {
      cost += set(change.entries()[k], change.symbols()[k]);
    }
    cost += cost(change.entries()[last], change.symbols()[last]);
    make(cost < limit ? change : back);
    return cost;
  }

  /** The symbols that the entries of a change hold now. */
  final Change undoing(Change change) {
    int[] symbols = new int[change.length()];
    for (int k = 0; k < symbols.length; k++) {
      symbols[k] = held[change.entries()[k]];
    }
    return new Change(change.entries(), symbols);
  }

  final boolean holds(Change change) {
    for (int k = 0; k < change.length(); k++) {
      if (held[change.entries()[k]] != change.symbols()[k]) {
        return false;
      }
    }
    return true;
  }

  /** How many non-zeros a change would add. */
  final int added(int entry, int symbol) {
    return (symbol == zero ? 0 : 1) - (held[entry] == zero ? 0 : 1);
  }

  final int added(Change change) {
    int added = 0;
    for (int k = 0; k < change.length(); k++) {
      added += added(change.entries()[k], change.symbols()[k]);
    }
    return added;
  }

  final int nonZeros() {
    return (int) Arrays.stream(held).filter(symbol -> symbol != zero).count();
  }
}
