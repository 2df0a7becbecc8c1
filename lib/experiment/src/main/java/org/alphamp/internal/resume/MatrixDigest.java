package org.alphamp.internal.resume;

import java.util.Arrays;
import org.alphamp.internal.Crc;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Rng;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.algebra.Stored;
import org.alphamp.internal.trial.TrialSource;
import org.alphamp.matrix.MeasurementMatrix;

/**
 * A checksum of the matrices that a fixed or own family gives to the first trials. A {@link
 * Fingerprint} sees only the columns that those signals use, and only to nine digits.
 */
public final class MatrixDigest {
  /**
   * The most multiplications that may go into the rows of a matrix that is not stored. Tuned, and
   * fixed since: saved checksums depend on it.
   */
  private static final double BUDGET = 1e8;

  private MatrixDigest() {}

  /** Empty for the library's families, whose names say all. */
  @SuppressWarnings("ReferenceEquality") // a fixed matrix is read once
  public static String of(TrialSource scenario, long seed) {
    if (!scenario.hasOwnMatrix()) {
      return "";
    }
    Crc all = new Crc();
    MeasurementMatrix last = null;
    long checksum = 0;
    for (int n = 0; n < Fingerprint.TRIALS; n++) {
      MeasurementMatrix psi = scenario.drawMatrix(Rng.of(seed, n));
      checksum = psi == last ? checksum : checksum(psi);
      all.add((double) checksum);
      last = psi;
    }
    return Text.format("%08x", all.value());
  }

  /** Of every bit of every entry, or else of a product in which every entry has a part. */
  private static long checksum(MeasurementMatrix psi) {
    Crc crc = new Crc();
    double entries = (double) psi.rows() * psi.columns();
    boolean dense = psi instanceof Stored stored && stored.held() >= entries;
    if (dense || entries * psi.rows() <= BUDGET) {
      for (int r = 0; r < psi.rows(); r++) {
        Interrupts.poll();
        add(crc, psi.row(r));
      }
    } else {
      double[] probe = new double[psi.columns()];
      Rng random = Rng.of(0, 0);
      // Sums of whole numbers round alike on every processor.
      Arrays.setAll(probe, w -> (1.0 + random.nextInt(1 << 20)) * (1 - 2 * random.nextInt(2)));
      add(crc, psi.apply(probe));
    }
    return crc.value();
  }

  private static void add(Crc crc, double[] values) {
    crc.add(Vectors.map(values, value -> value + 0.0)); // −0 is 0
  }
}
