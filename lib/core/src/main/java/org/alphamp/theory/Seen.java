package org.alphamp.theory;

/**
 * The state of the recursion. Through a unit column an entry is seen as μ = gain·b + N(0, actual),
 * and the solver takes that for b + N(0, believed). A solver that is right about everything has a
 * gain of 1, and believes the actual variance.
 */
record Seen(double gain, double actual, double believed) {
  /** Before any measurement. */
  static final Seen NOTHING = new Seen(0, 0, Double.POSITIVE_INFINITY);

  static Seen matched(double eta) {
    return Double.isInfinite(eta) ? NOTHING : new Seen(1, eta, eta);
  }

  /** The variance of the noise, on the scale of b. */
  double eta() {
    return gain == 0 ? Double.POSITIVE_INFINITY : actual / (gain * gain);
  }
}
