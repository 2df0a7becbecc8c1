package org.alphamp.internal.model;

import java.util.Arrays;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;
import org.alphamp.matrix.MeasurementMatrix;

/**
 * Holds measurements against the shape of their matrix, and names the likely cause of a mismatch.
 */
public final class MeasurementChecks {
  private MeasurementChecks() {}

  /** Refuses a v that does not fit the form in which Ψ measures the signal. */
  public static void check(String name, double[] v, MeasurementMatrix form, MeasurementMatrix psi) {
    if (v.length != form.rows()) {
      throw Checks.refusal(
          "%s has %d entries, but the matrix has %d rows%s",
          name, v.length, form.rows(), hint(form, psi, v.length));
    }
    Checks.finite(name, v);
  }

  /** The columns of a matrix of measurements, or its rows if only those have the right length. */
  public static double[][] snapshots(MeasurementMatrix all, int length) {
    int parts = all.isComplex() ? 2 : 1;
    boolean byRows = all.rows() != length && all.columns() == length;
    Checks.require(
        byRows || all.rows() == length,
        "each snapshot must have %d real values, but the matrix of snapshots has %d in a column and %d in a row",
        length,
        all.rows(),
        all.columns());
    double[][] rows = all.toArray();
    double[][] snapshots = new double[(byRows ? all.rows() : all.columns()) / parts][length];
    for (int l = 0; l < snapshots.length; l++) {
      for (int r = 0; r < length; r++) {
        // In the real form, the first of a complex value's two columns holds its two parts.
        snapshots[l][r] = byRows ? rows[parts * l + r % parts][r - r % parts] : rows[r][parts * l];
      }
    }
    return snapshots;
  }

  private static String hint(MeasurementMatrix matrix, MeasurementMatrix psi, int length) {
    int apart = Math.abs(length - matrix.rows());
    if (apart == 1 || (apart == 2 && (psi.isComplex() || matrix.isComplex()))) {
      return Text.format(
          ". If %s came from a file whose header is numbers, such as 0, 1, 2, that was read as data: read it with TextFormat.detect().header(true)%s",
          length > matrix.rows() ? "v" : "the matrix",
          length == matrix.columns() ? ". Or is the matrix transposed?" : "");
    }
    if (length == matrix.columns()) {
      return ". It has that many columns: is it transposed?";
    }
    if (length == 2 * matrix.rows()) {
      return ". If v is complex, the prior or the matrix must be so too";
    }
    return 2 * length == matrix.rows()
        ? ". If the problem is complex, v needs both parts of each value"
        : "";
  }

  /**
   * Checks a user's posterior, by entry and symbol, and gives it by symbol and entry, normalised.
   */
  public static double[][] posterior(Model model, double[][] rows) {
    Checks.require(
        model.hasAlphabet(), "a posterior over symbols needs an alphabet, not %s", model.prior());
    int entries = model.snapshots() * model.entries();
    Checks.require(
        rows.length == entries,
        "the posterior has %d rows, but needs one for each of the %d entries",
        rows.length,
        entries);
    double[][] table = new double[model.alphabet().size()][entries];
    for (int w = 0; w < entries; w++) {
      double[] row = Checks.length("row " + w + " of the posterior", rows[w], table.length);
      double total = Arrays.stream(row).sum();
      if (!(total > 0 && Double.isFinite(total) && Arrays.stream(row).allMatch(p -> p >= 0))) {
        throw Checks.refusal(
            "row %d of the posterior must be finite, not negative and not all zero, but is %s",
            w, Arrays.toString(row));
      }
      for (int s = 0; s < table.length; s++) {
        table[s][w] = row[s] / total;
      }
    }
    return table;
  }
}
