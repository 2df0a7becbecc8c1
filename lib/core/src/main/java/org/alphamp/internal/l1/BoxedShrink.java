package org.alphamp.internal.l1;

/**
 * The soft threshold of {@link L1Norm} within a box, and its derivative. An entry with the proximal
 * step s becomes x = clip(t·s·u), where t = ρ/(1 + ρ) and ρ = ‖x‖/s.
 *
 * @param steps in which the parts of an entry have the same. The caller changes them between calls
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record BoxedShrink(L1Norm l1, Box box, double[] steps) {

  /** Turns u into x, in place. */
  void apply(double[] u) {
    double[] sizes = l1.sizes(u);
    for (int entry = 0; entry < sizes.length; entry++) {
      double t = sizes[entry] > 1 ? 1 - 1 / sizes[entry] : 0;
      if (l1.group() > 1
          && steps[l1.place(entry, 0)] > 0
          && isClipped(u, entry, Math.max(t, 1e-30))) {
        t = share(u, entry);
      }
      for (int j = 0; j < l1.group(); j++) {
        int i = l1.place(entry, j);
        u[i] = box.clip(t * steps[i] * u[i] + 0.0); // never −0
      }
    }
  }

  private boolean isClipped(double[] u, int entry, double t) {
    for (int j = 0; j < l1.group(); j++) {
      int i = l1.place(entry, j);
      if (box.blocks(t * steps[i] * u[i], -1) || box.blocks(t * steps[i] * u[i], 1)) {
        return true;
      }
    }
    return false;
  }

  /** The t at which ρ·(1 − t) = t, by bisection, or 0 if the left side is always the smaller. */
  private double share(double[] u, int entry) {
    double low = 0;
    double high = 1;
    for (int round = 0; round < 53; round++) {
      double t = (low + high) / 2;
      double square = 0;
      for (int j = 0; j < l1.group(); j++) {
        int i = l1.place(entry, j);
        double part = box.clip(t * steps[i] * u[i]) / steps[i];
        square += part * part;
      }
      boolean below = Math.sqrt(square) * (1 - t) > t;
      low = below ? t : low;
      high = below ? high : t;
    }
    return low;
  }

  /** Multiplies d, in place, by the derivative of x in u. A part on a bound does not move. */
  void differentiate(double[] x, double[] d) {
    double[] sizes = l1.sizes(x);
    for (int entry = 0; entry < sizes.length; entry++) {
      double s = steps[l1.place(entry, 0)];
      double rho = s > 0 ? sizes[entry] / s : 0;
      double t = rho / (1 + rho);
      double held = 0; // the square of the parts on a bound
      double along = 0;
      for (int j = 0; rho > 0 && j < l1.group(); j++) {
        int i = l1.place(entry, j);
        held += isFree(x[i]) ? 0 : x[i] / s * (x[i] / s);
        along += isFree(x[i]) ? x[i] / s * d[i] : 0;
      }
      double radial = rho > 0 ? t * along / (rho * rho * rho + held) : 0;
      for (int j = 0; j < l1.group(); j++) {
        int i = l1.place(entry, j);
        d[i] = isFree(x[i]) ? s * t * d[i] + radial * x[i] : 0;
      }
    }
  }

  private boolean isFree(double value) {
    return value > box.low() && value < box.high();
  }
}
