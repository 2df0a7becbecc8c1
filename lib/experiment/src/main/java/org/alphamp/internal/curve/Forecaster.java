package org.alphamp.internal.curve;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.alphamp.internal.denoiser.Capabilities;
import org.alphamp.internal.tally.Quantity;
import org.alphamp.internal.trial.TrialSource;
import org.alphamp.prior.Alphabet;
import org.alphamp.theory.Bounds;
import org.alphamp.theory.StateEvolution;
import org.jspecify.annotations.Nullable;

/** Works out an overlay for the points of one curve. */
final class Forecaster {
  /**
   * What it says of one point.
   *
   * @param value NaN where it has nothing to say
   * @param caveat what a chart's title must add
   */
  record Forecast(double value, Optional<String> caveat) {}

  private final Overlay overlay;
  private final Statistic measure;
  private final boolean overIterations;
  private @Nullable StateEvolution path; // which the points of a sweep over the iteration share

  Forecaster(Overlay overlay, Statistic measure, boolean overIterations) {
    this.overIterations = overIterations;
    this.overlay = overlay;
    this.measure = measure;
  }

  /** For a point that has its scenario and solver. */
  Forecast at(Point point) {
    TrialSource scenario = Objects.requireNonNull(point.scenario());
    if (measure.quantity() == Quantity.MSE
        ? overlay == Overlay.BOUND
        : measure.quantity() != Quantity.SYMBOL_ERRORS || !point.hasSymbols()) {
      return none("no " + overlay.label + " for this measure");
    }
    return overlay == Overlay.BOUND ? bound(scenario) : evolved(scenario, point);
  }

  private static Forecast none(String why) {
    return new Forecast(Double.NaN, Optional.of(why));
  }

  private Forecast evolved(TrialSource scenario, Point point) {
    try {
      if (path == null || !overIterations) {
        path = scenario.stateEvolution(Objects.requireNonNull(point.solver()));
      }
      StateEvolution theory = overIterations ? path.after((int) point.x()) : path;
      double unit = measure.metric() == null ? 1 : scenario.prior().power(); // for the NMSE
      double value = measure.quantity() == Quantity.MSE ? theory.mse() / unit : theory.errorRate();
      return new Forecast(
          theory.isResolved() ? value : Double.NaN,
          theory.caveat().map(reason -> overlay.label + " does not apply: " + reason));
    } catch (CancellationException stopped) {
      throw stopped;
    } catch (RuntimeException notFollowed) { // or the solver is one that fails
      return none("no " + overlay.label);
    }
  }

  /** A quantiser only loses information, so the bound for exact readings holds for it too. */
  private static Forecast bound(TrialSource scenario) {
    Alphabet alphabet = Capabilities.alphabet(scenario.prior()).orElseThrow();
    double[] norms = scenario.columnNorms().generous(alphabet);
    boolean counts = scenario.sparsity().isPresent() && Capabilities.isOptional(alphabet);
    String better =
        Capabilities.isCoupled(scenario.prior())
            ? "that uses the support"
            : counts ? "told K" : null;
    return new Forecast(
        Bounds.interferenceFree(alphabet, scenario.noiseVariance(), norms, scenario.snapshots()),
        Optional.ofNullable(better).map(who -> "a solver " + who + " can beat the bound"));
  }
}
