package org.alphamp.experiment;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;
import org.alphamp.internal.curve.Parameter;

/** What a sweep varies, over which rising values, and how a value changes the scenario. */
record Axis(
    Parameter parameter, List<Double> values, BiFunction<Scenario, Double, Scenario> change) {
  static Axis of(
      Parameter parameter, double[] values, BiFunction<Scenario, Double, Scenario> change) {
    Checks.require(
        values.length > 0, "a sweep over %s needs at least one value", parameter.label());
    Checks.size("the number of points", values.length, 100_000);
    List<Double> rising =
        Arrays.stream(Checks.finite("values", values))
            .map(x -> x + 0.0)
            .sorted()
            .distinct()
            .boxed()
            .toList();
    return new Axis(parameter, rising, change);
  }

  /** Steps in decimal, so that 0.1 + 0.2 is 0.3. */
  static double[] range(double from, double to, double step) {
    Checks.require(
        Checks.finite("the start of the range", from) <= Checks.finite("the end of the range", to),
        "a range must rise, but runs from %s to %s",
        from,
        to);
    double steps = (to - from) / Checks.positive("the step", step) + 1e-9;
    Checks.require(steps < 100_000, "a step of %s makes more than 100,000 points", step);
    BigDecimal start = new BigDecimal(Text.exact(from));
    BigDecimal stride = new BigDecimal(Text.exact(step));
    return IntStream.rangeClosed(0, (int) steps)
        .mapToDouble(i -> start.add(stride.multiply(BigDecimal.valueOf(i))).doubleValue())
        .toArray();
  }
}
