package org.alphamp.solver;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.alphamp.internal.search.Beam;
import org.alphamp.internal.search.Candidate;
import org.alphamp.internal.search.Descent;
import org.alphamp.internal.search.Guide;
import org.alphamp.prior.Alphabet;
import org.jspecify.annotations.Nullable;

/** One solve of {@link Search}: its guides, and how it widens its beams. */
final class SearchRun {
  private static final int NARROWEST = 32;
  private static final int WIDENING = 8;
  private static final double NEGLIGIBLE = 1e-3; // a chance that a beam lost the true signal

  private static final double FEW = 1 << 20; // signals, among which the whole posterior is cheap

  private static final double LIKELY = 0.1; // below, the longer list gives a probability to an LLR
  private static final int HELD_WIDTH = 64;
  private static final int HELD_COLUMNS = 128; // beyond, a single change stands in for those beams

  private final Problem problem;
  private final Centred model;
  private final Tree tree;
  private final Shortlist list;
  private final int widest;
  private final List<Guide> guides = new ArrayList<>();
  private StandIns standIns;
  private double noise;
  private int beams;

  SearchRun(Problem problem, Alphabet alphabet, int widest) {
    this.problem = problem;
    this.widest = widest;
    model = new Centred(problem);
    tree = new Tree(model, alphabet);
    list = new Shortlist(model, tree);
    standIns = new StandIns(model);
  }

  Recovery run(int @Nullable [] start) {
    if (start != null) {
      list.add(Candidate.of(start, tree.choices, model));
    }
    if (problem.noiseVariance().isPresent()) {
      assume(problem.noiseVariance().getAsDouble());
      widen(widest);
    } else {
      learnNoise();
    }

    return list.result("search", beams, this::logPosterior);
  }

  /**
   * Starts from little noise, so that there is no floor, and goes on from what the best signal
   * leaves.
   */
  private void learnNoise() {
    assume(1e-4 * model.power());
    widen(NARROWEST);
    for (int round = 0; round < 4 && (round == 0 || list.noise(list.best()) < noise / 2); round++) {
      assume(list.noise(list.best()));
      widen(widest);
    }
  }

  private void assume(double noiseVariance) {
    noise = Math.max(noiseVariance, model.leastNoise());
    standIns = guides.isEmpty() ? standIns : new StandIns(model);
    guides.clear();
  }

  /**
   * The first guide is the linear estimate, and the second is two damped steps of EP further. Run
   * to its end, EP would be too sure of itself to guide a search.
   */
  private Guide guide(int number) {
    if (number == guides.size()) {
      for (int step = 0; step < (number == 0 ? 1 : 2); step++) {
        if (number > 0) {
          standIns.match(0.45, 0.3);
        }
        standIns.infer(noise);
      }
      guides.add(standIns.guide(tree.choices, -1));
    }
    return guides.get(number);
  }

  private void widen(int limit) {
    for (int width = NARROWEST; ; width *= WIDENING) {
      Set<Candidate> winners = new HashSet<>();
      double loss = 1;
      for (int number = 0; number < 2; number++) {
        Beam beam = new Beam(tree.choices, guide(number), Math.min(width, limit));
        List<Candidate> leaves = beam.leaves(model, noise);
        beams++;
        leaves.forEach(list::add);
        loss = number == 0 ? beam.loss() : loss; // the second guide is too sure to judge that
        if (loss < NEGLIGIBLE && fits(2.33)) {
          return;
        }
        if (!winners.contains(leaves.get(0))) {
          Candidate winner =
              new Descent(tree.choices, model, noise, leaves.get(0).levels()).run(model.size, 16);
          list.add(winner);
          winners.add(winner);
        }
      }
      // Narrow beams that drop much can agree on a wrong signal, so theirs must fit more closely.
      double slack = width == NARROWEST && loss > 0.01 ? 1 : 2.33;
      if (width >= limit || (!few() && winners.equals(Set.of(list.best())) && fits(slack))) {
        return;
      }
    }
  }

  /** Whether the best misfit is at most so many deviations above what the noise leaves. */
  private boolean fits(double deviations) {
    return list.best().misfit() <= noise * Doubt.chiSquared(model.rows(), deviations);
  }

  private boolean few() {
    return Math.pow(tree.choices.levels(), tree.choices.nodes()) <= FEW;
  }

  /**
   * An LLR weighs the best signals that have the other bit, however unlikely those are. So each
   * level of each node gets a beam that is held to it. That is dear, and so waits until an LLR is
   * asked for.
   */
  private double[][] logPosterior(double[][] posterior) {
    Shortlist longer = list.copy();
    StandIns linear = new StandIns(model);
    linear.infer(noise);
    for (int node = 0; node < tree.choices.nodes() && model.size <= HELD_COLUMNS; node++) {
      Guide guide = linear.guide(tree.choices, node);
      for (int level = 0; level < tree.choices.levels(); level++) {
        Beam beam = Beam.full(tree.choices.held(node, level), guide, Math.min(widest, HELD_WIDTH));
        beam.leaves(model, noise).forEach(longer::add);
      }
    }
    double[][] logs = longer.logPosterior();
    for (int s = 0; s < logs.length; s++) {
      for (int w = 0; w < logs[s].length; w++) {
        logs[s][w] = posterior[s][w] > LIKELY ? Math.log(posterior[s][w]) : logs[s][w];
      }
    }
    return logs;
  }
}
