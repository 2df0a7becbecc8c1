package org.alphamp.prior;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.ComplexArrays;
import org.alphamp.internal.Memory;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.kernel.Levels;
import org.alphamp.internal.kernel.Mixture;
import org.alphamp.internal.kernel.Ternary;
import org.jspecify.annotations.Nullable;

/** A prior on finitely many real or complex symbols. {@link Prior} has the factories. */
public final class Alphabet extends SpikeAndSlab {
  private final double[] symbols;
  private final double[] probabilities;
  private final int parts;
  private final Labels labels;
  private final @Nullable EntryTable table;
  private final Mixture denoiser;
  private final @Nullable Ternary ternary; // these two are quicker, where they apply
  private final @Nullable Levels levels;

  Alphabet(double[] symbols, double[] probabilities, int parts, Labels labels) {
    this(symbols, probabilities, parts, labels, null);
  }

  private Alphabet(
      double[] symbols,
      double[] probabilities,
      int parts,
      Labels labels,
      @Nullable EntryTable table) {
    Checks.require(symbols.length > 0, "an alphabet needs at least one symbol");
    this.symbols = Vectors.map(Checks.finite("symbols", symbols), a -> a + 0.0);
    this.probabilities = Weights.checked("probabilities", probabilities, symbols.length / parts);
    this.parts = parts;
    this.labels = labels;
    this.table = table;
    Set<List<Double>> seen = new HashSet<>();
    for (int s = 0; s < size(); s++) {
      if (!seen.add(List.of(this.symbols[parts * s], this.symbols[parts * s + parts - 1]))) {
        throw new IllegalArgumentException(
            "duplicate symbol " + label(s) + ": each must be distinct");
      }
    }
    double[][] rows = table == null ? new double[][] {this.probabilities} : table.rows();
    denoiser = new Mixture(this.symbols, new double[size()], rows);
    ternary = table == null ? Ternary.of(this.symbols, probabilities).orElse(null) : null;
    levels = table == null ? Levels.of(this.symbols, probabilities).orElse(null) : null;
  }

  static Alphabet uniform(double[] symbols, int parts, Labels labels) {
    int size = symbols.length / parts;
    return new Alphabet(symbols, Vectors.filled(size, 1.0 / size), parts, labels);
  }

  /** The number of symbols, zero included. */
  public int size() {
    return probabilities.length;
  }

  /** The symbols in the order given, interleaved if complex. */
  public double[] symbols() {
    return ComplexArrays.marked(symbols.clone(), isComplex());
  }

  /**
   * The paper's π, in the order of the symbols. After {@link #perEntry}, its mean over the entries.
   */
  public double[] probabilities() {
    return probabilities.clone();
  }

  /** The probability of symbol s at an entry. Both count from 0. */
  public double probabilityAt(int entry, int s) {
    return at(entry)[s];
  }

  private double[] at(int entry) {
    return table == null ? probabilities : table.row(entry);
  }

  /**
   * The same symbols with probabilities of their own at each entry, for what is known of the
   * entries beforehand. A probability of 0 rules a symbol out, and one of 1 fixes it. Equal rows
   * give an ordinary alphabet.
   *
   * <p>OMP and the ℓ1 solvers find their estimate without the rows, but decide no symbol that they
   * rule out. Such a prior cannot be learned, because each entry is seen only once.
   *
   * @param rows one for each of the W entries, in the order of {@link #symbols}
   */
  public Alphabet perEntry(double[][] rows) {
    EntryTable given = EntryTable.checked(rows, size());
    return given.varies()
        ? new Alphabet(symbols, given.average(), parts, labels, given)
        : withProbabilities(rows[0]);
  }

  /** W, if the probabilities differ from entry to entry. */
  public OptionalInt entries() {
    return table == null ? OptionalInt.empty() : OptionalInt.of(table.entries());
  }

  /** Where the symbol re + i·im stands, to within rounding, or −1 if it is not in the alphabet. */
  public int indexOf(double re, double im) {
    double[] point = {re, im};
    for (int s = 0; s < size(); s++) {
      double distance = distance(point, 0, s) + (isComplex() ? 0 : im * im);
      if (distance <= 1e-24 * (re * re + im * im) && Double.isFinite(distance)) {
        return s;
      }
    }
    return -1;
  }

  /** The probability that an entry is not zero. */
  @Override
  public double density() {
    int zero = indexOf(0, 0);
    return zero < 0 ? 1 : 1 - probabilities[zero];
  }

  /**
   * The same non-zero symbols in the same proportions, with zero at probability 1 − density. If
   * zero was no symbol, it becomes the first, with the same probability at every entry, and the
   * labels are lost. Otherwise, after {@link #perEntry}, one factor on all the odds of being
   * non-zero gives that mean density.
   */
  @Override
  public Alphabet withDensity(double density) {
    int zero = indexOf(0, 0);
    if (zero < 0) {
      return thinned(density);
    }
    if (table == null) {
      return withProbabilities(Weights.withDensity(probabilities, zero, density));
    }
    EntryTable tilted = table.withDensity(zero, density);
    return new Alphabet(symbols, tilted.average(), parts, labels, tilted);
  }

  /** Adds zero as the first symbol, and gives every entry this density. */
  private Alphabet thinned(double density) {
    EntryTable wider = table == null ? null : table.thinned(density);
    double[] weights = wider == null ? Weights.thinned(probabilities, density) : wider.average();
    return new Alphabet(Weights.afterZeros(parts, symbols), weights, parts, Labels.NONE, wider);
  }

  /** The same symbols and labels with other probabilities, the same at every entry. */
  public Alphabet withProbabilities(double... newProbabilities) {
    return new Alphabet(symbols, newProbabilities, parts, labels);
  }

  /**
   * The same alphabet with labels of your own. Its size M must be a power of 2.
   *
   * @param words each of 0 to M − 1 once, in the order of the symbols. The highest bit comes first,
   *     so among 8 symbols {@code 0b110} stands for the bits 1, 1, 0
   */
  public Alphabet withLabels(int... words) {
    return new Alphabet(symbols, probabilities, parts, Labels.own(words, size()), table);
  }

  /** Whether each symbol stands for bits. */
  public boolean hasLabels() {
    return labels.width() > 0;
  }

  /**
   * The number of bits in a label, log₂ M.
   *
   * @throws IllegalStateException if the alphabet has no labels
   */
  public int bitsPerSymbol() {
    if (!hasLabels()) {
      throw new IllegalStateException(
          Text.format(
              "this alphabet of %d symbols has no labels, so it carries no bits. Prior.qam, psk and"
                  + " pam label 2, 4, 8, … symbols with no added zero, and withLabels gives your own",
              size()));
    }
    return labels.width();
  }

  /**
   * The bits, 0 or 1, that a signal stands for: log₂ M for its first entry, then for its second,
   * and so on. Each entry must be a symbol; {@link #nearest} makes it one.
   *
   * @throws IllegalStateException if the alphabet has no labels
   */
  public int[] bits(double[] signal) {
    int width = bitsPerSymbol();
    int entries = Checks.finite("symbols", checked(signal)).length / parts;
    int[] bits = new int[Math.multiplyExact(width, entries)];
    for (int w = 0; w < entries; w++) {
      int s = indexOf(signal[parts * w], isComplex() ? signal[2 * w + 1] : 0);
      if (s < 0) {
        throw Checks.refusal(
            "entry %d is %s, which is no symbol of the alphabet: decide it with nearest(…) first",
            w, Text.entry(signal, w, parts));
      }
      labels.write(s, bits, width * w);
    }
    return bits;
  }

  /** Step 4 of Algorithm 1: element [s][w] is the posterior probability of symbol s at entry w. */
  public double[][] posterior(double[] mu, double[] eta) {
    return denoiser.responsibilities(whole(mu), Checks.length("η", eta, mu.length));
  }

  /** Replaces each entry by the nearest symbol whose probability is above 0. */
  public double[] nearest(double[] values) {
    double[] decided = new double[Checks.finite("values", whole(values)).length];
    for (int i = 0; i < values.length; i += parts) {
      int best = -1;
      for (int s = 0; s < size(); s++) {
        if (probabilityAt(i / parts, s) > 0
            && (best < 0 || distance(values, i, s) < distance(values, i, best))) {
          best = s;
        }
      }
      System.arraycopy(symbols, parts * best, decided, i, parts);
    }
    return ComplexArrays.marked(decided, isComplex());
  }

  /** Symbol s as text, such as "-1" or "0.5+1i". */
  public String label(int s) {
    return Text.entry(symbols, s, parts);
  }

  @Override
  public void denoise(double[] mu, double[] eta, double[] mean, double[] variance) {
    checkLengths(whole(mu), eta, mean, variance);
    if (ternary != null) {
      KERNELS.denoiseTernary(ternary, mu, eta, mean, variance);
    } else if (levels != null) {
      KERNELS.denoiseLevels(levels, mu, eta, mean, variance, null);
    } else {
      denoiser.denoise(mu, eta, mean, variance, null);
    }
  }

  @Override
  public void denoise(
      double[] mu, double[] eta, double[] mean, double[] variance, double[] evidence) {
    checkLengths(whole(mu), eta, mean, variance);
    Checks.length("evidence", evidence, mu.length / parts);
    if (levels != null && parts == 1) {
      KERNELS.denoiseLevels(levels, mu, eta, mean, variance, evidence);
    } else {
      denoiser.denoise(mu, eta, mean, variance, evidence);
    }
  }

  @Override
  public double[] draw(int entries, RandomGenerator random) {
    double[] signal = Memory.array(Checks.positive("the number of entries", entries), parts);
    whole(signal);
    for (int i = 0; i < signal.length; i += parts) {
      int s = Weights.draw(at(i / parts), random);
      signal[i] = symbols[parts * s];
      signal[i + parts - 1] = symbols[parts * s + parts - 1];
    }
    return ComplexArrays.marked(signal, isComplex());
  }

  @Override
  public double[] drawSparse(int entries, int nonZeros, RandomGenerator random) {
    Checks.require(nonZeros == 0 || density() > 0, "the prior draws nothing but zeros");
    if (table != null) {
      double density = (double) Checks.sparsity(nonZeros, entries) / entries;
      return SparseSignals.byRejection(withDensity(density), entries, nonZeros, random);
    }
    return ComplexArrays.marked(
        SparseSignals.draw(nonZeros == 0 ? this : withDensity(1), entries, nonZeros, random),
        isComplex());
  }

  /** Learns the probabilities. A symbol of probability 0 keeps it. */
  @Override
  public Alphabet learn(double[] mu, double[] eta) {
    return learn(mu, eta, allAlike(mu), false);
  }

  @Override
  Alphabet learn(double[] mu, double[] eta, double[] weights, boolean shape) {
    Checks.require(
        table == null,
        "a prior from perEntry cannot be learned, because each entry is seen only once: leave out learnPrior()");
    return withProbabilities(Weights.average(posterior(mu, eta), weights));
  }

  @Override
  public double power() {
    return table == null ? super.power() : withProbabilities(probabilities).power();
  }

  @Override
  public boolean isComplex() {
    return parts == 2;
  }

  @Override
  public String toString() {
    String end = "}" + labels.suffix() + (table == null ? "" : table);
    return IntStream.range(0, size())
        .mapToObj(s -> label(s) + ": " + Text.exact(probabilities[s]))
        .collect(Collectors.joining(", ", "Alphabet{", end));
  }

  private double[] checked(double[] vector) {
    Checks.require(vector.length % parts == 0, "a complex vector needs an even number of values");
    return vector;
  }

  /** Checks that the vector has the table's entries, once or for each of several snapshots. */
  private double[] whole(double[] vector) {
    int entries = checked(vector).length / parts;
    if (table != null) {
      Checks.require(
          entries % table.entries() == 0,
          "the prior has probabilities for %d entries, but the signal has %d",
          table.entries(),
          entries);
    }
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

  /** The same symbols in the same order, with the same probabilities and labels. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Alphabet that
        && Arrays.equals(symbols, that.symbols)
        && Arrays.equals(probabilities, that.probabilities)
        && labels.equals(that.labels)
        && Objects.equals(table, that.table);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(symbols) + Arrays.hashCode(probabilities);
  }
}
