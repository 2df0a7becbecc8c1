package org.alphamp.theory;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.alphamp.prior.Prior;
import org.jspecify.annotations.Nullable;

/** By quadrature, for independent entries and a solver that is right about everything. */
record IntegratedInput(List<Group> groups, int parts) implements InputSide {
  private double sum(ToDoubleFunction<Group> share) {
    return groups.stream().mapToDouble(share).sum();
  }

  @Override
  public Errors denoise(Seen seen, @Nullable Prior learned) {
    double error = sum(group -> group.interference(seen.eta()));
    double power = sum(Group::power);
    return new Errors(error, error, power, power - error, null);
  }

  @Override
  public double mse(Seen seen, @Nullable Prior learned) {
    return parts * sum(group -> group.error(seen.eta()));
  }

  @Override
  public double errorRate(Seen seen, @Nullable Prior learned) {
    return sum(group -> group.errorRate(seen.eta()));
  }

  @Override
  public double tolerance() {
    return 1e-9;
  }
}
