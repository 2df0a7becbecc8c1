package org.alphamp.spark;

import java.io.Serializable;
import java.util.function.Function;
import org.alphamp.experiment.Curves;
import org.alphamp.experiment.PhaseDiagram;
import org.alphamp.experiment.Sweep;
import org.alphamp.internal.cluster.Cluster;

/**
 * Runs a sweep's trials on Spark, from a program that {@code spark-submit} started. The results are
 * those of the same sweep on one machine. Its results file and its watcher stay with the driver,
 * and its number of threads is ignored.
 *
 * <p>Every executor calls the function that builds the sweep, and must get the same one. It may
 * capture whatever Java can serialise, and a file that it reads must be on every machine.
 * Processors of different kinds can round differently. Spark waits without limit for a free
 * executor, which {@code --conf spark.log.level=INFO} shows.
 */
public final class SparkSweeps {
  private SparkSweeps() {}

  /**
   * Builds a sweep. The driver and every executor call it, and all must get the same one. Whatever
   * a lambda captures must be serialisable, as numbers and strings are.
   */
  @FunctionalInterface
  public interface Recipe extends Serializable {
    Sweep build();
  }

  /** Does what {@link Sweep#run} does. */
  public static Curves run(Recipe recipe) {
    return onSpark(recipe, Sweep::run);
  }

  /** Does what {@link Sweep#phaseDiagram} does. */
  public static PhaseDiagram phaseDiagram(Recipe recipe, int side) {
    return onSpark(recipe, sweep -> sweep.phaseDiagram(side));
  }

  private static <T> T onSpark(Recipe recipe, Function<Sweep, T> work) {
    Sweep sweep = recipe.build();
    try (SparkCluster cluster = new SparkCluster(recipe)) {
      return work.apply(Cluster.Hook.attach(Sweep.class, sweep, cluster));
    }
  }
}
