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
          random.fillGaussian(row);
          for (int i = 0; i < row.length; i++) {
            row[i] *= deviation;
          }
          if (transmit > 0) {
            follow(row, 2, row, transmit);
          }
          if (receive > 0) {
            if (r > 0) {
              follow(row, 0, above[0], receive);
            }
            above[0] = row.clone();
          }
        });
  }

  /** Mixes into each value the one that stands so many places earlier in the leader. */
  private static void follow(double[] values, int lag, double[] leader, double rho) {
    double fresh = Math.sqrt(1 - rho * rho);
    for (int i = lag; i < values.length; i++) {
      values[i] = rho * leader[i - lag] + fresh * values[i];
    }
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
