package org.alphamp.internal.passing;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.alphamp.internal.Vectors;

/** The linear stages of several snapshots, as one. They share the matrix's decomposition. */
public record StackedStage(List<LinearStage> stages) implements LinearStage {

  public static LinearStage of(int snapshots, Supplier<LinearStage> stage) {
    return snapshots == 1
        ? stage.get()
        : new StackedStage(Stream.generate(stage).limit(snapshots).toList());
  }

  @Override
  public void observe(double[] residual) {
    for (int l = 0; l < stages.size(); l++) {
      stages.get(l).observe(Vectors.part(residual, l, stages.size()));
    }
  }

  @Override
  public double solve(double t, double noise) {
    return stages.stream().mapToDouble(stage -> stage.solve(t, noise)).sum();
  }

  @Override
  public double energy() {
    return stages.stream().mapToDouble(LinearStage::energy).sum();
  }

  @Override
  public void correlate(double[] out) {
    double[] part = new double[out.length / stages.size()];
    for (int l = 0; l < stages.size(); l++) {
      stages.get(l).correlate(part);
      Vectors.put(part, l, out);
    }
  }
}
