package org.alphamp.internal.search;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.posterior.Beliefs;
import org.alphamp.internal.posterior.ExactlyK;
import org.alphamp.internal.reduction.CentredQuadratic;
import org.jspecify.annotations.Nullable;

/** The distinct signals that a search has met, and the posterior that they stand for. */
final class CandidateList {
  // Both are tuned for speed.
  private static final int BATCH = 1 << 14; // probabilities that are worked out at once

  private static final double VOTING = 14; // a signal this far above the best in energy has no say

  private final CentredQuadratic quadratic;
  private final SymbolCoding coding;
  private final Set<Candidate> met = new LinkedHashSet<>();
  private @Nullable Candidate best;

  CandidateList(CentredQuadratic quadratic, SymbolCoding coding) {
    this.quadratic = quadratic;
    this.coding = coding;
  }

  CandidateList copy() {
    CandidateList copy = new CandidateList(quadratic, coding);
    met.forEach(copy::add);
    return copy;
  }

  void add(Candidate candidate) {
    if (met.add(candidate) && (best == null || energy(candidate) < energy(best))) {
      best = candidate;
    }
  }

  Candidate best() {
    if (best == null) {
      throw new IllegalArgumentException(
          "the prior allows no signal with K non-zeros: " + quadratic.model);
    }
    return best;
  }

  /** σ² as told, or else as this signal leaves it. */
  double noise(Candidate candidate) {
    return Math.max(
        quadratic.leastNoise(),
        quadratic.model.noiseVariance().orElse(candidate.misfit() / quadratic.rows()));
  }

  /** −log posterior. An unknown σ² is integrated out, under a prior that favours no scale. */
  double energy(Candidate candidate) {
    double noise = noise(candidate);
    return quadratic.model.noiseVariance().isPresent()
        ? candidate.energy(noise)
        : quadratic.rows() * Math.log(noise) / 2 + candidate.cost();
  }

  /** The posterior. Its logarithms are only as good as its probabilities. */
  Belief belief() {
    Model model = quadratic.model.withLearnedNoise(best().misfit() / quadratic.rows());
    return Beliefs.ofPosterior(model, posterior())
        .withLikeliest(model.signal(coding.indices(best().levels())));
  }

  /** ln Σ exp(−energy) over the list, under this σ². */
  double logMass(double noise) {
    double least = energy(best());
    double sum = within(VOTING).stream().mapToDouble(one -> Math.exp(least - energy(one))).sum();
    return Math.log(sum) - best().energy(noise);
  }

  /** The signals whose energy is within this much of the best one's. */
  private List<Candidate> within(double gap) {
    double least = energy(best());
    return met.stream().filter(candidate -> energy(candidate) < least + gap).toList();
  }

  /**
   * Each signal votes with its own weight, and not for its own symbol alone: it gives each entry
   * the posterior that holds if the rest of that signal is right. That is exact if the list is
   * complete, and also if the entries do not interfere.
   */
  private double[][] posterior() {
    int entries = quadratic.model.entries();
    double least = energy(best());
    List<Candidate> voters = within(VOTING);
    double[] descent = quadratic.negativeGradient(coding.choices.vector(best().levels()));
    double[][] sums = new double[coding.alphabet.size()][entries];
    int batch = Math.max(1, BATCH / (entries * sums.length));
    for (int from = 0; from < voters.size(); from += batch) {
      Interrupts.poll();
      vote(voters.subList(from, Math.min(voters.size(), from + batch)), least, descent, sums);
    }
    double total = Arrays.stream(sums).mapToDouble(row -> row[0]).sum();
    for (double[] row : sums) {
      Arrays.setAll(row, w -> Math.min(1, row[w] / total));
    }
    return sums;
  }

  private void vote(List<Candidate> voters, double least, double[] atBest, double[][] sums) {
    int entries = sums[0].length;
    double[] mu = new double[voters.size() * quadratic.size];
    double[] eta = new double[mu.length];
    for (int c = 0; c < voters.size(); c++) {
      evidence(voters.get(c), atBest, mu, eta, c * quadratic.size);
    }
    double[][] given = coding.alphabet.posterior(mu, eta);
    for (int c = 0; c < voters.size(); c++) {
      double weight = Math.exp(least - energy(voters.get(c)));
      if (coding.choices.nonZeros() >= 0) {
        keepTheCount(voters.get(c), given, c * entries);
      }
      for (int s = 0; s < sums.length; s++) {
        double[] sum = sums[s];
        double[] row = given[s];
        for (int w = 0; w < entries; w++) {
          sum[w] += weight * row[c * entries + w];
        }
      }
    }
  }

  /** Given the rest of a signal, each entry is seen as μ = b + N(0, η). */
  private void evidence(Candidate candidate, double[] atBest, double[] mu, double[] eta, int at) {
    double[] x = coding.choices.vector(candidate.levels());
    double[] descent = atBest.clone();
    int parts = coding.choices.parts();
    int[] held = best().levels();
    for (int node = 0; node < held.length; node++) {
      for (int part = 0; part < parts && candidate.levels()[node] != held[node]; part++) {
        int i = parts * node + part;
        double step = coding.choices.values()[parts * held[node] + part] - x[i];
        KERNELS.combine(1, descent, step, quadratic.gram()[i], descent);
      }
    }
    double noise = noise(candidate);
    for (int i = 0; i < x.length; i++) {
      double gain = 1 / quadratic.gram()[i][i];
      mu[at + i] = quadratic.mean[i] + x[i] + (Double.isFinite(gain) ? gain * descent[i] : 0);
      eta[at + i] = noise * gain;
    }
  }

  /** Told K, the rest of a signal settles whether an entry is zero. */
  private void keepTheCount(Candidate candidate, double[][] given, int at) {
    int zero = coding.choices.zero();
    for (int w = 0; w < candidate.levels().length; w++) {
      int own = candidate.levels()[w];
      double active = 0;
      for (int s = 0; s < given.length; s++) {
        active += s == zero ? 0 : given[s][at + w];
      }
      boolean settled = own == zero || active < 1e-100;
      for (int s = 0; s < given.length; s++) {
        given[s][at + w] = settled ? (s == own ? 1 : 0) : s == zero ? 0 : given[s][at + w] / active;
      }
    }
  }

  /**
   * The logarithm of {@link #posterior}. Where that is too small to trust, the signals that hold
   * the symbol give it.
   */
  double[][] logPosterior() {
    int entries = quadratic.model.entries();
    double[] mu = new double[quadratic.size];
    double[] eta = new double[mu.length];
    evidence(
        best(), quadratic.negativeGradient(coding.choices.vector(best().levels())), mu, eta, 0);
    // The odds of a single change. Told K they are no bound, but stand in where no signal was met.
    double[][] single =
        ExactlyK.condition(Beliefs.ofEvidence(quadratic.model, mu, eta)).logPosterior();
    double[][] likeliest = Vectors.map(single, any -> Double.NEGATIVE_INFINITY);
    double least = energy(best());
    double[][] sums = new double[likeliest.length][entries];
    double total = 0;
    for (Candidate candidate : met) {
      double log = least - energy(candidate);
      double weight = Math.exp(log);
      total += weight;
      for (int w = 0; w < entries; w++) {
        int s = coding.symbol(candidate.levels(), w);
        sums[s][w] += weight;
        likeliest[s][w] = log > likeliest[s][w] ? log : likeliest[s][w];
      }
    }
    double logTotal = Math.log(total);
    double[][] logs = posterior();
    for (int s = 0; s < logs.length; s++) {
      for (int w = 0; w < entries; w++) {
        double held = Math.max(Math.log(sums[s][w]), likeliest[s][w]);
        if (coding.choices.nonZeros() < 0 || held == Double.NEGATIVE_INFINITY) {
          held = Math.max(held, single[s][w]);
        }
        logs[s][w] = logs[s][w] > 1e-4 ? Math.log(logs[s][w]) : held - logTotal;
      }
    }
    return logs;
  }
}
