package org.alphamp.prior;

import java.util.random.RandomGenerator;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;

/**
 * Where the non-zero entries of a signal lie, which are also called active. {@link
 * Prior#sparse(Support, Prior)} joins it with a slab, the distribution of their values. Three
 * methods make one of your own. It must be safe to call from several threads.
 */
public interface Support {
  /** Each entry is active by itself, with this probability. */
  static Support independent(double density) {
    return blocks(density, 1);
  }

  /** Blocks of so many entries are active as a whole, each with this probability. */
  static Support blocks(double density, int size) {
    return new Blocks(Blocks.checked(density), Checks.positive("the size of a block", size));
  }

  /**
   * Runs of active entries, from a stationary Markov chain. A run ends after each of its entries
   * with the probability 1/length.
   *
   * @param density the probability that an entry is active. It must be below length/(length + 1),
   *     to leave room for a zero between two runs
   * @param length the mean length of a run
   */
  static Support markov(double density, double length) {
    Checks.require(
        Checks.finite("the mean length of a run", length) >= 1,
        "the mean length of a run must be at least 1, but is %s",
        length);
    Checks.require(
        Blocks.checked(density) < length / (length + 1),
        "runs of the mean length %s, with a zero between them, need a density below %s, not %s",
        length,
        Text.number(length / (length + 1)),
        density);
    return new Markov(density, length);
  }

  /**
   * Exactly one active entry in each section of so many, as in a sparse superposition code or in
   * index modulation.
   */
  static Support onePer(int size) {
    Checks.require(size >= 2, "a section needs at least 2 entries, not %d", size);
    return new Sections(size);
  }

  /** The mean probability that an entry is active. It lies strictly between 0 and 1. */
  double density();

  /**
   * The posterior log-odds that each entry of a whole signal is active, in a new array. They may be
   * infinite.
   *
   * @param evidence each entry's own log-likelihood ratio ln p(μ | active) − ln p(μ | zero), which
   *     must not be changed. For a support of your own it is clipped at ±300
   */
  double[] logOdds(double[] evidence);

  /** Which entries are active. All randomness must come from the generator. */
  boolean[] draw(int entries, RandomGenerator random);

  /** The number of entries of a signal must be a multiple of this. */
  default int period() {
    return 1;
  }

  /**
   * One step of expectation-maximisation: a support of the same kind that explains the evidence
   * better. By default there is nothing to learn.
   */
  default Support learn(double[] evidence) {
    return this;
  }
}
