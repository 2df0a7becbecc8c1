package org.alphamp.internal;

/** A real distribution that can give values to stand for it, with weights that sum to 1. */
public interface Quadrature {
  /** Takes those. */
  interface Nodes {
    void add(double value, double weight);
  }

  /** Gives none if the distribution is the user's own. */
  void nodes(Nodes nodes);
}
