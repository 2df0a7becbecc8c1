package org.alphamp.internal.results;

/** The sum of one quantity over trials, the sum of its squares, and its largest value. */
public record Sums(double total, double squares, double worst) {
  public static Sums of(double value) {
    return new Sums(value, value * value, value);
  }

  Sums plus(Sums other) {
    return new Sums(total + other.total, squares + other.squares, Math.max(worst, other.worst));
  }
}
