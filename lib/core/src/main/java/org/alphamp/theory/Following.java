package org.alphamp.theory;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Identity;
import org.alphamp.internal.Rng;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.ensemble.LargeSystem;
import org.alphamp.internal.ensemble.Randomness;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.passing.LinearStage;
import org.alphamp.internal.posterior.Behaviour;
import org.alphamp.internal.posterior.Behaviour.Method;
import org.alphamp.internal.posterior.Probe;
import org.alphamp.prior.Quantiser;
import org.alphamp.solver.Problem;
import org.alphamp.solver.Solver;
import org.alphamp.solver.Solvers;

/** Finds out what a solver does with the problems of a setting, and puts its recursion together. */
final class Following {
  final Recursion recursion;
  final Optional<String> caveat;

  private final Setting setting;
  private final Behaviour solver;
  private final Function<Rng, double[]> signals;
  private final Function<double[], Model> told;
  private final Problem problem;

  /**
   * Refuses a solver that state evolution does not describe.
   *
   * @param flaw why the family of matrices does not suit AMP, if it does not
   */
  Following(
      Setting setting,
      Solver given,
      int entries,
      Function<double[], Problem> measure,
      Optional<String> flaw) {
    this.setting = setting;
    problem =
        measure.apply(
            setting.signal(entries, OptionalInt.empty(), setting.snapshots(), Rng.of(0, -3)));
    signals = random -> setting.signal(entries, problem.sparsity(), setting.snapshots(), random);
    told = b -> probe(given, measure.apply(b)).model;
    solver = probe(given, problem);
    Model model = solver.model;
    Checks.require(
        model.snapshots() == setting.snapshots(),
        "state evolution does not follow %s through snapshots that it solves one by one",
        given.name());
    boolean whitened = !model.psi().equals(model.original().psi());
    Optional<String> ampFlaw = whitened ? LargeSystem.flaw(new Randomness(model.psi())) : flaw;
    // Under another likelihood VAMP is predicted only where AMP suits, and has its fixed points.
    boolean vector =
        model.channel().isGaussian()
            && (solver.method == Method.VAMP
                || (solver.method == Method.EITHER && ampFlaw.isPresent()));
    caveat =
        (vector ? LargeSystem.vectorFlaw(new Randomness(model.psi())) : ampFlaw)
            .or(this::otherFlaw);
    Model truth = probe(Solvers.amp(), problem).model;
    boolean sameReadings =
        model.channel().equals(truth.channel()) && Arrays.equals(model.v(), truth.v());
    boolean matched = sameReadings && isRightAbout(truth);
    boolean integrated = matched && !whitened && setting.isIntegrable();
    InputSide input =
        integrated
            ? setting.integrated()
            : new SampledInput(solver, setting.prior(), signals, model.psi().columnNorms());
    recursion =
        new Recursion(
            input,
            output(vector, matched, sameReadings && problem.likelihood().isEmpty()),
            integrated,
            solver.iterations);
  }

  private static Behaviour probe(Solver solver, Problem problem) {
    return Probe.of(() -> solver.solve(problem).estimate())
        .orElseThrow(
            () ->
                Checks.refusal(
                    "there is no state evolution for %s. It follows auto(), amp(), vamp(), ep(), algorithm1() and ampBpdn(), and a solver that only passes a problem on to one of those",
                    solver.name()));
  }

  /** Nothing shows that the user's own code draws what it assumes. */
  private boolean isRightAbout(Model truth) {
    String prior = Identity.of(truth.prior());
    return solver.isBayesian()
        && !(prior + problem.likelihood()).contains(Identity.OWN_CODE)
        && prior.equals(Identity.of(solver.model.prior()))
        && (solver.model.noiseVariance().equals(truth.noiseVariance())
            || (solver.model.noiseVariance().isEmpty() && truth.channel().isGaussian()));
  }

  /** Noise whose correlation is ignored does more or less harm than its variance says. */
  private Optional<String> otherFlaw() {
    if (solver.method == Method.EITHER && solver.model.countsNonZeros()) {
      return Optional.of("it leaves out K, which the solver uses");
    }
    boolean tied =
        problem
            .likelihood()
            .filter(noise -> noise.toString().matches("(?s).*(covariance|distortion).*"))
            .isPresent();
    return tied && solver.model.untransformed() == null
        ? Optional.of("the noise is correlated, and the solver is not told so")
        : Optional.empty();
  }

  /** The white noise of the setting has formulas, and any other is sampled. */
  private OutputSide output(boolean vector, boolean matched, boolean white) {
    Model model = solver.model;
    Quantiser quantiser = setting.quantiser();
    if (quantiser != null && matched) {
      return OutputSide.quantised(quantiser, setting.ratio(), setting.noise());
    }
    SampledOutput sampled =
        white && quantiser == null
            ? null
            : new SampledOutput(solver, setting.ratio(), signals, told);
    if (!vector) {
      return sampled != null
          ? sampled
          : OutputSide.gaussian(solver, setting.ratio(), setting.noise());
    }
    double noise = sampled != null ? sampled.noise() : setting.noise();
    double[] gains =
        Vectors.map(
            Vectors.part(model.psi().columnNorms(), 0, model.snapshots()),
            norm -> norm > 0 ? 1 / (norm * norm) : 0);
    DoubleBinaryOperator trace =
        (t, s) -> LinearStage.of(model.single(), gains).solve(t, s) / gains.length;
    return OutputSide.vector(trace, noise, model.noiseVariance().orElse(noise));
  }
}
