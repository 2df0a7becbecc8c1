package org.alphamp.internal.curve;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.alphamp.internal.tally.Quantity;
import org.alphamp.internal.trial.TrialSource;
import org.alphamp.prior.Alphabet;
import org.alphamp.theory.Bounds;

/** A prediction that can overlay a sweep's chart. */
public enum Overlay {
  STATE_EVOLUTION("state evolution"),
  BOUND("interference-free bound");

  public final String label;

  Overlay(String label) {
    this.label = label;
  }

  /** NaN where this overlay has nothing to say about the measure. */
  double predict(TrialSource scenario, Quantity measure) {
    if (!covers(scenario, measure)) {
      return Double.NaN;
    }
    if (this == BOUND) {
      Alphabet alphabet = (Alphabet) scenario.prior();
      double[] norms = scenario.columnNorms().generous(alphabet);
      // A quantiser only loses information, so the bound for exact readings holds for it too.
      return Bounds.interferenceFree(
          alphabet, scenario.noiseVariance(), norms, scenario.snapshots());
    }
    return measure == Quantity.MSE
        ? scenario.stateEvolution().mse()
        : scenario.stateEvolution().errorRate();
  }

  private boolean covers(TrialSource scenario, Quantity measure) {
    return measure == Quantity.MSE
        ? this == STATE_EVOLUTION
        : measure == Quantity.SYMBOL_ERRORS && scenario.prior() instanceof Alphabet;
  }

  /** What a chart's title must say of this overlay, if anything. */
  Optional<String> caveat(List<Curve> curves, Quantity measure) {
    List<String> names = curves.stream().map(Curve::scenario).distinct().toList();
    Map<String, Set<String>> affected = new LinkedHashMap<>();
    for (Curve curve : curves) {
      curve.points().stream()
          .map(Point::scenario)
          .filter(Objects::nonNull)
          .flatMap(scenario -> caveat(scenario, measure).stream())
          .forEach(
              text ->
                  affected.computeIfAbsent(text, t -> new LinkedHashSet<>()).add(curve.scenario()));
    }
    return affected.entrySet().stream()
        .map(e -> e.getKey() + (e.getValue().size() < names.size() ? " " + e.getValue() : ""))
        .reduce((a, b) -> a + "; " + b);
  }

  private Optional<String> caveat(TrialSource scenario, Quantity measure) {
    if (!covers(scenario, measure)) {
      return Optional.of("no " + label + " for this measure");
    }
    if (this == STATE_EVOLUTION) {
      Optional<String> flaw =
          scenario.snapshots() > 1
              ? scenario.stateEvolution().caveat()
              : scenario.noiseCaveat().or(scenario.columnNorms()::caveat);
      return flaw.map(reason -> label + " does not apply: " + reason);
    }
    double density = ((Alphabet) scenario.prior()).density();
    return scenario.tellsSparsity() && density > 0 && density < 1
        ? Optional.of("a solver told K can beat the bound")
        : Optional.empty();
  }
}
