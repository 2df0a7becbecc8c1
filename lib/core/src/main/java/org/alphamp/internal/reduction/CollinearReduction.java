package org.alphamp.internal.reduction;

import java.util.function.Function;
import org.alphamp.internal.Checks;
import org.alphamp.internal.PlanarMoments;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.denoiser.Scales;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Iteration;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.posterior.Beliefs;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;

/**
 * Message passing has one η for both parts of a complex entry, which only a complex matrix evens
 * out. On a real matrix, symbols that lie on a line are a real problem: only the part of v along
 * that line says anything about them. Other improper priors, whose two parts vary unlike, are
 * refused.
 */
public final class CollinearReduction implements Iteration {
  private final Model model;
  private final Alphabet alphabet;
  private final Iteration real;

  private CollinearReduction(Model model, Alphabet alphabet, Function<Model, Iteration> start) {
    this.model = model;
    this.alphabet = alphabet;
    double angle = PlanarMoments.of(alphabet.symbols(), alphabet.probabilities()).angle();
    Alphabet line = Prior.of(along(angle, alphabet.symbols()), alphabet.probabilities());
    if (alphabet.entries().isPresent()) {
      line = line.perEntry(model.probabilities());
    }
    real = start.apply(model.restated(model.psi().given(), along(angle, model.v()), line));
  }

  /** Starts the iteration on the problem itself, or on the real one that it amounts to. */
  public static Iteration start(Model model, String solver, Function<Model, Iteration> start) {
    if (!improper(model)) {
      return start.apply(model);
    }
    Checks.require(
        collinear(model),
        "on a real matrix, %s needs a complex prior whose two parts vary alike, or whose symbols lie on a line, with independent entries and no quantiser. Use Solvers.auto() or Solvers.ep()",
        solver);
    return new CollinearReduction(model, model.alphabet(), start);
  }

  public static boolean suitsMessagePassing(Model model) {
    return !improper(model) || collinear(model);
  }

  private static boolean improper(Model model) {
    return model.psi().partsApart() && Scales.shape(model.prior()).improper();
  }

  /** Every symbol counts, even one of probability 0. The cells of a quantiser cannot be turned. */
  private static boolean collinear(Model model) {
    if (!model.channel().isGaussian() || !model.hasAlphabet() || model.isCoupled()) {
      return false;
    }
    int size = model.alphabet().size();
    return PlanarMoments.of(model.alphabet().symbols(), Vectors.filled(size, 1.0 / size))
        .collinear();
  }

  private static double[] along(double angle, double[] points) {
    double re = Math.cos(angle);
    double im = Math.sin(angle);
    return Vectors.of(points.length / 2, i -> re * points[2 * i] + im * points[2 * i + 1]);
  }

  @Override
  public double step() {
    return real.step();
  }

  @Override
  public Belief belief() {
    Belief found = real.belief();
    Alphabet learned =
        alphabet.entries().isPresent()
            ? alphabet
            : alphabet.withProbabilities(found.model().alphabet().probabilities());
    Model ended =
        model.withPrior(learned).withNoiseVariance(found.model().noiseVariance().orElseThrow());
    return Beliefs.ofPosterior(ended, found.posterior()).withLogs(found::logPosterior);
  }

  /** The noise across the line is as large again. */
  @Override
  public double residualBound() {
    return Math.sqrt(2) * real.residualBound();
  }
}
