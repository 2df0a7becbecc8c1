package org.alphamp.prior;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Crc;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The probabilities of an alphabet that differ from entry to entry.
 *
 * @param rows a distribution over the symbols for each entry
 */
@SuppressWarnings("ArrayRecordComponent") // compared by content
record EntryTable(double[][] rows) {

  static EntryTable checked(double[][] rows, int symbols) {
    Checks.require(
        rows.length > 0, "perEntry needs a row of probabilities for each entry, but has none");
    double[][] copy = new double[rows.length][];
    for (int w = 0; w < rows.length; w++) {
      Checks.require(rows[w] != null, "the probabilities of entry %d are null", w);
      copy[w] = Weights.checked("probabilities of entry " + w, rows[w], symbols);
    }
    return new EntryTable(copy);
  }

  int entries() {
    return rows.length;
  }

  /** Beyond the last entry the table starts again, for the next snapshot. */
  double[] row(int entry) {
    return rows[entry % rows.length];
  }

  boolean varies() {
    return Arrays.stream(rows).anyMatch(row -> !Arrays.equals(row, rows[0]));
  }

  double[] average() {
    return Vectors.of(
        rows[0].length,
        s -> Math.min(1, Arrays.stream(rows).mapToDouble(row -> row[s]).sum() / rows.length));
  }

  /** The same entries with a new first symbol, zero, of probability 1 − density. */
  EntryTable thinned(double density) {
    return new EntryTable(
        Arrays.stream(rows).map(row -> Weights.thinned(row, density)).toArray(double[][]::new));
  }

  /**
   * Multiplies every entry's odds of being non-zero by the one factor that gives this mean density.
   * That leaves the distribution of the signals with K non-zeros as it is, and certain entries too.
   */
  EntryTable withDensity(int zero, double density) {
    double[] odds = new double[rows.length];
    for (int w = 0; w < odds.length; w++) {
      double[] row = rows[w];
      double active = IntStream.range(0, row.length).mapToDouble(s -> s == zero ? 0 : row[s]).sum();
      odds[w] = StrictMath.log(active) - StrictMath.log(row[zero]);
    }
    double wanted = Checks.fraction("the density", density) * rows.length;
    long least = Arrays.stream(rows).filter(row -> row[zero] == 0).count();
    long most = Arrays.stream(odds).filter(log -> log > Double.NEGATIVE_INFINITY).count();
    Checks.require(
        wanted > least - 1e-6 && wanted < most + 1e-6,
        "these probabilities allow from %d to %d non-zeros, not %s",
        least,
        most,
        Text.number(wanted));
    double low = -800;
    double high = 800;
    while (high - low > 1e-12) {
      double middle = (low + high) / 2;
      boolean tooFew = Arrays.stream(odds).map(log -> chance(log + middle)).sum() < wanted;
      low = tooFew ? middle : low;
      high = tooFew ? high : middle;
    }
    double[][] tilted = new double[rows.length][];
    for (int w = 0; w < rows.length; w++) {
      tilted[w] = Weights.withDensity(rows[w], zero, chance(odds[w] + low));
    }
    return new EntryTable(tilted);
  }

  private static double chance(double logOdds) {
    return 1 / (1 + StrictMath.exp(-logOdds));
  }

  /** Tells tables apart in a results file. */
  @Override
  public String toString() {
    Crc sum = new Crc();
    Arrays.stream(rows).forEach(sum::add);
    return Text.format(" on average over %d entries (checksum %08x)", rows.length, sum.value());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof EntryTable that && Arrays.deepEquals(rows, that.rows);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(rows);
  }
}
