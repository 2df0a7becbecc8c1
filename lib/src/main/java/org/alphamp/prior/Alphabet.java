package org.alphamp.prior;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;
import org.jspecify.annotations.Nullable;

/** A prior on finitely many real or complex symbols. {@link Prior} has the factories. */
public final class Alphabet implements Prior {
  private final double[] symbols;
  private final double[] probabilities;
  private final int parts;
  private final AlphabetDenoiser denoiser;

  Alphabet(double[] symbols, double[] probabilities, int parts) {
    Checks.require(symbols.length > 0, "an alphabet needs at least one symbol");
    this.symbols = Arrays.stream(Checks.finite("symbols", symbols)).map(a -> a + 0.0).toArray();
    this.probabilities = Weights.checked("probabilities", probabilities, symbols.length / parts);
    this.parts = parts;
    Set<List<Double>> seen = new HashSet<>();
    for (int s = 0; s < size(); s++) {
      if (!seen.add(List.of(this.symbols[parts * s], this.symbols[parts * s + parts - 1]))) {
        throw new IllegalArgumentException(
            "duplicate symbol " + label(s) + ": each must be distinct");
      }
    }
    denoiser = new AlphabetDenoiser(this.symbols, this.probabilities, parts);
  }

  static Alphabet uniform(double[] symbols, int parts) {
    double[] probabilities = new double[symbols.length / parts];
    Arrays.fill(probabilities, 1.0 / probabilities.length);
    return new Alphabet(symbols, probabilities, parts);
  }

  /** The number of symbols, zero included. */
  public int size() {
    return probabilities.length;
  }

  /** The symbols in the order given, interleaved if complex. */
  public double[] symbols() {
    return symbols.clone();
  }

  /** The paper's π, in the order of the symbols. */
  public double[] probabilities() {
    return probabilities.clone();
  }

  /** Where the symbol re + i·im stands, to within rounding, or −1 if it is not in the alphabet. */
  public int indexOf(double re, double im) {
    double[] point = {re, im};
    for (int s = 0; s < size(); s++) {
      double distance = distance(point, 0, s) + (isComplex() ? 0 : im * im);
      if (distance <= 1e-24 * (re * re + im * im)) {
        return s;
      }
    }
    return -1;
  }

  /** The probability that an entry is not zero. */
  public double density() {
    int zero = indexOf(0, 0);
    return zero < 0 ? 1 : 1 - probabilities[zero];
  }

  /**
   * The same non-zero symbols in the same proportions, with zero at probability 1 − density. If
   * zero was no symbol, it becomes the first.
   */
  public Alphabet withDensity(double density) {
    int zero = indexOf(0, 0);
    if (zero >= 0) {
      return withProbabilities(Weights.withDensity(probabilities, zero, density));
    }
    double[] weights = Weights.withDensity(afterZeros(1, probabilities), 0, density);
    return new Alphabet(afterZeros(parts, symbols), weights, parts);
  }

  /** The same symbols with other probabilities. */
  public Alphabet withProbabilities(double... newProbabilities) {
    return new Alphabet(symbols, newProbabilities, parts);
  }

  /** Step 4 of Algorithm 1: element [s][w] is the posterior probability of symbol s at entry w. */
  public double[][] posterior(double[] mu, double[] eta) {
    return denoiser.posterior(checked(mu), Checks.length("η", eta, mu.length));
  }

  /** Replaces each entry by the nearest symbol whose probability is above 0. */
  public double[] nearest(double[] values) {
    double[] decided = new double[Checks.finite("values", checked(values)).length];
    for (int i = 0; i < values.length; i += parts) {
      int best = -1;
      for (int s = 0; s < size(); s++) {
        if (probabilities[s] > 0
            && (best < 0 || distance(values, i, s) < distance(values, i, best))) {
          best = s;
        }
      }
      System.arraycopy(symbols, parts * best, decided, i, parts);
    }
    return decided;
  }

  /** Symbol s as text, such as "-1" or "0.5+1i". */
  public String label(int s) {
    String real = Text.exact(symbols[parts * s]);
    double im = symbols[parts * s + parts - 1];
    return isComplex() ? real + (im < 0 ? "" : "+") + Text.exact(im) + "i" : real;
  }

  @Override
  public void denoise(double[] mu, double[] eta, double[] mean, double[] variance) {
    Checks.length("η", eta, checked(mu).length);
    Checks.length("mean", mean, mu.length);
    denoiser.denoise(mu, eta, mean, Checks.length("variance", variance, mu.length));
  }

  @Override
  public double[] draw(int entries, RandomGenerator random) {
    double[] signal = new double[parts * Checks.positive("the number of entries", entries)];
    for (int i = 0; i < signal.length; i += parts) {
      int s = Weights.draw(probabilities, random);
      signal[i] = symbols[parts * s];
      signal[i + parts - 1] = symbols[parts * s + parts - 1];
    }
    return signal;
  }

  @Override
  public double[] drawSparse(int entries, int nonZeros, RandomGenerator random) {
    Checks.require(nonZeros == 0 || density() > 0, "the prior draws nothing but zeros");
    return SparseSignals.draw(nonZeros == 0 ? this : withDensity(1), entries, nonZeros, random);
  }

  /** Learns the probabilities. A symbol of probability 0 keeps it. */
  @Override
  public Alphabet learn(double[] mu, double[] eta) {
    return withProbabilities(Weights.average(posterior(mu, eta)));
  }

  @Override
  public boolean isComplex() {
    return parts == 2;
  }

  @Override
  public String toString() {
    return IntStream.range(0, size())
        .mapToObj(s -> label(s) + ": " + Text.exact(probabilities[s]))
        .collect(Collectors.joining(", ", "Alphabet{", "}"));
  }

  private double[] checked(double[] vector) {
    Checks.require(vector.length % parts == 0, "a complex vector needs an even number of values");
    return vector;
  }

  private double distance(double[] values, int at, int s) {
    double sum = 0;
    for (int part = 0; part < parts; part++) {
      double difference = values[at + part] - symbols[parts * s + part];
      sum += difference * difference;
    }
    return sum;
  }

  private static double[] afterZeros(int zeros, double[] values) {
    double[] longer = new double[zeros + values.length];
    System.arraycopy(values, 0, longer, zeros, values.length);
    return longer;
  }

  /** The same symbols in the same order, with the same probabilities. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Alphabet that
        && Arrays.equals(symbols, that.symbols)
        && Arrays.equals(probabilities, that.probabilities);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(symbols) + Arrays.hashCode(probabilities);
  }
}
