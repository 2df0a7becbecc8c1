package org.alphamp.prior;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.ComplexArrays;
import org.alphamp.internal.Identity;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Memory;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.kernel.DirectOdds;
import org.alphamp.internal.kernel.Odds;

/**
 * A signal whose non-zeros lie where a support puts them, and are independent draws from a slab.
 * {@link Prior#sparse(Support, Prior)} makes one. If the slab is an alphabet, a recovery has
 * symbols and their probabilities, in the order of {@link #independent}.
 */
public final class SparsePrior implements Prior {
  /** Of the evidence that a support of the user's own is shown. Derived: e³⁰⁰ can be squared. */
  private static final double SUREST = 300;

  /** The draws in which a pattern with K non-zeros is sought. Tuned for time. */
  private static final int MOST_DRAWS = 100_000;

  private final Support support;
  private final SpikeAndSlab slab;
  private final SpikeAndSlab independent;
  private final boolean own;

  SparsePrior(Support support, SpikeAndSlab slab) {
    Checks.require(
        slab.density() > 1 - 1e-12,
        "a slab is never zero, because the support places the zeros: use withDensity(1) on %s",
        slab);
    Checks.positive("the period of the support", support.period());
    Checks.require(
        !(slab instanceof Alphabet symbols && symbols.entries().isPresent()),
        "a slab is the same at every entry, and so cannot come from perEntry");
    this.support = support;
    this.slab = slab;
    independent = slab.withDensity(Blocks.checked(support.density()));
    own = Identity.of(support).equals(Identity.OWN_CODE);
  }

  /** Where the non-zeros lie. */
  public Support support() {
    return support;
  }

  /** The distribution of a non-zero. */
  public SpikeAndSlab slab() {
    return slab;
  }

  /** The prior of independent entries that has the same slab and density. */
  public SpikeAndSlab independent() {
    return independent;
  }

  /** {@link Support#logOdds}, with a check of the signal's length and of the answer. */
  public double[] logOdds(double[] evidence) {
    whole(evidence.length);
    if (!own) {
      return support.logOdds(evidence);
    }
    double[] odds =
        support.logOdds(Vectors.map(evidence, log -> Math.max(-SUREST, Math.min(SUREST, log))));
    Checks.require(
        Arrays.stream(odds).noneMatch(Double::isNaN)
            || Arrays.stream(evidence).anyMatch(Double::isNaN),
        "the support's logOdds gave NaN");
    return Checks.length("the array from the support's logOdds", odds.clone(), evidence.length);
  }

  private int whole(int entries) {
    if (entries % support.period() != 0) {
      throw Checks.refusal(
          "a signal of %d entries does not divide into the parts of %d that its support has",
          entries, support.period());
    }
    return entries;
  }

  @Override
  public void denoise(double[] mu, double[] eta, double[] mean, double[] variance) {
    double[] evidence = evidence(mu, eta, mean, variance);
    double[] odds =
        DirectOdds.of(support, this::logOdds).odds(evidence, new double[whole(evidence.length)]);
    Odds.weigh(odds, parts(), mean, variance);
  }

  private double[] evidence(double[] mu, double[] eta, double[] mean, double[] variance) {
    double[] evidence = new double[mu.length / parts()];
    slab.denoise(mu, eta, mean, variance, evidence);
    return evidence;
  }

  /** Of an entry of which nothing else is known. */
  @Override
  public Moments denoise(double mu, double eta) {
    return independent.denoise(mu, eta);
  }

  @Override
  public double[] draw(int entries, RandomGenerator random) {
    double[] signal =
        Memory.array(whole(Checks.positive("the number of entries", entries)), parts());
    return filled(signal, places(entries, random), random);
  }

  /** Patterns are drawn until one has K non-zeros. */
  @Override
  public double[] drawSparse(int entries, int nonZeros, RandomGenerator random) {
    Checks.sparsity(nonZeros, whole(Checks.positive("the number of entries", entries)));
    for (int n = 0; n < MOST_DRAWS; n++) {
      Interrupts.poll();
      int[] places = places(entries, random);
      if (places.length == nonZeros) {
        return filled(Memory.array(entries, parts()), places, random);
      }
    }
    throw Checks.refusal(
        "the support seldom or never gives %d non-zeros among %d entries: leave K out",
        nonZeros, entries);
  }

  private int[] places(int entries, RandomGenerator random) {
    boolean[] active = support.draw(entries, random);
    Checks.require(
        active.length == entries, "the support drew %d entries, not %d", active.length, entries);
    return IntStream.range(0, entries).filter(w -> active[w]).toArray();
  }

  private double[] filled(double[] signal, int[] places, RandomGenerator random) {
    int[] unknowns = Vectors.unknowns(places, parts());
    double[] values = places.length == 0 ? signal : slab.draw(places.length, random);
    for (int i = 0; i < unknowns.length; i++) {
      signal[unknowns[i]] = values[i];
    }
    return ComplexArrays.marked(signal, isComplex());
  }

  /** Learns the support, and the probabilities within the slab. */
  @Override
  public SparsePrior learn(double[] mu, double[] eta) {
    return learn(mu, eta, false);
  }

  @Override
  public SparsePrior learnShape(double[] mu, double[] eta) {
    return learn(mu, eta, true);
  }

  private SparsePrior learn(double[] mu, double[] eta, boolean shape) {
    double[] evidence = evidence(mu, eta, new double[mu.length], new double[mu.length]);
    double[] active = Vectors.map(logOdds(evidence), Odds::probability);
    return KERNELS.sum(active) > 1e-9
        ? new SparsePrior(support.learn(evidence), slab.learn(mu, eta, active, shape))
        : this;
  }

  private int parts() {
    return isComplex() ? 2 : 1;
  }

  @Override
  public boolean isComplex() {
    return slab.isComplex();
  }

  @Override
  public double power() {
    return independent.power();
  }

  @Override
  public String toString() {
    return "Sparse{" + Identity.of(support) + ", " + slab + "}";
  }
}
