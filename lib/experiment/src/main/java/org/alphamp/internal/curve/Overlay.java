package org.alphamp.internal.curve;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.alphamp.internal.denoiser.Capabilities;
import org.alphamp.internal.tally.Quantity;
import org.alphamp.internal.trial.TrialSource;
import org.alphamp.prior.Alphabet;
import org.alphamp.solver.Solver;
import org.alphamp.theory.Bounds;
import org.alphamp.theory.StateEvolution;

/** A prediction that can overlay a sweep's chart. */
public enum Overlay {
  STATE_EVOLUTION("state evolution"),
  BOUND("interference-free bound");

  /**
   * What it says of one point.
   *
   * @param value NaN where it has nothing to say
   * @param caveat what a chart's title must add
   */
  record Forecast(double value, Optional<String> caveat) {}

  public final String label;

  Overlay(String label) {
    this.label = label;
  }

  /** For a point that has its scenario and solver. */
  Forecast predict(Point point, Quantity measure) {
    TrialSource scenario = Objects.requireNonNull(point.scenario());
    if (measure == Quantity.MSE
        ? this == BOUND
        : measure != Quantity.SYMBOL_ERRORS || !point.hasSymbols()) {
      return none("no " + label + " for this measure");
    }
    return this == BOUND
        ? bound(scenario)
        : evolved(scenario, Objects.requireNonNull(point.solver()), measure);
  }

  private static Forecast none(String why) {
    return new Forecast(Double.NaN, Optional.of(why));
  }

  private Forecast evolved(TrialSource scenario, Solver solver, Quantity measure) {
    try {
      StateEvolution theory = scenario.stateEvolution(solver);
      double value = measure == Quantity.MSE ? theory.mse() : theory.errorRate();
      return new Forecast(
          theory.isResolved() ? value : Double.NaN,
          theory.caveat().map(reason -> label + " does not apply: " + reason));
    } catch (CancellationException stopped) {
      throw stopped;
    } catch (RuntimeException notFollowed) { // or the solver is one that fails
      return none("no " + label);
    }
  }

  /** A quantiser only loses information, so the bound for exact readings holds for it too. */
  private static Forecast bound(TrialSource scenario) {
    Alphabet alphabet = Capabilities.alphabet(scenario.prior()).orElseThrow();
    double[] norms = scenario.columnNorms().generous(alphabet);
    boolean counts = scenario.tellsSparsity() && Capabilities.isOptional(alphabet);
    String better =
        Capabilities.isCoupled(scenario.prior())
            ? "that uses the support"
            : counts ? "told K" : null;
    return new Forecast(
        Bounds.interferenceFree(alphabet, scenario.noiseVariance(), norms, scenario.snapshots()),
        Optional.ofNullable(better).map(who -> "a solver " + who + " can beat the bound"));
  }
}
