package org.alphamp.internal.passing;

/** The messages of Algorithm 1 from each entry to each measurement. At first, all are the prior. */
public interface Edges {
  /** Steps 2 and 3 over all rows. It gives the μ of each entry, with no measurement left out. */
  double[] pass();
}
