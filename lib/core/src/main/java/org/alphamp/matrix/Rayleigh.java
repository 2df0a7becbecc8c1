package org.alphamp.matrix;

import org.alphamp.internal.Checks;
import org.alphamp.internal.Rng;
import org.alphamp.internal.Text;

/**
 * Rayleigh fading in the Kronecker model, H = A·G·Bᵀ. The entries of G are independent CN(0, 1/R).
 * A and B are the Cholesky factors of matrices with entries ρ^|i − j|. Multiplying by such a factor
 * is the recursion y₀ = x₀, yᵢ = ρ·yᵢ₋₁ + √(1 − ρ²)·xᵢ, so neither is formed.
 *
 * @param receive ρ between neighbouring rows
 * @param transmit ρ between neighbouring columns
 */
record Rayleigh(double receive, double transmit) implements MatrixFamily {
  Rayleigh {
    receive = Checks.fraction("the correlation at the receiver", receive) + 0.0;
    transmit = Checks.fraction("the correlation at the transmitter", transmit) + 0.0;
  }

  @Override
  public MeasurementMatrix draw(int rows, int columns, long seed) {
    Rng random = Rng.of(seed, -1);
    double deviation = Math.sqrt(0.5 / rows);
    double[][] above = new double[1][];
    return DenseMatrix.of(
        true,
        rows,
        columns,
        false,
        (row, r) -> {
          drawRow(row, deviation, random);
          if (receive > 0 && r == 0) {
            above[0] = row.clone();
          } else if (receive > 0) {
            follow(row, above[0]);
          }
        });
  }

  /** One row of G·Bᵀ. */
  private void drawRow(double[] row, double deviation, Rng random) {
    double fresh = Math.sqrt(1 - transmit * transmit) * deviation;
    double re = 0;
    double im = 0;
    for (int i = 0; i < row.length; i += 2) {
      double scale = i == 0 ? deviation : fresh;
      re = transmit * re + scale * random.nextGaussian();
      im = transmit * im + scale * random.nextGaussian();
      row[i] = re;
      row[i + 1] = im;
    }
  }

  /** Mixes the row above into this one, which then takes its place. */
  private void follow(double[] row, double[] above) {
    double fresh = Math.sqrt(1 - receive * receive);
    for (int i = 0; i < row.length; i++) {
      row[i] = receive * above[i] + fresh * row[i];
    }
    System.arraycopy(row, 0, above, 0, row.length);
  }

  @Override
  public String name() {
    if (receive != transmit) {
      return Text.format(
          "Rayleigh (receive correlation %s, transmit %s)",
          Text.exact(receive), Text.exact(transmit));
    }
    return receive == 0 ? "Rayleigh" : "Rayleigh (correlation " + Text.exact(receive) + ")";
  }

  @Override
  public String toString() {
    return name();
  }
}
