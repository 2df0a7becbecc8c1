package org.alphamp.solver;

import org.alphamp.internal.Memory;
import org.alphamp.internal.search.Candidate;
import org.alphamp.internal.search.Descent;
import org.alphamp.prior.Alphabet;

/**
 * What {@link Auto} does after message passing. Decisions that explain v stand. Others go downhill
 * by changes of one or two entries, and then to a search if that is affordable.
 */
final class Polish {
  static final int SEARCHABLE = 640; // real unknowns
  private static final int STEPS = 500;
  private static final int FIRSTS = 32;

  /** A fall in energy that no doubt of the posterior accounts for, beyond its expected errors. */
  private static final double DECISIVE = 10;

  private Polish() {}

  static Recovery of(Problem problem, Recovery passed) {
    boolean plain =
        passed.solver().startsWith("AMP") && passed.stopReason() != StopReason.RESIDUAL_TOO_LARGE;
    if (plain && problem.noiseVariance().isPresent() && fits(passed)) {
      return CloseCall.in(passed)
          ? settle(new Centred(problem.withPrior(passed.prior())), passed)
          : passed;
    }
    return improve(new Centred(problem.withPrior(passed.prior())), passed, plain, misfit(passed));
  }

  private static Recovery settle(Centred model, Recovery passed) {
    Tree tree = new Tree(model, (Alphabet) model.problem.prior());
    Candidate start = tree.start(passed.belief(), model);
    Shortlist list = new Shortlist(model, tree);
    Candidate end =
        new Descent(tree.choices, model, list.noise(start), start.levels()).run(STEPS, 2);
    return end.equals(start) ? passed : descended(model, list, end, passed);
  }

  /** In heavy noise the posterior mean fits, and rounding it to symbols leaves somewhat more. */
  static boolean fits(Recovery passed) {
    double allowed =
        passed.noiseVariance() * Doubt.chiSquared(passed.belief().problem().matrix().rows(), 3.5);
    boolean meanFits = Math.pow(passed.unexplained(), 2) <= allowed;
    boolean sound = passed.converged() || passed.stopReason() == StopReason.ITERATION_LIMIT;
    return sound && misfit(passed) <= (meanFits ? 2 * allowed : allowed);
  }

  static double misfit(Recovery passed) {
    Problem problem = passed.belief().problem();
    double[] residual = new double[problem.matrix().rows()];
    problem.residual(passed.symbols(), residual);
    return problem.misfit(residual);
  }

  private static Recovery improve(Centred model, Recovery passed, boolean plain, double misfit) {
    Problem problem = model.problem;
    Tree tree = new Tree(model, (Alphabet) problem.prior());
    Candidate start = tree.start(passed.belief(), model);
    Shortlist list = new Shortlist(model, tree);
    double noise = list.noise(start);
    double doubt = DECISIVE + 3 * passed.expectedErrors();
    boolean explained =
        passed.stopReason() != StopReason.DIVERGED && Doubt.explains(model, misfit, noise);
    Descent descent = new Descent(tree.choices, model, noise, start.levels());
    if (plain && explained && descent.singleGain() < doubt) {
      return passed;
    }
    Candidate end = descent.run(STEPS, FIRSTS);
    boolean moved = list.energy(start) - list.energy(end) > doubt;
    if (explained && !moved) {
      return passed;
    }
    if (model.size <= SEARCHABLE && Memory.fits(Centred.bytes("search", problem))) {
      Recovery searched = Solvers.search().width(256).solve(problem, end.levels());
      return Contest.ambiguous(passed, searched) ? Doubt.judge(passed) : searched;
    }
    if (!moved) {
      return Doubt.judge(passed.solver(), passed.belief(), passed.iterations(), model, misfit);
    }
    return descended(model, list, end, passed);
  }

  /** Given the polished signal, each entry is seen through the noise alone. */
  private static Recovery descended(Centred model, Shortlist list, Candidate end, Recovery passed) {
    Problem problem = model.problem;
    double[] mu = new double[model.size];
    double[] eta = new double[model.size];
    list.add(end);
    list.evidence(mu, eta);
    Belief belief =
        Belief.ofEvidence(
            problem.withNoiseVariance(problem.noiseVariance().orElse(list.noise(end))), mu, eta);
    return Doubt.judge(
        passed.solver() + " and descent",
        ExactlyK.condition(belief),
        passed.iterations(),
        model,
        end.misfit());
  }
}
