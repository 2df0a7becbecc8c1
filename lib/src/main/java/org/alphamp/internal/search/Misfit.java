package org.alphamp.internal.search;

/** The quadratic ‖v − Ψx‖², with G = ΨᵀΨ. */
public interface Misfit {
  /** Its value at x. */
  double at(double[] x);

  /** Ψᵀ(v − Ψx), the way down, as a new array. */
  double[] pull(double[] x);

  /** Row i of G, which must not be changed. */
  double[] gramRow(int i);

  /** Gᵢᵢ. */
  double gramDiagonal(int i);
}
