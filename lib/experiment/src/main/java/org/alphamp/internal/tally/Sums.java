package org.alphamp.internal.tally;

import java.io.Serializable;

/** The sum of one quantity over trials, the sum of its squares, and its largest value. */
public record Sums(double total, double squares, double worst) implements Serializable {
  public static Sums of(double value) {
    return new Sums(value, value * value, value);
  }

  public Sums plus(Sums other) {
    return new Sums(total + other.total, squares + other.squares, Math.max(worst, other.worst));
  }

  /**
   * How many equal trials would give a total as precise as this one. Trials that add 0 do not
   * count.
   */
  public double effectiveTrials() {
    return total == 0 ? 0 : squares < Double.MIN_NORMAL ? 1 : total / squares * total;
  }

  /**
   * The standard error of the mean over so many trials, as a share of that mean; NaN if that is 0.
   */
  public double relativeError(long trials) {
    return total == 0 || trials < 2
        ? Double.NaN
        : Math.sqrt(Math.max(0, trials / effectiveTrials() - 1) / (trials - 1));
  }

  /**
   * Whether one trial carries over a tenth of the total. Then the standard error cannot be trusted.
   */
  public boolean heavy() {
    return total > 0 && (worst > 0.1 * total || squares < Double.MIN_NORMAL);
  }
}
